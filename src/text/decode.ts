import { InputError } from '../errors.ts';

const MOST_BYTES = 64 * 2 ** 20;

/** Binary formats that are often mistaken for text: their first bytes, and what to tell the user. */
const NOT_TEXT: [start: RegExp, what: string][] = [
  [/^PK[\cC\cE]/, 'a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV'],
  [/^[^ -~\x80-\xff]\x8b/, 'a gzip archive. Unpack it first'],
  [/^\xd0\xcf\cQ\xe0/, 'an Excel or Word file. Save it as CSV or plain text'],
  [/^%PDF-/, 'a PDF document. Give the data as plain text'],
  [/^\{\\rtf/, 'rich text (RTF). Save it as plain text'],
  [/^(MATLAB \d|\x89HDF|\x93NUMPY)/, 'a MATLAB, HDF5 or NumPy file. Export the data as text'],
  [/^\d{6}[DRQM][ \0]/, 'miniSEED, which holds raw counts. Remove the instrument response and save it as SAC or text'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data. Run "git lfs pull"'],
];

/** A user's file as text with `\n` line ends, whatever its encoding. `file` names it in errors. */
export function decodeText(bytes: Uint8Array, file: string): string {
  if (bytes.length > MOST_BYTES)
    throw new InputError(
      `${file} is larger than ${MOST_BYTES / 2 ** 20} MiB, the most that is read. Split or trim it.`,
    );
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const known = NOT_TEXT.find(([pattern]) => pattern.test(start));
  if (known) throw new InputError(`${file} is ${known[1]}.`);
  const text = withoutNulsInWords(withoutPadding(decode(bytes)));
  if (text.includes('\0'))
    throw new InputError(`${file} holds binary data or is damaged. Save it again as plain text.`);
  return withUnixLineEnds(text.replaceAll('\ufeff', ''));
}

function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide?.width === 4) return decodeUtf32(bytes, wide.littleEndian);
  if (wide) return new TextDecoder(wide.littleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Every legacy code page agrees with this one on digits and Latin letters, so only names can come out wrong.
    return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '');
  }
}

/** UTF-16 or UTF-32, from the byte-order mark or else from the zero bytes of Latin text. */
function wideEncoding(bytes: Uint8Array): { width: 2 | 4; littleEndian: boolean } | undefined {
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0, 0, 0];
  for (const [i, byte] of head.entries()) if (byte === 0) zeros[i % 4]++;
  const pattern = zeros.map((count) => (count > head.length / 8 ? '0' : 'x')).join('');
  if (pattern === 'x000' || pattern === '000x') return { width: 4, littleEndian: pattern === 'x000' };
  if (head[0] === 0xff && head[1] === 0xfe) return { width: 2, littleEndian: true };
  if (head[0] === 0xfe && head[1] === 0xff) return { width: 2, littleEndian: false };
  if (pattern === 'x0x0' || pattern === '0x0x') return { width: 2, littleEndian: pattern === 'x0x0' };
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const code = view.getUint32(4 * i, littleEndian);
    return code > 0x10ffff ? '\0' : String.fromCodePoint(code);
  }).join('');
}

/** Old systems end a file with Ctrl-Z, or fill its last block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return text.slice(0, end);
}

/** Fixed-width programs fill out the fields of a header with NULs. Among numbers alone they are damage, and stay. */
function withoutNulsInWords(text: string): string {
  if (!text.includes('\0')) return text;
  return text.replace(/^.{1,200}$/gm, (line) => (/\p{L}{3}/u.test(line) ? line.replaceAll('\0', ' ') : line));
}

/** A file that was converted twice ends its lines with CR CR LF. */
function withUnixLineEnds(text: string): string {
  return text.replace(/\r{1,3}\n|[\r\u2028\u2029]/g, '\n');
}
