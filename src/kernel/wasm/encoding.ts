// The binary format of WebAssembly 2.0 (W3C, "Binary Format"), as far as one function over one memory needs it.

export type Bytes = number[];

export const VALUE_TYPES = { i32: 0x7f, f64: 0x7c, v128: 0x7b };
export type ValueType = keyof typeof VALUE_TYPES;

export function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): Bytes {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

export const i32Const = (value: number): Bytes => [0x41, ...signed(value | 0)];
export const f64Const = (value: number): Bytes => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)];
export const simd = (opcode: number): Bytes => [0xfd, ...unsigned(opcode)];

const NO_RESULT = 0x40;

export const CONTROL = {
  block: [0x02, NO_RESULT],
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  else: [0x05],
  end: [0x0b],
  br: (depth: number) => [0x0c, depth],
  brIf: (depth: number) => [0x0d, depth],
  call: (index: number) => [0x10, index],
  select: [0x1b],
};

export const LOCAL = {
  get: (index: number) => [0x20, ...unsigned(index)],
  set: (index: number) => [0x21, ...unsigned(index)],
};

/** An instruction's alignment, which promises nothing, and its offset in bytes. */
export const at = (offset: number): Bytes => [0, ...unsigned(offset)];

export const LOAD: Record<ValueType, Bytes> = { i32: [0x28], f64: [0x2b], v128: simd(0x00) };
export const STORE: Record<ValueType, Bytes> = { i32: [0x36], f64: [0x39], v128: simd(0x0b) };

/** Instructions on one integer. A pair is for signed and for unsigned ones. */
export const I32 = {
  eqz: 0x45,
  '==': 0x46,
  '!=': 0x47,
  '<': [0x48, 0x49],
  '<=': [0x4c, 0x4d],
  '+': 0x6a,
  '-': 0x6b,
  '*': 0x6c,
  '/': [0x6d, 0x6e],
  '%': [0x6f, 0x70],
  '&': 0x71,
  '|': 0x72,
  '^': 0x73,
  '<<': 0x74,
  '>>': [0x75, 0x76],
} as const;

export type Opcodes = Partial<Record<string, number | readonly [signed: number, unsigned: number]>>;

export function opcodeOf(table: Opcodes, operator: string, type: string): number {
  const entry = table[operator];
  if (entry === undefined) throw new Error(`WebAssembly has no ${operator} of ${type}.`);
  return typeof entry === 'number' ? entry : entry[type === 'u32' ? 1 : 0];
}

const list = (items: Bytes[]): Bytes => [...unsigned(items.length), ...items.flat()];
const sized = (contents: Bytes): Bytes => unsigned(contents.length).concat(contents);
const name = (text: string): Bytes => sized([...new TextEncoder().encode(text)]);
const section = (id: number, contents: Bytes): Bytes => [id].concat(sized(contents));

/**
 * A module that exports `main(x, y)`, and imports `host.memory` and some functions of one or two f64 from `host`.
 * @param locals those that follow x and y
 */
export function moduleOf(
  locals: ValueType[],
  code: Bytes,
  imports: [name: string, operands: number][],
): Uint8Array<ArrayBuffer> {
  const { i32, f64 } = VALUE_TYPES;
  const types = [
    [0x60, 2, i32, i32, 0],
    [0x60, 1, f64, 1, f64],
    [0x60, 2, f64, f64, 1, f64],
  ];
  const functions = imports.map(([called, operands]) => [...name('host'), ...name(called), 0x00, operands]);
  const memory = [...name('host'), ...name('memory'), 0x02, 0x00, 1];
  const body = list(locals.map((type) => [1, VALUE_TYPES[type]])).concat(code, CONTROL.end);
  return Uint8Array.from(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, list(types)),
      section(2, list([...functions, memory])),
      section(3, list([[0]])),
      section(7, list([[...name('main'), 0x00, imports.length]])),
      section(10, [1].concat(sized(body))),
    ),
  );
}
