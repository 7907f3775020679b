import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { renderReport, runStudy } from '../../../src/index.ts';

const FRICTION = readFileSync(new URL('../../../examples/own-law/slotted-friction.wgsl', import.meta.url), 'utf8');
const WAVE = Array.from({ length: 300 }, (_, i) => 0.5 * Math.sin(0.2 * i) * Math.sin((Math.PI * i) / 300)).join('\n');
const damper = (parameters) => ({
  law: 'custom',
  file: 'law.wgsl',
  parameters: { k: 2e8, slip: 1e6, slot: 0.02, ...parameters },
});

const run = (study, law = FRICTION, backend = 'cpu') =>
  runStudy({ version: 1, ...study }, { backend, quiet: true, files: { 'law.wgsl': law, 'wave.txt': WAVE } });
const cyclic = (spring, drifts = [0.01]) => ({ analysis: { type: 'cyclic', springs: [spring], drifts } });
const shaken = (spring, analysis = { type: 'response', samples: 6, freeVibration: 0 }) => ({
  variables: { slip: { distribution: 'uniform', min: 5e5, max: 2e6 } },
  structure: {
    damping: { ratio: 0.03 },
    stories: [{ count: 3, mass: 3e5, height: 3.5, springs: [{ law: 'elastic', k: 5e7 }, spring] }],
  },
  motion: { records: [{ file: 'wave.txt', dt: 0.02, units: 'g' }] },
  analysis,
});
const [unslotted, bilinear] = [damper({ slip: '$slip', slot: 10 }), { law: 'bilinear', k: 2e8, fy: '$slip', b: 0 }];

describe.each(['gpu', 'wasm', 'cpu'])('on %s', (backend) => {
  test('the friction damper sticks, slips and bears as its formula says', async () => {
    const { forces } = await run(cyclic(damper(), [0.004, 0.02, 0.03, 0.018, 0, -0.035]), FRICTION, backend);
    for (const [i, force] of [8e5, 1e6, 2e6, -4e5, -1e6, -3e6].entries()) expect(forces[i] / force).toBeCloseTo(1, 5);
  });

  test('with an endless slot and a random strength, it shakes as the bilinear law does', async () => {
    const [own, builtIn] = [
      await run(shaken(unslotted), FRICTION, backend),
      await run(shaken(bilinear), FRICTION, backend),
    ];
    expect(own.periods).toEqual(builtIn.periods);
    expect(new Set(own.runs.map(({ peakDrift }) => peakDrift[0])).size).toBe(6);
    for (const [i, { peakDuctility }] of own.runs.entries()) {
      expect(peakDuctility[0]).toBeGreaterThan(2);
      expect(peakDuctility[0] / builtIn.runs[i].peakDuctility[0]).toBeCloseTo(1, 3);
    }
  });

  test("a counted loop may leave early: Newton's method inverts the Ramberg-Osgood curve", async () => {
    const law = `struct Parameters { k: f32, fy: f32, powers: array<f32, 2> }
      fn initialStiffness(p: Parameters) -> f32 { return p.k; }
      fn force(p: Parameters, stroke: Stroke) -> f32 {
        let x = abs(stroke.drift) * p.k / p.fy;
        var y = min(x, 2.0);
        for (var i = 0; i < 30; i++) {
          let miss = y + p.powers[0] * pow(y, p.powers[1]) - x;
          if (abs(miss) < 1e-6 * x) { break; }
          y -= miss / (1.0 + p.powers[0] * p.powers[1] * pow(y, p.powers[1] - 1.0));
        }
        return sign(stroke.drift) * p.fy * y;
      }`;
    const stresses = [0.3, -1, 1.4];
    const drifts = stresses.map((y) => 0.01 * (y + 0.5 * Math.sign(y) * Math.abs(y) ** 5.5));
    const spring = { law: 'custom', file: 'law.wgsl', parameters: { k: 1e8, fy: 1e6, powers: [0.5, 5.5] } };
    const { forces } = await run(cyclic(spring, drifts), law, backend);
    for (const [i, y] of stresses.entries()) expect(forces[i] / 1e6).toBeCloseTo(y, 4);
  });
});

test('it is pushed over as the bilinear law is, and its result needs no file for its report', async () => {
  const [own, builtIn] = await Promise.all(
    [unslotted, bilinear].map((spring) => run(shaken(spring, { type: 'pushover' }))),
  );
  expect(own.peak.baseShear / builtIn.peak.baseShear).toBeCloseTo(1, 9);
  expect(own.inputs.map(({ path }) => path)).toContain('law.wgsl');
  const loops = await run(cyclic(damper(), [0.03, -0.03]));
  expect(await renderReport(loops)).toContain('law.wgsl');
});

test('a variant may take another file', async () => {
  const study = {
    ...cyclic(damper(), [0.004]),
    variants: [{ name: 'other', set: { 'analysis.springs.0.file': 'other.wgsl' } }],
  };
  const files = { 'law.wgsl': FRICTION, 'other.wgsl': FRICTION.replace('damper.slip / damper.k', '0.002') };
  const { forces, variants } = await runStudy({ version: 1, ...study }, { backend: 'cpu', files });
  expect([forces[0], variants[0].forces[0]].map(Math.round)).toEqual([8e5, 4e5]);
});

const edited = (from, to) => FRICTION.replace(from, to);

test.each([
  ['a missing semicolon', edited('yieldDrift(damper);', 'yieldDrift(damper)'), /law.wgsl, line 2[12]: /],
  ['a mistyped member', edited('-damper.slot', '-damper.slots'), /law.wgsl, line 23: Parameters has no member slots/],
  [
    'an endless loop',
    edited('let stretch', 'while (state.s < 1.0) {}\n  let stretch'),
    /line 21: This loop might never end/,
  ],
  [
    'a long loop',
    edited('let stretch', 'for (var i = 0; i < 2000000000; i++) {}\n  let stretch'),
    /line 21: .*longer than/,
  ],
  ['no stiffness', edited('initialStiffness', 'stiffness'), /must declare fn initialStiffness/],
  [
    'a stiffness that its force belies',
    edited('return damper.k; }', 'return damper.k / 1000.0; }'),
    /at a slope of 2e8|at a slope of 200/,
  ],
])('%s is refused', async (_, law, message) => {
  await expect(run(cyclic(damper()), law)).rejects.toThrow(message);
});

test.each([
  [damper({ slop: 1 }), /springs\[0\].*no parameter "slop".*"sl(ip|ot)"/],
  [damper({ slot: [1] }), /needs a number for its parameter "slot"/],
  [{ ...damper(), file: 'lost.wgsl' }, /lost.wgsl/],
  [{ ...damper(), file: undefined }, /needs a "file"/],
  [damper({ k: -1 }), /initialStiffness gives -1/],
])('a spring that does not suit its law is refused (%#)', async (spring, message) => {
  await expect(run(cyclic(spring))).rejects.toThrow(message);
});

test.each(['wasm', 'cpu'])('a force that is not a number is an error on %s, and never a collapse', async (backend) => {
  const law = edited('(stroke.drift - state.s);', '(stroke.drift - state.s) * sqrt(1.0 - abs(stroke.drift) / 0.002);');
  await expect(run(shaken(damper()), law, backend)).rejects.toThrow(/numerical failure and not a collapse/);
});
