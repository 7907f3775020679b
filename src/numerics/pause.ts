/** Awaited within a long loop on the host, so that Ctrl-C is heard. It rejects once the work is to stop. */
export type Pause = () => Promise<void>;

export async function mapPausing<T, U>(items: T[], map: (item: T, index: number) => U, pause?: Pause): Promise<U[]> {
  const mapped: U[] = [];
  for (const [index, item] of items.entries()) {
    await pause?.();
    mapped.push(map(item, index));
  }
  return mapped;
}

/** So many light turns of a loop take some hundredths of a second. */
const TURNS = 2 ** 15;

/** Calls `turn` with 0 to `count − 1`, and pauses now and then. */
export async function repeatPausing(count: number, turn: (index: number) => void, pause?: Pause): Promise<void> {
  for (let from = 0; from < count; from += TURNS) {
    await pause?.();
    for (let index = from; index < Math.min(count, from + TURNS); index++) turn(index);
  }
}
