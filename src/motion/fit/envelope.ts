// Eq. 9 and 10 of Chen and Yang (2020): the envelope of a residual acceleration.

import FFT from 'fft.js';
import { exposed } from '../../kernel/host.ts';
import { shaders } from '../../kernel/shaders.ts';
import { peak, range } from '../../numerics/arrays.ts';
import type { Accelerogram } from '../motions.ts';
import { dot, leastSquares } from './least-squares.ts';

/** How often peaks are picked from peaks: the paper's p. */
const LEVELS = 3;
/** A short or smooth record runs out of peaks before that. */
const FEWEST_PEAKS = 6;
const SAMPLES = 400;

const envelopeAt = exposed(shaders('motion/envelope'), 'envelope');

export interface Envelope {
  /** s */
  envelopeTime: number;
  envelopeRise: number;
  /** 1/s */
  envelopeDecay: number;
}

export interface EnvelopeFit extends Envelope {
  /** The picked envelope and the fitted one, g, at steps of `dt` s. */
  curves: { dt: number; picked: Float64Array; fitted: Float64Array };
}

export function fitEnvelope({ dt, acceleration }: Accelerogram): EnvelopeFit {
  const duration = (acceleration.length - 1) * dt;
  const step = duration / (SAMPLES - 1);
  const picked = pickEnvelope(instantaneousAmplitude(acceleration));
  const height = peak(picked) || 1;
  const target = picked.map((value) => value / height);
  const envelopeOf = (logs: number[]): Envelope => ({
    envelopeTime: Math.exp(logs[0]),
    envelopeRise: Math.exp(logs[1]),
    envelopeDecay: Math.exp(logs[2]),
  });
  // Eq. 10 leaves out the envelope's height, which for a given shape follows by linear least squares.
  const model = (logs: number[]) => {
    const shape = new Float64Array(SAMPLES);
    const constants = logs.map(Math.exp);
    for (let i = 0; i < SAMPLES; i += 4)
      shape.set(
        envelopeAt(
          range(4, i).map((point) => point * step),
          constants,
        ),
        i,
      );
    const factor = dot(shape, target) / (dot(shape, shape) + 1e-12);
    return shape.map((value) => factor * value);
  };
  const highest = step * target.indexOf(1);
  const starts = [highest, 0.15 * duration, 0.3 * duration, 0.5 * duration].map((time) =>
    [time, 2, 8 / duration].map(Math.log),
  );
  const bounds = [
    [0.1, Math.max(0.2, Math.min(duration, 1000))],
    [0.05, 50],
    [0.001, 10],
  ];
  const logs = leastSquares(
    target,
    model,
    starts,
    bounds.map(([least, most]) => [Math.log(least), Math.log(most)]),
  );
  return { ...envelopeOf(logs), curves: { dt: step, picked, fitted: model(logs).map((value) => value * height) } };
}

/** Eq. 9: the modulus of the analytic signal, whose spectrum is twice the positive half of the record's. */
function instantaneousAmplitude(values: Float64Array): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * values.length));
  const fft = new FFT(size);
  const [padded, spectrum, analytic] = [size, 2 * size, 2 * size].map((length) => new Float64Array(length));
  padded.set(values);
  fft.realTransform(spectrum, padded);
  spectrum.fill(0, size + 2);
  for (let i = 2; i < size; i++) spectrum[i] *= 2;
  fft.inverseTransform(analytic, spectrum);
  return values.map((_, i) => Math.hypot(analytic[2 * i], analytic[2 * i + 1]));
}

/**
 * Picks the local maxima repeatedly, then interpolates linearly through them and both ends, at `SAMPLES` even times.
 */
function pickEnvelope(amplitude: Float64Array): Float64Array {
  let knots = range(amplitude.length);
  for (let level = 0; level < LEVELS; level++) {
    const peaks = knots.filter(
      (at, i, all) =>
        i === 0 ||
        i === all.length - 1 ||
        (amplitude[at] > amplitude[all[i - 1]] && amplitude[at] >= amplitude[all[i + 1]]),
    );
    if (peaks.length >= FEWEST_PEAKS) knots = peaks;
  }
  let knot = 0;
  return new Float64Array(SAMPLES).map((_, i) => {
    const at = (i * (amplitude.length - 1)) / (SAMPLES - 1);
    while (knot < knots.length - 2 && knots[knot + 1] < at) knot++;
    const [from, to] = [knots[knot], knots[knot + 1]];
    return amplitude[from] + ((at - from) / (to - from)) * (amplitude[to] - amplitude[from]);
  });
}
