import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { pickMotions } from '../../src/motion/motions.ts';
import { openEngine } from '../../src/node/open-engine.ts';
import { drawFrom, synthesise } from '../motion/models/support.js';
import { BACKENDS, engineOf } from '../support/engines.js';
import { gap } from '../support/histories.js';

const uniform = (min, max) => ({ distribution: 'uniform', min, max });
const NEAR_FAULT = { model: 'near-fault', magnitude: 7.6, distance: uniform(0, 30) };
const BRIEF = { ...NEAR_FAULT, envelopeTime: uniform(0.5, 2), pulseTime: uniform(0, 10) };
const POINT_SOURCE = { model: 'point-source', magnitude: uniform(5, 8), distance: uniform(0, 80) };

let engine;
// Buffers this small cut every batch below into several chunks.
beforeAll(async () => {
  engine = await openEngine({ backend: 'gpu', bufferBytes: 2 ** 17 });
});
afterAll(() => engine?.close());

test.each([
  ['near-fault', NEAR_FAULT, 10],
  ['near-fault at γ = 0', { ...NEAR_FAULT, gamma: 0, pulse: 'never' }, 2],
  [
    'near-fault with independent phases up to the Nyquist frequency',
    { ...BRIEF, phases: 'independent', terms: 4095 },
    3,
  ],
  ['near-fault at its shortest', { ...BRIEF, points: 512, highPassFrequency: 0, envelopeRise: 0 }, 6],
  [
    'near-fault with a random spectrum',
    {
      ...BRIEF,
      points: 2048,
      dt: 0.005,
      envelopeStart: uniform(0, 3),
      envelopeDecay: uniform(0, 5),
      groundFrequency: uniform(3, 60),
      groundDamping: uniform(0.05, 2),
      highPassFrequency: uniform(0.1, 10),
      highPassOrder: uniform(1, 16),
    },
    12,
  ],
  ['point-source', POINT_SOURCE, 16],
  ['point-source at M 9 on soil', { ...POINT_SOURCE, magnitude: 9, pulse: 'always', site: 'soil' }, 2],
  ['point-source at M 3 on one factor', { ...POINT_SOURCE, magnitude: 3, pulse: 'never', site: [[1, 2]], dt: 0.05 }, 3],
  [
    'point-source with odd shapes',
    {
      ...POINT_SOURCE,
      magnitude: 6.5,
      pulse: 'always',
      pulseDelay: uniform(-60, 60),
      envelopePeak: uniform(0.01, 0.8),
      envelopeEnd: uniform(0.001, 0.9),
      kappa: uniform(0, 0.2),
      fmax: uniform(1, 100),
      fmaxExponent: uniform(1, 32),
    },
    12,
  ],
])('gpu and wasm make the motions of f64: %s', async (_, motion, count) => {
  const { motions } = drawFrom(motion, count);
  const exact = await synthesise(motions);
  for (const each of [engine, await engineOf('wasm')]) {
    const made = await each.synthesise(motions);
    for (const [index, { acceleration }] of exact.entries())
      expect(gap(made[index].acceleration, acceleration), each.device.backend).toBeLessThan(2e-5);
  }
});

describe.each(BACKENDS)('on %s', (backend) => {
  test.each([NEAR_FAULT, POINT_SOURCE])('a $model motion does not depend on its batch', async (motion) => {
    const maker = backend === 'gpu' ? engine : await engineOf(backend);
    const { motions } = drawFrom(motion, 6);
    const whole = await maker.synthesise(motions);
    const some = [5, 2];
    expect(await maker.synthesise(pickMotions(motions, some))).toEqual(some.map((index) => whole[index]));
  });
});
