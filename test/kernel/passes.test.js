// What specialising leaves of a kernel.

import { expect, test } from 'vitest';
import { everyStatement } from '../../src/kernel/program.ts';
import { programOf } from './back-ends.js';

const bodyOf = (text, top = '') =>
  programOf(`${top}
    fn main(@builtin(local_invocation_index) lane: u32) { let x = floats[lane].x; let y = floats[lane].y; ${text} }`)
    .body;

/** Each operation's operator, and the kind of each other statement. */
const namesIn = (block) => everyStatement(block).map(({ operator, kind }) => operator ?? kind);
const loopIn = (block) => block.find(({ kind }) => kind === 'loop');

test('a term whose coefficient is zero leaves nothing', () => {
  const law = 'fn force(x: f32, y: f32, c: f32) -> f32 { return x + c * exp(y) * sqrt(x); }';
  expect(namesIn(bodyOf('reals[lane] = force(x, y, 0.0);', law))).toEqual(['load', 'store']);
  expect(namesIn(bodyOf('reals[lane] = force(x, y, 2.0);', law))).toEqual(expect.arrayContaining(['exp', 'sqrt']));
});

test('a result that is not stored leaves nothing, even where a loop carries it', () => {
  const loop = 'var a = x; var b = y; for (var i = 0u; i < words[0]; i++) { a = sin(a); b = cos(b); }';
  const names = namesIn(bodyOf(`${loop} reals[lane] = a;`));
  expect(names).toContain('sin');
  expect(names).not.toContain('cos');
  expect(namesIn(bodyOf(`${loop} reals[lane] = x;`))).toEqual(['load', 'store']);
});

test('what a loop does not change is worked out before it, and a divisor is inverted there', () => {
  const body = bodyOf(`var a = x;
    for (var i = 0u; i < words[0]; i++) { if a > 0.0 { a = sin(a) / sqrt(y); } }
    reals[lane] = a;`);
  const inside = namesIn(loopIn(body).body);
  expect(body.map(({ operator }) => operator)).toEqual(expect.arrayContaining(['sqrt', '/']));
  expect(inside.filter((name) => ['sin', 'sqrt', '/'].includes(name))).toEqual(['sin']);
});

test('an operation is lifted only out of the loops that do not change it', () => {
  const outer = loopIn(
    bodyOf(`var a = x; var b = y;
      for (var i = 0u; i < words[0]; i++) { a += 1.0; for (var j = 0u; j < words[1]; j++) { b = b * exp(a); } }
      reals[lane] = b;`),
  );
  expect(outer.body.map(({ operator }) => operator)).toContain('exp');
  expect(namesIn(loopIn(outer.body).body)).not.toContain('exp');
});

test('an operation that is written twice is done once', () => {
  expect(namesIn(bodyOf('reals[lane] = exp(x) * exp(x);'))).toEqual(['load', 'exp', '*', 'store']);
});

test('a counted loop is written out, and its branches on the counter are taken', () => {
  const text =
    'var a = x; for (var i = 0; i < 3; i++) { if i == 1 { a = cos(a); } else { a = sin(a); } } reals[lane] = a;';
  expect(namesIn(bodyOf(text))).toEqual(['load', 'sin', 'cos', 'sin', 'store']);
});

test('a short branch becomes a select, unless it stores', () => {
  const short = bodyOf('var a = x; if x < y { a = x * y; } reals[lane] = a;');
  expect(namesIn(short)).toEqual(['load', 'load', '<', '*', 'select', 'store']);
  expect(namesIn(bodyOf('if x < y { reals[lane] = x; }'))).toEqual(['load', 'load', '<', 'branch', 'store']);
});
