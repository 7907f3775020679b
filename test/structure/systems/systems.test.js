import { expect, test } from 'vitest';
import { resolve } from '../../../src/quantity.ts';
import { renderReport } from '../../../src/report/report.ts';
import { slabOf } from '../../../src/structure/attachments.ts';
import { frameOf } from '../../../src/structure/frame.ts';
import { dampingRatiosOf, periodsOf } from '../../../src/structure/modes.ts';
import { structureSchema } from '../../../src/structure/schema.ts';
import { casesOf } from '../../../src/study/cases.ts';
import { checkStudy } from '../../../src/study/parse.ts';
import { replay } from '../../../src/web/worker/replay.ts';
import { engineOf } from '../../support/engines.js';
import { demandOf, gap, simulate, uniform } from '../../support/histories.js';
import { run, shaking } from '../../support/study.js';
import { LEAD_RUBBER, PENDULUM, SYSTEMS, TUNED_MASS } from './buildings.js';

const G = 9.80665;
const ELASTIC = [{ law: 'elastic', k: 1e8 }];
const motion = { records: ['motion.AT2'] };
const parsed = (structure) => structureSchema.parse(structure);
const isolated = (springs, rest) => uniform(2, ELASTIC, { isolation: { mass: 1e5, springs, ...rest } });
const walled = (count, springs, columnEI, columnBase) => ({
  damping: { ratio: 0.05 },
  columnBase,
  stories: [{ count, mass: 1e5, height: 3, springs, columnEI }],
});

test("bearings have their makers' loops", () => {
  const loopOf = (bearing) => {
    const [{ k, fy, b }] = slabOf(parsed(isolated([bearing]))).springs;
    return [fy * (1 - b), b * k, fy / k];
  };
  const expected = [
    [LEAD_RUBBER, [6e5, 7e6, 6e4 / (9 * 7e5)]],
    [PENDULUM, [0.06 * 3e5 * G, (3e5 * G) / 2.2, 0.001]],
  ];
  for (const [bearing, loop] of expected)
    for (const [i, value] of loopOf(bearing).entries()) expect(value / loop[i]).toBeCloseTo(1, 12);
});

test('periods and damping follow their closed forms', () => {
  const periodOf = (stiffness) => 2 * Math.PI * Math.sqrt(1e5 / stiffness);
  expect(frameOf(parsed(walled(1, ELASTIC, 9e8, 'fixed'))).period).toBeCloseTo(periodOf(2e8), 7);
  // A rigid pinned wall makes the drifts alike: ω² = n k / (m Σ i²).
  const rigid = parsed(walled(4, ELASTIC, 1e15, 'pinned'));
  for (const period of [frameOf(rigid).period, periodsOf(rigid)[0]]) expect(period).toBeCloseTo(periodOf(4e8 / 30), 5);
  expect(frameOf(rigid).timeStep).toBeGreaterThan(0.002);

  const modal = parsed({ ...SYSTEMS['a broken fixed column'], damping: { modal: 0.03 } });
  expect(gap(dampingRatiosOf(modal), Array(5).fill(0.03))).toBeLessThan(1e-9);
  const { massDamping, stiffnessDamping } = frameOf(parsed(isolated([PENDULUM])));
  expect(massDamping).toBe(0);
  expect(stiffnessDamping).toBeCloseTo(0.1 / Math.sqrt((1e3 * (3 - Math.sqrt(5))) / 2), 9);
  const tuned = SYSTEMS['a tuned mass'];
  const bare = { ...tuned, stories: tuned.stories.map(({ tunedMass: _, ...story }) => story) };
  expect(frameOf(parsed(tuned)).massDamping).toBe(frameOf(parsed(bare)).massDamping);
});

