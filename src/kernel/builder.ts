// Writes a program's statements. An operation is folded if it can be, is written only once, and is lifted out of every
// loop that does not change its operands. So a law may derive its constants where it uses them, at no cost.

import { fold } from './fold.ts';
import type { Access, Branch, Operation, Operator, Statement, Value } from './program.ts';
import type { Scalar } from './types.ts';

interface Block {
  statements: Statement[];
  /** The operations written in it so far. */
  known: Map<string, Value>;
  parent?: Block;
}

const COMMUTES = new Set<Operator>(['+', '*', '&', '|', '^', '==', '!=', 'min', 'max']);
const COMPARES = new Set<Operator>(['==', '!=', '<', '<=']);
/** A branch of so few operations is cheaper to run on both sides than to take. */
const SHORT_BRANCH = 14;

export class Builder {
  readonly body: Statement[] = [];
  /** The turn of the outermost loop that is being unrolled. */
  turn?: number;
  /** Gives an operation that the back end lacks in terms of others. */
  lower?: (operator: Operator, operands: Value[]) => Value | undefined;
  /** Marks the stores that follow. See `Store`. */
  neededBy?: Value;
  /** How many values have been made. */
  count = 0;
  /** How many blocks are open. */
  nesting = 0;
  #block: Block = { statements: this.body, known: new Map() };
  /** The block that holds each loop that is open. */
  readonly #aroundLoops: Block[] = [];

  /** A value that only the running kernel knows. */
  fresh(type: Scalar, uniform = false): Value {
    return { type, key: `v${this.count++}`, depth: this.#aroundLoops.length, uniform };
  }

  readonly apply = (operator: Operator, ...operands: Value[]): Value =>
    this.applyAs(COMPARES.has(operator) ? 'bool' : operands[0].type, operator, operands);

  applyAs(type: Scalar, operator: Operator, given: Value[]): Value {
    const operands = COMMUTES.has(operator) && given[0].constant !== undefined ? given.toReversed() : given;
    const simpler = fold(operator, type, operands, this.apply) ?? this.lower?.(operator, operands);
    if (simpler) return simpler;
    let [key, depth, uniform] = [operator + type, 0, true];
    for (const operand of operands) {
      key += ` ${operand.key}`;
      depth = Math.max(depth, operand.depth);
      uniform &&= operand.uniform;
    }
    const home = this.#aroundLoops[depth] ?? this.#block;
    for (let block: Block | undefined = home; block; block = block.parent) {
      const known = block.known.get(key);
      if (known) return known;
    }
    const result: Value = { type, key: `v${this.count++}`, depth, uniform };
    const operation: Operation & Statement = { kind: 'operation', operator, operands, result, turn: this.turn };
    result.source = operation;
    home.statements.push(operation);
    home.known.set(key, result);
    return result;
  }

  add(statement: Statement): void {
    statement.turn = this.turn;
    this.#block.statements.push(statement);
  }

  load(access: Access): Value[] {
    const uniform = access.indices.every((index) => index.uniform);
    const results = access.type.scalars.map((type) => this.fresh(type, uniform));
    this.add({ kind: 'load', access, results: [...results] });
    return results;
  }

  /** The statements that `write` adds, as a block of their own. */
  block(write: () => void): Statement[] {
    const parent = this.#block;
    const statements: Statement[] = [];
    this.#block = { statements, known: new Map(), parent };
    this.nesting++;
    write();
    this.nesting--;
    this.#block = parent;
    return statements;
  }

  loopBody(write: () => void): Statement[] {
    const { turn } = this;
    this.turn = undefined;
    this.#aroundLoops.push(this.#block);
    const body = this.block(write);
    this.#aroundLoops.pop();
    this.turn = turn;
    return body;
  }

  /** Adds a branch, and returns what each pair of values, for true and for false, merges into. */
  branch(condition: Value, whenTrue: Statement[], whenFalse: Statement[], pairs: [Value, Value][]): Value[] {
    const both = [...whenTrue, ...whenFalse];
    if (both.length <= SHORT_BRANCH && both.every(({ kind }) => kind === 'operation')) {
      this.#block.statements.push(...both);
      return pairs.map(([yes, no]) => this.apply('select', no, yes, condition));
    }
    const merges: Branch['merges'] = [];
    this.add({ kind: 'branch', condition, whenTrue, whenFalse, merges });
    return pairs.map(([yes, no]) => {
      if (yes.constant !== undefined && no.constant !== undefined) return this.apply('select', no, yes, condition);
      if (yes.key === no.key) return yes;
      merges.push({ result: this.fresh(yes.type), whenTrue: yes, whenFalse: no });
      return merges[merges.length - 1].result;
    });
  }
}
