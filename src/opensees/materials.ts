// Each law's counterpart among the uniaxial materials of OpenSees.

import { InputError } from '../errors.ts';
import type { Resolved } from '../quantity.ts';
import { sidesOf } from '../structure/laws/imk.ts';
import type { Spring } from '../structure/laws/table.ts';
import { derivedConstants } from '../structure/springs.ts';

/** A material's type and its arguments, among which may be another material. */
export type Material = [type: string, ...values: (number | string | Material)[]];

type Of<Name extends Spring['law']> = Resolved<Extract<Spring, { law: Name }>>;
type Backbone = [drift: number, force: number][];

/** The tolerance on z, m, and the most iterations for it. The defaults are too coarse for a small yield drift. */
const BOUC_WEN_SOLVER = [1e-12, 200];
/** In place of an IMK lambda of 0, m, which OpenSees takes for no deterioration only when c is 1. */
const UNLIMITED = 1e30;

/** z is taken over A, which makes A 1: OpenSees leaves A out of the tangent at rest, and BWBN out of the ultimate z. */
function boucWenOf(spring: Of<'bouc-wen'>): Material {
  const { k, alpha, fy, n, A, deltaNu, deltaEta, pinching } = spring;
  const half = fy === undefined ? 0 : A / (fy / k) ** n / 2;
  const { beta = half, gamma = half } = spring;
  const gain = 1 + (1 - alpha) * (A - 1);
  const shape = [alpha / gain, k * gain, n, gamma * A ** (n - 1), beta * A ** (n - 1), 1];
  const perJoule = 1 / ((1 - alpha) * k);
  if (!pinching?.zetaS) return ['BoucWen', ...shape, 0, deltaNu * perJoule, deltaEta * perJoule, ...BOUC_WEN_SOLVER];
  if (deltaNu !== 0 || deltaEta !== 0) {
    throw new InputError(
      'A bouc-wen spring that both pinches and degrades has no counterpart in OpenSees: BWBN only pinches, and BoucWen ' +
        'only degrades. To check the rest, leave out pinching, or deltaNu and deltaEta.',
    );
  }
  const { zetaS, p, q, psi, deltaPsi, lambda } = pinching;
  return ['BWBN', ...shape, q, zetaS, p * perJoule, psi / A, (deltaPsi / A) * perJoule, lambda, ...BOUC_WEN_SOLVER];
}

function hystereticOf(positive: Backbone, negative: Backbone, pinchX: number, pinchY: number, unloading = 0): Material {
  const side = (points: Backbone, sign: number) => points.flatMap(([drift, force]) => [sign * force, sign * drift]);
  return ['Hysteretic', ...side(positive, 1), ...side(negative, -1), pinchX, pinchY, 0, 0, unloading];
}

/** The values that the three IMK materials begin with. Every rate has the one exponent, and both sides deteriorate alike. */
function imkOf(spring: Of<'imk-bilinear' | 'imk-peak-oriented' | 'imk-pinching'>): number[] {
  const { k, lambdaS, lambdaC, lambdaK, c } = spring;
  const sides = sidesOf(spring).flatMap(({ up, upc, uu, fy, fmaxFy, fresFy }) => [up, upc, uu, fy, fmaxFy, fresFy]);
  const lambdas = [lambdaS, lambdaC, ...('lambdaA' in spring ? [spring.lambdaA] : []), lambdaK];
  return [k, ...sides, ...lambdas.map((lambda) => lambda || UNLIMITED), ...lambdas.map(() => c), 1, 1];
}

/** Pinching4 skips a line of its backbone that is exactly level, so such a line is given the least of slopes. */
function pinching4Of(spring: Of<'pinching4'>): Material {
  const { positive, negative = positive, rDisp, rForce, uForce, gK, gD, gF, gE, damage } = spring;
  const side = (points: Backbone, sign: number) =>
    points.flatMap(([drift, force], i) => {
      const tilt = force === points[i - 1]?.[1] ? 1 - 1e-8 * i : 1;
      return [sign * force * tilt, sign * drift];
    });
  const pinch = [rDisp, rForce, uForce];
  return [
    'Pinching4',
    ...side(positive, 1),
    ...side(negative, -1),
    ...pinch,
    ...pinch,
    ...gK,
    ...gD,
    ...gF,
    gE,
    damage,
  ];
}

