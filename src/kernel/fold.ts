// Folding constants: what an operation gives without being run. As WGSL allows, no operand is taken to be NaN or
// infinite, so that a term whose coefficient is 0 drops out of a law.

import { constant, FALSE, type Operator, TRUE, type Value } from './program.ts';
import type { Scalar } from './types.ts';

const isFloat = (type: Scalar) => type === 'f32' || type === 'float';

function roundToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

const RANGES: Partial<Record<Scalar, [number, number]>> = { i32: [-(2 ** 31), 2 ** 31 - 1], u32: [0, 2 ** 32 - 1] };

function compute(operator: Operator, type: Scalar, from: Scalar, [a, b, c]: number[]): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return type in RANGES ? Math.imul(a, b) : a * b;
    case '/':
      return isFloat(type) ? a / b : Math.trunc(a / b);
    case '%':
      return a % b;
    case '&':
      return type === 'int' ? Number(BigInt(a) & BigInt(b)) : a & b;
    case '|':
      return type === 'int' ? Number(BigInt(a) | BigInt(b)) : a | b;
    case '^':
      return type === 'int' ? Number(BigInt(a) ^ BigInt(b)) : a ^ b;
    case '<<':
      return type === 'int' ? a * 2 ** b : a << b;
    case '>>':
      return Math.floor(a / 2 ** (b % 32));
    case '==':
      return Number(a === b);
    case '!=':
      return Number(a !== b);
    case '<':
      return Number(a < b);
    case '<=':
      return Number(a <= b);
    case 'negate':
      return -a;
    case 'not':
      return type === 'bool' ? 1 - a : ~a;
    case 'round':
      return roundToEven(a);
    case 'exp2':
      return 2 ** a;
    case 'select':
      return c ? b : a;
    case 'convert': {
      const range = isFloat(from) && RANGES[type];
      if (range) return Math.min(Math.max(Math.trunc(a), range[0]), range[1]);
      return type === 'bool' ? Number(a !== 0) : a;
    }
    case 'bitcast':
      if (isFloat(from)) return new Int32Array(Float32Array.of(a).buffer)[0];
      return isFloat(type) ? new Float32Array(Int32Array.of(a).buffer)[0] : a;
    case 'min':
    case 'max':
    case 'pow':
      return Math[operator](a, b);
    default:
      return Math[operator](a);
  }
}

/** A number that a float cannot be under. */
function lowerBound({ constant, source }: Value, depth = 4): number {
  if (constant !== undefined) return constant;
  if (!source || depth === 0) return -Infinity;
  const bounds = () => source.operands.map((operand) => lowerBound(operand, depth - 1));
  if (source.operator === 'abs') return 0;
  if (source.operator === 'max') return Math.max(...bounds());
  return source.operator === '+' ? bounds().reduce((a, b) => a + b) : -Infinity;
}

type Make = (operator: Operator, ...operands: Value[]) => Value;

function simplifySelect([no, yes, condition]: Value[], make: Make): Value | undefined {
  if (condition.constant !== undefined) return condition.constant ? yes : no;
  if (no.key === yes.key || no.key === 'unset') return yes;
  if (yes.key === 'unset') return no;
  if (condition.source?.operator === 'not') return make('select', yes, no, condition.source.operands[0]);
  if (no.type !== 'bool') return undefined;
  return make('|', make('&', condition, yes), make('&', make('not', condition), no));
}

function simplifyLogic(operator: '&' | '|', a: Value, b: Value): Value | undefined {
  if (a.key === b.key) return a;
  if (b.constant === 0) return operator === '&' ? b : a;
  if (a.type !== 'bool') return undefined;
  if (b.constant === 1) return operator === '&' ? a : b;
  const negates = ({ source }: Value, other: Value) => source?.operator === 'not' && source.operands[0] === other;
  return negates(a, b) || negates(b, a) ? constant('bool', Number(operator === '|')) : undefined;
}

function simplifyDivision(operator: '/' | '%', a: Value, b: Value, make: Make): Value | undefined {
  if (a.constant === 0) return a;
  if (isFloat(a.type)) {
    // A divisor that a loop does not change is inverted once, before the loop.
    const size = Math.abs(b.constant ?? NaN);
    const inverts = b.constant === undefined ? b.depth < a.depth : size > 1e-30 && size < 1e30;
    return inverts ? make('*', a, make('/', constant(a.type, 1), b)) : undefined;
  }
  const bits = Math.log2(b.constant ?? NaN);
  if (a.type !== 'u32' || !Number.isInteger(bits)) return undefined;
  return operator === '/' ? make('>>', a, constant('u32', bits)) : make('&', a, constant('u32', 2 ** bits - 1));
}

function simplifyPower(a: Value, b: Value, make: Make): Value | undefined {
  const one = constant(a.type, 1);
  const power = b.constant;
  if (a.constant === 1 || power === 0) return one;
  if (power === 0.5) return make('sqrt', a);
  if (power === -0.5 || power === -1) return make('/', one, make('pow', a, constant(a.type, -power)));
  if (power === undefined || !Number.isInteger(power) || power < 0 || power > 8) return undefined;
  return make('*', a, make('pow', a, constant(a.type, power - 1)));
}

/** The result of an operation as a constant, or by simpler operations. A constant operand of + or × comes second. */
export function fold(operator: Operator, type: Scalar, operands: Value[], make: Make): Value | undefined {
  const a = operands[0];
  const b = operands[1];
  if (operator === 'select') return simplifySelect(operands, make);
  if (operands.every((operand) => operand.constant !== undefined)) {
    const numbers = operands.map((operand) => operand.constant as number);
    const value = compute(operator, type, a.type, numbers);
    return constant(type, type === 'u32' ? value >>> 0 : type === 'i32' ? value | 0 : value);
  }
  const negated = (value: Value) => (value.source?.operator === 'negate' ? value.source.operands[0] : undefined);
  switch (operator) {
    case '+': {
      if (b.constant === 0) return a;
      const [first, second] = [negated(a), negated(b)];
      return second ? make('-', a, second) : first && make('-', b, first);
    }
    case '-':
      return b.constant === 0 ? a : a.constant === 0 && type !== 'u32' ? make('negate', b) : undefined;
    case '*':
      return b.constant === 0 ? b : b.constant === 1 ? a : b.constant === -1 ? make('negate', a) : undefined;
    case '/':
    case '%':
      return simplifyDivision(operator, a, b, make);
    case '<<':
    case '>>':
      return b.constant === 0 ? a : undefined;
    case '&':
    case '|':
      return simplifyLogic(operator, a, b);
    case '<':
      return isFloat(a.type) && lowerBound(a) >= (b.constant ?? NaN) ? FALSE : undefined;
    case '<=':
      return isFloat(a.type) && lowerBound(b) >= (a.constant ?? NaN) ? TRUE : undefined;
    case '==':
      return isFloat(a.type) && lowerBound(a) > (b.constant ?? NaN) ? FALSE : undefined;
    case 'min':
    case 'max':
      return a.key === b.key ? a : undefined;
    case 'negate':
    case 'not':
      return a.source?.operator === operator ? a.source.operands[0] : undefined;
    case 'abs':
      return a.source?.operator === 'abs' ? a : undefined;
    case 'pow':
      return simplifyPower(a, b, make);
    case 'convert':
    case 'bitcast':
      return a.type === type ? a : undefined;
    default:
      return undefined;
  }
}
