// Values of any WGSL type, and the conversions that WGSL makes by itself.

import { constant, type Value } from './program.ts';
import { type Scalar, scalarType, type Type, withScalar } from './types.ts';

export interface Data {
  type: Type;
  /** One for each of the type's scalars. */
  values: Value[];
}

/** WGSL that is wrong, or outside the subset. The file and the line are added where it is caught. */
export class Refusal extends Error {}

export const scalarData = (value: Value): Data => ({ type: scalarType(value.type), values: [value] });

export const zeroOf = (type: Type): Data => ({ type, values: type.scalars.map((scalar) => constant(scalar, 0)) });

export function memberOf({ type, values }: Data, name: string | number): Data {
  const member = type.members.find((member) => member.name === `${name}`);
  if (!member) throw new Refusal(`${type.name} has no member ${name}.`);
  return { type: member.type, values: values.slice(member.at, member.at + member.type.scalars.length) };
}

const describe = ({ name }: Type) => name.replace(/\bint\b/, 'a whole number').replace(/\bfloat\b/, 'a number');

const becomes = (from: Scalar, to: Scalar) =>
  from === to || (from === 'int' && to !== 'bool') || (from === 'float' && to === 'f32');

/** Refuses a literal that is outside the range of its type. */
export function fitted(type: Scalar, number: number): Value {
  const held = type === 'u32' ? number >>> 0 : type === 'i32' ? number | 0 : number;
  if (held !== number || (type === 'f32' && !Number.isFinite(Math.fround(number))))
    throw new Refusal(`${type} cannot hold ${number}.`);
  return constant(type, number);
}

/** The data as `type`, which it must have already unless it is made of literals. */
export function asType(data: Data, type: Type): Data {
  if (data.type.name === type.name) return data;
  const [from, to] = [data.type.scalars[0], type.scalars[0]];
  if (!from || !to || !becomes(from, to) || withScalar(data.type, to).name !== type.name)
    throw new Refusal(`Expected ${type.name}, but this is ${describe(data.type)}.`);
  return { type, values: data.values.map((value) => fitted(to, value.constant as number)) };
}

/** Literals take their default types when they are stored. */
export function concrete(data: Data): Data {
  const [scalar] = data.type.scalars;
  if (scalar !== 'int' && scalar !== 'float') return data;
  return asType(data, withScalar(data.type, scalar === 'int' ? 'i32' : 'f32'));
}

/** The operands with one kind of scalar. */
export function unify(operands: Data[], least: Scalar = 'int'): Data[] {
  const scalars = operands.map(({ type }) => type.scalars[0]);
  const common = scalars.reduce((a, b) => (becomes(a, b) ? b : a), scalars[0] === 'bool' ? 'bool' : least);
  if (scalars.every((scalar) => scalar === common)) return operands;
  if (!scalars.every((scalar) => becomes(scalar, common))) {
    const names = operands.map(({ type }) => describe(type)).join(' and ');
    throw new Refusal(`WGSL does not take ${names} here. Convert with f32(), i32() or u32().`);
  }
  return operands.map((data) => asType(data, withScalar(data.type, common)));
}

/** Numbers by name, nested as the members of a WGSL struct or array are. */
export type Fields<Leaf = number> = Leaf | boolean | readonly Fields<Leaf>[] | { [name: string]: Fields<Leaf> };

/** The scalars of `fields`, in the order of `type`. */
export function flatten<Leaf>(type: Type, fields: Fields<Leaf>, into: (Leaf | number)[] = []): (Leaf | number)[] {
  if (type.kind === 'scalar') into.push(typeof fields === 'boolean' ? Number(fields) : (fields as Leaf));
  for (const member of type.members) {
    const part = (fields as Record<string, Fields<Leaf>>)[member.name];
    if (part === undefined) throw new Error(`No value is given for ${member.name} of ${type.name}.`);
    flatten(member.type, part, into);
  }
  return into;
}

/** Undoes `flatten`. */
export function unflatten(type: Type, numbers: ArrayLike<number>, first = 0): Fields {
  if (type.kind === 'scalar') return numbers[first];
  const parts = type.members.map(({ name, type, at }) => [name, unflatten(type, numbers, first + at)] as const);
  return type.kind === 'struct' ? Object.fromEntries(parts) : parts.map(([, part]) => part);
}

/** Data from numbers that are known now, and values that are not. */
export function dataOf(type: Type, fields: Fields<number | Value>): Data {
  const values = flatten(type, fields).map((leaf, i) =>
    typeof leaf === 'number' ? constant(type.scalars[i], leaf) : leaf,
  );
  return { type, values };
}
