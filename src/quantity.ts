// A physical number in a study may be a variable, "$strength", or a product, "2.5e6 * $strength / $length".
// A positive number in it may be raised to a variable, "1000^$n", as the size of a unit such as 1/mmⁿ is.

import { z } from 'zod';

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const NAME = String.raw`[A-Za-z_]\w*`;
const FACTOR = String.raw`(?:[+-]?${UNSIGNED}|(?:-|${UNSIGNED}\^)?\$${NAME})`;
const PRODUCT = new RegExp(String.raw`^(?=.*\$)\s*${FACTOR}(?:\s*[*/]\s*${FACTOR})*\s*$`);

export const VARIABLE_NAME = new RegExp(`^${NAME}$`);

export type Quantity = number | `${string}$${string}`;

/** `T` with a number in place of each variable. */
export type Resolved<T> = T extends `${string}$${string}`
  ? number
  : T extends object
    ? { [Key in keyof T]: Resolved<T[Key]> }
    : T;

/** A number that obeys `rule`, or a variable. Sampled values are held to the rule when they are drawn. */
export function quantity(rule: z.ZodNumber = z.number()): z.ZodType<Quantity, Quantity> {
  const variable = z
    .string()
    .regex(PRODUCT, 'must be a number with no unit after it, or a variable such as $name or 2e8 * $name');
  return z.union([rule, variable]) as z.ZodType<Quantity, Quantity>;
}

export const anyQuantity = quantity();
export const positiveQuantity = quantity(z.number().positive());
export const nonNegativeQuantity = quantity(z.number().nonnegative());
export const fractionQuantity = quantity(z.number().min(0).max(1));

/** Keys that hold the user's own text, in which a dollar sign means nothing. */
const TEXT_KEYS = new Set(['name', 'file', 'source', 'times', 'title']);

interface Product {
  factor: number;
  /** With a `base`, the factor is the base raised to the variable. */
  powers: [name: string, power: number, base?: number][];
}

const products = new Map<string, Product>();

function parseProduct(text: string): Product {
  const known = products.get(text);
  if (known) return known;
  const product: Product = { factor: 1, powers: [] };
  for (const [, operator, term] of `*${text}`.replace(/\s/g, '').matchAll(/([*/])([^*/]+)/g)) {
    const power = operator === '*' ? 1 : -1;
    const [sign, name] = term.split('$');
    if (name === undefined) product.factor = power > 0 ? product.factor * Number(term) : product.factor / Number(term);
    else product.powers.push([name, power, sign.endsWith('^') ? Number(sign.slice(0, -1)) : undefined]);
    if (sign === '-') product.factor *= -1;
  }
  if (products.size > 1000) products.clear();
  products.set(text, product);
  return product;
}

/** A copy of `value` with its variables replaced, however deep they lie. */
export function resolve<T>(value: T, lookUp: (name: string) => number): Resolved<T> {
  if (typeof value === 'string' && (products.has(value) || PRODUCT.test(value))) {
    let { factor, powers } = parseProduct(value);
    for (const [name, power, base] of powers) {
      const term = base === undefined ? lookUp(name) : base ** lookUp(name);
      factor = power > 0 ? factor * term : factor / term;
    }
    return factor as Resolved<T>;
  }
  if (Array.isArray(value)) return value.map((item) => resolve(item, lookUp)) as Resolved<T>;
  if (value === null || typeof value !== 'object') return value as Resolved<T>;
  const copy: Record<string, unknown> = {};
  for (const key in value) copy[key] = TEXT_KEYS.has(key) ? value[key] : resolve(value[key], lookUp);
  return copy as Resolved<T>;
}

export function times(factor: number, value: Quantity = 1): Quantity {
  return typeof value === 'number' ? factor * value : (`${factor} * ${value}` as Quantity);
}

/** A product with its numbers gathered into one, of six figures. */
export function simplified(value: Quantity): Quantity {
  if (typeof value === 'number' || exponentsIn(value).length > 0) return value;
  const { factor, powers } = parseProduct(value);
  const terms = powers.map(([name, power]) => ` ${power > 0 ? '*' : '/'} $${name}`);
  return `${Number(factor.toPrecision(6))}${terms.join('')}` as Quantity;
}

/** What a product is multiplied by when each of its variables is multiplied by `factorOf` it. */
export function gainOf(value: Quantity, factorOf: (name: string) => number): number {
  if (typeof value === 'number') return 1;
  const { powers } = parseProduct(value);
  return powers.reduce((gain, [name, power, base]) => (base === undefined ? gain * factorOf(name) ** power : gain), 1);
}

/** The variables that a product raises a number to. */
export function exponentsIn(value: Quantity): string[] {
  return typeof value === 'number' ? [] : parseProduct(value).powers.flatMap(([name, , base]) => (base ? name : []));
}

/** Every use of a variable in `value`, with the way to it. */
export function variablesIn(
  value: unknown,
  key: (string | number)[] = [],
): { name: string; key: (string | number)[] }[] {
  if (typeof value === 'string')
    return PRODUCT.test(value) ? parseProduct(value).powers.map(([name]) => ({ name, key })) : [];
  if (value === null || typeof value !== 'object') return [];
  const parts = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(value).filter(([name]) => !TEXT_KEYS.has(name));
  return parts.flatMap(([name, part]) => variablesIn(part, [...key, name]));
}

/** The value of a quantity in each of `count` samples. */
export function quantityColumn(value: Quantity, columns: Record<string, Float64Array>, count: number): Float64Array {
  const column = new Float64Array(count);
  if (typeof value === 'number') return column.fill(value);
  const { factor, powers } = parseProduct(value);
  column.fill(factor);
  for (const [name, power, base] of powers) {
    const terms = base === undefined ? columns[name] : columns[name].map((exponent) => base ** exponent);
    for (let row = 0; row < count; row++) column[row] = power > 0 ? column[row] * terms[row] : column[row] / terms[row];
  }
  return column;
}
