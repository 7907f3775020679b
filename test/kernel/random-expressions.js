// Random WGSL expressions, with no bracket that WGSL does not demand.
//
// Every float is a multiple of 1 / `grain` and at most `size`, and their product stays under 2²². So no operation rounds,
// in f32 or in f64, fused or not, and results can be compared exactly.

import seedrandom from 'seedrandom';

/** What an expression's last operator is. */
const [ATOM, UNARY, PRODUCT, SUM, SHIFT, RELATION] = [0, 1, 2, 3, 4, 5];
const [UP_TO_UNARY, UP_TO_PRODUCT, UP_TO_SUM, UP_TO_SHIFT, UP_TO_RELATION] = [UNARY, PRODUCT, SUM, SHIFT, RELATION].map(
  (last) => [ATOM, UNARY, PRODUCT, SUM, SHIFT, RELATION].slice(0, last + 1),
);

/** The level of an operator's result, and those that may stand bare to its left and right. */
function grammarOf(operator) {
  if (['*', '/', '%'].includes(operator)) return [PRODUCT, UP_TO_PRODUCT, UP_TO_UNARY];
  if (['+', '-'].includes(operator)) return [SUM, UP_TO_SUM, UP_TO_PRODUCT];
  if (['<<', '>>'].includes(operator)) return [SHIFT, UP_TO_UNARY, UP_TO_UNARY];
  if (['&', '|', '^'].includes(operator)) return [operator, [...UP_TO_UNARY, operator], UP_TO_UNARY];
  if (['&&', '||'].includes(operator)) return [operator, [...UP_TO_RELATION, operator], UP_TO_RELATION];
  return [RELATION, UP_TO_SHIFT, UP_TO_SHIFT];
}

/** Whether it holds a `<` or a `>` outside all brackets, which WGSL might take for those of a template. */
function isAngled(text) {
  const bare = text.replace(/\([^()]*\)|\[[^[\]]*\]/g, '');
  return bare === text ? /[<>]/.test(text) : isAngled(bare);
}

const bracketed = ({ text, level }, allowed) => (allowed.includes(level) ? text : `(${text})`);
const atom = (text, size = 16, grain = 4) => ({ text, level: ATOM, size, grain });
const argument = ({ text }) => (isAngled(text) ? `(${text})` : text);
const call = (name, ...args) =>
  atom(`${name}(${args.map(args.length > 1 ? argument : ({ text }) => text).join(', ')})`);
const prefix = (operator, a) => ({ ...a, text: `${operator}${bracketed(a, [ATOM])}`, level: UNARY });

function infix(a, operator, b) {
  const [level, left, right] = grammarOf(operator);
  const side = (operand, allowed) => bracketed(operand, level === RELATION && operand.level === SHIFT ? [] : allowed);
  return { text: `${side(a, left)} ${operator} ${side(b, right)}`, level };
}

export const SCALARS = ['f32', 'i32', 'u32', 'bool'];
export const TYPES = [...SCALARS, 'f32', 'u32', 'vec3f', 'vec2u', 'vec4i', 'Pair', 'array<f32, 3>', 'array<Pair, 2>'];

export const PRELUDE = `
struct Pair { x: f32, n: u32, v: vec3f }
var<private> tally: u32;
var<private> given: vec4f;
var<private> drawn: array<u32, 6>;
fn tame(x: f32) -> f32 { return clamp(floor(x * 4.0) / 4.0, -16.0, 16.0); }
fn tame3(x: vec3f) -> vec3f { return clamp(floor(x * 4.0) / 4.0, vec3f(-16.0), vec3f(16.0)); }
fn noted(truth: bool) -> bool { tally = tally * 3u + 1u; return truth; }
fn bump(n: ptr<function, u32>) -> u32 { *n += 7u; return *n; }`;

const MEMBERS = {
  vec3f: { f32: ['x', 'y', 'z', 'g'] },
  vec2u: { u32: ['x', 'y'] },
  vec4i: { i32: ['x', 'y', 'z', 'w'] },
  Pair: { f32: ['x'], u32: ['n'], vec3f: ['v'] },
  Cell: { f32: ['x'], vec3f: ['v'], 'array<f32, 3>': ['list'] },
};
const ELEMENTS = {
  vec3f: ['f32', 3],
  vec2u: ['u32', 2],
  vec4i: ['i32', 4],
  'array<f32, 3>': ['f32', 3],
  'array<Pair, 2>': ['Pair', 2],
};

export class RandomExpressions {
  /** What is in sight: `{ text, type, mutable, local }`. Each function also has `lane`. */
  names = [];
  /** The functions written so far: `{ name, parameters, pointer, result }`. */
  functions = [];
  /** How many more branches, loops and calls there is room for. */
  room = 0;

  constructor(seed) {
    this.random = seedrandom(`${seed}`);
  }

