// Orders a time step for a processor. The equation of motion is written as one pass over the building after another,
// which would keep every story's forces at once. Here a few stories are taken through the whole step together: few
// values are then alive, and neighbouring operations belong to different stories and need not wait for each other.

import { blocksOf, everyStatement, operandsOf, resultsOf, type Statement, type Value } from './program.ts';

interface Rank {
  /** Which stories it goes with. */
  group: number;
  /** The longest chain of statements within that group that leads to it. */
  level: number;
}

function ordered(block: Statement[], together: number): Statement[] {
  const ranks = new Map<Statement | Value, Rank>();
  let lastEffect: Statement | undefined;
  for (const statement of block) {
    const inner = everyStatement([statement]);
    const after: (Statement | Value)[] = inner.flatMap(operandsOf);
    if (
      inner.some(({ kind }) => kind === 'load' || kind === 'store') ||
      statement.kind === 'exit' ||
      statement.kind === 'loop'
    ) {
      if (lastEffect) after.push(lastEffect);
      lastEffect = statement;
    }
    const rank = { group: Math.floor((statement.turn ?? 0) / together), level: 0 };
    for (const { group, level } of after.flatMap((item) => ranks.get(item) ?? [])) {
      if (group > rank.group) Object.assign(rank, { group, level: 0 });
      if (group === rank.group) rank.level = Math.max(rank.level, level + 1);
    }
    for (const item of [statement, ...resultsOf(statement)]) ranks.set(item, rank);
  }
  const rankOf = (statement: Statement) => ranks.get(statement) as Rank;
  return block.toSorted((a, b) => rankOf(a).group - rankOf(b).group || rankOf(a).level - rankOf(b).level);
}

/** Reorders each loop that holds an unrolled one, `together` of the unrolled turns at a time. */
export function interleave(block: Statement[], together: number): void {
  for (const statement of block) {
    if (statement.kind === 'loop' && statement.body.some(({ turn }) => turn))
      statement.body = ordered(statement.body, together);
    for (const inner of blocksOf(statement)) interleave(inner, together);
  }
}
