// Rows of numbers above the samples of a plain table that give a count, the step or a factor, with no word to say so.

import { peak, range, smallest } from '../../numerics/arrays.ts';
import type { NumericTable } from '../../text/table.ts';
import { countMismatch, type ReadContext } from './format.ts';
import { looksLikeTime } from './time-column.ts';

const [MOST_ROWS, MOST_VALUES] = [5, 12];
const ROWS_SAMPLED = 200;
/** A leading value this many times as large as the next few is a header's, and not a sample. */
const [NEIGHBOURS, JUMP] = [8, 10];
/** A motion with fewer different values than this was typed by hand, and may well begin with a jump. */
const FEWEST_DIFFERENT = 20;
/** In in/s², cm/s² and mm/s². Any other large whole number is taken for a count. */
const ROUNDED_G = [386, 980, 981, 9800, 9807, 9810];
const STEP_LABEL = /^[^\d\n]*(?:\bdt\b|\bstep\b)[^\d\n]*$/i;

interface Stated {
  count?: number;
  /** s */
  dt?: number;
}

/** A table split into some leading rows and the body below them. */
interface Split {
  taken: number;
  head: number[];
  body: { rows: number; width: number; values: Float64Array; timed: boolean };
  /** The leading rows are of another width than the body's, or labelled. */
  placedApart: boolean;
  /** Those of `head` that are not printed as all the samples are. */
  printedApart: number[];
}

/** Removes such rows from the table, and returns what they say. */
export function takeLeadingRows(table: NumericTable, lines: string[], context: ReadContext): Stated {
  const { rows } = table;
  const all = Float64Array.from(rows.flat());
  const splits = splitsOf(table, lines, all);
  const isLikelyStep = (value: number) => isUsualStep(value) || value === context.dt;
  const found = splits.find(givesCount) ?? splits.find((split) => standsApart(split, isLikelyStep, context.dt));
  if (!found) {
    if (rows[0].length === 1 && rows[0][0] === context.dt && isRecorded(all))
      context.notice(
        `its first value, ${rows[0][0]}, equals the time step but was kept as a sample. Check line ${table.lines[0]}.`,
      );
    return {};
  }

  const { taken, head, body } = found;
  const count = head.find((value) => isCountOf(value, body));
  const wrongCount = head.find((value) => Number.isInteger(value) && value > 20 && !ROUNDED_G.includes(value));
  if (count === undefined && wrongCount) throw countMismatch(wrongCount, body.timed ? body.rows : body.values.length);
  const dt = head.find(isLikelyStep) ?? (count === undefined ? undefined : head.find(isStep));
  const others = head.filter((value) => value !== count && value !== dt && value !== 0);
  if (count === undefined || others.length > 0) context.notice(describe(head, dt, others));
  rows.splice(0, taken);
  table.lines.splice(0, taken);
  return { ...(count !== undefined && { count }), ...(dt !== undefined && { dt }) };
}

/** The most leading rows first. */
function splitsOf({ rows, header, lines: numbers }: NumericTable, lines: string[], all: Float64Array): Split[] {
  if (rows.length < 4) return [];
  const texts = numbers.slice(0, ROWS_SAMPLED).map((line) => lines[line - 1].slice(0, 200));
  const labelled = [header.at(-1) ?? '', texts[0].replace(/^[\s\d.eE+-]*/, '')].some((text) => STEP_LABEL.test(text));
  const shapes = texts.map((text) => /[.,]\d*e?/i.exec(text)?.[0].replace(/\d/g, '0') ?? '');
  return range(Math.min(MOST_ROWS, rows.length - 2), 1)
    .reverse()
    .map((taken) => {
      const [above, below] = [rows.slice(0, taken), rows.slice(taken, ROWS_SAMPLED)];
      const [head, width] = [above.flat(), below[0].length];
      const timed = width > 1 && looksLikeTime(Float64Array.from(below, (row) => row[0]));
      const narrower = above.every((row) => row.length !== width) && below[1].length === width;
      const printed = new Set(shapes.filter((_, i) => i >= taken && rows[i][0] !== 0));
      return {
        taken,
        head,
        body: { rows: rows.length - taken, width, values: all.subarray(head.length), timed },
        placedApart: narrower || (labelled && head.length === 1),
        printedApart: printed.size === 1 ? above.filter((_, i) => !printed.has(shapes[i])).flat() : [],
      };
    })
    .filter(({ head }) => head.length <= MOST_VALUES);
}