const story = (rest) => ({
  mass: '3e5 * $a',
  height: 3.5,
  springs: [{ law: 'bilinear', k: '1e8 * $b', fy: 1e6, b: 0.05 }],
  ...rest,
});
const RANDOM = {
  'modal damping on pendulums': {
    damping: { modal: '0.03 * $b' },
    pDelta: true,
    isolation: { mass: '2e5 * $b', springs: [{ ...PENDULUM, friction: '0.06 * $a' }] },
    stories: [story({ count: 2 }), story({ tunedMass: { ...TUNED_MASS, mass: '3e4 * $b' } })],
  },
  'tangent damping and a wall': {
    damping: { ratio: 0.03, tangent: true },
    pDelta: true,
    columnBase: 'pinned',
    stories: [story({ count: 2, columnEI: '1e11 * $a' }), story({ columnEI: 1e6, tunedMass: TUNED_MASS })],
  },
};

// Without variables, the modes and the modal damping come from the host's own linear algebra.
test.each(Object.keys(RANDOM))('with variables, %s is on every back end what it is with numbers', async (name) => {
  const variables = { a: Float64Array.of(0.8, 1.3), b: Float64Array.of(1.2, 0.7) };
  const [records, demands] = [[shaking({ seconds: 3 })], ['peakDrift', 'peakTunedMassStroke']];
  const numbers = resolve(RANDOM[name], (variable) => variables[variable][1]);
  const expected = await simulate('cpu', numbers, records, { demands });
  for (const backend of ['cpu', 'wasm', 'gpu']) {
    const outcome = await simulate(backend, RANDOM[name], records, { motion: [0, 0], variables, demands });
    expect(outcome.timeStep[1]).toBe(expected.timeStep[0]);
    for (const demand of demands)
      expect(gap(demandOf(outcome, demand, 1), demandOf(expected, demand, 0)), backend).toBeLessThan(1e-3);
  }
});

test('the bearings and each story collapse at their own limits', async () => {
  const limitStates = [{ name: 'collapse', collapse: true }];
  const first = async (structure) => {
    const result = await run({ structure, motion, limitStates, analysis: { type: 'response', freeVibration: 0 } });
    expect(renderReport(result)).toContain('Isolator');
    return result.runs[0];
  };
  const free = await first(isolated([LEAD_RUBBER]));
  expect([free.status, free.peakDriftRatio.length]).toEqual(['ok', 2]);
  const stopped = await first(isolated([LEAD_RUBBER], { collapseDisplacement: 0.99 * free.peakIsolatorDisplacement }));
  expect([stopped.status, stopped.reached]).toEqual(['collapsed', ['collapse']]);
  const [own] = isolated([LEAD_RUBBER]).stories;
  const limited = (share) => ({
    ...isolated([LEAD_RUBBER]),
    stories: [
      { ...own, count: 1 },
      { ...own, count: 1, collapseDriftRatio: share * free.peakDriftRatio[1] },
    ],
  });
  expect([(await first(limited(0.99))).status, (await first(limited(1.01))).reached]).toEqual(['collapsed', []]);
});

test('the player follows the slab and the tuned mass', async () => {
  const structure = parsed(Object.values(SYSTEMS).at(-1));
  const demands = ['peakIsolatorDisplacement', 'peakTunedMassStroke'];
  const motions = { kind: 'recorded', records: [shaking({ seconds: 3 })] };
  const batch = { structure, motions, motion: Uint32Array.of(0), scale: Float64Array.of(1), demands, freeVibration: 1 };
  const engine = await engineOf('cpu');
  const [{ slab, tunedMasses }, outcome] = [await replay(engine, { batch }), await engine.simulate(batch)];
  for (const [i, trace] of [slab, tunedMasses[0].stroke].entries())
    expect(gap([Math.max(...trace.map(Math.abs))], outcome.demands[demands[i]])).toBeLessThan(0.005);
});

