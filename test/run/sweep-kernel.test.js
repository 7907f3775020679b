import { expect, test } from 'vitest';
import { runStudy } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { engineOf } from '../support/engines.js';
import { RECORDS, smallStudy } from './workspace.js';

const STIFFNESS = 'structure.stories.0.springs.0.k';

/** The result, and how many different structures the engine was given. */
async function run(study) {
  const [inner, structures] = [await engineOf('cpu'), new Set()];
  const simulate = (batch, control) => {
    structures.add(JSON.stringify(batch.structure));
    return inner.simulate(batch, control);
  };
  const result = await runStudy(study, { files: memoryFiles(RECORDS), engine: { ...inner, simulate } });
  return { result, kernels: structures.size };
}

test('the points of a sweep over a path share a structure, and give what each gives alone', async () => {
  const { result, kernels } = await run(smallStudy({ samples: 50 }, { sweep: { [STIFFNESS]: [4e7, 5e7, 9e7] } }));
  expect(kernels).toBe(1);
  const alone = smallStudy({ samples: 50 });
  alone.structure.stories[0].springs[0].k = 9e7;
  const { worst } = (await run(alone)).result;
  const utilisations = (samples) => samples.map(({ utilisation }) => utilisation);
  expect(utilisations(result.variants[1].worst)).toEqual(utilisations(worst).map((value) => expect.closeTo(value, 12)));
  expect(utilisations(worst)[0]).toBeGreaterThan(0);
});

test('a number that cannot be a variable keeps a structure for each of its values', async () => {
  const sweep = { 'structure.stories.0.count': [1, 2], [STIFFNESS]: [4e7, 5e7, 9e7] };
  expect((await run(smallStudy({ samples: 4 }, { sweep }))).kernels).toBe(2);
});