function describe(head: number[], dt: number | undefined, others: number[]): string {
  const factors = others.filter((value) => value !== 1);
  return [
    `the leading ${head.length > 1 ? `numbers (${head.join(', ')}) are not samples` : `number, ${head[0]}, is not a sample`}.`,
    dt !== undefined && `${dt} s was taken as the time step.`,
    factors.length > 0 &&
      `${factors.join(' and ')} was not applied: "units" are those of the samples as written, and "scale" multiplies them.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const isStep = (value: number) => value > 0 && value < 1;

/** 0.005 or 1/256, but not 0.0137. */
function isUsualStep(value: number): boolean {
  const rate = Math.round(1 / value);
  return value >= 0.001 && value <= 0.1 && Math.abs(rate * value - 1) < 1e-5 && (rate % 5 === 0 || rate % 16 === 0);
}

function isCountOf(value: number, { rows, values }: Split['body']): boolean {
  return value > 2 && (value === rows || value === values.length);
}

function isRecorded(values: Float64Array): boolean {
  const different = new Set<number>();
  return values.some((value) => different.add(value).size >= FEWEST_DIFFERENT);
}

/**
 * The count of what follows, alone or with the step. A large count that matches is accepted whatever stands beside it.
 */
function givesCount({ head, body, placedApart }: Split): boolean {
  const count = head.find((value) => isCountOf(value, body));
  if (count === undefined) return false;
  const others = head.filter((value) => value !== count);
  if (others.length <= 1 && others.every(isStep)) return true;
  return count > 20 && (placedApart || count > JUMP * peak(body.values, 0, Math.min(NEIGHBOURS, body.values.length)));
}

/** Whether these are a step and factors: by their place or print, or as far larger or rounder than the samples. */
function standsApart(split: Split, isLikelyStep: (value: number) => boolean, givenStep?: number): boolean {
  const { head, body, placedApart, printedApart } = split;
  const [step, ...moreSteps] = head.filter(isLikelyStep);
  const factors = head.filter((value) => !isLikelyStep(value));
  if (moreSteps.length > 0 || !head.every((value) => value > 0)) return false;
  const top = peak(body.values);
  const longCount = factors.find((value) => Number.isInteger(value) && value > 20);
  if (placedApart && (step || longCount)) return true;
  if (factors.length === 1 && longCount && top > 0 && longCount > 20 * top) return true;
  if (body.width > 1 || !isRecorded(body.values)) return false;

  // Samples that are printed as zero may be as large as the last digit.
  const moving = body.values.filter((value) => value !== 0);
  const start = Math.max(smallest(moving.map(Math.abs)), peak(body.values, 0, NEIGHBOURS));
  const isOdd = (value: number) => value > JUMP * start || printedApart.includes(value);
  const shareWith = (places: number) =>
    moving.filter((value) => Number(value.toFixed(places)) === value).length / moving.length;
  if (!step) return factors.every((value) => isOdd(value) && (Number.isInteger(value) || value > top));
  if (factors.length === 0) return isOdd(step);
  const isFactor = (value: number) =>
    (value >= 0.1 && isOdd(value)) || (Number.isInteger(value) && shareWith(0) < 0.005);
  return factors.every(isFactor) && (isOdd(step) || step === givenStep || shareWith(3) < 0.2);
}
