import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { velocityOf } from '../../../src/motion/intensity.ts';
import { shuffledTerms } from '../../../src/motion/models/near-fault-residual.ts';
import { peak, range, standardDeviation } from '../../../src/numerics/arrays.ts';
import {
  accelerogramsOf,
  bandRatios,
  drawFrom,
  meanPower,
  PHASOR_ERROR,
  pulseVelocity,
  sourceOf,
  synthesise,
} from './support.js';

const SCENARIO = { model: 'near-fault', magnitude: 7.6, distance: 10 };
const STATIONARY = { ...SCENARIO, pulse: 'never', envelopeRise: 0, envelopeDecay: 0 };
/** m/s: exp(4.51 + 0.34 × 7.6 − 0.57 ln 149) cm/s */
const PGV = 0.695293;

/** Eq. 6 at a frequency in Hz. The model's own frequencies are in rad/s. */
function kanaiTajimi(frequency, given = {}) {
  const {
    groundFrequency = 5 * Math.PI,
    groundDamping = 0.6,
    highPassFrequency = 0.4 * Math.PI,
    highPassOrder = 4,
  } = given;
  const omega = 2 * Math.PI * frequency;
  const ratio = (omega / groundFrequency) ** 2;
  const damping = 4 * groundDamping ** 2 * ratio;
  const highPass = 1 / (1 + (highPassFrequency / omega) ** (2 * highPassOrder));
  return (highPass * (1 + damping)) / ((1 - ratio) ** 2 + damping);
}

describe('the pulse', () => {
  test('integrates to Eq. 1 and is never cut, wherever it lies', async () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    const pulses = {
      pulsePeriod: real(2, 11),
      pulseCycles: real(1, 5),
      pulseTime: real(-5, 90),
      pulsePhase: real(0, 7),
    };
    const integratesToPulse = async (pulse) => {
      const { motions } = drawFrom({ ...SCENARIO, ...pulse, pgvError: 0, residualRatio: 0 }, 1);
      const { pulsePeriod, pulseCycles, pulseTime, pulsePhase } = pulse;
      const errors = velocityOf((await synthesise(motions))[0]).map(
        (v, i) => v - pulseVelocity(PGV, pulsePeriod, pulseCycles, pulsePhase, motions.start[0] + i * 0.01 - pulseTime),
      );
      expect(peak(errors)).toBeLessThan(3e-4);
      expect(motions.start[0]).toBeLessThanOrEqual(pulseTime - (pulsePeriod * pulseCycles) / 2);
      expect(motions.start[0] + motions.points[0] * 0.01).toBeGreaterThan(pulseTime + (pulsePeriod * pulseCycles) / 2);
    };
    await fc.assert(fc.asyncProperty(fc.record(pulses), integratesToPulse), { seed: 1, numRuns: 30 });
  });

  test('is all that differs between pulse: always and pulse: never', async () => {
    const early = { ...SCENARIO, pulseTime: 1 };
    const [whole] = await accelerogramsOf(early, 1);
    const [pulse] = await accelerogramsOf({ ...early, residualRatio: 0 }, 1);
    const [residual] = await accelerogramsOf({ ...early, pulse: 'never' }, 1);
    const lead = whole.acceleration.length - 8192;
    const errors = residual.acceleration.map((g, i) => g + pulse.acceleration[lead + i] - whole.acceleration[lead + i]);
    expect(lead).toBeGreaterThan(0);
    expect(peak(errors)).toBeLessThan(1e-14);
  });
});

