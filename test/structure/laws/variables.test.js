// A number that all samples share is compiled into the kernel, and a variable is not. The two must give one building.

import { describe, expect, test } from 'vitest';
import { range } from '../../../src/numerics/arrays.ts';
import { springSchema } from '../../../src/structure/laws/table.ts';
import { BACKENDS } from '../../support/engines.js';
import { demandOf, gap, simulate } from '../../support/histories.js';
import { shaking } from '../../support/study.js';

const [k, fy] = [4e7, 2e5];
const diagonal = { width: 4, height: 3, yieldStress: 3e8, modulus: 2e11 };
const brb = { law: 'brb', coreArea: 8e-4, coreLength: 2.5, ...diagonal };
const pairs = (...numbers) => range(numbers.length / 2).map((i) => numbers.slice(2 * i, 2 * i + 2));
const only = (spring, ...keys) => ({ spring, keys });
/** For a law with too many numbers to compile a kernel for each, or one for each back end. */
const allAtOnce = (spring) => ({ spring, keys: [], singly: false });
const imk = {
  ...{ k, fy, fmaxFy: 1.4, fresFy: 0.4, up: 0.008, upc: 0.1, uu: 0.3, lambdaS: 0.8, lambdaC: 1, lambdaK: 1.2, c: 1.1 },
  negative: { fy: 0.9 * fy, up: 0.01 },
};

/** Each number of these springs bears on the response, and is made a variable unless `only` says otherwise. */
const CASES = {
  elastic: only({ law: 'elastic', k }),
  'elastic, fracturing': only({ law: 'elastic', k, fracture: 0.005 }, 'fracture'),
  bilinear: only({ law: 'bilinear', k, fy, b: 0.05 }),
  'bouc-wen': only({
    law: 'bouc-wen',
    ...{ k, alpha: 0.05, beta: 150, gamma: 50, n: 1, A: 1, deltaNu: 300, deltaEta: 300 },
    pinching: { zetaS: 0.7, p: 2e4, q: 0.1, psi: 0.001, deltaPsi: 0.5, lambda: 0.5 },
  }),
  'bouc-wen with fy': only({ law: 'bouc-wen', k, alpha: 0.05, fy, n: 2, A: 1 }, 'k', 'alpha', 'fy', 'n', 'A'),
  'menegotto-pinto': only({
    law: 'menegotto-pinto',
    ...{ k, fy, b: 0.05, R0: 18, cR1: 0.8, cR2: 0.15, a1: 0.04, a2: 1, a3: 0.03, a4: 1 },
  }),
  flag: only({ law: 'flag', k, fy, b: 0.1, beta: 0.6 }),
  hysteretic: only({
    law: 'hysteretic',
    positive: pairs(0.003, 1.2e5, 0.008, 1.6e5, 0.04, 1.3e5),
    negative: pairs(0.0025, 1e5, 0.007, 1.5e5, 0.035, 1.2e5),
    ...{ pinchX: 0.5, pinchY: 0.4, unloading: 0.3 },
  }),
  'imk-bilinear': allAtOnce({ law: 'imk-bilinear', ...imk }),
  'imk-peak-oriented': allAtOnce({ law: 'imk-peak-oriented', ...imk, lambdaA: 1 }),
  'imk-pinching': allAtOnce({ law: 'imk-pinching', ...imk, lambdaA: 1, kappaF: 0.5, kappaD: 0.4 }),
  pinching4: allAtOnce({
    law: 'pinching4',
    positive: pairs(0.003, 1.2e5, 0.008, 1.6e5, 0.02, 1.7e5, 0.1, 1e5),
    negative: pairs(0.0025, 1e5, 0.007, 1.5e5, 0.018, 1.6e5, 0.09, 1e5),
    ...{ rDisp: 0.5, rForce: 0.25, uForce: 0.05, gE: 5 },
    ...{ gK: [0.3, 0.2, 1, 0.9, 0.5], gD: [0.2, 0.2, 1, 0.9, 0.3], gF: [0.1, 0.4, 1, 0.8, 0.9] },
  }),
  'viscous on a brace': allAtOnce({ law: 'viscous', k, c: 3e5, exponent: 0.5 }),
  viscous: only({ law: 'viscous', c: 3e5, exponent: 0.5 }),
  'viscous, linear': only({ law: 'viscous', c: 3e5, exponent: 1 }, 'exponent'),
  brb: only({
    ...brb,
    ...{ braceArea: 0.004, supportStiffness: 4e8, b: 0.02 },
    isotropic: { ratio: 1.4, ductility: 10 },
    fatigue: { beta1: -4, beta2: -2, error: 0.3 },
  }),
  'brb with test points': only(
    { ...brb, fatigue: { points: pairs(3e-3, 1e4, 6e-3, 3e3, 0.012, 500, 0.05, 20) } },
    'fatigue',
  ),
  'brb on the envelope': only({ ...brb, fatigue: { error: -4 } }, 'fatigue'),
  'brace-pair': only({
    law: 'brace-pair',
    ...{ area: 6e-4, radiusOfGyration: 0.05, effectiveLengthFactor: 1, ...diagonal, b: 0.02 },
    ...{ postBucklingStrength: 0.3, postBucklingDuctility: 5, pinchX: 0.6, pinchY: 0.3, fractureDuctility: 40 },
  }),
};

