// Tables of text and numbers under headings, as spreadsheets and analysis programs save them.

import { dsvFormat } from 'd3-dsv';
import { parseNumber } from './numbers.ts';

export interface SheetRow {
  /** Counted from 1. */
  line: number;
  cells: string[];
}

export interface Sheet {
  headings: SheetRow;
  rows: SheetRow[];
  /** The mark between cells, or a space for blanks. */
  separator: string;
}

const COMMENT = /^(?:#(?!N\/A|REF|VALUE|DIV|NUM|NAME|#)|\/\/|```)/;
/** ETABS puts this above each table. */
const TABLE_TITLE = /^TABLE:/i;

/** Full-width digits, no-break spaces and raised figures become plain ones. */
const tidy = (cell: string) =>
  cell
    .replace(/[⁻]?[⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^=?"(.*)"$|^'(.*?)'?$/, '$1$2');

function rowsOf(text: string, separator: string | RegExp): SheetRow[] {
  const split =
    typeof separator === 'string'
      ? dsvFormat(separator).parseRows(text)
      : text.split('\n').map((line) => line.trim().split(separator));
  let next = 1;
  const rows = split.map((cells) => {
    const line = next;
    next += cells.join().split('\n').length;
    return { line, cells: cells.map(tidy) };
  });
  return rows.filter(({ cells }) => !cells.every((cell) => cell === '') && !/^[-=:+]{3,}$/.test(cells.join('')));
}

/**
 * The tables in a text. Each begins at the first row with two headings that `isKnown`, and runs to the next title of a
 * table. Blank rows, comments and repeats of the headings are left out.
 */
export function readSheets(text: string, isKnown: (heading: string) => boolean): Sheet[] {
  const headingsOf = ({ line, cells }: SheetRow) => ({
    line,
    cells: cells.with(0, cells[0].replace(/^#\s*(?=.)/, '')),
  });
  const known = (row: SheetRow) => new Set(headingsOf(row).cells.filter(isKnown)).size;
  const readings = [',', ';', '\t', '|', / {2,}/, / +(?![([])/].map((mark) => {
    const separator = typeof mark === 'string' ? mark : ' ';
    const sheets: Sheet[] = [];
    let open: Sheet | undefined;
    for (const row of rowsOf(text, mark)) {
      const isComment = COMMENT.test(row.cells[0]);
      if (row.cells.some((cell) => TABLE_TITLE.test(cell))) open = undefined;
      // A title may hold some of the same words, but the headings below it hold at least as many.
      else if (known(row) >= (open ? known(open.headings) : 2) && !open?.rows.some(hasNumber) && !hasNumber(row)) {
        if (open) sheets.pop();
        open = { headings: headingsOf(row), rows: [], separator };
        sheets.push(open);
      } else if (open && !isComment && row.cells.join() !== open.headings.cells.join()) open.rows.push(row);
    }
    return sheets;
  });
  const score = (sheets: Sheet[]) => sheets.reduce((total, { headings }) => total + known(headings), 0);
  const marked = readings.slice(0, 4).filter((sheets) => sheets.some(({ rows }) => rows.some(hasNumber)));
  return (marked.length > 0 ? marked : readings).reduce((best, sheets) =>
    score(sheets) > score(best) ? sheets : best,
  );
}

export type DecimalMark = 'point' | 'comma';

/** A number with the given decimal mark, whose thousands may be grouped by the other mark, a space or an apostrophe. */
export function parseCell(cell: string, decimal: DecimalMark): number | undefined {
  const swapped = decimal === 'point' ? cell : cell.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
  const text = swapped.replace(/[−–]/g, '-');
  const grouped = /^[+-]?(?:[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/.test(text);
  // Without its E, a Fortran exponent cannot be told from a range.
  return /\d[+-]/.test(text) ? undefined : parseNumber(grouped ? text.replace(/[, '’]/g, '') : text);
}

export function hasNumber({ cells }: SheetRow): boolean {
  return cells.some((cell) => (parseCell(cell, 'point') ?? parseCell(cell, 'comma')) !== undefined);
}
