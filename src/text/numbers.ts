// Numbers as programs and spreadsheets write them: Fortran exponents, decimal commas, fixed-width fields that touch.

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** 1.5D-03, and 1.5-103 or 1.5-03, where Fortran leaves the letter out. */
const FORTRAN = /^([+-]?(?:\d+\.\d*|\.\d+|\d+(?=[dD])))(?:[dD]([+-]?\d+)|([+-]\d{2,3}))$/;
const NARROWEST_FIELD = 5;
const LINES_SAMPLED = 2000;

/** The value of one number, or undefined when the text is anything else, NaN and Infinity included. */
export function parseNumber(text: string): number | undefined {
  const fortran = PLAIN.test(text) ? undefined : FORTRAN.exec(text);
  if (fortran === null) return undefined;
  const value = Number(fortran ? `${fortran[1]}e${fortran[2] ?? fortran[3]}` : text);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether the commas in these lines' numbers are decimal marks, as in `0,02;-1,5` or `0,02 -1,5`. */
export function usesDecimalComma(lines: readonly string[]): boolean {
  const stride = Math.ceil(lines.length / LINES_SAMPLED);
  let [decimal, separating] = [0, 0];
  for (let i = 0; i < lines.length; i += stride) {
    const line = lines[i].slice(0, 400);
    if (!line.includes(',') || /[^\d\s.,;|"'eEdD+\-−]/.test(line)) continue;
    if (/;/.test(line) || /"[^",]*\d,\d[^",]*"/.test(line)) decimal++;
    else if (/\.|,[^\d\s]|,\d+,\d/.test(line)) separating += 10;
    else if (/,\d/.test(line)) decimal++;
  }
  return decimal > separating;
}

/**
 * The numbers on a line, or undefined when it holds anything else. An empty cell between two separators is NaN;
 * empty cells at the end are dropped.
 */
export function parseRow(line: string, decimalComma: boolean): number[] | undefined {
  const plain = plainRow(line);
  if (plain) return plain;
  const text = standardise(line, decimalComma);
  if (/[^\d\s.,eEdD+-]/.test(text)) return undefined;
  const row: number[] = [];
  for (const cell of text.split(',')) {
    const values = splitBySpace(cell) ?? splitByWidth(cell);
    if (!values) return undefined;
    if (values.length === 0) row.push(Number.NaN);
    for (const value of values) row.push(value);
  }
  while (Number.isNaN(row.at(-1))) row.pop();
  return row;
}

/** The numbers in fields of `width` characters, or undefined when a field holds anything else. */
export function parseFields(line: string, width: number): number[] | undefined {
  const text = line.trimEnd();
  if (text.length % width !== 0) return undefined;
  const row: number[] = [];
  for (let start = 0; start < text.length; start += width) {
    const value = parseNumber(text.slice(start, start + width).trimStart());
    if (value === undefined) return undefined;
    row.push(value);
  }
  return row;
}

/** A fast path for nearly every line of a record: ordinary numbers with blanks between them. */
function plainRow(line: string): number[] | undefined {
  if (/[^\d \t.eE+-]/.test(line)) return undefined;
  const row: number[] = [];
  for (const word of line.match(/\S+/g) ?? []) {
    const value = Number(word);
    if (!Number.isFinite(value)) return undefined;
    row.push(value);
  }
  return row;
}

/** The line with decimal points, with commas between cells, and without quotes. */
function standardise(line: string, decimalComma: boolean): string {
  let text = line
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d[ED]) (?=\d\d)/g, '+');
  if (decimalComma && text.includes('"')) text = text.replace(/"[^"]*"/g, withDecimalPoints);
  else if (decimalComma) text = withDecimalPoints(text);
  else text = text.replace(/"[+-]?\d{1,3}(?:,\d{3})+(?:\.\d*)?"/g, (grouped) => grouped.replaceAll(',', ''));
  return text.replace(/["']/g, '').replace(/[;|]/g, ',');
}

function withDecimalPoints(text: string): string {
  return text.replace(/(?<=\d)\.(?=\d{3}(?:\.\d{3}){0,4},\d)/g, '').replace(/,(?=\d)/g, '.');
}

function splitBySpace(text: string): number[] | undefined {
  const row: number[] = [];
  for (const word of text.split(/\s+/)) {
    if (word === '') continue;
    const whole = parseNumber(word);
    if (whole !== undefined) {
      row.push(whole);
      continue;
    }
    // A minus sign that fills its field: 1.5E+0-2.2E+0. Each part needs a point, or a date would pass for numbers.
    for (const part of word.split(/(?<=[\d.])(?=[+-]\d*\.)/)) {
      const value = part.includes('.') ? parseNumber(part) : undefined;
      if (value === undefined) return undefined;
      row.push(value);
    }
  }
  return row;
}

/** Fields that touch with no sign between them, as in `999.123451000.12345`: their points are evenly spaced. */
function splitByWidth(cell: string): number[] | undefined {
  const text = cell.trimEnd();
  const first = text.indexOf('.');
  const width = text.indexOf('.', first + 1) - first;
  if (width < NARROWEST_FIELD) return undefined;
  const padded = text.padStart(Math.ceil(text.length / width) * width);
  for (let at = padded.indexOf('.') % width; at < padded.length; at += width) if (padded[at] !== '.') return undefined;
  return parseFields(padded, width);
}
