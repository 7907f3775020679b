// What shaders/motion/near-fault.wgsl is given for the residual of Chen and Yang (2020), Eq. 3 to 7.

import { range } from '../../numerics/arrays.ts';
import { randomStream } from '../../sampling/stream.ts';
import { SHARED_FIELDS } from './recipe.ts';

export interface NearFaultSettings {
  terms: number;
  /** Whether the phases come from the noise keys instead of γ. */
  independent: boolean;
}

/** γ is held in this many steps to the turn, which f32 carries exactly, so that k γ can be reduced in integers. */
export const GAMMA_STEPS = 2 ** 24;

export const NEAR_FAULT_FIELDS = [
  ...SHARED_FIELDS,
  'peakVelocity', // g s
  'envelopeStart', // s
  'envelopeTime', // s
  'envelopeRise',
  'envelopeDecay', // 1/s
  'groundFrequency', // rad/s
  'groundDamping',
  'highPassFrequency', // rad/s
  'highPassOrder',
  'gammaSteps',
] as const;

let lastShuffle = new Uint32Array(0);

/**
 * For each term, a fixed phase in 2³² steps to the turn that stands for the π/4 of Eq. 4. Its lower 16 bits are k there.
 * As printed the sum is one spike. Shuffling the indices leaves a spike only near γ = 0, where all phases agree, and
 * the fixed phases remove that one too. They only rotate each pair (X_k, Y_k), so the pairs stay orthonormal.
 */
export function shuffledTerms(terms: number): Uint32Array {
  if (lastShuffle.length === terms) return lastShuffle;
  const stream = randomStream(0, 'near-fault terms');
  const ranks = range(terms + 1).map((k) => stream.uniform(k, 0));
  const order = range(terms, 1).sort((a, b) => ranks[a] - ranks[b]);
  lastShuffle = Uint32Array.from(order, (k) => (stream.word(k, 1) << 16) | k);
  return lastShuffle;
}
