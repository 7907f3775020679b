// WGSL's variables while a kernel is specialised. Each holds the values that were last assigned to it; a branch or a
// loop is tried, undone, and entered in the program with the variables that it changed.

import type { Builder } from './builder.ts';
import { type Exit, everyStatement, type Loop, type Value } from './program.ts';

export interface Variable {
  id: number;
  /** A module's variable outlives every block. */
  global?: boolean;
  values: Value[];
}

/** One scalar of a variable, and a value for it. */
interface Change {
  variable: Variable;
  at: number;
  value: Value;
}

type Changes = Map<number, Change>;

const keyOf = ({ id }: Variable, at: number) => id * 2 ** 24 + at;
const now = ({ variable, at }: Change) => variable.values[at];

export class Variables {
  /** Each write, with the value that it replaced. */
  readonly #journal: Change[] = [];
  #count = 0;

  constructor(private readonly builder: Builder) {}

  create(values: Value[], global?: boolean): Variable {
    return { id: this.#count++, global, values };
  }

  write(variable: Variable, at: number, value: Value): void {
    if (variable.values[at].key === value.key) return;
    this.#journal.push({ variable, at, value: variable.values[at] });
    variable.values[at] = value;
  }

  branch(condition: Value, whenTrue: () => void, whenFalse: () => void = () => {}): void {
    if (condition.constant !== undefined) {
      (condition.constant ? whenTrue : whenFalse)();
      return;
    }
    const [yes, no] = [whenTrue, whenFalse].map((side) => {
      let changes: Changes = new Map();
      const block = this.builder.block(() => {
        changes = this.#try(side);
      });
      return { changes, block };
    });
    const changed = [...new Map([...yes.changes, ...no.changes])];
    const pairs = changed.map(([key, change]): [Value, Value] => [
      yes.changes.get(key)?.value ?? now(change),
      no.changes.get(key)?.value ?? now(change),
    ]);
    const merged = this.builder.branch(condition, yes.block, no.block, pairs);
    for (const [i, [, { variable, at }]] of changed.entries()) this.write(variable, at, merged[i]);
  }

  /**
   * Writes `turn` again and again, until every variable that it changes is carried. Returns whether the loop can end.
   * @param likely the scalars that it may well change, which spares the first writing
   */
  loop(likely: { variable: Variable; at: number }[], turn: (exitIf: (condition: Value) => void) => void): boolean {
    const { builder } = this;
    const carried: Changes = new Map();
    for (const { variable, at } of likely)
      carried.set(keyOf(variable, at), { variable, at, value: variable.values[at] });
    for (;;) {
      const exits: { exit: Exit; changes: Changes }[] = [];
      let changes: Changes = new Map();
      const body = builder.loopBody(() => {
        changes = this.#try((changesSoFar) => {
          for (const change of carried.values()) {
            change.value = builder.fresh(change.value.type);
            this.write(change.variable, change.at, change.value);
          }
          turn((condition) => {
            if (condition.constant === 0) return;
            const exit: Exit = { kind: 'exit', condition, values: new Map() };
            builder.add(exit);
            exits.push({ exit, changes: changesSoFar() });
          });
        });
      });
      const missed = [...changes].filter(([key, change]) => !carried.has(key) && change.value.key !== now(change).key);
      for (const [key, change] of missed) carried.set(key, change);
      if (missed.length > 0) continue;

      const loop: Loop = { kind: 'loop', body, carried: [], results: [] };
      for (const [key, change] of new Map([...carried, ...exits.flatMap((exit) => [...exit.changes])])) {
        const [first, result] = [now(change), builder.fresh(change.value.type)];
        const value = carried.get(key)?.value;
        const next = changes.get(key)?.value ?? first;
        if (value) loop.carried.push({ value, first, next, result });
        loop.results.push(result);
        for (const { exit, changes } of exits) exit.values.set(result, changes.get(key)?.value ?? first);
        const atStart = (value ?? first).key;
        const unchanged = next.key === atStart && exits.every(({ exit }) => exit.values.get(result)?.key === atStart);
        if (!unchanged) this.write(change.variable, change.at, result);
      }
      builder.add(loop);
      return exits.length > 0;
    }
  }

  /** Tries some work, and leaves no trace of it. */
  changesNothing(work: () => void): boolean {
    let changed = 0;
    const block = this.builder.block(() => {
      changed = this.#try(work).size;
    });
    return changed === 0 && everyStatement(block).every(({ kind }) => kind !== 'store');
  }

  /** Does some work, undoes its writes, and returns those that it made to variables that outlive it. */
  #try(work: (changesSoFar: () => Changes) => void): Changes {
    const [mark, older] = [this.#journal.length, this.#count];
    const changesSoFar = () => {
      const changes: Changes = new Map();
      for (const { variable, at } of this.#journal.slice(mark)) {
        if (variable.id < older || variable.global)
          changes.set(keyOf(variable, at), { variable, at, value: variable.values[at] });
      }
      return changes;
    };
    work(changesSoFar);
    const changes = changesSoFar();
    for (const { variable, at, value } of this.#journal.splice(mark).reverse()) variable.values[at] = value;
    return changes;
  }
}
