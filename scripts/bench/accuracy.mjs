// The error that the automatic step leaves in peak drift and peak floor acceleration. Elastic frames of many periods and
// dampings are compared with the exact solution, and a frame of each law with a step 8 times finer.
//
//   npm run bench -- accuracy [--records DIR] [--backend gpu|wasm|cpu] [--only elastic|laws]

import { exactPeaks } from './exact-elastic.mjs';
import { frame, SPRINGS } from './frames.mjs';
import { givenRecords, option, source, tower } from './support.mjs';

const { openEngine } = await source('src/node/open-engine.ts');
const { historiesOf } = await source('src/bench/workload.ts');
const { frameOf } = await source('src/structure/frame.ts');
const { structureSchema } = await source('src/structure/schema.ts');
const { largest, range, sorted } = await source('src/numerics/arrays.ts');
const { fractile } = await source('src/numerics/fractiles.ts');

const PROMISED = { peakDrift: 0.01, peakFloorAcceleration: 0.03 };
const DEMANDS = Object.keys(PROMISED);
/** First periods, s, and the story counts that are tried at each. */
const PERIODS = [
  [0.1, [1]],
  [0.5, [1, 3]],
  [1, [1, 8]],
  [3, [1, 3, 20]],
  [10, [1, 20]],
  [20, [1, 8]],
];
const RATIOS = [0, 0.01, 0.05, 0.2, 0.9];
const STORIES = [1, 3, 8, 20];
const [MASS, TAIL, FINER] = [4e5, 5, 8];

const engine = await openEngine({ backend: option('--backend', 'wasm'), threads: 1, quiet: true });
const { records } = await tower(await givenRecords());
const percent = (fraction) => `${(100 * fraction).toFixed(2)}%`;
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

function rowOf({ demands, runs }, demand, run) {
  const width = demands[demand].length / runs;
  return demands[demand].subarray(run * width, (run + 1) * width);
}

/** Each run's largest error in any story, over its largest story's value. Each demand is run at its own step. */
async function errorsOf(batch, demand, expected) {
  const outcome = await engine.simulate({ ...batch, demands: [demand] });
  return expected.flatMap((values, run) => {
    if (!values) return [];
    const ours = rowOf(outcome, demand, run);
    return largest(values.map((value, story) => Math.abs(ours[story] - value))) / largest(values);
  });
}

/** The worst error in each demand of a uniform elastic frame. */
async function elasticErrors(period, count, ratio) {
  const k = MASS * (Math.PI / period / Math.sin(Math.PI / (4 * count + 2))) ** 2;
  const stories = [{ count, mass: MASS, height: 10, springs: [{ law: 'elastic', k }] }];
  const structure = structureSchema.parse({ damping: { ratio }, collapseDriftRatio: 0.9, stories });
  const { massDamping: mass, stiffnessDamping: stiffness } = frameOf(structure);
  const model = { masses: Array(count).fill(MASS), stiffnesses: Array(count).fill(k), rayleigh: { mass, stiffness } };
  const exact = records.map((record) => exactPeaks(model, record, TAIL));
  const batch = { ...historiesOf({ structure, records }, records.length), freeVibration: TAIL };
  batch.scale.fill(1);
  const worst = [];
  for (const demand of DEMANDS) {
    const expected = exact.map((peaks) => peaks[demand]);
    worst.push(largest(await errorsOf(batch, demand, expected)));
  }
  return worst;
}

async function elasticTable() {
  console.log(`Elastic frames under ${records.length} motions: the worst error in drift and in floor acceleration`);
  printRow(['first period', 'stories', ...RATIOS.map((ratio) => `${100 * ratio}% damping`)]);
  for (const [period, counts] of PERIODS) {
    const cells = [];
    for (const ratio of RATIOS) {
      const errors = [];
      for (const count of counts) errors.push(await elasticErrors(period, count, ratio));
      cells.push(DEMANDS.map((_, i) => percent(largest(errors.map((pair) => pair[i])))).join(', '));
    }
    printRow([`${period} s`, counts.join(', '), ...cells]);
  }
}

async function lawTable() {
  console.log(`Frames of ${STORIES.join(', ')} stories under ${records.length} motions, at scales from 1 to 3`);
  printRow(['law', 'histories', 'drift: 95%', 'worst', 'over 1%', 'acceleration: 95%', 'worst', 'over 3%']);
  for (const law of Object.keys(SPRINGS)) {
    const errors = { peakDrift: [], peakFloorAcceleration: [] };
    for (const stories of STORIES) {
      const structure = frame(law, stories);
      const batch = historiesOf({ structure, records }, records.length);
      batch.scale = batch.scale.map((scale) => 2 * scale);
      const timeStep = Math.max(1e-5, frameOf(structure).timeStep / FINER);
      const fine = await engine.simulate({ ...batch, structure: { ...structure, timeStep }, demands: DEMANDS });
      for (const demand of DEMANDS) {
        const expected = range(fine.runs).map((run) => !fine.collapsed[run] && rowOf(fine, demand, run));
        errors[demand].push(...(await errorsOf(batch, demand, expected)));
      }
    }
    const figures = DEMANDS.flatMap((demand) => [
      ...[0.95, 1].map((p) => percent(fractile(sorted(errors[demand]), p))),
      errors[demand].filter((error) => error > PROMISED[demand]).length,
    ]);
    printRow([law, errors.peakDrift.length, ...figures]);
  }
}

if (option('--only') !== 'laws') await elasticTable();
if (option('--only') !== 'elastic') await lawTable();
process.exit();
