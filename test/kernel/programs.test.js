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

const times = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join(' ');
const own = (i) => `[lane * ${OUTPUTS}u + ${i}u]`;
const stored = (...numbers) => numbers.map((number, i) => `reals${own(i)} = f32(${number});`).join(' ');

test.each([
  [
    'a comparison in a call that is compared',
    stored('select(x, y, x < y) > 0.0', 'f32(n < 9u) >= 0.5', 'v[u32(x<y)]>x'),
  ],
  ['a product after a chain of &&', stored('x > 0.0 && y > 0.0 && x * y < 30.0', 'x < 0.0 || y < 0.0 || x - y > 1.0')],
  ['signs without spaces', stored('x-1', 'x- -y', '-v.x*-v.y', 'x-y-1.-.5', '2*-x+1e1', '~~n%4', '!!(x<y)', '0x1e+2')],
  [
    'literals alone',
    stored('7 / 2', '-7 % 4', '7.0 / 2', '(1 << 20) >> 18', '-9 >> 1', 'round(2.5)', 'i32(-2.5)', '~5'),
  ],
  ['a u32 taken from zero', `wholes[lane] = 0u - n;`],
  ['a name that is declared again', `var a = x; { let a = a + y; { var a = a * 2.0; a += 1.0; ${stored('a')} } }`],
  [
    'many accesses in a row',
    `${times(14, (i) => `let a${i} = words[(n + ${i}u) % 99u];`)} ${times(14, (i) => `wholes${own(i)} = a${13 - i};`)}`,
  ],
  [
    'whole structs and vectors in a buffer',
    'var c = cells[lane]; c.v = c.v.zxy + v.yzw; c.list[n % 3u] = x; if x < y { cells[lane] = c; }',
  ],
  ['matrices', `var m = mat2x3f(v.xyz, v.wzy) * 2.0; m[n % 2u].y = x; m += m; ${stored('m[0].y', 'm[1][n % 3u]')}`],
  [
    "branches as deep as a user's law may have",
    `var a = x; for (var i = 0u; i < n % 3u; i++) { if y < 9.0 { if y > -9.0 { ${times(24, (i) => `if a > ${i - 16}.0 { a += 0.25;`)} ${stored('a')} ${'}'.repeat(24)} } } }`,
  ],
])('every back end agrees with the adapter on %s', (_, body) =>
  expectAgreement(`@compute @workgroup_size(WORKGROUP_SIZE) fn main(@builtin(global_invocation_id) id: vec3u) {
    let lane = id.x; let v = floats[lane]; let x = v.x; let y = v.y; let n = words[lane]; ${body}
  }`),
);
