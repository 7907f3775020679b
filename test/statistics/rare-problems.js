// Awkward rare events with exact probabilities, and the two rare-event estimators run on them without any building.

import { range, sum } from '../../src/numerics/arrays.ts';
import { normalCdf, normalPdf, normalQuantile } from '../../src/numerics/normal.ts';
import { discreteAxes, valueAt } from '../../src/sampling/discrete.ts';
import { randomPoints } from '../../src/sampling/points.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { countIn, emptyEvent, probabilityOf } from '../../src/statistics/events.ts';
import { checked } from '../../src/statistics/importance-check.ts';
import { findImportanceDensity } from '../../src/statistics/importance-search.ts';
import { drawFromMixture } from '../../src/statistics/mixture.ts';
import { fails } from '../../src/statistics/rare-problem.ts';
import { subsetEstimates, subsetPasses } from '../../src/statistics/subset.ts';
import { checkBudget, missedTails, withMissedTail } from '../../src/statistics/subset-check.ts';

const tail = (beta) => normalCdf(-beta);
const anyOf = (probabilities) => -Math.expm1(sum(probabilities.map((p) => Math.log1p(-p))));
/** The mean of f over a standard normal variable, by the trapezoidal rule. */
const meanOf = (f) => sum(range(2001, -1000).map((i) => 0.01 * normalPdf(0.01 * i) * f(0.01 * i)));
const diagonal = (z) => sum(z) / Math.sqrt(z.length);
const noiseOf = (keys) => diagonal(Array.from(keys, (key) => normalQuantile((key + 0.5) / 2 ** 32)));

/**
 * `margins` maps a point, the places of its discrete values and its noise keys to a list for each event, with a margin
 * for each mode. A mode fails at 0 or more. `atoms` makes the last dimensions discrete.
 */
function problem(continuous, exact, margins, { atoms = [], noiseKeys = 0 } = {}) {
  const dimensions = continuous + atoms.length;
  const discrete = discreteAxes([...new Array(continuous).fill(undefined), ...atoms]);
  async function evaluate({ count, normal, noise }) {
    let modes;
    for (let i = 0; i < count; i++) {
      const z = normal.subarray(i * dimensions, (i + 1) * dimensions);
      const values = discrete.map((axis) => valueAt(axis, z[axis.dimension]));
      const all = margins(z.subarray(0, continuous), values, noise.subarray(i * noiseKeys, (i + 1) * noiseKeys));
      modes ??= all.map((own) => own.map(() => new Float64Array(count)));
      for (let k = 0; k < all.length; k++) {
        for (let m = 0; m < all[k].length; m++) modes[k][m][i] = Math.exp(0.3 * all[k][m]);
      }
    }
    return { modes };
  }
  return { space: { dimensions, noiseKeys }, discrete, events: exact.length, evaluate, exact };
}

const single = (continuous, exact, margin, more) => problem(continuous, [exact], (...at) => [[margin(...at)]], more);

export const plane = (dimensions, beta) => single(dimensions, tail(beta), (z) => diagonal(z) - beta);
/** Any story fails, each by its own variable. */
export const stories = (count, beta = 4) =>
  problem(count, [anyOf(range(count).map(() => tail(beta)))], (z) => [Array.from(z, (x) => x - beta)]);
/** The same, but only the highest demand is told. */
const hidden = (count) => single(count, anyOf(range(count).map(() => tail(4))), (z) => Math.max(...z) - 4);
/** Each row is a unit vector at right angles to the others, and to no axis. */
const COSINES = range(5, 1).map((k) => range(10).map((j) => Math.cos((Math.PI * k * (j + 0.5)) / 10) / Math.sqrt(5)));
const RECORDS = range(30).map((i) => normalQuantile((((i * 7) % 30) + 0.5) / 30));
const WELD = [0.9998, 0.0002];