/** The core and all that is in series with it, as one spring across the story. */
function brbOf(spring: Of<'brb'>): Material {
  const { yieldShear, stretchPerDrift, coreShare, kinematic, isotropic, isotropicRate } =
    derivedConstants<Record<string, number>>(spring);
  const stiffness = coreShare * stretchPerDrift;
  if (isotropic === 0) return ['Steel01', yieldShear, yieldShear * stiffness, kinematic / (coreShare + kinematic)];
  // UVCuniaxial has an absolute tolerance, so it works in yield shears. Its backstress is linear as gamma nears 0.
  const voce = [isotropic, isotropicRate * stretchPerDrift, 0, 1];
  const core: Material = ['UVCuniaxial', stiffness, 1, ...voce, 1, kinematic * stretchPerDrift, 1e-4];
  return ['Parallel', core, '-factors', yieldShear];
}

function bracesOf(spring: Of<'brace-pair'>): Material[] {
  const { pinchX, pinchY } = spring;
  const { positive, negative } = derivedConstants<{ brace: Record<string, Record<string, number>> }>(spring).brace;
  const [tension, compression] = [positive, negative].map(({ k1, k2, k3, u1, u2, u3 }): Backbone => {
    const second = k1 * u1 + k2 * (u2 - u1);
    return [
      [u1, k1 * u1],
      [u2, second],
      [u3, second + k3 * (u3 - u2)],
    ];
  });
  return [hystereticOf(tension, compression, pinchX, pinchY), hystereticOf(compression, tension, pinchX, pinchY)];
}

function unbrokenOf(spring: Resolved<Spring>): Material[] {
  switch (spring.law) {
    case 'elastic':
      return [['Elastic', spring.k]];
    case 'bilinear':
      return [['Steel01', spring.fy, spring.k, spring.b]];
    case 'bouc-wen':
      return [boucWenOf(spring)];
    case 'menegotto-pinto': {
      const { fy, k, b, R0, cR1, cR2, a1, a2, a3, a4 } = spring;
      return [['Steel02', fy, k, b, R0, cR1, cR2, a1, a2, a3, a4]];
    }
    case 'flag':
      return [['SelfCentering', spring.k, spring.b * spring.k, spring.fy, spring.beta]];
    case 'hysteretic': {
      const { positive, negative = positive, pinchX, pinchY, unloading } = spring;
      return [hystereticOf(positive, negative, pinchX, pinchY, unloading)];
    }
    case 'imk-bilinear':
      return [['IMKBilin', ...imkOf(spring)]];
    case 'imk-peak-oriented':
      return [['IMKPeakOriented', ...imkOf(spring)]];
    case 'imk-pinching':
      return [['IMKPinching', ...imkOf(spring), spring.kappaF, spring.kappaD]];
    case 'pinching4':
      return [pinching4Of(spring)];
    case 'viscous':
      if (spring.k !== undefined && spring.c > 0) return [['ViscousDamper', spring.k, spring.c, spring.exponent]];
      // The last value bounds only the tangent. The force is the pure power law.
      return [['Viscous', spring.c, spring.exponent, 1e-9]];
    case 'brb':
      return [brbOf(spring)];
    case 'brace-pair':
      return bracesOf(spring);
    case 'custom':
      throw new InputError(
        'A law of your own has no counterpart in OpenSees. To check the rest, put a built-in law in its place.',
      );
  }
}

/** The materials that act side by side as this spring: one, or the two braces of a pair. */
export function materialsOf(spring: Resolved<Spring>): Material[] {
  const { fracture } = spring;
  return unbrokenOf(spring).map((material) =>
    fracture === undefined ? material : ['MinMax', material, '-min', -fracture, '-max', fracture],
  );
}
