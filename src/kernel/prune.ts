// Drops all that no store depends on. The integrator computes every demand, and this leaves those that were asked for.

import { blocksOf, type Statement, type Store, type Value } from './program.ts';

export function prune(body: Statement[]): Statement[] {
  // What each value and statement needs, once it is needed itself.
  const needs = new Map<Value | Statement, (Value | Statement)[]>();
  const link = (from: Value | Statement, ...to: (Value | Statement)[]) => {
    const known = needs.get(from);
    if (known) known.push(...to);
    else needs.set(from, to);
  };
  const pending: (Value | Statement)[] = [];
  const keepStore = (store: Store) => (store.neededBy ? link(store.neededBy, store) : pending.push(store));

  (function survey(block: Statement[], owner?: Statement) {
    for (const statement of block) {
      if (owner) link(statement, owner);
      switch (statement.kind) {
        case 'operation':
          link(statement.result, statement, ...statement.operands);
          break;
        case 'load':
          link(statement, ...statement.access.indices);
          for (const result of statement.results) if (result) link(result, statement);
          break;
        case 'store':
          link(statement, ...statement.access.indices, ...statement.values);
          keepStore(statement);
          break;
        case 'branch':
          link(statement, statement.condition);
          for (const { result, whenTrue, whenFalse } of statement.merges) link(result, statement, whenTrue, whenFalse);
          break;
        case 'loop':
          for (const { value, first, next } of statement.carried) link(value, first, next);
          break;
        case 'exit':
          link(owner as Statement, statement, statement.condition);
          for (const [result, value] of statement.values) link(result, statement, value);
      }
      for (const inner of blocksOf(statement)) survey(inner, statement);
    }
  })(body);

  const live = new Set<Value | Statement>();
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (live.has(item)) continue;
    live.add(item);
    for (const needed of needs.get(item) ?? []) pending.push(needed);
  }

  const sweep = (block: Statement[]): Statement[] =>
    block
      .filter((statement) => live.has(statement))
      .map((statement) => {
        switch (statement.kind) {
          case 'load':
            return {
              ...statement,
              results: statement.results.map((value) => (value && live.has(value) ? value : undefined)),
            };
          case 'branch': {
            const merges = statement.merges.filter(({ result }) => live.has(result));
            return { ...statement, merges, whenTrue: sweep(statement.whenTrue), whenFalse: sweep(statement.whenFalse) };
          }
          case 'loop': {
            const carried = statement.carried.filter(({ value }) => live.has(value));
            const results = statement.results.filter((result) => live.has(result));
            return { ...statement, carried, results, body: sweep(statement.body) };
          }
          case 'exit':
            return { ...statement, values: new Map([...statement.values].filter(([result]) => live.has(result))) };
          default:
            return statement;
        }
      });
  return sweep(body);
}
