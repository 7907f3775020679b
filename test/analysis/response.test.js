import { describe, expect, test } from 'vitest';
import { peak } from '../../src/numerics/arrays.ts';
import { presentAnalysis } from '../../src/report/presenters/index.ts';
import { BACKENDS } from '../support/engines.js';
import { gap, uniform } from '../support/histories.js';
import { at2, run } from '../support/study.js';

const files = { 'motion.AT2': at2({ seconds: 2, pga: 0.25 }) };
const variables = { fy: { distribution: 'lognormal', median: 4e5, sigma: 0.1 } };
const structure = uniform(2, [{ law: 'bilinear', k: 4e7, fy: '$fy', b: 0.05 }]);

async function respond(scales, analysis, { backend, ...study } = {}) {
  const [written, rows] = [{}, {}];
  const output = {
    writeFile: (name, text) => Object.assign(written, { [name]: text }),
    writeRows: (columns) => Object.assign(rows, columns),
  };
  const motion = { records: scales.map((scale) => ({ file: 'motion.AT2', scale })) };
  const given = {
    variables,
    structure,
    motion,
    analysis: { type: 'response', freeVibration: 1, ...analysis },
    ...study,
  };
  return { result: await run(given, { backend, files, output }), written, rows };
}

function columnOf(csv, name) {
  const [header, ...lines] = csv.trim().split('\n');
  const at = header.split(',').indexOf(name);
  return lines.map((line) => Number(line.split(',')[at]));
}

describe.each(BACKENDS)('on %s', (backend) => {
  test('the histories of chains hold the demands of their runs, and each begins where the last ended', async () => {
    const { result, written } = await respond([1, -1.5], { chain: true, samples: 2, histories: true }, { backend });
    const drifts = result.runs.map(({ historyFile }) => columnOf(written[historyFile], 'drift 1 (m)'));
    for (const [i, { peakDrift, residualDrift, peakFloorAcceleration, historyFile }] of result.runs.entries()) {
      expect(gap([peak(drifts[i]), drifts[i].at(-1)], [peakDrift[0], residualDrift[0]])).toBeLessThan(0.005);
      expect(
        gap([peak(columnOf(written[historyFile], 'acceleration 2 (g)'))], [peakFloorAcceleration[1]]),
      ).toBeLessThan(0.01);
      expect(drifts[i][0]).toBeCloseTo(i % 2 ? result.runs[i - 1].residualDrift[0] : 0, 6);
    }
    const strengths = result.runs.map((one) => one.variables.fy);
    expect(strengths).toEqual([strengths[0], strengths[0], strengths[2], strengths[2]]);
    expect(strengths[0]).not.toBe(strengths[2]);
  });
});

test("the sketch of a later chain's later run starts from that chain's state", async () => {
  const { runs } = (await respond([1, 2], { chain: true, samples: 3 })).result;
  const sketched = [...runs.entries()].filter(([, { sketch }]) => sketch);
  expect(sketched.map(([i]) => i % 2)).toEqual([1, 1]);
  for (const [i, { sketch, peakDrift }] of sketched) {
    expect(sketch.drift[0]).toBeCloseTo(runs[i - 1].residualDrift[sketch.story - 1], 6);
    expect(gap([peak(sketch.drift)], [peakDrift[sketch.story - 1]])).toBeLessThan(0.01);
  }
});

test('a run after a collapse is shown without demands, and has no history', async () => {
  const { result, written } = await respond([1, 30, 1], { chain: true, histories: { interval: 0.1 } });
  const { headline, tables } = presentAnalysis(result, result.study);
  expect(headline).toContain('2 of 3 runs end with the building collapsed');
  expect(tables[0].rows.map((row) => row[2])).toEqual([
    'ok',
    expect.stringMatching(/^collapsed at [\d.]+ s$/),
    'collapsed before',
  ]);
  expect(Object.keys(written)).toEqual(['histories/run-1.csv', 'histories/run-2.csv']);
});

test('without samples the variables are at their medians, and none hides a column of samples.csv', async () => {
  const { result, rows } = await respond(['-2 * $scale'], {}, { variables: { ...variables, scale: 0.5 } });
  expect(result.notices.join()).toContain('at its median');
  expect([rows.fy[0], rows.scale[0], rows['variables.scale'][0]]).toEqual([expect.closeTo(4e5), -1, 0.5]);
});

test("a cyclic analysis gives the path's peak, also when it lies between the listed drifts", async () => {
  const springs = [{ law: 'elastic', k: '100 * $fy', fracture: 0.05 }];
  const result = await run({ variables, analysis: { type: 'cyclic', springs, drifts: [0.01, 0.1] } });
  expect(result.forces).toEqual([expect.closeTo(4e5), 0]);
  expect(result.notices.join()).toContain('at its median');
  expect(presentAnalysis(result, result.study).headline).toMatch(/peaks at (199\d|2000) kN/);
});
