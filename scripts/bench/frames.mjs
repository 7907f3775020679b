// A regular frame for each law, for the benchmarks that compare them.

import { source } from './support.mjs';

const { structureSchema } = await source('src/structure/schema.ts');

const [MASS, HEIGHT] = [4e5, 3.6];
const boucWen = (k, fy) => ({ law: 'bouc-wen', k, alpha: 0.04, fy });
const bilinear = (k, fy) => ({ law: 'bilinear', k, fy, b: 0.04 });
const imk = (law, k, fy) => {
  const [up, upc, uu, lambda] = [4, 14, 40, 120].map((ductility) => (ductility * fy) / k);
  const lambdas = {
    lambdaS: lambda,
    lambdaC: lambda,
    lambdaK: lambda,
    ...(law !== 'imk-bilinear' && { lambdaA: lambda }),
  };
  return { law, k, fy, fmaxFy: 1.2, fresFy: 0.2, up, upc, uu, ...lambdas };
};
// A brace at 45°, whose core yields at this stress, Pa.
const BRACE = { width: HEIGHT, height: HEIGHT, yieldStress: 3e8 };

/** A story's springs, from its stiffness, N/m, and its strength, N. */
export const SPRINGS = {
  elastic: (k) => [{ law: 'elastic', k }],
  bilinear: (k, fy) => [bilinear(k, fy)],
  'bouc-wen': (k, fy) => [boucWen(k, fy)],
  'bouc-wen, degrading and pinching': (k, fy) => {
    const pinching = { zetaS: 0.7, p: 2000, q: 0.1, psi: (0.2 * fy) / k, deltaPsi: 0.1, lambda: 0.5 };
    return [{ ...boucWen(k, fy), n: 1.5, deltaNu: 10, deltaEta: 10, pinching }];
  },
  'menegotto-pinto': (k, fy) => [{ law: 'menegotto-pinto', k, fy, b: 0.04 }],
  flag: (k, fy) => [{ law: 'flag', k, fy, b: 0.08, beta: 0.7 }],
  hysteretic: (k, fy) => {
    const positive = [
      [1, 1],
      [4, 1.2],
      [15, 0.8],
    ].map(([drift, force]) => [(drift * fy) / k, force * fy]);
    return [{ law: 'hysteretic', positive, pinchX: 0.5, pinchY: 0.4 }];
  },
  'imk-bilinear': (k, fy) => [imk('imk-bilinear', k, fy)],
  'imk-peak-oriented': (k, fy) => [imk('imk-peak-oriented', k, fy)],
  'imk-pinching': (k, fy) => [{ ...imk('imk-pinching', k, fy), kappaF: 0.4, kappaD: 0.5 }],
  pinching4: (k, fy) => {
    const positive = [1, 3, 8, 30].map((ductility, i) => [(ductility * fy) / k, [1, 1.3, 1.4, 0.6][i] * fy]);
    return [{ law: 'pinching4', positive, rDisp: 0.5, rForce: 0.25, uForce: 0.05 }];
  },
  'bilinear and viscous, exponent 0.5': (k, fy) => [bilinear(k, fy), { law: 'viscous', c: 0.3 * fy, exponent: 0.5 }],
  'bilinear and viscous on a brace': (k, fy) => [bilinear(k, fy), { law: 'viscous', k, c: 0.3 * fy, exponent: 0.5 }],
  'elastic and brb, with fatigue': (k, fy) => [
    { law: 'elastic', k: 0.2 * k },
    { law: 'brb', ...BRACE, coreArea: fy / 2e8, coreLength: 4 },
  ],
  'elastic and brace-pair': (k, fy) => [
    { law: 'elastic', k: 0.2 * k },
    { law: 'brace-pair', ...BRACE, area: fy / 4e8, radiusOfGyration: 0.06 },
  ],
};

/** Its first period is about 0.2 s + 0.12 s a story, and its stories taper to half and yield at a drift of 0.5%. */
export function frame(law, stories, more = {}) {
  const frequency = (2 * Math.PI) / (0.2 + 0.12 * stories);
  const k = 1.15 * MASS * (frequency / (2 * Math.sin(Math.PI / (4 * stories + 2)))) ** 2;
  const story = (_, i) => {
    const stiffness = k * (1 - (0.5 * i) / stories);
    return { mass: MASS, height: HEIGHT, springs: SPRINGS[law](stiffness, 0.005 * HEIGHT * stiffness) };
  };
  return structureSchema.parse({ damping: { ratio: 0.05 }, stories: Array.from({ length: stories }, story), ...more });
}
