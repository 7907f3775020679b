// Wrong WGSL, and WGSL outside the subset, is refused with its file and line. A user's law can neither hang nor crash.

import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { compile } from '../../src/kernel/compile.ts';
import { shaders } from '../../src/kernel/shaders.ts';
import { LawCode } from '../../src/structure/laws/code.ts';

/** `top` is line 2, and `body` is line 4. */
const law = (body, top = '') => `struct Parameters { k: f32 } fn initialStiffness(p: Parameters) -> f32 { return p.k; }
${top}
fn force(p: Parameters, stroke: Stroke) -> f32 { var x = stroke.drift; var n = i32(x);
${body}
return x; }`;

const verify = (text, parts = []) => new LawCode('test', { file: 'own.wgsl', text }, parts, true).verify();

function refusalOf(text, parts) {
  try {
    verify(text, parts);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return 'accepted';
}

const series = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join(' ');

const TOO_LONG = /longer than \d+ operations/;
const TOO_DEEP = /nested too deeply/;

describe("a user's law is refused at the line of", () => {
  test.each([
    ['while', 'while x > 0.0 { x -= 1.0; }', /might never end/],
    ['loop', 'loop { if x > 0.0 { break; } }', /might never end/],
    ['for with no condition', 'for (;;) {}', /might never end/],
    ['a bound that varies', 'for (var i = 0; i < n; i++) { x += 1.0; }', /might never end/],
    ['a bound that is a parameter', 'for (var i = 0.0; i < p.k; i += 1.0) {}', /might never end/],
    ['a counter that the body sets', 'for (var i = 0; i < 4; i++) { i = n; }', /might never end/],
    ['a counter that stands still', 'for (var i = 0; i < 4; i += 0) {}', TOO_LONG],
    ['a counter that wraps', 'for (var i = 3u; i >= 0u; i--) { x += 1.0; }', TOO_LONG],
    ['a huge count', 'for (var i = 0; i < 2000000000; i++) {}', TOO_LONG],
    ['nested counts', `${series(6, (i) => `for (var i${i} = 0; i${i} < 30; i${i}++) {`)} ${'}'.repeat(6)}`, TOO_LONG],
    ['a long constant in a loop', `for (var i = 0; i < 9000; i++) { _ = ${'i + '.repeat(500)} 1; }`, TOO_LONG],
    ['large arrays in a loop', 'for (var i = 0; i < 9000; i++) { var a: array<f32, 1000>; }', TOO_LONG],
    ['many reads at a varying index', `var a: array<f32, 1000>; x = ${'a[n] + '.repeat(900)} 1.0;`, TOO_LONG],
    ['more powers than wasm could take', 'for (var i = 0; i < 1000; i++) { x = pow(x, p.k); }', TOO_LONG],
    ['a huge array', 'var a: array<f32, 1000000000>;', /length/],
    ['huge arrays of arrays', 'var a: array<array<array<f32, 1000>, 1000>, 1000>;', /length/],
    ['a huge array of nothing', 'var a: array<array<f32, 0>, 1000000000>;', /length/],
    ['an array with no length', 'var a: array<f32>; x = a[n];', /length/],
    ['a length that varies', 'var a: array<f32, n>;', /length/],
    ['arrays that double', `let a0 = x; ${series(40, (i) => `let a${i + 1} = array(a${i}, a${i});`)}`, /length/],
    ['deep brackets', `x = ${'('.repeat(20000)}x${')'.repeat(20000)};`, TOO_DEEP],
    ['deep blocks', `${'{'.repeat(20000)}${'}'.repeat(20000)}`, TOO_DEEP],
    ['deep branches', `${series(100, (i) => `if x > ${i}.0 { x = x * x + 1.0;`)} ${'}'.repeat(100)}`, TOO_DEEP],
    ['an endless sum', `x = ${'x+'.repeat(40000)}x;`, TOO_DEEP],
    ['too few arguments', 'x = initialStiffness();', /takes 1 arguments/],
    ['too many arguments', 'x = min(x, x, x);', /takes 2 arguments/],
    ['no arguments', 'x = abs();', /takes 1 arguments/],
    ['too few components', 'let v = vec3f(x, x);', /takes 3 numbers/],
    ['a wrong argument', 'x = initialStiffness(x);', /Expected Parameters/],
    ['mixed types', 'x = x + n;', /Convert with/],
    ['a number as a condition', 'if x { x = 1.0; }', /Expected bool/],
    ['a return with no value', 'return;', /must return f32/],
    ['an infinite constant', 'x = 1.0 / 0.0;', /not a finite number/],
    ['a constant that is no number', 'x = sqrt(-1.0);', /not a finite number/],
    ['a huge literal', 'x = 1e999;', /not a finite number/],
    ['a literal too large for f32', 'x = x * 1e39;', /cannot hold/],
    ['an f32 literal that is too large', 'x = 1e39f;', /cannot hold/],
    ['a literal too large for i32', 'n = 3000000000;', /cannot hold/],
    ['a u32 literal that is too large', 'let u = 5000000000u;', /cannot hold/],
    ['a negative u32', 'let u: u32 = -1;', /cannot hold/],
    ['a division by zero', 'n = n / 0;', /by zero/],
    ['a long shift', 'n = n << 32u;', /under 32/],
    ['an index past the end', 'x = vec2f(x)[2];', /no element 2/],
    ['an unknown variable', 'x = strok.drift;', /Did you mean "stroke"/],
    ['an unknown member', 'x = stroke.speed;', /It has drift, increment, rate/],
    ['an unknown function', 'x = erf(x);', /no function erf/],
    ['an unknown type', 'var h: f16;', /no type f16/],
    ['a change to a let', 'let y = x; y = 1.0;', /cannot be changed/],
    ['a change to a parameter', 'p.k = 1.0;', /cannot be changed/],
    ['a second declaration', 'var x = 1.0;', /already declared/],
    ['break outside a loop', 'break;', /loop/],
    ['break if outside continuing', 'for (var i = 0; i < 4; i++) { break if x > 0.0; x += 1.0; }', /./],
    ['switch', 'switch n { default: {} }', /Use if and else/],
    ['discard', 'discard;', /not supported/],
    ['bitcast', 'n = bitcast<i32>(x);', /no function bitcast/],
    ['atomicAdd', 'atomicAdd(&n, 1);', /no function atomicAdd/],
    ['a missing semicolon', 'x = 1.0 x = 2.0;', /./],
    ['a missing bracket', 'x = (x + 1.0;', /./],
    ['a stray character', 'x = x $ 2.0;', /./],
    ['&& beside ||', 'if x > 0.0 && x < 1.0 || n == 2 { x = 1.0; }', /./],
    ['& beside ==', 'if n & 1 == 1 { x = 1.0; }', /./],
  ])('%s', (_, body, message) => {
    const refusal = refusalOf(law(body));
    expect(refusal).toMatch(/^own\.wgsl, line 4: /);
    expect(refusal).toMatch(message);
  });

  const doubling = `fn f0(x: f32) -> f32 { return x; } ${series(40, (i) => `fn f${i + 1}(x: f32) -> f32 { return f${i}(x) + f${i}(x); }`)}`;
  const nested = (first) => `struct S0 { ${first} } ${series(40, (i) => `struct S${i + 1} { a: S${i}, b: S${i} }`)}`;

  test.each([
    ['recursion', 'x = f(x);', 'fn f(x: f32) -> f32 { return f(x); }', /calls itself/],
    ['recursion by way of another', 'f();', 'fn f() { g(); } fn g() { f(); }', /calls itself/],
    ['calls that double', 'x = f40(x);', doubling, TOO_LONG],
    ['a long chain of calls', 'f0();', `${series(4000, (i) => `fn f${i}(){f${i + 1}();}`)} fn f4000(){}`, TOO_DEEP],
    [
      'a long chain of constants',
      'x = c0;',
      `${series(4000, (i) => `const c${i}=c${i + 1};`)} const c4000=1;`,
      TOO_DEEP,
    ],
    ['a missing return', 'x = f(x);', 'fn f(x: f32) -> f32 { if x > 0.0 { return x; } }', /must end with a return/],
    ['a constant made of itself', 'x = A;', 'const A = B; const B = A;', /in terms of itself/],
    ['a constant made by a call', 'x = A;', 'const A = f(); fn f() -> f32 { return 1.0; }', /inside a function/],
    ['a struct made of itself', 'var s: S;', 'struct S { s: S }', /in terms of itself/],
    ['structs that double', 'var s: S40;', nested('x: f32'), /too large/],
    ['empty structs that double', 'var s: S40;', nested(''), /member/],
    ["a struct with a number's name", 'var s: u32;', 'struct u32 { a: f32, b: f32 }', /name of a number/],
    ['a name that is taken', '', 'struct Stroke { x: f32 }', /already declared/],
    ['an override', '', 'override A = 1.0;', /top of a file/],
    ['a comment that is never closed', '', '/* ', /./],
  ])('%s', (_, body, top, message) => {
    const refusal = refusalOf(law(body, top));
    expect(refusal).toMatch(/^own\.wgsl, line 2: /);
    expect(refusal).toMatch(message);
  });

  test('a use of a variable outside every function', () => {
    expect(refusalOf(law('x = kept;', 'var<private> kept: f32;'))).toMatch(/^own\.wgsl, line 4: .*in State/);
  });
});

test.each([
  [
    'an iteration that leaves early',
    'for (var i = 0; i < 50; i++) { x -= (x * x - p.k) / (2.0 * x); if x < 1.0 { break; } }',
  ],
  [
    'a table read at a varying index',
    'var a: array<f32, 256>; for (var i = 0; i < 256; i++) { a[i] = x * f32(i); } x = a[n];',
  ],
  ['a backbone of twenty branches', series(20, (i) => `if x < ${i}.0 { return p.k * x + ${i}.0; }`)],
])("a user's law may have %s", (_, body) => {
  expect(refusalOf(law(body))).toBe('accepted');
});

test.each([
  ['atomicAdd(&sum);', 'atomicAdd takes 2 arguments.'],
  ['let bits = bitcast(1.0);', 'bitcast takes a type and 1 argument.'],
  ['let bits = bitcast<u32>();', 'bitcast takes a type and 1 argument.'],
  ['let seen = pooled;', 'var<workgroup> is not supported.'],
  ['while true {}', 'This loop never ends.'],
])('a kernel of our own is refused at %s', (body, message) => {
  const text = `var<storage, read_write> sum: atomic<u32>; var<workgroup> pooled: u32;\nfn main() { ${body} }`;
  const shader = { sources: [{ file: 'kernel.wgsl', text }] };
  expect(() => compile(shader, { workgroupSize: 1 })).toThrow(`kernel.wgsl, line 2: ${message}`);
});

describe('a law with a token dropped, moved or replaced is accepted, or refused with a line', () => {
  const rounds = Number(process.env.KERNEL_MUTATIONS ?? 100);

  test.each([
    ['bilinear'],
    ['bouc-wen'],
    ['flag'],
    ['menegotto-pinto'],
    ['viscous'],
    ['hysteretic', ['peak-oriented']],
  ])('%s', (name, parts) => {
    const [{ text }] = shaders(`laws/${name}`);
    expect(refusalOf(text, parts)).toBe('accepted');
    const random = seedrandom(name);
    const tokens = text.replace(/\/\/.*/g, '').match(/\s*(\d[\w.]*|\w+|->|[-+*/<>=!]=|&&|\|\||\S)/g);
    const any = () => Math.floor(random() * tokens.length);
    for (let round = 0; round < rounds; round++) {
      const changed = [...tokens];
      const [i, j] = [any(), any()];
      changed[i] = ['', ` ${tokens[j]} `, ` ${tokens[j]} `, `${tokens[i]} ${tokens[j]} `][round % 4];
      if (round % 4 === 1) changed[j] = ` ${tokens[i]} `;
      expect(refusalOf(changed.join(''), parts)).toMatch(/^accepted$|^[\w/-]+\.wgsl, line \d+: \S/);
    }
  });
});
