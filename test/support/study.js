// Small studies with their files in memory.

import { writeAt2 } from '../../src/motion/formats/peer.ts';
import { runStudy } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { engineOf } from './engines.js';

/** A made-up broad-band motion that peaks near `pga` g. Each seed gives another. */
export function shaking({ seed = 1, seconds = 6, dt = 0.01, pga = 0.4 } = {}) {
  const stream = randomStream(seed, 'test motion');
  const waves = Array.from({ length: 12 }, (_, i) => [2 * 1.33 ** i, 2 * Math.PI * stream.uniform(i, 0)]);
  const acceleration = new Float64Array(Math.round(seconds / dt) + 1).map((_, i) => {
    const sum = waves.reduce((total, [omega, phase]) => total + Math.sin(omega * i * dt + phase), 0);
    return (pga / 5) * Math.sin((Math.PI * i * dt) / seconds) ** 2 * sum;
  });
  return { dt, acceleration };
}

export const at2 = (options) => writeAt2(shaking(options), 'Test motion');

/** A one-story structure of this period, s, and of a height that it never collapses at. */
export function oscillator(period = 1, ratio = 0.05) {
  const springs = [{ law: 'elastic', k: 1e5 * ((2 * Math.PI) / period) ** 2 }];
  return { damping: { ratio, modes: [1, 1] }, stories: [{ mass: 1e5, height: 100, springs }] };
}

/** Runs a study. `files` maps paths to text or bytes; by default there is one record, motion.AT2. */
export async function run(study, { backend = 'cpu', files = { 'motion.AT2': at2() }, ...options } = {}) {
  return runStudy({ version: 1, ...study }, { files: memoryFiles(files), engine: await engineOf(backend), ...options });
}
