// What shaders/motion/point-source.wgsl is given for its windowed noise and the spectrum of Atkinson and Silva (2000).

import { SHARED_FIELDS } from './recipe.ts';

export interface PointSourceSettings {
  /** The site's amplification, as the natural logarithms of frequency (Hz, ascending) and of the factor. */
  site: [number, number][];
}

export const POINT_SOURCE_FIELDS = [
  ...SHARED_FIELDS,
  'padding', // points of zero at each end of the noise
  'peakPoint', // points from the start of the noise to the envelope's peak
  'envelopeExponent',
  'level', // g s³: the source's constant, moment, (2π)² and geometric spreading
  'fa', // Hz
  'fb', // Hz
  'epsilon',
  'attenuation', // π R / (β Q0)
  'attenuationExponent', // 1 less the exponent of Q
  'kappa', // s
  'fmax', // Hz
  'fmaxExponent',
] as const;
