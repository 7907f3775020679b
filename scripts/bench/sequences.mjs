// The whole study of Gutiérrez-Urzúa et al. (2025), from reading the motions to the result: two frames and two pools,
// with 2,000 sequences each.
//
//   npm run bench -- sequences [--samples 2000] [--backend gpu|wasm|cpu] [--records DIR]
//
// The pools are synthetic, or come from the records in a folder or glob.

import { resolve } from 'node:path';
import { percent, readExample } from '../validate/example.mjs';
import { baselineRate, baselineShaking, option, peakMegabytes, source, timed } from './support.mjs';

const { runStudy } = await source('src/run/driver.ts');
const { openEngine } = await source('src/node/open-engine.ts');
const { diskFiles } = await source('src/node/disk-files.ts');

const study = readExample('brb-sequences');
study.analysis.samples = Number(option('--samples', study.analysis.samples));
const records = option('--records');
if (records) study.motion = { records: [resolve(records)], pulse: 'never' };

const engine = await openEngine({ backend: option('--backend', 'gpu'), quiet: true });
const { result, cpu, wall } = await timed(() => runStudy(study, { files: diskFiles('.'), engine }));
const megabytes = peakMegabytes();

const count = (value) => Math.round(value).toLocaleString('en-US');
const { histories, shakingSeconds } = result.timing;
const ratio = shakingSeconds / cpu / baselineShaking(baselineRate(), study.structure.stories.length);
console.log(`Earthquake sequences on ${engine.device.name}`);
for (const { name, samples, occurrence, anyFailure } of [{ ...result, name: study.caseName }, ...result.variants]) {
  const size = `${count(samples)} sequences of ${occurrence.sequenceLength} events`;
  console.log(`  ${name}: ${size}, any failure ${percent(anyFailure)}%`);
}
console.log(`${count(histories)} histories in ${cpu.toFixed(1)} CPU s and ${wall.toFixed(1)} s`);
console.log(
  `${count(shakingSeconds / cpu)} s of shaking a CPU second, at a step of up to ${(1000 * result.timeStep.max).toFixed(2)} ms: ` +
    `${ratio.toPrecision(2)} times the C baseline, which has one spring a story and counts no fatigue, at 5 ms.`,
);
console.log(`${count(megabytes)} MB at the peak`);
process.exit();
