import FFT from 'fft.js';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { velocityOf } from '../../../src/motion/intensity.ts';
import { mean, peak, range, sorted, sum } from '../../../src/numerics/arrays.ts';
import { fractile } from '../../../src/numerics/fractiles.ts';
import { threefry } from '../../../src/sampling/threefry.ts';
import { engineOf } from '../../support/engines.js';
import { gap } from '../../support/histories.js';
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

const MEDIAN = { model: 'point-source', magnitude: 6, distance: 20, pulse: 'never', uncertainty: false };

/** Atkinson and Silva (2000) without the site's amplification, g s. */
function fourierAmplitude(magnitude, distance, f, { kappa = 0.03, fmax = 25, fmaxExponent = 8 } = {}) {
  const radius = Math.hypot(distance, 10 ** (-0.05 + 0.15 * magnitude));
  const [fa, fb, weight] = [2.181 - 0.496 * magnitude, 2.41 - 0.408 * magnitude, 0.605 - 0.255 * magnitude].map(
    (exponent) => 10 ** exponent,
  );
  const corners = (1 - weight) / (1 + (f / fa) ** 2) + weight / (1 + (f / fb) ** 2);
  const source = 5.156e-24 * 10 ** (1.5 * magnitude + 16.05) * (2 * Math.PI * f) ** 2 * corners;
  const spreading = radius <= 40 ? 1 / radius : Math.sqrt(40 / radius) / 40;
  const path = spreading * Math.exp((-Math.PI * f ** 0.55 * radius) / (3.5 * 180));
  return (source * path * Math.exp(-Math.PI * kappa * f)) / Math.sqrt(1 + (f / fmax) ** fmaxExponent) / 980.665;
}

/** Point `i` of a motion's white noise, by the Box-Muller transform. Each four points have a key and a counter. */
function whiteNoise(keys, i) {
  const words = new Uint32Array(2);
  threefry(keys[(i >> 2) % 32], 0, i >> 2, (i >> 1) % 2, words);
  const radius = Math.sqrt(-2 * Math.log((words[0] + 0.5) / 2 ** 32));
  return radius * (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * words[1]) / 2 ** 32);
}

