// The compiler against the adapter's own, on random programs. For a longer search, set KERNEL_SEEDS to such as 100-2000.

import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { asWritten, CELL_WORDS, COMPILED, LANES } from './back-ends.js';
import { randomProgram } from './random-programs.js';

/** How many words of `wholes` and of `reals` there are for each lane. */
const OUTPUTS = 16;
const EDGES = [0, 1, 2, 31, 32, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];

function contentsOf(seed) {
  const random = seedrandom(`contents ${seed}`);
  const below = (count) => Math.floor(random() * count);
  const quarters = (length) => Float32Array.from({ length }, () => (below(4) ? below(129) / 4 - 16 : below(3) - 1));
  return {
    floats: quarters(4 * LANES),
    words: Uint32Array.from({ length: 8 * LANES }, () => [EDGES[below(8)], below(20), below(2 ** 32)][below(3)]),
    cells: quarters(CELL_WORDS * LANES),
    reals: new Float32Array(OUTPUTS * LANES),
    wholes: new Uint32Array(OUTPUTS * LANES),
    sums: new Uint32Array(8),
  };
}

/** The first few words that differ. */
function differences(results, expected) {
  const each = ([name, words]) =>
    words.flatMap((word, i) => (word === results[name][i] ? [] : `${name}[${i}] is ${results[name][i]}, not ${word}`));
  return Object.entries(expected).flatMap(each).slice(0, 2);
}

async function expectAgreement(text, seed = 0) {
  const contents = contentsOf(seed);
  const expected = await asWritten(text, contents);
  const faults = [];
  for (const [name, run] of Object.entries(COMPILED))
    faults.push(...differences(await run(text, contents), expected).map((fault) => `${name}: ${fault}`));
  expect(faults.join('\n')).toBe('');
}

function seeds(count) {
  const [first, last] = process.env.KERNEL_SEEDS?.split('-').map(Number) ?? [1, count];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

describe('every back end gives what the adapter makes of the original text', () => {
  test.each(seeds(24))('mixed program %i', (seed) => expectAgreement(randomProgram('mixed', seed), seed));

  test.each(seeds(4))('long loop %i', (seed) => expectAgreement(randomProgram('carrying', seed, 3), seed));
});
