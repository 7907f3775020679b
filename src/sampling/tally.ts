// The running totals of a streamed analysis. Tallies are plain JSON, and adding them is exact, so the total is the same
// to the last bit however the samples were cut into batches, checkpoints or shards.

/** Whole numbers, such as failures or a histogram. */
export interface Counts {
  counts: number[];
}

/** Sums of finite reals, each held without rounding as non-overlapping parts (Shewchuk 1997). */
export interface Sums {
  sums: number[][];
}

/** The `limit` rows with the highest finite `rank`; the lower sample index wins a tie. */
export interface Leaders {
  limit: number;
  leaders: { rank: number; index: number; values: number[] }[];
}

export type Tally = Counts | Sums | Leaders | Tally[] | { [part: string]: Tally };

export function emptyCounts(length: number): Counts {
  return { counts: new Array(length).fill(0) };
}

export function emptySums(length: number): Sums {
  return { sums: Array.from({ length }, () => []) };
}

export function addToSum({ sums }: Sums, at: number, value: number): void {
  const parts = sums[at];
  let carry = value;
  let kept = 0;
  for (let i = 0; i < parts.length; i++) {
    const total = carry + parts[i];
    const lost = Math.abs(carry) >= Math.abs(parts[i]) ? parts[i] - (total - carry) : carry - (total - parts[i]);
    if (lost !== 0) parts[kept++] = lost;
    carry = total;
  }
  if (carry !== 0) parts[kept++] = carry;
  // Setting a length is slow, even to what it is.
  if (parts.length > kept) parts.length = kept;
}

/** Each sum rounded once, to nearest. */
export function totals({ sums }: Sums): number[] {
  return sums.map((parts) => {
    let total = 0;
    for (let i = parts.length - 1; i >= 0; i--) {
      const next = total + parts[i];
      const lost = parts[i] - (next - total);
      total = next;
      if (lost === 0) continue;
      // A tie was rounded to even, but the smaller parts may break it.
      const beyond = total + 2 * lost;
      return i > 0 && lost < 0 === parts[i - 1] < 0 && beyond - total === 2 * lost ? beyond : total;
    }
    return total;
  });
}

export function leadersOf(rows: Leaders['leaders'], limit: number): Leaders {
  return { limit, leaders: rows.toSorted((a, b) => b.rank - a.rank || a.index - b.index).slice(0, limit) };
}

/** Adds two tallies; a named part may be absent from one. `counts`, `sums` and `leaders` name only the leaves. */
export function addTallies<T extends Tally>(a: T, b: T): T {
  if (Array.isArray(a)) return a.map((part, i) => addTallies(part, (b as Tally[])[i])) as T;
  if ('counts' in a) return { counts: (a as Counts).counts.map((count, i) => count + (b as Counts).counts[i]) } as T;
  if ('leaders' in a)
    return leadersOf([...(a as Leaders).leaders, ...(b as Leaders).leaders], (a as Leaders).limit) as T;
  if ('sums' in a) {
    const total = { sums: (a as Sums).sums.map((parts) => parts.slice()) };
    const { sums } = b as Sums;
    for (let at = 0; at < sums.length; at++) for (let i = 0; i < sums[at].length; i++) addToSum(total, at, sums[at][i]);
    return total as T;
  }
  const [left, right] = [a, b] as Record<string, Tally>[];
  const total = { ...right, ...left };
  for (const name in left) if (name in right) total[name] = addTallies(left[name], right[name]);
  return total as T;
}
