import FFT from 'fft.js';
import { modelMotionSchema, modelSource } from '../../../src/motion/models/table.ts';
import { randomPoints } from '../../../src/sampling/points.ts';
import { randomStream } from '../../../src/sampling/stream.ts';
import { engineOf } from '../../support/engines.js';

/** The kernels' sine and cosine are series that are good to 2.5e-8, in f64 too. A motion passes through a few in turn. */
export const PHASOR_ERROR = 1e-7;

export const sourceOf = (motion) => modelSource(modelMotionSchema.parse(motion));

/** Independent samples of a `motion` block. `given` holds the columns of variables, or of inputs that are not drawn. */
export function drawFrom(motion, count, given = {}) {
  const source = sourceOf(motion);
  const dimensions = source.inputs.length;
  const { normal, noise } = randomPoints(
    { dimensions, noiseKeys: source.noiseKeys },
    randomStream(1, 'test'),
    0,
    count,
  );
  const drawn = source.inputs.map(({ name, distribution }, j) => [
    name,
    new Float64Array(count).map((_, i) => distribution.fromNormal(normal[i * dimensions + j])),
  ]);
  const values = { ...Object.fromEntries(drawn), ...given };
  const { motions, derived } = source.draw(count, values, noise);
  return { motions, values: { ...values, ...derived } };
}

/** The accelerograms of drawn motions, in f64. */
export const synthesise = async (motions) => (await engineOf('cpu')).synthesise(motions);

export const accelerogramsOf = (motion, count, given) => synthesise(drawFrom(motion, count, given).motions);

/** The mean over the motions of the squared Fourier amplitude, (g s)², at the frequencies k / (size × dt). */
export function meanPower(accelerograms, size) {
  const fft = new FFT(size);
  const spectrum = fft.createComplexArray();
  const power = new Float64Array(size / 2);
  for (const { dt, acceleration } of accelerograms) {
    const padded = new Float64Array(size);
    padded.set(acceleration);
    fft.realTransform(spectrum, padded);
    for (let k = 0; k < size / 2; k++)
      power[k] += ((spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2) * dt * dt) / accelerograms.length;
  }
  return power;
}

/** For each band between `edges`, Hz, the sum of `power` over the sum of `target(frequency)`. */
export function bandRatios(power, step, target, edges) {
  return edges.slice(1).map((high, band) => {
    let [found, wanted] = [0, 0];
    for (let k = Math.ceil(edges[band] / step); k * step < high; k++) {
      found += power[k];
      wanted += target(k * step);
    }
    return found / wanted;
  });
}

/** Equation 1 of Chen and Yang (2020), at `time` after the pulse's centre. */
export function pulseVelocity(amplitude, period, cycles, phase, time) {
  if (Math.abs(time) > (period * cycles) / 2) return 0;
  const angle = (2 * Math.PI * time) / period;
  return (amplitude / 2) * (1 + Math.cos(angle / cycles)) * Math.cos(angle - phase);
}