  below(count) {
    return Math.floor(this.random() * count);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** The result of the first function, taken in random order, that has one. */
  either(...makers) {
    for (;;) {
      const made = this.pick(makers)();
      if (made) return made;
    }
  }

  /** Some variable, member or element of that type. */
  place(type, depth, suits = () => true) {
    const paths = (own, write) => {
      if (own === type) return [write];
      const members = Object.entries(MEMBERS[own] ?? {}).flatMap(([inner, names]) =>
        paths(inner, () => `${write()}.${this.pick(names)}`),
      );
      const [element, count] = ELEMENTS[own] ?? [];
      return element ? [...members, ...paths(element, () => `${write()}[${this.#index(count, depth)}]`)] : members;
    };
    // An adapter that runs on the processor is slow to compile each access to a buffer.
    const rare = this.below(10) === 0;
    const found = this.names
      .filter((name) => suits(name) && (rare || name.type !== 'Cell'))
      .map((name) => paths(name.type, () => name.text));
    const ways = this.pick(found.filter((list) => list.length > 0));
    return ways && this.pick(ways)();
  }

  /** An expression that may be stored. */
  stored(type, depth) {
    const made = this.expression(type, depth);
    return type === 'f32' && (made.size > 16 || made.grain > 4) ? call('tame', made) : made;
  }

  expression(type, depth) {
    if (depth <= 0 || this.below(8) === 0) return this.#leaf(type, depth);
    const called = this.below(5) === 0 && this.callOf(type, depth - 1);
    if (called) return called;
    if (type === 'f32') return this.#float(depth - 1);
    if (type === 'bool') return this.#truth(depth - 1);
    return SCALARS.includes(type) ? this.#integer(type, depth - 1) : this.#composite(type, depth - 1);
  }

  callOf(type, depth) {
    const callee = this.pick(this.functions.filter(({ result, cost }) => result === type && cost <= this.room));
    const target =
      callee?.pointer && this.pick(this.names.filter((name) => name.local && name.type === callee.pointer));
    if (!callee || (callee.pointer && !target)) return undefined;
    this.room -= callee.cost;
    const args = callee.parameters.map((type) => this.stored(type, depth));
    return call(callee.name, atom('lane'), ...args, ...(target ? [atom(`&${target.text}`)] : []));
  }

  /** A u32 that differs between lanes, and that no compiler can know. */
  word() {
    return atom(this.below(40) ? `drawn[${this.below(6)}]` : `words[lane * 8u + ${this.below(8)}u]`);
  }

  #index(count, depth) {
    if (depth <= 0 || this.below(2)) return `${this.below(count)}`;
    return infix(this.expression('u32', depth - 1), '%', atom(`${count}u`)).text;
  }