describe('the residual', () => {
  test.each([
    ["the paper's spectrum", {}],
    ['a narrow spectrum', { groundFrequency: 50, groundDamping: 0.05, highPassFrequency: 10, highPassOrder: 1 }],
    ['a broad spectrum', { groundFrequency: 3, groundDamping: 2, highPassFrequency: 6, highPassOrder: 16 }],
  ])('is the sum of Eq. 3 under the envelope of Eq. 7, with %s', async (_, spectrum) => {
    const envelope = { envelopeStart: 0.505, envelopeTime: 2, envelopeRise: 1.5, envelopeDecay: 0.7 };
    const gamma = (2 * Math.PI * 77) / 256;
    const motion = { ...SCENARIO, ...envelope, ...spectrum, pulse: 'never', points: 512, gamma };
    const [{ acceleration }] = await accelerogramsOf(motion, 1);
    const terms = shuffledTerms(80);
    const summed = acceleration.map((_, i) => {
      const since = i * 0.01 - 0.505;
      let total = 0;
      for (const [at, word] of terms.entries()) {
        const frequency = (at + 1) / 5.12;
        const phase = (word & 0xffff) * gamma + (2 * Math.PI * word) / 2 ** 32;
        total += Math.sqrt(kanaiTajimi(frequency, spectrum)) * Math.cos(2 * Math.PI * frequency * i * 0.01 - phase);
      }
      return total * (since < 2 ? (Math.max(0, since) / 2) ** 1.5 : Math.exp(-0.7 * (since - 2)));
    });
    const scale = peak(acceleration) / peak(summed);
    expect(peak(summed.map((value, i) => scale * value - acceleration[i]))).toBeLessThan(
      PHASOR_ERROR * peak(acceleration),
    );
    expect(Array.from(terms, (word) => word & 0xffff).sort((a, b) => a - b)).toEqual(range(80, 1));
  });

  test('peaks at 0.4 PGV', async () => {
    const { motions, values } = drawFrom({ ...SCENARIO, pulse: 'never' }, 5);
    const made = await synthesise(motions);
    for (const [i, error] of values['motion.pgvError'].entries())
      expect(peak(velocityOf(made[i]))).toBeCloseTo(0.4 * PGV * Math.exp(error), 5);
  });

  test.each(['random-function', 'independent'])('has the target mean spectrum with %s phases', async (phases) => {
    const power = meanPower(await accelerogramsOf({ ...SCENARIO, pulse: 'never', phases }, 400), 8192);
    const step = 1 / 81.92;
    const [level] = bandRatios(power, step, kanaiTajimi, [0.1, 15]);
    for (const ratio of bandRatios(power, step, kanaiTajimi, [0.1, 0.5, 1, 2, 3, 5, 10, 15]))
      expect(Math.abs(ratio / level - 1)).toBeLessThan(0.06);
    expect(bandRatios(power, step, kanaiTajimi, [17, 50])[0] / level).toBeLessThan(1e-3);
  });

  test('has no spike at or near γ = 0, nor at simple fractions of a turn', async () => {
    const small = [1e-9, 1e-6, 1e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01].flatMap((gamma) => [gamma, -gamma]);
    const gammas = Float64Array.from([0, ...small, Math.PI, -Math.PI, Math.PI / 2, (2 * Math.PI) / 3]);
    for (const { acceleration } of await accelerogramsOf(STATIONARY, gammas.length, { 'motion.gamma': gammas }))
      expect(peak(acceleration) / standardDeviation(acceleration)).toBeLessThan(5);
  });
});

describe('the inputs', () => {
  const namesOf = (motion) => sourceOf({ ...SCENARIO, ...motion }).inputs.map(({ name }) => name);

  test("are Table 1's nine, with the pulse or without", () => {
    expect(namesOf({})).toHaveLength(9);
    expect(namesOf({ pulse: 'never' })).toEqual(namesOf({}));
  });

  test('lose a parameter that is fixed and gain one that is given a distribution', () => {
    const names = namesOf({ pulsePeriod: 4, groundDamping: { distribution: 'uniform', min: 0.4, max: 0.8 } });
    expect(names).not.toContain('motion.pulsePeriod');
    expect(names).toContain('motion.groundDamping');
  });

  test('take variables, and other coefficients for the law', () => {
    const motion = { ...SCENARIO, distance: '2 * $r', pgvError: 0, laws: { pgv: [0, 0, 0.5, 0] } };
    const { values } = drawFrom(motion, 2, { r: Float64Array.of(5, 20) });
    expect([...values['motion.pulseAmplitude']]).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.4, 12)]);
  });

  test.each([
    [{ pulsePeriod: { distribution: 'normal', mean: 1, sd: 5 } }, /pulsePeriod = -.*above 0/],
    [{ distance: { distribution: 'uniform', min: 5000, max: 20000 } }, /distance = .*at most 1000/],
    [{ pulsePeriod: 0.01 }, /cannot hold/],
    [{ points: 1024 }, /Raise points/],
    [{ terms: 4096 }, /at most 4095 terms/],
    [{ phases: 'independent', gamma: 1 }, /do not use gamma/],
    [{ laws: { pgv: [1000, 0, 0, 1] } }, /not finite/],
  ])('refuse %j', (motion, message) => {
    const draw = () => drawFrom({ ...SCENARIO, ...motion }, 20);
    expect(draw).toThrow(InputError);
    expect(draw).toThrow(message);
  });
});
