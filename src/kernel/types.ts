// WGSL's types. Every composite is a list of members, so a value of any type is a flat list of scalars.

/** `float` and `int` are the types of literals that have no suffix, which take the type of what they meet. */
export type Scalar = 'f32' | 'i32' | 'u32' | 'bool' | 'float' | 'int';

export interface Member {
  name: string;
  type: Type;
  /** The place of its first scalar among those of the whole. */
  at: number;
}

export interface Type {
  kind: 'scalar' | 'vector' | 'matrix' | 'array' | 'struct';
  /** Two types are the same when their names are. */
  name: string;
  scalars: Scalar[];
  members: Member[];
  /** Of an array whose length is that of its buffer. */
  element?: Type;
}

const SCALARS = new Map<Scalar, Type>();

export function scalarType(name: Scalar): Type {
  if (!SCALARS.has(name)) SCALARS.set(name, { kind: 'scalar', name, scalars: [name], members: [] });
  return SCALARS.get(name) as Type;
}

export function compositeType(kind: Type['kind'], name: string, parts: [name: string, type: Type][]): Type {
  let at = 0;
  const members = parts.map(([name, type]) => {
    at += type.scalars.length;
    return { name, type, at: at - type.scalars.length };
  });
  return { kind, name, members, scalars: parts.flatMap(([, type]) => type.scalars) };
}

const repeated = (type: Type, count: number) => Array.from({ length: count }, (_, i): [string, Type] => [`${i}`, type]);

export const vectorType = (scalar: Scalar, count: number) =>
  compositeType('vector', `vec${count}<${scalar}>`, repeated(scalarType(scalar), count));

export const matrixType = (columns: number, rows: number) =>
  compositeType('matrix', `mat${columns}x${rows}<f32>`, repeated(vectorType('f32', rows), columns));

export function arrayType(element: Type, count?: number): Type {
  if (count === undefined) return { ...compositeType('array', `array<${element.name}>`, []), element };
  return compositeType('array', `array<${element.name}, ${count}>`, repeated(element, count));
}

/** The same shape with other scalars. For a struct, the type itself. */
export function withScalar(type: Type, scalar: Scalar): Type {
  if (type.kind === 'scalar') return scalarType(scalar);
  if (type.kind === 'vector') return vectorType(scalar, type.members.length);
  if (type.kind === 'array') return arrayType(withScalar(type.members[0].type, scalar), type.members.length);
  return type;
}

/** How a type lies in a buffer, in words of four bytes (WGSL, "Memory Layout"). */
export interface Layout {
  size: number;
  align: number;
  /** Where each member begins, and each scalar. */
  members: number[];
  scalars: number[];
}

export function layoutOf({ kind, members }: Type): Layout {
  if (kind === 'scalar') return { size: 1, align: 1, members: [], scalars: [0] };
  const layout: Layout = { size: 0, align: 1, members: [], scalars: [] };
  for (const { type } of members) {
    const { size, align, scalars } = layoutOf(type);
    const first = Math.ceil(layout.size / align) * align;
    layout.members.push(first);
    layout.scalars.push(...scalars.map((word) => first + word));
    layout.size = first + size;
    layout.align = Math.max(layout.align, align);
  }
  if (kind === 'vector') return { ...layout, align: members.length === 2 ? 2 : 4 };
  return { ...layout, size: Math.ceil(layout.size / layout.align) * layout.align };
}

/** The words from one element of an array to the next. */
export function strideOf(element: Type): number {
  const { size, align } = layoutOf(element);
  return Math.ceil(size / align) * align;
}

/** How WGSL reaches each scalar of a type, such as `.pinching.p` or `[2]`. */
export function pathsOf({ kind, members }: Type): string[] {
  if (kind === 'scalar') return [''];
  return members.flatMap(({ name, type }) =>
    pathsOf(type).map((path) => (kind === 'struct' ? `.${name}` : `[${name}]`) + path),
  );
}
