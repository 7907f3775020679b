// WGSL's operators, built-in functions and constructors, scalar by scalar.

import type { Builder } from './builder.ts';
import { asType, type Data, Refusal, scalarData, unify, zeroOf } from './data.ts';
import { constant, type Operator, TRANSCENDENTAL, type Value } from './program.ts';
import { type Scalar, scalarType, type Type, withScalar } from './types.ts';

type Apply = Builder['apply'];

const isFloat = (type: Scalar) => type === 'f32' || type === 'float';
const like = ({ type }: Value, number: number) => constant(type, number);

/** Applies `each` to matching scalars. A scalar beside a vector goes with all its components. */
function componentwise(operands: Data[], each: (...values: Value[]) => Value): Data {
  if (operands.every(({ type }) => type.kind === 'scalar'))
    return scalarData(each(...operands.map(({ values }) => values[0])));
  const { type } = operands.find(({ values }) => values.length > 1) ?? operands[0];
  for (const operand of operands) {
    const { kind, name, scalars } = operand.type;
    if (kind === 'struct' || kind === 'array') throw new Refusal(`This takes numbers or vectors, and not ${name}.`);
    if (kind !== 'scalar' && (kind !== type.kind || scalars.length !== type.scalars.length))
      throw new Refusal(`${type.name} and ${name} differ in size.`);
  }
  const values = type.scalars.map((_, i) => each(...operands.map(({ values }) => values[i] ?? values[0])));
  return { type: values[0].type === type.scalars[0] ? type : withScalar(type, values[0].type), values };
}

function divide(apply: Apply, operator: '/' | '%', a: Value, b: Value): Value {
  if (isFloat(a.type))
    return operator === '/' ? apply('/', a, b) : apply('-', a, apply('*', b, apply('trunc', apply('/', a, b))));
  if (b.constant === 0) throw new Refusal('This divides a whole number by zero.');
  if (a.type === 'int') return apply(operator, a, b);
  // Where a quotient does not exist or overflows, WGSL divides by 1.
  let undefinedHere = apply('==', b, like(b, 0));
  if (a.type === 'i32')
    undefinedHere = apply(
      '|',
      undefinedHere,
      apply('&', apply('==', a, like(a, -(2 ** 31))), apply('==', b, like(b, -1))),
    );
  return apply(operator, a, apply('select', b, like(b, 1), undefinedHere));
}

export function binary({ apply }: Builder, operator: string, left: Data, right: Data): Data {
  // Most operations are these, and compiling is quicker for taking them first.
  if (left.type === right.type && left.type.name === 'f32' && '+-*/'.includes(operator))
    return scalarData(apply(operator as Operator, left.values[0], right.values[0]));
  if (operator === '<<' || operator === '>>') {
    const by = asType(right, withScalar(right.type, 'u32'));
    const known = by.values.every((value) => value.constant !== undefined);
    const shifted = left.type.scalars[0] === 'int' && !known ? asType(left, withScalar(left.type, 'i32')) : left;
    if (!['i32', 'u32', 'int'].includes(left.type.scalars[0])) throw new Refusal('Only whole numbers can be shifted.');
    if (by.values.some((value) => (value.constant ?? 0) > 31)) throw new Refusal('A shift must be under 32 bits.');
    return componentwise([shifted, by], (a, b) => apply(operator, a, b));
  }
  const operands = unify([left, right]);
  const [scalar] = operands[0].type.scalars;
  const fits = '&|^'.includes(operator) ? !isFloat(scalar) : scalar !== 'bool' || ['==', '!='].includes(operator);
  if (!fits || (operator === '^' && scalar === 'bool'))
    throw new Refusal(`${operator} does not take ${left.type.name}.`);
  if (operator === '*' && operands.every(({ type }) => type.kind === 'matrix'))
    throw new Refusal('Products of matrices are not supported.');
  return componentwise(operands, (a, b) => {
    if (operator === '/' || operator === '%') return divide(apply, operator, a, b);
    if (operator === '>' || operator === '>=') return apply(operator === '>' ? '<' : '<=', b, a);
    return apply(operator as Operator, a, b);
  });
}

export function unary({ apply }: Builder, operator: string, operand: Data): Data {
  const fits = { '-': ['f32', 'i32', 'float', 'int'], '!': ['bool'], '~': ['i32', 'u32', 'int'] }[operator];
  if (!fits?.includes(operand.type.scalars[0])) throw new Refusal(`${operator} does not take ${operand.type.name}.`);
  return componentwise([operand], (value) => apply(operator === '-' ? 'negate' : 'not', value));
}

type Formula = (apply: Apply, ...values: Value[]) => Value;

const clamp: Formula = (apply, x, low, high) => apply('min', apply('max', x, low), high);