test('a pushover reaches the mechanism of a pinned wall, and the limit of the bearings', async () => {
  const pushed = (structure) => run({ structure, analysis: { type: 'pushover', pattern: 'uniform' } });
  const plastic = [{ law: 'bilinear', k: 1e8, fy: 1e6, b: 0 }];
  // By virtual work, V Σ s = Σ fy, with the shares s of 1, 2/3 and 1/3.
  expect((await pushed(walled(3, plastic, 1e10, 'pinned'))).peak.baseShear / 1.5e6).toBeCloseTo(1, 4);
  const { peak } = await pushed(isolated([LEAD_RUBBER], { collapseDisplacement: 0.4 }));
  const shear = 6e5 + 7e6 * 0.4;
  expect(gap([peak.baseShear], [shear])).toBeLessThan(1e-6);
  expect(gap([peak.isolatorDisplacement, peak.roofDisplacement], [0.4, 0.4 + shear / 1e8])).toBeLessThan(1e-6);
});

test("the new keys are read in the study's units", () => {
  const springs = [{ law: 'elastic', k: 1 }];
  const structure = {
    columnBase: 'fixed',
    isolation: { weight: G, springs: [{ ...PENDULUM, radius: 2000 }], collapseDisplacement: 500 },
    stories: [{ weight: 1, height: 3000, springs, columnEI: 1e12, tunedMass: { weight: G, springs } }],
  };
  const units = { force: 'kN', length: 'mm' };
  const [{ study }] = casesOf(checkStudy({ version: 1, units, structure, analysis: { type: 'pushover' } }));
  const mass = expect.closeTo(1000, 6);
  expect(study.structure).toMatchObject({
    isolation: { mass, springs: [{ radius: 2, yieldDisplacement: 0.001 }], collapseDisplacement: 0.5 },
    stories: [{ columnEI: 1e9, tunedMass: { mass, springs: [{ k: 1e6 }] } }],
  });
});

test('damping that grows after yield is doubted', async () => {
  // At a ductility of 25 the secant is a 25th of k, so the frequency is a fifth and the ratio five times as large.
  const structure = uniform(1, [{ law: 'bilinear', k: 1e8, fy: 2.4e5, b: 0 }]);
  const said = async (own) =>
    (await run({ structure: own, motion, analysis: { type: 'response', freeVibration: 0 } })).notices.join();
  expect(await said(structure)).toMatch(/5(\.0)?% of critical in the first mode becomes 25%/);
  expect(await said({ ...structure, damping: { ratio: 0.05, tangent: true } })).not.toMatch(/becomes/);
});

test.each([
  [walled(2, ELASTIC, 1e9, undefined), /pinned or fixed/],
  [uniform(2, ELASTIC, { columnBase: 'fixed' }), /goes with a column/],
  [{ ...walled(2, [{ law: 'elastic', k: 1e5 }], 1e10, 'pinned'), pDelta: true }, /unstable/],
  [{ ...walled(2, ELASTIC, '1e9 * $x', 'fixed'), damping: { modal: 0.02 } }, /not variables/],
  [isolated([{ ...LEAD_RUBBER, ku: 1e5 }]), /above kd/],
  [isolated([PENDULUM, PENDULUM]), /weightShare/],
  [isolated([{ law: 'viscous', c: 1e5 }]), /no stiffness/],
  [uniform(2, ELASTIC), /no "isolation"/],
])('what cannot be run is refused: %#', async (structure, message) => {
  const demands = structure.columnBase ? ['peakDrift'] : ['peakIsolatorDisplacement'];
  const options = { variables: { x: Float64Array.of(1) }, demands };
  await expect(simulate('cpu', structure, [shaking({ seconds: 1 })], options)).rejects.toThrow(message);
});

test("Sa at an isolated building's initial period is noticed, and at a stated one it is not", async () => {
  const noticesWith = async (more) => {
    const analysis = { type: 'stripes', intensities: [0.1, 0.2], ...more };
    const limitStates = [{ name: 'moat', peakIsolatorDisplacement: 0.3 }];
    return (await run({ structure: isolated([LEAD_RUBBER]), motion, limitStates, analysis })).notices.join();
  };
  expect(await noticesWith({})).toContain("bearings' initial stiffness");
  expect(await noticesWith({ intensity: { measure: 'sa', period: 3 } })).not.toContain("bearings' initial stiffness");
});
