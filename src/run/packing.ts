// JSON with typed arrays in it, as bytes: the length of the text, the text, and then each array as it lies in memory.

const ARRAYS = { Float64Array, Float32Array, Uint32Array, Int32Array, Uint8Array };
const MARK = '$array';

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  let length = 0;
  const json = JSON.stringify(value, (_, part) => {
    if (!ArrayBuffer.isView(part)) return part;
    arrays.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    length += part.byteLength;
    return { [MARK]: [part.constructor.name, length - part.byteLength, length] };
  });
  const text = new TextEncoder().encode(json);
  const bytes = new Uint8Array(4 + text.length + length);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  let at = 4;
  for (const piece of [text, ...arrays]) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

export function unpack<T>(bytes: Uint8Array): T {
  const data = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(4, data)), (_, part) => {
    if (!part?.[MARK]) return part;
    const [type, from, to]: [keyof typeof ARRAYS, number, number] = part[MARK];
    return new ARRAYS[type](new Uint8Array(bytes.subarray(data + from, data + to)).buffer);
  });
}