export const BATTERY = {
  'A plane in 4 variables': plane(4, 3.7),
  'A plane in 40 variables': plane(40, 3.7),
  'A plane at 1e-7': plane(4, 5.2),
  'Any of 3 stories': stories(3),
  'Any of 10 stories': stories(10),
  'Any of 30 stories': stories(30, 4.3),
  'Any of 10 stories under a common load': problem(
    11,
    [meanOf((load) => anyOf(range(10).map(() => tail((4.2 - 0.6 * load) / 0.8))))],
    (z) => [range(10, 1).map((j) => 0.6 * z[0] + 0.8 * z[j] - 4.2)],
  ),
  'A story that is always near failing, and one that seldom is': problem(2, [anyOf([tail(4.2), tail(3.8)])], (z) => [
    [0.1 * (z[0] - 4.2), 2 * (z[1] - 3.8)],
  ]),
  'Any of 10 soft stories, whose strength tells only once they yield': problem(
    11,
    [meanOf((load) => (load >= 5 ? 1 : anyOf(range(10).map(() => tail((4.3 - 0.8 * load) / 0.8)))))],
    (z) => [range(10, 1).map((j) => 0.6 * z[0] + 3 * Math.max(0, 0.8 * z[j] + 0.6 * z[0] - 3.3) - 3)],
  ),
  'Any of 10 regions within one demand': hidden(10),
  'Any of 5 oblique regions within one demand': single(
    10,
    anyOf(COSINES.map(() => tail(4))),
    (z) => Math.max(...COSINES.map((row) => sum(row.map((c, j) => c * z[j])))) - 4,
  ),
  'Both tails': single(3, 2 * tail(3.9), (z) => Math.abs(z[0]) - 3.9),
  'Three demands at once': single(3, tail(1.7) ** 3, (z) => Math.min(...z) - 1.7),
  'A parabola that opens towards the origin': single(
    2,
    meanOf((x) => tail(4.5 - 0.2 * x * x)),
    (z) => z[0] + 0.2 * z[1] ** 2 - 4.5,
  ),
  // The sum of the squares of four normal variables exceeds x with the probability (1 + x / 2) exp(−x / 2).
  'Outside a sphere in 4 variables': single(4, 13.5 * Math.exp(-12.5), (z) => Math.hypot(...z) - 5),
  'A demand that rises in steps': single(2, tail(3.5), (z) => Math.floor(z[0] - 3.5)),
  'A demand that is level until it jumps': single(2, anyOf([tail(3.6), tail(4.5)]), (z) =>
    z[1] > 3.6 ? 3 : z[0] - 4.5,
  ),
  'Two unrelated limit states': problem(2, [tail(2.3), tail(3.7)], (z) => [[z[0] - 2.3], [z[1] - 3.7]]),
  'Half the variance from white noise': single(
    1,
    tail(3.3),
    (z, _, keys) => (z[0] + noiseOf(keys)) / Math.SQRT2 - 3.3,
    { noiseKeys: 32 },
  ),
  '30 records in no order': single(
    1,
    sum(RECORDS.map((shift) => tail(5 - shift))) / 30,
    (z, [record]) => z[0] + RECORDS[record] - 5,
    { atoms: [RECORDS.map(() => 1 / 30)] },
  ),
  'A common value that fails steeply by another variable': single(
    2,
    0.8 * tail(4.5) + 0.2 * tail(3.4),
    (z, [v]) => (v ? 2 * (z[1] - 3.4) : 0.3 * (z[0] - 4.5)),
    { atoms: [[0.8, 0.2]] },
  ),
  'A rare value that always fails': single(1, anyOf([2e-4, tail(4.75)]), (z, [v]) => (v ? 5 : z[0] - 4.75), {
    atoms: [WELD],
  }),
  'A rare value between common ones, which fails by another variable': single(
    2,
    0.999 * tail(4.3) + 0.001 * tail(2),
    (z, [v]) => (v === 1 ? z[1] - 2 : z[0] - 4.3),
    { atoms: [[0.5, 0.001, 0.499]] },
  ),
  'A rare value in each of 10 stories': problem(
    1,
    [tail(4) + tail(1) * anyOf(range(10).map(() => 2e-4))],
    (z, values) => [[z[0] - 4, ...values.map((v) => (v ? -z[0] - 1 : -9))]],
    { atoms: range(10).map(() => WELD) },
  ),
  'Two rare values at once': single(1, anyOf([4e-6, tail(4.75)]), (z, [a, b]) => (a && b ? 5 : z[0] - 4.75), {
    atoms: range(2).map(() => [0.998, 0.002]),
  }),
};

export async function bySubset(rare, budget, seed) {
  const [stated, kept, passes] = [{ ...rare, stream: randomStream(seed, 'subset') }, checkBudget(rare, budget), []];
  for await (const pass of subsetPasses(stated, budget - kept)) passes.push(pass);
  const estimates = subsetEstimates(passes);
  const { missed } = await missedTails(rare, estimates, kept);
  const widened = estimates.map((estimate, k) => ({ ...withMissedTail(estimate, missed[k]), doubted: !!missed[k] }));
  return Object.assign(widened, { passes });
}

export async function byImportance(rare, budget, seed) {
  const scheme = { kind: 'importance', groups: 1 };
  const { mixture, used, checks } = await findImportanceDensity(rare, seed, budget);
  const [stream, draws] = [randomStream(seed, 'samples'), budget - used];
  const points = randomPoints(rare.space, stream, 0, draws);
  const weights = drawFromMixture(mixture, rare.discrete, points, (row) => stream.uniform(row, 1000));
  const { modes } = await rare.evaluate(points);
  return modes.map((own, k) => {
    const [failed, everything] = [emptyEvent(scheme), emptyEvent(scheme)];
    for (const [row, weight] of weights.entries()) {
      countIn(everything, weight, 0);
      if (fails(own, row)) countIn(failed, weight, 0);
    }
    const plain = probabilityOf(scheme, failed, everything, { mass: draws, variation: 0, draws });
    const { estimate, doubted } = checks ? checked(plain, checks[k], draws) : { estimate: plain };
    return { ...estimate, doubted };
  });
}

/**
 * Over many seeds, for the last event: the share of the intervals that hold the truth, the mean estimate over the truth,
 * the root mean square of its relative error, and the median of the top of the interval over its bottom.
 */
export async function coverageOf(method, rare, budget, seeds, firstSeed = 1) {
  const runs = [];
  for (const seed of range(seeds, firstSeed)) runs.push((await method(rare, budget, seed)).at(-1));
  const p = rare.exact.at(-1);
  const ratios = runs.map(({ probability }) => probability / p);
  return {
    coverage: runs.filter(({ interval: [low, high] }) => low <= p && p <= high).length / seeds,
    mean: sum(ratios) / seeds,
    error: Math.sqrt(sum(ratios.map((ratio) => (ratio - 1) ** 2)) / seeds),
    width: runs.map(({ interval: [low, high] }) => high / low).sort((a, b) => a - b)[seeds >> 1],
    runs,
  };
}
