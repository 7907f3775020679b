// `npm run bench [-- NAME [OPTIONS]]`. docs/performance.md says what each benchmark measures.

import { installAndBuild, step } from '../prepare.mjs';

const NAMES = [
  'kernel',
  'scaling',
  'accuracy',
  'start-up',
  'near-fault',
  'synthesis',
  'ida',
  'point-source',
  'sequences',
  'streaming',
  'resume',
  'many-studies',
];

const given = process.argv.slice(2);
const name = given[0]?.startsWith('-') === false ? given.shift() : NAMES[0];
if (!NAMES.includes(name)) {
  console.error(`There is no benchmark "${name}". Choose from ${NAMES.join(', ')}.`);
  process.exit(2);
}
installAndBuild();
step(process.execPath, [`scripts/bench/${name}.mjs`, ...given]);
