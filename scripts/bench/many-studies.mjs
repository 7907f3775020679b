// Memory over a thousand studies in one process. Every tenth has a new structure, and so a new kernel.
// They share one engine; with `--reopen`, each opens and closes its own.

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SHORT_RECORD, shortStudy } from './short-study.mjs';
import { option, source } from './support.mjs';

const { runStudy } = await source('src/run/driver.ts');
const { openEngine } = await source('src/node/open-engine.ts');
const { memoryFiles } = await source('src/run/memory-files.ts');

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const studies = Number(option('--studies', 1000));
const open = (limits) => openEngine({ ...limits, backend: option('--backend', 'gpu'), quiet: true });
const engine = process.argv.includes('--reopen') ? open : await open();
const files = memoryFiles({ 'record.txt': SHORT_RECORD });

for (let done = 1; done <= studies; done++) {
  const study = { ...shortStudy({ mass: 3e5 + 100 * Math.floor(done / 10), samples: 256 }), seed: done };
  const { device } = await runStudy(study, { files, engine });
  if (done % Math.ceil(studies / 10) !== 0) continue;
  collectGarbage();
  const { rss, heapUsed } = process.memoryUsage();
  const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;
  console.log(`${done} studies on ${device.name}: ${megabytes(rss)} resident, ${megabytes(heapUsed)} of heap`);
}
process.exit();