  /** The constants are `let`s, which our compiler folds and the adapter's runs, so it refuses no overflow. */
  #leaf(type, depth) {
    const place = this.below(5) > 0 && this.place(type, depth);
    if (place) return atom(place);
    if (type === 'f32')
      return atom(
        `${this.below(20) ? 'given' : this.pick(['floats[3]', 'floats[lane / 2u]'])}.${this.pick([...'xyzw'])}`,
      );
    if (type === 'u32') return this.word();
    if (type === 'i32') return call('i32', this.word());
    if (type === 'bool') return infix(infix(this.word(), '%', atom('3u')), '==', atom('0'));
    return this.#constructed(type, 0);
  }

  /** Two operands, one of which may be a literal. */
  #operands(type, depth) {
    const literals = {
      f32: ['0.0', '1.0', '2', '0.5', '3.25f', '-1.0', '0'],
      i32: ['0', '1', '-1', '7i', '0x7fffffff'],
    };
    const text = this.pick(literals[type] ?? ['0u', '1', '2u', '31', '0xffffffffu', '2654435761u']);
    const other = this.below(3)
      ? this.expression(type, depth)
      : { ...atom(text, 4), level: text[0] === '-' ? UNARY : ATOM };
    const both = [this.expression(type, depth), other];
    return this.below(3) ? both : both.reverse();
  }

  #float(depth) {
    const one = () => this.expression('f32', depth);
    const small = (a) => (a.size * a.grain > 2 ** 10 ? call('tame', a) : a);
    const two = () => this.#operands('f32', depth).map(small);
    const sized = (made, size, grain) => ({ ...made, size, grain });
    const joined = (made, ...parts) =>
      sized(
        made,
        parts.reduce((total, { size }) => total + size, 1),
        Math.max(...parts.map(({ grain }) => grain)),
      );
    const of = (make, operands) => joined(make(...operands), ...operands);
    const sum = () => of((a, b) => infix(a, this.pick(['+', '-']), b), two());
    const made = this.either(
      sum,
      sum,
      () => {
        const [a, b] = two();
        return sized(infix(a, '*', b), a.size * b.size, a.grain * b.grain);
      },
      () => {
        const a = small(one());
        const divisor = this.below(2)
          ? atom(this.pick(['2.0', '4']))
          : call('select', atom('2.0f'), atom('-4.0'), this.expression('bool', 0));
        return sized(infix(a, this.pick(['/', '%']), divisor), a.size, 4 * a.grain);
      },
      () => prefix('-', one()),
      () =>
        of((a) => call(this.pick(['abs', 'floor', 'ceil', 'round', 'trunc', 'fract', 'sign', 'saturate']), a), [one()]),
      () => of((a, b) => call(this.pick(['min', 'max', 'step']), a, b), two()),
      () => of((a, b) => call('max', a, call('abs', b)), [small(one()), small(one())]),
      () => of((a, b) => call('select', a, b, this.expression('bool', depth)), two()),
      () => sized(call(this.pick(['fma', 'mix']), ...[0, 1, 2].map(() => this.stored('f32', depth))), 528, 16),
      () => sized(call('dot', this.expression('vec3f', depth), this.expression('vec3f', depth)), 768, 16),
      () => call('f32', infix(this.expression(this.pick(['i32', 'u32']), depth), '%', atom('17'))),
      () => call('f32', this.expression('bool', depth)),
    );
    return made.size * made.grain > 2 ** 20 ? call('tame', made) : made;
  }

  #integer(type, depth) {
    const one = (own = type) => this.expression(own, depth);
    const arithmetic = () => {
      const [a, b] = this.#operands(type, depth);
      return infix(a, this.pick(['+', '-', '*', '+', '-', '*', '&', '|', '^']), b);
    };
    // A divisor of 0 and a shift of 32 or more are refused once they are constants, so only a buffer gives those.
    const divisor = () =>
      this.either(
        () => atom(this.pick(['1', '3', '8'])),
        () => infix(one(), '|', atom('1')),
        () => call(type, this.word()),
      );
    const shift = () =>
      this.either(
        () => atom(`${this.below(32)}u`),
        () => infix(one('u32'), '&', atom('31')),
        () => this.word(),
      );
    return this.either(
      arithmetic,
      arithmetic,
      arithmetic,
      () => infix(one(), this.pick(['/', '%']), divisor()),
      () => infix(one(), this.pick(['<<', '>>']), shift()),
      () => prefix(this.pick(type === 'i32' ? ['-', '~'] : ['~']), one()),
      () => call(this.pick(['min', 'max']), ...this.#operands(type, depth)),
      () => call('select', ...this.#operands(type, depth), one('bool')),
      () => call(type === 'i32' ? this.pick(['abs', 'sign']) : 'abs', one()),
      () => call(type, one(this.pick(SCALARS))),
      () => call(`bitcast<${type}>`, one(this.pick(['i32', 'u32']))),
      () => {
        const target = type === 'u32' && this.pick(this.names.filter((name) => name.local && name.type === 'u32'));
        return target && atom(`bump(&${target.text})`);
      },
    );
  }

  #truth(depth) {
    const one = (type = 'bool') => this.expression(type, depth);
    const relation = () => this.pick(['<', '<=', '>', '>=', '==', '!=']);
    const comparison = () => {
      const [a, b] = this.#operands(this.pick(['f32', 'f32', 'i32', 'u32']), depth);
      return infix(a, relation(), b);
    };
    const chain = () => {
      const operator = this.pick(['&&', '||']);
      const link = () => (this.below(2) ? comparison() : one());
      let made = link();
      for (let links = 1 + this.below(3); links > 0 && this.room-- > 0; links--) made = infix(made, operator, link());
      return made;
    };
    return this.either(
      comparison,
      comparison,
      chain,
      () => infix(one(), this.pick(['&', '|', '==', '!=']), one()),
      () => prefix('!', one()),
      () => call('noted', one()),
      () => call('select', one(), one(), one()),
      () => call('bool', one(this.pick(SCALARS))),
      () => call(this.pick(['any', 'all']), infix(one('vec3f'), relation(), one('vec3f'))),
    );
  }

  #composite(type, depth) {
    const one = (own = type) => this.expression(own, depth);
    const [scalar, count] = ELEMENTS[type] ?? [];
    if (!type.startsWith('vec')) return this.#constructed(type, depth);
    const letters = () => Array.from({ length: count }, () => 'xyzw'[this.below(count)]).join('');
    const tamed = (made) => (scalar === 'f32' ? call('tame3', made) : made);
    return this.either(
      () => this.#constructed(type, depth),
      () => call(type, this.stored(scalar, depth)),
      () => atom(`${bracketed(one(), [ATOM])}.${letters()}`),
      () => tamed(infix(one(), this.pick(['+', '-', '*']), this.below(2) ? one() : this.stored(scalar, depth))),
      () => call(this.pick(['min', 'max']), one(), one()),
      () => call('select', one(), one(), this.below(2) ? one('bool') : infix(one(), '<', one())),
      () => scalar === 'f32' && call('vec3', atom(`${bracketed(one(), [ATOM])}.zx`), this.stored('f32', depth)),
    );
  }

  #constructed(type, depth) {
    const parts = type === 'Pair' ? ['f32', 'u32', 'vec3f'] : Array(ELEMENTS[type][1]).fill(ELEMENTS[type][0]);
    const name = type.startsWith('array') && this.below(2) ? 'array' : type;
    return call(name, ...parts.map((part) => this.stored(part, depth)));
  }
}