describe('the residual', () => {
  test.each([
    [6, 20, { envelopePeak: 0.2, envelopeEnd: 0.05 }],
    [7.5, 90, { envelopePeak: 0.6, envelopeEnd: 0.4, kappa: 0.1, fmax: 4, fmaxExponent: 3 }],
    [4.5, 2, { envelopePeak: 0.05, envelopeEnd: 0.01, kappa: 0, fmax: 40, fmaxExponent: 20 }],
  ])('at M %d and %d km is windowed noise, normalised and filtered, with %j', async (magnitude, distance, shape) => {
    const { envelopePeak: λ, envelopeEnd: η } = shape;
    const site = [0.25, 1, 4].map((f) => [f, f]);
    const { motions, values } = drawFrom({ ...MEDIAN, magnitude, distance, site, ...shape }, 1);
    const [{ dt, acceleration }] = await synthesise(motions);
    const padding = Math.round(-motions.start[0] / dt);
    const b = (-λ * Math.log(η)) / (1 + λ * (Math.log(λ) - 1));
    const size = Math.max(512, 2 ** Math.ceil(Math.log2(acceleration.length)));
    const windowed = new Float64Array(size);
    for (const i of range(acceleration.length - 2 * padding)) {
      const x = (i * dt) / (2 * values['motion.duration'][0]);
      windowed[padding + i] = whiteNoise(motions.noise, i) * x ** b * Math.exp((-b * x) / λ);
    }
    const fft = new FFT(size);
    const [spectrum, history] = [fft.createComplexArray(), fft.createComplexArray()];
    fft.transform(spectrum, fft.toComplexArray(windowed));
    const rms = Math.sqrt(sum(spectrum.map((part) => part ** 2)) / size);
    const filtered = spectrum.map((part, at) => {
      const f = Math.min(at >> 1, size - (at >> 1)) / (size * dt);
      return (part * Math.min(4, Math.max(0.25, f)) * fourierAmplitude(magnitude, distance, f, shape)) / (rms * dt);
    });
    fft.inverseTransform(history, filtered);
    expect(gap(acceleration, fft.fromComplexArray(history).slice(0, acceleration.length))).toBeLessThan(PHASOR_ERROR);
  });

  test.each([20, 100])('has the target mean spectrum at %i km', async (distance) => {
    // The site amplifies as f up to 4 Hz, and no further.
    const site = [0.25, 1, 4].map((f) => [f, f]);
    const power = meanPower(await accelerogramsOf({ ...MEDIAN, distance, site }, 500), 4096);
    const target = (f) => (Math.min(4, f) * fourierAmplitude(6, distance, f)) ** 2;
    for (const ratio of bandRatios(power, 1 / 40.96, target, [0.25, 1.5, 3, 6, 12, 25, 45]))
      expect(Math.abs(ratio - 1)).toBeLessThan(0.06);
  });

  test('has the median intensities of an independent NumPy program, at M 6 and 20 km on rock', async () => {
    const request = { periods: [0.2, 1], damping: 0.05 };
    const { pga, pgv, sa } = await (await engineOf('wasm')).measure(drawFrom(MEDIAN, 1000).motions, request);
    const measured = [pga, pgv, ...[0, 1].map((period) => sa.filter((_, i) => i % 2 === period))];
    for (const [at, wanted] of [0.1083, 0.0522, 0.2435, 0.0478].entries())
      expect(Math.abs(fractile(sorted(measured[at]), 0.5) / wanted - 1)).toBeLessThan(0.05);
  });

  test('follows the envelope, which peaks at λ and ends at η', async () => {
    const { motions, values } = drawFrom({ ...MEDIAN, magnitude: 6.5 }, 300);
    const histories = (await synthesise(motions)).map(({ acceleration }) => acceleration);
    const rmsAt = (share) => {
      const centre = Math.round((share * 2 * values['motion.duration'][0] - motions.start[0]) / 0.01);
      return Math.sqrt(mean(histories.flatMap((history) => range(21, centre - 10).map((i) => history[i] ** 2))));
    };
    // With λ = 0.2 and η = 0.05, the exponent b is 1.2531.
    const envelope = (share) => ((share / 0.2) * Math.exp(1 - share / 0.2)) ** 1.2531;
    for (const share of [0.05, 0.5, 0.95]) expect(rmsAt(share) / rmsAt(0.2) / envelope(share)).toBeCloseTo(1, 1);
  });

  test('begins and ends at rest, even at M 9', async () => {
    const { motions } = drawFrom({ ...MEDIAN, magnitude: 9, pulse: 'always', uncertainty: true }, 3);
    for (const motion of await synthesise(motions)) {
      const { acceleration } = motion;
      const velocity = velocityOf(motion);
      expect(acceleration.length).toBeGreaterThan(20_000);
      expect(Math.max(peak(acceleration, 0, 200), peak(acceleration.subarray(-200)))).toBeLessThan(1e-3);
      expect(Math.abs(velocity.at(-1))).toBeLessThan(0.01 * peak(velocity));
    }
  });

  test('owes an even share to each noise key', async () => {
    const { motions } = drawFrom({ ...MEDIAN, magnitude: 7.5 }, 1);
    const [{ acceleration }] = await synthesise(motions);
    const energy = sum(acceleration.map((g) => g * g));
    for (const key of [0, 13, 31]) {
      const noise = motions.noise.map((word, at) => (at === key ? word + 1 : word));
      const changed = (await synthesise({ ...motions, noise }))[0].acceleration;
      // Replacing a 32nd of the noise by an independent draw makes a difference with 2/32 of the energy.
      const share = sum(changed.map((g, i) => (g - acceleration[i]) ** 2)) / energy;
      expect(share).toBeGreaterThan(1 / 32);
      expect(share).toBeLessThan(4 / 32);
    }
  });
});

