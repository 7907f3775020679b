// What a reader gives back, and the few steps that readers share. Their messages leave the file's name to the caller.

import { InputError } from '../../errors.ts';
import { formatCount } from '../../text/format.ts';
import { parseFields, parseNumber, parseRow, usesDecimalComma } from '../../text/numbers.ts';
import { isDamagedRow, unreadableLine } from '../../text/table.ts';
import type { Orientation } from './orientation.ts';

/** One component, in the file's own units. What the file does not state is left out. */
export interface Channel extends Orientation {
  label: string;
  values: Float64Array;
  /** Any spelling that `unitFactor` knows. */
  units?: string;
  /** s */
  dt?: number;
  /** The peak that the header gives, in `peakUnits` or else in the units of `values`. */
  statedPeak?: number;
  peakUnits?: string;
  /** The same text for all the components of one recording. */
  recording?: string;
}

export interface ReadContext {
  /** The step that the user gave, s. */
  dt?: number;
  /** How the user says that a table without a time column runs. */
  layout?: 'rows' | 'columns';
  notice(text: string): void;
}

export interface TextFormat {
  name: string;
  /** @param head the first lines of the file, joined, each cut to a few hundred characters */
  recognises(head: string): boolean;
  read(lines: string[], context: ReadContext): Channel[];
}

/** A sound file of another quantity, which a folder may hold beside its accelerograms. */
export class NotAcceleration extends InputError {
  constructor(quantity: string, cure = 'Give the acceleration file of this record instead.') {
    super(`it holds ${quantity}, not acceleration. ${cure}`);
  }
}

/** Text that is no record at all, such as the notes that come with a set of them. */
export class Prose extends InputError {}

/** Refuses a description of the data that names another quantity and not acceleration. */
export function requireAcceleration(description: string): void {
  if (/spectr(?:um|a)/i.test(description)) throw new NotAcceleration('a spectrum');
  if (/acc/i.test(description)) return;
  if (/\bvel/i.test(description)) throw new NotAcceleration('velocity');
  if (/\bdis(?:p|\b)/i.test(description)) throw new NotAcceleration('displacement');
}

/** A number in a header line, for use in a regular expression. */
export const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eEdD][+-]?\d+)?`;

/** The number that `pattern` captures, in which `#` stands for it. Case is ignored. */
export function numberIn(text: string, pattern: RegExp): number | undefined {
  const found = new RegExp(pattern.source.replace('#', `(${NUMBER})`), 'im').exec(text);
  return found ? parseNumber(found[1].replace(',', '.')) : undefined;
}

export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new InputError(`its header does not give ${what}. The file is damaged: get it again.`);
  return value;
}

export function countMismatch(stated: number, found: number): InputError {
  const cure = found < stated ? 'The file is cut short: get it again' : 'Remove what does not belong';
  return new InputError(
    `its header states ${formatCount(stated, 'point').replaceAll(',', '')} but it holds ${found}. ${cure}, or correct the count.`,
  );
}

/**
 * The rows of numbers on `lines[from]` to `lines[to − 1]`, which a trailer of text may follow. Lines count from 0.
 * @param width of the fields, in a format whose numbers may touch
 */
export function readRows(lines: string[], from: number, to: number, width?: number) {
  const decimalComma = usesDecimalComma(lines.slice(from, to));
  const rows: { line: number; values: number[] }[] = [];
  let text: number | undefined;
  for (let i = from; i < to; i++) {
    const row = (width && parseFields(lines[i], width)) || parseRow(lines[i], decimalComma);
    if (row ? row.some(Number.isNaN) : text === undefined && isDamagedRow(lines[i])) throw unreadableLine(lines, i);
    if (row?.length && text !== undefined) throw unreadableLine(lines, text);
    if (row?.length) rows.push({ line: i, values: row });
    else if (!row && rows.length > 0) text ??= i;
  }
  return rows;
}

/** The numbers of `readRows`, row after row. */
export function readValues(lines: string[], from: number, to = lines.length, width?: number): Float64Array {
  return Float64Array.from(readRows(lines, from, to, width).flatMap(({ values }) => values));
}

/** Exactly `count` values. Zeros that only fill the last line are dropped. */
export function exactly(count: number, values: Float64Array): Float64Array {
  const extra = values.subarray(count);
  if (values.length < count || extra.length > 9 || extra.some((value) => value !== 0))
    throw countMismatch(count, values.length);
  return values.slice(0, count);
}

/** The sections of a file that holds several channels, each from a line that matches `start` to the next. */
export function sections(lines: string[], start: RegExp): { from: number; to: number }[] {
  const starts = lines.flatMap((line, i) => (start.test(line.slice(0, 200)) ? [i] : []));
  return starts.map((from, i) => ({ from, to: starts[i + 1] ?? lines.length }));
}

/** The first of `lines[from]` to `lines[to − 1]` that matches, or undefined. */
export function findLine(lines: string[], pattern: RegExp, from = 0, to = lines.length): number | undefined {
  for (let i = from; i < to; i++) if (pattern.test(lines[i].slice(0, 400))) return i;
}

/** Header lines as one text that is safe to search, however long they are. */
export function headerText(lines: string[], from: number, to: number): string {
  return lines
    .slice(from, Math.min(to, from + 300))
    .map((line) =>
      line
        .slice(0, 300)
        .normalize('NFKC')
        .replace(/[^\S\n]+/g, ' '),
    )
    .join('\n');
}

/** The line that follows `count` lines that are not blank. */
export function afterFilledLines(lines: string[], from: number, count: number): number {
  let line = from;
  for (let left = count; left > 0 && line < lines.length; line++) if (lines[line].trim()) left--;
  return line;
}

/** The text after `name:` on a line of its own, unless it is empty. */
export function fieldIn(header: string, name: string): string | undefined {
  return (
    new RegExp(`^\\W*${name} ?:(.*)`, 'im')
      .exec(header)?.[1]
      .replace(/[";, ]+$/, '')
      .trim() || undefined
  );
}

/** The width of a field in a Fortran format such as `(8F10.5)`. */
export function fieldWidth(line: string): number | undefined {
  return numberIn(line, /\( ?\d*[FEI](\d+)[.)]/);
}