/** The first sample has the numbers above, which for an exponent of 1 or 2 take a short cut when they are typed. */
const FACTORS = [1, 0.88];
const RECORD = shaking({ seconds: 3, pga: 1.2 });
const TOLERANCE = { gpu: 2e-4, wasm: 2e-4, cpu: 1e-9 };

/** A copy of a spring with each number passed through `change`, which is told its path, such as `positive_0_1`. */
function mapNumbers(value, change, path) {
  if (typeof value !== 'object') return typeof value === 'number' ? change(value, path) : value;
  const inner = Object.entries(value).map(([key, each]) => [
    key,
    mapNumbers(each, change, path ? `${path}_${key}` : key),
  ]);
  return Array.isArray(value) ? inner.map(([, each]) => each) : Object.fromEntries(inner);
}

function pathsOf({ spring, keys }) {
  const paths = [];
  mapNumbers(spring, (_, path) => paths.push(path));
  return paths.filter((path) => keys.length === 0 || keys.includes(path.split('_')[0]));
}

const GAUGES = {
  brb: ['fatigueDamage', 'cumulativePlasticDuctility', 'peakCoreStrain'],
  'brace-pair': ['fractureRatio'],
};

/** For each sample, the demands on a story that has this spring beside an elastic one. */
async function demandsOn(backend, spring, variables, samples) {
  const demands = ['peakDrift', 'peakStoryShear', 'peakFloorAcceleration', ...(GAUGES[spring.law] ?? [])];
  const stories = [{ mass: 1e5, height: 3, springs: [spring, { law: 'elastic', k: 0.2 * k }] }];
  const outcome = await simulate(backend, { damping: { ratio: 0.03 }, stories }, [RECORD], {
    variables,
    motion: Array(samples).fill(0),
    freeVibration: 0,
    demands,
    trace: { channels: [{ response: 'drift', story: 0 }], interval: 0.1, instants: 30 },
  });
  expect([...outcome.collapsed]).not.toContain(1);
  return range(samples).map((run) => ({
    ...Object.fromEntries(demands.map((demand) => [demand, demandOf(outcome, demand, run)])),
    history: outcome.traces[0].subarray(30 * run, 30 * (run + 1)),
  }));
}

const typedBuildings = new Map();

/** Each is compiled once. */
function typedOn(backend, spring) {
  const key = `${backend} ${JSON.stringify(spring)}`;
  if (!typedBuildings.has(key)) typedBuildings.set(key, demandsOn(backend, spring, undefined, 1));
  return typedBuildings.get(key);
}

async function expectAsTyped(backend, spring, varied) {
  // Each path gets a factor of its own, so that no ratio of two parameters stays as it was.
  const scaled = (number, path, factor) => number * factor ** (1 + varied.indexOf(path) / varied.length);
  const variables = {};
  const random = mapNumbers(spring, (number, path) => {
    if (!varied.includes(path)) return number;
    variables[path] = Float64Array.from(FACTORS, (factor) => scaled(number, path, factor));
    return `$${path}`;
  });
  const samples = await demandsOn(backend, random, variables, FACTORS.length);
  for (const [run, sample] of samples.entries()) {
    const [typed] = await typedOn(
      backend,
      mapNumbers(spring, (number, path) => variables[path]?.[run] ?? number),
    );
    for (const demand in typed)
      expect(gap(sample[demand], typed[demand]), `${demand} of sample ${run}`).toBeLessThan(TOLERANCE[backend]);
  }
  const change = Math.max(...Object.keys(samples[0]).map((demand) => gap(samples[1][demand], samples[0][demand])));
  expect(change, 'the effect of the variable').toBeGreaterThan(2 * TOLERANCE[backend]);
}

describe.each(Object.entries(CASES))('%s', (_, given) => {
  describe.each(given.singly === false ? [] : ['wasm', 'cpu'])('on %s', (backend) => {
    test.each(pathsOf(given))('with %s as a variable equals the building typed in numbers', (path) =>
      expectAsTyped(backend, given.spring, [path]),
    );
  });

  test.each(given.singly === false ? ['wasm'] : BACKENDS)(
    'with all of them variable at once does too, on %s',
    (backend) => expectAsTyped(backend, given.spring, pathsOf(given)),
  );
});

test('those are all the keys of the built-in laws that may be variables', () => {
  const missed = [];
  for (const { shape } of springSchema.options.filter(({ shape }) => shape.law.value !== 'custom')) {
    const cases = Object.values(CASES).filter(({ spring }) => spring.law === shape.law.value);
    const varied = cases.flatMap(pathsOf).map((path) => path.split('_')[0]);
    // A name is text, and one case serves for the fracture of every law.
    for (const key of Object.keys(shape).filter((key) => !['law', 'name', 'fracture', ...varied].includes(key)))
      missed.push([key, shape[key].safeParse('$x').success]);
  }
  expect(Object.fromEntries(missed)).toEqual({
    linearBelow: false,
    rayleigh: false,
    damage: false,
    braces: false,
    pairs: false,
  });
});
