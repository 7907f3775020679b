// The error that the automatic step leaves in the peak drift, against a step 16 times finer, law by law.
//
//   npm run bench -- accuracy [--records DIR] [--backend gpu|wasm|cpu] [--only LAW]

import { frame, SPRINGS } from './frames.mjs';
import { givenRecords, option, source, tower } from './support.mjs';

const { openEngine } = await source('src/node/open-engine.ts');
const { historiesOf, peakDrifts } = await source('src/bench/workload.ts');
const { frameOf } = await source('src/structure/frame.ts');
const { sorted } = await source('src/numerics/arrays.ts');
const { fractile } = await source('src/numerics/fractiles.ts');

const STORIES = [1, 3, 8, 20];

const engine = await openEngine({ backend: option('--backend', 'gpu'), quiet: true });
const { records } = await tower(await givenRecords());
const percent = (fraction) => `${(100 * fraction).toFixed(2)}%`;

console.log(`Frames of ${STORIES.join(', ')} stories under ${records.length} motions, each at 4 scales from 1 to 3`);
console.log('| law | histories | median error | 95% | worst | over 1% |');
for (const law of Object.keys(SPRINGS).filter((name) => name.includes(option('--only', '')))) {
  const errors = [];
  for (const stories of STORIES) {
    const structure = frame(law, stories);
    const batch = historiesOf({ structure, records }, 4 * records.length);
    batch.scale = batch.scale.map((scale) => 2 * scale);
    const fine = { ...structure, timeStep: Math.max(1e-5, frameOf(structure).timeStep / 16) };
    const [ours, exact] = [await peakDrifts(engine, batch), await peakDrifts(engine, { ...batch, structure: fine })];
    errors.push(...ours.map((drift, i) => Math.abs(drift / exact[i] - 1)).filter(Number.isFinite));
  }
  const ascending = sorted(errors);
  const figures = [0.5, 0.95, 1].map((p) => percent(fractile(ascending, p)));
  console.log(`| ${[law, errors.length, ...figures, errors.filter((error) => error > 0.01).length].join(' | ')} |`);
}
process.exit();
