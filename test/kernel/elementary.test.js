// shaders/numerics/elementary.wgsl on WebAssembly SIMD, held to the accuracy that its comments state.

import seedrandom from 'seedrandom';
import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { expect, test } from 'vitest';
import { ProcessorDevice } from '../../src/engine/processor/device.ts';

const COUNT = 200_000;
const LEAST_NORMAL = 2 ** -126;
const GREATEST = (2 - 2 ** -23) * 2 ** 127;

const device = new ProcessorDevice(false);
const layout = tgpu.bindGroupLayout({
  xs: { storage: d.arrayOf(d.f32) },
  ys: { storage: d.arrayOf(d.f32) },
  results: { storage: d.arrayOf(d.f32), access: 'mutable' },
});

function evaluate(name, xs, ys = xs) {
  const text = `fn main(@builtin(global_invocation_id) id: vec3u) {
    results[id.x] = ${name}(xs[id.x]${name === 'pow' ? ', ys[id.x]' : ''});
  }`;
  return device.scope(async () => {
    const results = device.storage(xs.length);
    const buffers = { xs: device.storage(Float32Array.from(xs)), ys: device.storage(Float32Array.from(ys)), results };
    device.dispatch({ key: name, layout, sources: [{ file: name, text }] }, buffers, Math.ceil(xs.length / 4));
    return [...(await device.floats(results, xs.length))];
  });
}

function between(low, high, map = (x) => x) {
  const random = seedrandom(`${low} ${high}`);
  return Array.from({ length: COUNT }, () => Math.fround(map(low + (high - low) * random())));
}

const powersOfTwo = (low, high) => between(low, high, (power) => 2 ** power);
const POSITIVE = [...powersOfTwo(-126, 127.99), ...between(0.5, 2), ...between(0.9999, 1.0001), LEAST_NORMAL, GREATEST];
const ANGLES = [...between(-7, 7), ...between(-1000, 1000), ...between(-1e5, 1e5), ...powersOfTwo(-40, 0), 0];

/** The largest error, as a share of what `allowed` gives for its arguments and exact result. */
async function worst(name, exact, allowed, xs, ys = xs) {
  const results = await evaluate(name, xs, ys);
  return results.reduce((most, result, i) => {
    const wanted = exact(xs[i], ys[i]);
    return Math.max(most, result === wanted ? 0 : Math.abs(result - wanted) / allowed(Math.abs(wanted), xs[i], ys[i]));
  }, 0);
}

test.each([
  ['exp2', (x) => 2 ** x, (size) => 3e-7 * size, [...between(-126, 127.49), ...between(-1, 1), -126, 0.5, -0.5]],
  ['log2', Math.log2, (size) => 3e-7 * size, POSITIVE],
  ['exp', Math.exp, (size, x) => (3 + Math.abs(x)) * 1e-7 * size, [...between(-87, 88), ...between(-2, 2)]],
  ['log', Math.log, (size) => 4e-7 * size, POSITIVE],
  ['sin', Math.sin, (_, x) => (3 + Math.abs(x)) * 2e-7, ANGLES],
  ['cos', Math.cos, (_, x) => (3 + Math.abs(x)) * 2e-7, ANGLES],
])('%s is as accurate as stated', async (name, exact, allowed, xs) => {
  expect(await worst(name, exact, allowed, xs)).toBeLessThan(1);
});

test.each([
  ['bases near 1', between(0.5, 2), between(-100, 100)],
  ['bases far from 1', powersOfTwo(-30, 30), between(-4, 4)],
  ['small powers', between(0, 3), between(-1, 1)],
])('pow is as accurate as stated for %s', async (_, xs, ys) => {
  const allowed = (size, x, y) => (3 + 4 * Math.abs(y * Math.log(x))) * 1e-7 * size;
  expect(await worst('pow', Math.pow, allowed, xs, ys)).toBeLessThan(1);
});

test('whole powers of two, and their logarithms, are exact', async () => {
  const powers = Array.from({ length: 254 }, (_, i) => i - 126);
  const values = powers.map((power) => 2 ** power);
  expect(await evaluate('exp2', powers)).toEqual(values);
  expect(await evaluate('log2', values)).toEqual(powers);
});

test('exponentials underflow to zero and overflow to infinity', async () => {
  expect(await evaluate('exp2', [-126.51, -127, -1e30, -Infinity])).toEqual([0, 0, 0, 0]);
  expect(await evaluate('exp2', [127.5, 128, 1e30, Infinity])).toEqual(Array(4).fill(Infinity));
  expect(await evaluate('exp', [-88, -GREATEST, 89, GREATEST])).toEqual([0, 0, Infinity, Infinity]);
});

test('the logarithm of zero is −1e30, that of infinity 128, and that of a negative number is NaN', async () => {
  const least = Math.fround(-1e30);
  expect(await evaluate('log2', [Infinity])).toEqual([128]);
  expect(await evaluate('log2', [0, -0, -1, -LEAST_NORMAL, -Infinity])).toEqual([least, least, NaN, NaN, NaN]);
});

test('powers of zero, of one and of a negative number', async () => {
  const results = await evaluate('pow', [0, 0, 0, 0, 1, 5, -2], [2, 0.01, 0, -1, 1e30, 0, 0.5]);
  expect(results).toEqual([0, 0, 1, Infinity, 1, 1, NaN]);
});

test.each(['exp2', 'exp', 'log2', 'log', 'pow', 'sin', 'cos'])('%s keeps a NaN', async (name) => {
  expect(await evaluate(name, [NaN], [0.5])).toEqual([NaN]);
});
