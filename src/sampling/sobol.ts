// Sobol points with the direction numbers of Joe and Kuo (2008) and Owen's (1995) nested uniform scrambling.

import { load } from 'lobos/js/dist/lobos-params.js';
import { normalQuantile } from '../numerics/normal.ts';
import { type Points, randomNoise, type Space } from './points.ts';
import type { RandomStream } from './stream.ts';

/** Sample `i` is point `⌊i / SOBOL_REPLICATES⌋` of the independently scrambled sequence `i % SOBOL_REPLICATES`. */
export const SOBOL_REPLICATES = 16;

/** Dimensions beyond the table of direction numbers get independent random numbers. */
const TABULATED = 1000;
const BITS = 30;
const PERIOD = 2 ** BITS;
/** One 32-bit hash holds a random bit for each of the 31 nodes in five levels of the scrambling tree. */
const LEVELS_PER_HASH = 5;
/** Scrambling keys come from draw numbers above any that a sample uses, so they are independent of the samples. */
const FIRST_KEY_DRAW = 2 ** 23;

let table: string[] | undefined;
const directions: Uint32Array[] = [];

/** Samples `start` to `start + count − 1`. Noise keys are independent, as in `randomPoints`. */
export function sobolPoints(space: Space, stream: RandomStream, start: number, count: number): Points {
  const { dimensions } = space;
  const normal = new Float64Array(count * dimensions);
  for (let first = 0; first < Math.min(count, SOBOL_REPLICATES); first++) {
    const position = Math.floor((start + first) / SOBOL_REPLICATES);
    for (let j = 0; j < dimensions; j++) {
      const coordinate = scrambledSobol(stream, (start + first) % SOBOL_REPLICATES, j);
      for (let i = first, at = position; i < count; i += SOBOL_REPLICATES, at++) {
        normal[i * dimensions + j] = normalQuantile(coordinate(at));
      }
    }
  }
  return { count, normal, noise: randomNoise(space, stream, start, count) };
}

/** The first points of one scrambled sequence, as rows in the unit cube. */
export function sobolSet(stream: RandomStream, dimensions: number, count: number): Float64Array {
  const unit = new Float64Array(count * dimensions);
  for (let j = 0; j < dimensions; j++) {
    const coordinate = scrambledSobol(stream, 0, j);
    for (let i = 0; i < count; i++) unit[i * dimensions + j] = coordinate(i);
  }
  return unit;
}

/** As `sobolSet` and independent of it, but far cheaper: the digits are only shifted. For tabulated dimensions. */
export function shiftedSobol(stream: RandomStream, dimensions: number, count: number): Float64Array {
  const unit = new Float64Array(count * dimensions);
  for (let j = 0; j < dimensions; j++) {
    const numbers = directionNumbers(j);
    let digits = stream.word(1, FIRST_KEY_DRAW + j) >>> (32 - BITS);
    for (let i = 1; i <= count; i++) {
      unit[(i - 1) * dimensions + j] = (digits + 0.5) / PERIOD;
      digits ^= numbers[31 - Math.clz32(i & -i)]; // in Gray code order
    }
  }
  return unit;
}

/** One dimension of one scrambled sequence: from a point's position to its coordinate, strictly between 0 and 1. */
export function scrambledSobol(stream: RandomStream, replicate: number, dimension: number): (at: number) => number {
  const keyOf = (lap: number) => stream.word(replicate + lap * 2 ** 24, FIRST_KEY_DRAW + dimension);
  const firstKey = keyOf(0);
  const numbers = dimension < TABULATED ? directionNumbers(dimension) : undefined;
  return (at) => {
    // A sequence that has used all its digits starts again under a new scramble.
    const key = at < PERIOD ? firstKey : keyOf(Math.floor(at / PERIOD));
    const position = at % PERIOD;
    const digits = numbers ? scramble(sobolDigits(numbers, position), key) : hash(position, key) >>> (32 - BITS);
    return (digits + ((hash(PERIOD + position, key) >>> 10) + 0.5) / 2 ** 22) / PERIOD;
  };
}

function sobolDigits(numbers: Uint32Array, position: number): number {
  let digits = 0;
  for (let rest = position; rest !== 0; rest &= rest - 1) digits ^= numbers[31 - Math.clz32(rest & -rest)];
  return digits;
}

/** Owen's scramble: flips each binary digit by a random bit that depends on the digits before it. */
function scramble(digits: number, key: number): number {
  let flips = 0;
  for (let depth = 0; depth < BITS; depth += LEVELS_PER_HASH) {
    const coins = hash((1 << depth) | (digits >>> (BITS - depth)), key);
    for (let level = 0, node = 1; level < LEVELS_PER_HASH; level++) {
      const bit = BITS - 1 - depth - level;
      flips |= ((coins >>> node) & 1) << bit;
      node = 2 * node + ((digits >>> bit) & 1);
    }
  }
  return digits ^ flips;
}

function hash(value: number, key: number): number {
  return mix(mix(value ^ key) + key);
}

/** The finaliser of MurmurHash3. */
function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

function directionNumbers(dimension: number): Uint32Array {
  directions[dimension] ??=
    dimension === 0 ? Uint32Array.from({ length: BITS }, (_, k) => PERIOD >>> (k + 1)) : fromTable(dimension);
  return directions[dimension];
}

/** A row of the table gives a primitive polynomial, by its degree and inner coefficients, and the first numbers. */
function fromTable(dimension: number): Uint32Array {
  table ??= load('new-joe-kuo-6.1000').split('\n');
  const [, degree, coefficients, ...initial] = table[dimension].trim().split(/\s+/).map(Number);
  const numbers = new Uint32Array(BITS);
  for (let k = 0; k < degree; k++) numbers[k] = initial[k] << (BITS - 1 - k);
  for (let k = degree; k < BITS; k++) {
    numbers[k] = numbers[k - degree] ^ (numbers[k - degree] >>> degree);
    for (let i = 1; i < degree; i++) if ((coefficients >>> (degree - 1 - i)) & 1) numbers[k] ^= numbers[k - i];
  }
  return numbers;
}
