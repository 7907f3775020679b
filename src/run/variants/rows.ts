import type { Rows } from '../../analysis/job.ts';
import { range } from '../../numerics/arrays.ts';

export interface CaseRows {
  name: string;
  rows: Rows;
}

const lengthOf = (rows: Rows) => Object.values(rows)[0]?.length ?? 0;

/** One table with a `case` column, sample by sample where there are samples. A column that a case lacks is empty. */
export function joinRows(parts: CaseRows[]): Rows {
  const cells = parts.flatMap((part) => range(lengthOf(part.rows)).map((row) => ({ part, row })));
  // In this order the table is the same however the samples were cut into batches.
  const key = ['sample', 'sequence'].find((name) => parts.every(({ rows }) => name in rows));
  if (key) cells.sort((a, b) => Number(a.part.rows[key][a.row]) - Number(b.part.rows[key][b.row]));
  const column = (name: string) => {
    const text = parts.some(({ rows }) => typeof rows[name]?.[0] === 'string');
    return cells.map(({ part, row }) => part.rows[name]?.[row] ?? (text ? '' : NaN)) as number[] | string[];
  };
  const names = new Set(parts.flatMap(({ rows }) => Object.keys(rows)));
  if (names.size === 0) return {};
  return {
    case: cells.map(({ part }) => part.name),
    ...Object.fromEntries([...names].map((name) => [name === 'case' ? 'variables.case' : name, column(name)])),
  };
}
