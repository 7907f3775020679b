// Small statistics of arrays. None of them spreads its argument, so any length will do.

/** Named columns of equal length, one row a sample. */
export type Columns = Record<string, Float64Array>;

export function range(count: number, start = 0): number[] {
  const numbers: number[] = [];
  for (let i = 0; i + 1 <= count; i++) numbers.push(start + i);
  return numbers;
}

export function linearSpace(from: number, to: number, count: number): number[] {
  return range(count).map((i) => (count === 1 ? from : from + ((to - from) * i) / (count - 1)));
}

export function logSpace(from: number, to: number, count: number): number[] {
  return linearSpace(0, 1, count).map((x) => from ** (1 - x) * to ** x);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample standard deviation, with n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

export function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

export function smallest(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}

/** The largest absolute value among `values[from]` to `values[to − 1]`. */
export function peak(values: ArrayLike<number>, from = 0, to = values.length): number {
  let most = 0;
  for (let i = from; i < to; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

export function sorted(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).sort();
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** How many of the ascending values are at or below `x`. */
export function countAtOrBelow(ascending: ArrayLike<number>, x: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The listed rows of a row-major matrix that is `width` wide. */
export function pickRows<T extends Float64Array | Uint32Array | Uint8Array>(
  values: T,
  rows: ArrayLike<number>,
  width = 1,
): T {
  const picked = new (values.constructor as new (length: number) => T)(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < width; j++) picked[i * width + j] = values[rows[i] * width + j];
  }
  return picked;
}

export function pickColumns(columns: Columns, rows: ArrayLike<number>): Columns {
  return Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, pickRows(values, rows)]));
}
