// An IDA of the 15-story mega-BRB frame, against the same histories at OpenSees's rate.
// With `--records DIR` it takes that folder, such as FEMA P695's far-field set; without, 43 synthetic motions.
// `--bilinear` puts bilinear braces in place of the example's Menegotto-Pinto ones.

import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from '../prepare.mjs';
import { baselineRate, baselineShaking, option, source, timed } from './support.mjs';

/** The C baseline's story-steps in the time of one of OpenSees's, with its explicit integrator. */
const BASELINE_OVER_OPENSEES = 2400;
const STORIES = 15;

const { runStudy } = await source('src/run/driver.ts');
const { openEngine } = await source('src/node/open-engine.ts');
const { diskFiles } = await source('src/node/disk-files.ts');

const { structure, limitStates, variants } = parse(readFileSync(join(ROOT, 'examples/mega-brb/study.yaml'), 'utf8'));
const { set } = variants.find(({ name }) => name.startsWith(`${STORIES} stories`));
Object.assign(structure.building, { stories: STORIES, period: set['structure.building.period'] });
if (process.argv.includes('--bilinear')) structure.building.spring = { name: 'brace', law: 'bilinear', b: 0.02 };
const folder = option('--records');
const motion = folder ? { records: [resolve(folder)] } : { model: 'point-source', magnitude: 7, distance: 20 };
const study = {
  version: 1,
  structure,
  motion,
  limitStates,
  analysis: { type: 'ida', ...(!folder && { samples: 43 }) },
};

const engine = await openEngine({ backend: option('--backend', 'gpu'), quiet: true });
const options = { files: diskFiles('.'), engine };
// One stripe compiles the kernels.
await runStudy({ ...study, analysis: { ...study.analysis, type: 'stripes', intensities: [100] } }, options);
const { result, cpu, wall } = await timed(() => runStudy(study, options));

const { histories, shakingSeconds } = result.timing;
const openSees = (shakingSeconds * BASELINE_OVER_OPENSEES) / baselineShaking(baselineRate(), STORIES);
console.log(
  `${engine.device.name}: ${result.motions.length} motions, ${histories} histories, ${Math.round(shakingSeconds)} s of shaking`,
);
console.log(
  `${cpu.toFixed(1)} CPU s and ${wall.toFixed(1)} s of wall time, at a step of ${(1000 * result.timeStep.max).toFixed(2)} ms`,
);
console.log(
  `OpenSees at a step of 5 ms: ${Math.round(openSees)} CPU s, ${Math.round(openSees / cpu)} times as long (target 200)`,
);
process.exit();