describe('the pulse', () => {
  test("has a probability of 0.135 under the paper's priors", () => {
    const normals = range(21, -10).map((i) => i / 2);
    const magnitudes = range(60).map((i) => 6 + (i + 0.5) / 20);
    const grid = magnitudes.flatMap((m) => normals.flatMap((y) => normals.map((z) => [m, y, z])));
    const column = (value) => Float64Array.from(grid, value);
    const motion = { ...MEDIAN, magnitude: '$m', distance: '$r', ruptureLengthError: '$e', pulse: 'probabilistic' };
    const { values } = drawFrom(motion, grid.length, {
      m: column(([m]) => m),
      r: column(([, y]) => 12 * Math.exp(Math.sqrt(Math.log(1 + 0.45 ** 2)) * y)),
      e: column(([, , z]) => 0.23 * z),
    });
    const density = column(([m, y, z]) => 10 ** (-0.9 * m) * Math.exp(-(y * y + z * z) / 2));
    const probability = sum(density.map((weight, i) => weight * values['motion.pulseProbability'][i])) / sum(density);
    expect(probability).toBeCloseTo(0.135, 4);
    expect(mean(values['motion.pulse'])).toBeCloseTo(mean(values['motion.pulseProbability']), 2);
  });

  test.each([
    ['corrected', (0.9 * 10 ** 1.4) / 100],
    ['printed', 10 ** (0.9 * 1.4) / 100],
  ])("is Eq. A2 about the envelope's peak, with the %s amplitude", async (pulseAmplitudeForm, amplitude) => {
    const motion = { ...MEDIAN, pulseAmplitudeForm, pulsePhase: 1 };
    const { motions, values } = drawFrom({ ...motion, pulse: 'always' }, 1);
    const [without] = (await accelerogramsOf(motion, 1)).map(velocityOf);
    const centre = 0.2 * 2 * values['motion.duration'][0];
    const errors = velocityOf((await synthesise(motions))[0]).map(
      (v, i) => v - without[i] - pulseVelocity(amplitude, 10 ** 0.1, 1.8, -1, motions.start[0] + i * 0.01 - centre),
    );
    expect(peak(errors)).toBeLessThan(1e-3 * amplitude);
  });
});

describe('the inputs', () => {
  const namesOf = (motion) => sourceOf({ ...MEDIAN, ...motion }).inputs.map(({ name }) => name);

  test("are Appendix A's fourteen, whatever the pulse", () => {
    expect(namesOf({ uncertainty: true })).toHaveLength(14);
    expect(namesOf({ uncertainty: true, pulse: 'always' })).toEqual(namesOf({ uncertainty: true }));
  });

  test('without uncertainty are only the scenario and the draw for the pulse', () => {
    const magnitude = { distribution: 'uniform', min: 6, max: 7 };
    expect(namesOf({ magnitude })).toEqual(['motion.magnitude', 'motion.pulseDraw']);
  });

  test('keep λ, η and ε at or below 1 far into their tails', async () => {
    const { inputs } = sourceOf({ ...MEDIAN, uncertainty: true });
    const tails = inputs.map(({ name, distribution }) => [name, Float64Array.of(-7, 7).map(distribution.fromNormal)]);
    const { motions, values } = drawFrom({ ...MEDIAN, magnitude: 4, uncertainty: true }, 2, Object.fromEntries(tails));
    for (const name of ['envelopePeak', 'envelopeEnd', 'epsilon'])
      expect(peak(values[`motion.${name}`])).toBeLessThanOrEqual(1);
    for (const { acceleration } of await synthesise(motions)) expect(peak(acceleration)).toBeLessThan(1);
  });

  test.each([
    [{ uncertainty: true, kappa: { distribution: 'normal', mean: 0.01, sd: 0.1 } }, /kappa = -.*at least 0/],
    [{ kappa: { distribution: 'uniform', min: 20, max: 40 } }, /kappa = 30/],
    [{ magnitude: 9.5, durationFactor: 100 }, /would last/],
    [{ laws: { quality: [0, 0.5] } }, /above 0/],
  ])('refuse %j', (motion, message) => {
    const draw = () => drawFrom({ ...MEDIAN, ...motion }, 20);
    expect(draw).toThrow(InputError);
    expect(draw).toThrow(message);
  });
});
