// A small study for each analysis that runs histories, and a way to run one into a folder in this process.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withRunFolder } from '../../src/node/folder/run-folder.ts';
import { isExtendable } from '../../src/run/division.ts';
import { runShard, runStudy } from '../../src/run/driver.ts';
import { WatchedFiles } from '../../src/run/inputs.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { checkStudy } from '../../src/study/parse.ts';
import { engineOf } from '../support/engines.js';
import { RECORDS, smallStudy } from './workspace.js';

const of = (analysis, rest) => smallStudy({}, { analysis: { freeVibration: 0, ...analysis }, ...rest });
const hazard = { k0: 1e-4, k: 2.5 };
const variants = [{ name: 'weak', set: { 'variables.strength.mean': 7e5 } }];
const { strength: _, ...unbuilt } = smallStudy().variables;

export const STUDIES = {
  'monte-carlo': smallStudy({ samples: 3000 }),
  importance: smallStudy({ method: 'importance', samples: 3000 }),
  dpim: smallStudy({ method: 'dpim', samples: 600, replicates: 4, frames: 11, monteCarlo: true }),
  subset: smallStudy({ method: 'subset', samples: 1000 }, { limitStates: [{ name: 'rare', peakDriftRatio: 0.06 }] }),
  sensitivity: of({ type: 'sensitivity', samples: 3000 }),
  sequences: of({ type: 'sequences', samples: 600, minimumIntensity: 0.1 }, { hazard }),
  response: of({ type: 'response', samples: 1100, chain: true }),
  ida: of({ type: 'ida', samples: 6 }, { hazard }),
  stripes: of({ type: 'stripes', samples: 300, intensities: [0.2, 0.3, 0.4, 0.5, 0.7, 0.9, 1.2, 1.6] }),
  cloud: of({ type: 'cloud', samples: 2100 }),
  comparison: of({ type: 'comparison', samples: 16, budgets: 2, replicates: 4 }),
  design: of(
    { type: 'design', parameters: { strength: { min: 2e5, max: 5e6 } }, target: { probability: 0.2 }, samples: 64 },
    { variables: unbuilt },
  ),
  'variants of ida': of({ type: 'ida', samples: 4 }, { variants }),
  'variants of dpim': smallStudy({ method: 'dpim', samples: 200, replicates: 3, frames: 11 }, { variants }),
  'variants of subset': smallStudy({ method: 'subset', samples: 400 }, { variants }),
};

/**
 * Runs a study into a folder as the command does, and returns how many histories the engine ran.
 * @param options.onBatch called as each batch ends
 * @param options.before sees the open folder before the run
 */
export async function runInto(path, given, { shard, onBatch, before, signal, ifChanged = 'refuse' } = {}) {
  const [study, files, inner] = [checkStudy(given), new WatchedFiles(memoryFiles(RECORDS)), await engineOf('wasm')];
  let histories = 0;
  async function simulate(batch, control) {
    const outcome = await inner.simulate(batch, control);
    histories += outcome.runs;
    await onBatch?.();
    return outcome;
  }
  const request = { name: 'study', study, files, shard, ifChanged, extendable: isExtendable(study), tell() {} };
  await withRunFolder(path, request, async (folder) => {
    await before?.(folder);
    const checkpoints = { resume: folder.checkpoint, journal: folder.journal, save: (...all) => folder.save(...all) };
    const options = { files, engine: { ...inner, simulate }, output: folder, checkpoints, signal };
    const result = await (shard ? runShard(study, shard, options) : runStudy(study, options));
    await folder.finish(result, files.inputs, shard ? undefined : `The report of seed ${study.seed}`);
  });
  return histories;
}

/** result.json and samples.csv, without the times that were measured. */
export function contentsOf(path) {
  const read = (name) => (existsSync(join(path, name)) ? readFileSync(join(path, name), 'utf8') : undefined);
  const timed = ['timing', 'seconds', 'byTime'];
  const result = JSON.parse(read('result.json'), (key, value) => (timed.includes(key) ? undefined : value));
  const rows = read('samples.csv');
  return { result, rows: result.winner ? rows.replace(/^((?:[^,]*,){3})[^,]*/gm, '$1') : rows };
}
