// The first motions as files for other programs.

import { writeAt2 } from '../../motion/formats/peer.ts';
import { type Accelerogram, pickMotions } from '../../motion/motions.ts';
import { csvLine } from '../../text/csv.ts';
import type { Context } from '../analysis.ts';
import type { Samples } from '../model.ts';
import type { MotionsOptions } from './options.ts';

/** Motions held in memory at once. */
const GROUP = 32;

export async function accelerogramsOf(context: Context, { motions, motion, scale }: Samples): Promise<Accelerogram[]> {
  const picked = pickMotions(motions, motion);
  const unscaled = picked.kind === 'recorded' ? picked.records : await (await context.engine()).synthesise(picked);
  return unscaled.map(({ dt, acceleration }, i) => ({ dt, acceleration: acceleration.map((g) => g * scale[i]) }));
}

/** Writes the first `count` motions, and returns their names. */
export async function writeMotions(
  context: Context,
  draw: (start: number, count: number) => Samples,
  count: number,
  format: MotionsOptions['format'],
): Promise<string[]> {
  const names: string[] = [];
  while (names.length < count) {
    for (const motion of await accelerogramsOf(context, draw(names.length, Math.min(GROUP, count - names.length)))) {
      await context.pause();
      const sample = names.length + 1;
      const name = `motions/motion-${String(sample).padStart(6, '0')}.${format === 'at2' ? 'AT2' : 'csv'}`;
      const title = `${sourceOf(context)}, seed ${context.study.seed}, sample ${sample}`;
      await context.writeFile(name, format === 'at2' ? writeAt2(motion, title) : writeCsv(motion));
      names.push(name);
    }
  }
  return names;
}

function sourceOf({ study: { motion } }: Context): string {
  return motion && 'model' in motion ? `Synthetic ${motion.model} motion` : 'Scaled record';
}

function writeCsv({ dt, acceleration }: Accelerogram): string {
  const lines = Array.from(acceleration, (g, i) =>
    csvLine([Number((i * dt).toPrecision(12)), Number(g.toPrecision(8))]),
  );
  return csvLine(['time (s)', 'acceleration (g)']) + lines.join('');
}