const OF_NUMBERS: Record<string, Formula> = {
  abs: (apply, x) => (x.type === 'u32' ? x : apply('abs', x)),
  min: (apply, a, b) => apply('min', a, b),
  max: (apply, a, b) => apply('max', a, b),
  clamp,
  sign: (apply, x) =>
    apply(
      '-',
      apply('select', like(x, 0), like(x, 1), apply('<', like(x, 0), x)),
      apply('select', like(x, 0), like(x, 1), apply('<', x, like(x, 0))),
    ),
};

const PLAIN = [...TRANSCENDENTAL, 'sqrt', 'floor', 'ceil', 'round', 'trunc'] as const;

const OF_FLOATS: Record<string, Formula> = {
  ...Object.fromEntries(PLAIN.map((name): [string, Formula] => [name, (apply, x) => apply(name, x)])),
  pow: (apply, x, y) => apply('pow', x, y),
  fma: (apply, a, b, c) => apply('+', apply('*', a, b), c),
  fract: (apply, x) => apply('-', x, apply('floor', x)),
  inverseSqrt: (apply, x) => apply('/', like(x, 1), apply('sqrt', x)),
  mix: (apply, a, b, share) => apply('+', a, apply('*', share, apply('-', b, a))),
  saturate: (apply, x) => clamp(apply, x, like(x, 0), like(x, 1)),
  step: (apply, edge, x) => apply('select', like(x, 0), like(x, 1), apply('<=', edge, x)),
  // Some drivers' own tanh overflows.
  tanh(apply, x) {
    const grown = apply('exp', apply('*', clamp(apply, x, like(x, -20), like(x, 20)), like(x, 2)));
    return apply('/', apply('-', grown, like(x, 1)), apply('+', grown, like(x, 1)));
  },
};

export const BUILTIN_NAMES = [...Object.keys({ ...OF_NUMBERS, ...OF_FLOATS }), 'select', 'dot', 'any', 'all'].sort();

/** Undefined when there is no such function. */
export function callBuiltin(builder: Builder, name: string, args: Data[]): Data | undefined {
  if (!BUILTIN_NAMES.includes(name)) return undefined;
  const { apply } = builder;
  const formula = OF_NUMBERS[name] ?? OF_FLOATS[name];
  const count = formula ? formula.length - 1 : ({ select: 3, dot: 2 }[name] ?? 1);
  if (args.length !== count) throw new Refusal(`${name} takes ${count} arguments, and not ${args.length}.`);
  const truth = (data: Data) => asType(data, withScalar(data.type, 'bool'));
  const total = (operator: Operator, { values }: Data) => scalarData(values.reduce((a, b) => apply(operator, a, b)));
  if (name === 'dot') return total('+', binary(builder, '*', args[0], args[1]));
  if (name === 'any' || name === 'all') return total(name === 'any' ? '|' : '&', truth(args[0]));
  if (name === 'select') {
    let choices = unify(args.slice(0, 2));
    const literal = { int: 'i32', float: 'f32' }[choices[0].type.scalars[0] as string] as Scalar | undefined;
    if (literal) choices = choices.map((choice) => asType(choice, withScalar(choice.type, literal)));
    return componentwise([...choices, truth(args[2])], (...values) => apply('select', ...values));
  }
  const operands = unify(args, name in OF_FLOATS ? 'float' : 'int');
  if (operands[0].type.scalars[0] === 'bool') throw new Refusal(`${name} takes numbers.`);
  return componentwise(operands, (...values) => formula(apply, ...values));
}

export function convert(builder: Builder, value: Value, type: Scalar): Value {
  if (type === value.type) return value;
  if (type === 'bool') return builder.apply('!=', value, like(value, 0));
  if (value.type === 'bool') return builder.apply('select', constant(type, 0), constant(type, 1), value);
  return builder.applyAs(type, isFloat(type) || isFloat(value.type) ? 'convert' : 'bitcast', [value]);
}

export function bitcast(builder: Builder, type: Type, data: Data): Data {
  const [scalar] = type.scalars;
  if (scalar === 'bool' || data.type.scalars[0] === 'bool') throw new Refusal('A bool has no bits to cast.');
  return componentwise([data], (value) => builder.applyAs(scalar, 'bitcast', [value]));
}

export function construct(builder: Builder, type: Type, args: Data[]): Data {
  if (args.length === 0) return zeroOf(type);
  const { kind, name, members, scalars } = type;
  if (kind === 'scalar' || kind === 'vector') {
    const given = args.flatMap((arg) => arg.values);
    const converts = args.length === 1 && given.length === scalars.length;
    if (given.length !== 1 && given.length !== scalars.length)
      throw new Refusal(`${name} takes ${scalars.length} numbers, and not ${given.length}.`);
    const values = scalars.map((scalar, i) =>
      converts
        ? convert(builder, given[i], scalar)
        : asType(scalarData(given[i] ?? given[0]), scalarType(scalar)).values[0],
    );
    return { type, values };
  }
  if (args.length !== members.length)
    throw new Refusal(
      `${name} takes ${members.length} values (${members.map((member) => member.name).join(', ')}), and not ${args.length}.`,
    );
  return { type, values: args.flatMap((arg, i) => asType(arg, members[i].type).values) };
}
