// A two-story building for each law and each option that changes its counterpart in OpenSees.

const imk = (law, k, fy) => ({
  ...{ law, k, fy, fmaxFy: 1.2, fresFy: 0.3, up: 0.05, upc: 0.4, uu: 0.6 },
  ...{ lambdaS: 1.5, lambdaC: 2, lambdaK: 2.5, negative: { fy: 0.9 * fy } },
});

/** The springs of a story of about this stiffness and strength. */
const SPRINGS = {
  elastic: (k) => [{ law: 'elastic', k }],
  bilinear: (k, fy) => [{ law: 'bilinear', k, fy, b: 0.04 }],
  'bouc-wen': (k) => [{ law: 'bouc-wen', k, alpha: 0.04, beta: 45, gamma: 15 }],
  'bouc-wen, sharp and given by fy': (k, fy) => [{ law: 'bouc-wen', k, fy: fy / 2, alpha: 0.1, n: 6, A: 1.2 }],
  'bouc-wen, degrading': (k) => [
    { law: 'bouc-wen', k, alpha: 0.05, beta: 3000, gamma: 600, n: 2, deltaNu: 20, deltaEta: 40 },
  ],
  'bouc-wen, pinching': (k) => {
    const pinching = { zetaS: 0.85, p: 600, q: 0.1, psi: 0.004, deltaPsi: 0.1, lambda: 0.5 };
    return [{ law: 'bouc-wen', k, alpha: 0.06, beta: 45, gamma: 15, A: 1.2, pinching }];
  },
  'menegotto-pinto': (k, fy) => [{ law: 'menegotto-pinto', k, fy, b: 0.03, a1: 0.04, a3: 0.03 }],
  flag: (k, fy) => [{ law: 'flag', k, fy, b: 0.1, beta: 0.7 }],
  hysteretic: (k, fy) => {
    const side = (factor) =>
      [1, 4, 16].map((ductility, i) => [(ductility * factor * fy) / k, [1, 1.2, 0.8][i] * factor * fy]);
    return [{ law: 'hysteretic', positive: side(1), negative: side(0.8), pinchX: 0.7, pinchY: 0.4, unloading: 0.3 }];
  },
  'imk-bilinear': (k, fy) => [imk('imk-bilinear', k, fy)],
  'imk-peak-oriented': (k, fy) => [{ ...imk('imk-peak-oriented', k, fy), lambdaA: 2 }],
  'imk-pinching': (k, fy) => [{ ...imk('imk-pinching', k, fy), lambdaA: 2, kappaF: 0.5, kappaD: 0.4 }],
  pinching4: (k, fy) => {
    const positive = [1, 3, 8, 30].map((ductility, i) => [(ductility * fy) / k, [1, 1.3, 1.4, 0.6][i] * fy]);
    const damage = { gK: [0.3, 0.2, 1, 1, 0.5], gD: [0.2, 0.2, 1, 1, 0.3], gF: [0, 0.4, 0, 0.8, 0.9] };
    return [{ law: 'pinching4', positive, rDisp: 0.5, rForce: 0.25, uForce: 0.05, ...damage }];
  },
  ...Object.fromEntries(
    [1, 0.5, 0.3, 1.5].map((exponent) => [
      `viscous, exponent ${exponent}`,
      (k, fy) => [...SPRINGS.bilinear(k, fy), { law: 'viscous', c: (0.15 * fy) / 0.2 ** exponent, exponent }],
    ]),
  ),
  'viscous on a brace, exponent 0.35': (k, fy) => [
    ...SPRINGS.bilinear(k, fy),
    { law: 'viscous', k, c: 0.3 * fy, exponent: 0.35 },
  ],
  fracture: (k, fy) => [
    { law: 'bilinear', k: k / 2, fy, b: 0.1 },
    { law: 'bilinear', k: k / 2, fy: fy / 4, b: 0.02, fracture: 0.02 },
  ],
  brb: (_, fy) => [
    { law: 'brb', coreArea: fy / 2.6e8, coreLength: 3, braceArea: 0.01, width: 6, height: 3.5, yieldStress: 3e8 },
  ],
  'brb, isotropic hardening': (k, fy) => [{ ...SPRINGS.brb(k, fy)[0], isotropic: { ratio: 1.5, ductility: 20 } }],
  'brace-pair, tearing': (k, fy) => {
    const brace = { area: fy / 1.2e9, radiusOfGyration: 0.05, width: 4, height: 3.5, yieldStress: 3.5e8 };
    return [...SPRINGS.bilinear(k / 2, fy), { law: 'brace-pair', ...brace, fractureDuctility: 4 }];
  },
};

function building(springs, rest) {
  const story = (share) => ({ mass: 3e5, height: 3.5, springs: springs(share * 1e8, share * 1.5e6) });
  return { damping: { ratio: 0.04, modes: [1, 2] }, stories: [story(1), story(0.7)], ...rest };
}

export const BUILDINGS = {
  ...Object.fromEntries(Object.entries(SPRINGS).map(([name, springs]) => [name, building(springs)])),
  'P-delta': building(SPRINGS.bilinear, { pDelta: true }),
};

/** Four seconds, g, every 0.01 s, which take each of the buildings well past yield. */
export const MOTION = Array.from({ length: 401 }, (_, i) => {
  const t = i / 100;
  const waves = Math.sin(9 * t) + Math.sin(15 * t + 1) + Math.sin(26 * t + 2) + Math.sin(5 * t) / 2;
  return 0.375 * Math.sin((Math.PI * t) / 4) ** 2 * waves;
});
