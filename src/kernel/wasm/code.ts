// A function's instructions, and a home for each of its values.
//
// A value that is soon used up lives in a local, which becomes a register. So does one that a loop reads but does not
// change, which the engine then reloads just where it is needed. Any other that lasts, such as a story's state, lives in
// memory: left to the engine's allocator, hundreds of those are slower to compile and slower to run.

import { at, type Bytes, CONTROL, i32Const, LOAD, LOCAL, STORE, type ValueType } from './encoding.ts';

/** The furthest that a value may be used from where it is set, counted in gets and sets, and still be in a local. */
const NEAR = 600;
const SLOT_BYTES = 16;

interface Home {
  type: ValueType;
  /** Where it is first set, and last read. */
  first: number;
  lastRead: number;
  sets: number;
  uses: Use[];
  local?: number;
  slot?: number;
  /** The home whose slot it takes over. */
  shares?: Home;
}

interface Use {
  home: Home;
  sets: boolean;
  /** Until where the value must be kept for this use: in a loop that it was set before, the loop's end. */
  until: number;
  inLoop?: boolean;
}

export class Code {
  readonly #items: (Bytes | Use)[] = [];
  readonly #homes = new Map<object, Home>();
  readonly #uses: Use[] = [];

  push(...instructions: Bytes[]): void {
    this.#items.push(...instructions);
  }

  /** Makes room for a value that is set later on, perhaps in a loop, and perhaps in some lanes at a time. */
  declare(value: object, type: ValueType): void {
    this.#homeOf(value, type).sets++;
  }

  /** Takes a value off the stack. */
  set(value: object, type: ValueType): void {
    const home = this.#homeOf(value, type);
    home.sets++;
    this.#use(home, true);
  }

  get(value: object): void {
    const home = this.#homes.get(value);
    if (!home) throw new Error('A value is read before it is set.');
    home.lastRead = this.#uses.length;
    this.#use(home, false);
  }

  /** A loop, within a block that ends it. `body` is given `replaces`, which may spare it a copy. */
  loop(body: (replaces: (next: object, carried: object) => boolean) => void): void {
    const start = this.#uses.length;
    this.push(CONTROL.block, CONTROL.loop);
    // Where a carried value is no longer read once its next is set, the next can be set straight into its slot.
    body((next, carried) => {
      const [own, old] = [this.#homes.get(next), this.#homes.get(carried)];
      if (!own || !old || own.shares || own.first < start || own.first <= old.lastRead) return false;
      if (this.#uses.length - start <= NEAR) return false;
      own.shares = old;
      this.#use(old, false);
      this.#items.pop();
      return true;
    });
    this.push(CONTROL.br(0), CONTROL.end, CONTROL.end);
    for (const use of this.#uses.slice(start))
      if (use.home.first <= start) Object.assign(use, { until: this.#uses.length, inLoop: true });
  }

  /** @param firstSlot the address from which memory is free; `end` is where it is free again */
  finish(firstLocal: number, firstSlot: number): { locals: ValueType[]; bytes: Bytes; end: number } {
    const locals: ValueType[] = [];
    const busyUntil: number[] = [];
    let end = firstSlot;
    const isNear = ({ home, until, inLoop }: Use) =>
      until - home.first <= NEAR || (inLoop && home.sets === 1 && !home.shares);
    const localFor = (type: ValueType, from: number, until: number) => {
      let index = 0;
      while (index < locals.length && (busyUntil[index] >= from || locals[index] !== type)) index++;
      locals[index] = type;
      busyUntil[index] = until;
      return firstLocal + index;
    };
    const scratch: Partial<Record<ValueType, number>> = {};
    for (const home of this.#homes.values()) {
      const near = home.uses.filter(isNear);
      const lasts = home.shares || near.length < home.uses.length;
      if (lasts) home.slot = home.shares?.slot ?? end;
      if (home.slot === end) end += SLOT_BYTES;
      if (!lasts || home.sets === 1)
        home.local = localFor(home.type, home.first, Math.max(home.first, ...near.map(({ until }) => until)));
      else scratch[home.type] ??= localFor(home.type, -1, Infinity);
    }
    const bytes: Bytes = [];
    const put = (instruction: Bytes) => {
      for (let i = 0; i < instruction.length; i++) bytes.push(instruction[i]);
    };
    for (const item of this.#items) {
      if (Array.isArray(item)) {
        put(item);
        continue;
      }
      const { type, slot, local } = item.home;
      if (item.sets) {
        const via = local ?? (scratch[type] as number);
        put(LOCAL.set(via));
        if (slot !== undefined) [i32Const(0), LOCAL.get(via), STORE[type], at(slot)].forEach(put);
      } else if (local !== undefined && isNear(item)) put(LOCAL.get(local));
      else [i32Const(0), LOAD[type], at(slot as number)].forEach(put);
    }
    return { locals, bytes, end };
  }

  #homeOf(value: object, type: ValueType): Home {
    const home = this.#homes.get(value) ?? { type, first: this.#uses.length, lastRead: 0, sets: 0, uses: [] };
    this.#homes.set(value, home);
    return home;
  }

  #use(home: Home, sets: boolean): void {
    const use = { home, sets, until: this.#uses.length };
    home.uses.push(use);
    this.#uses.push(use);
    this.#items.push(use);
  }
}
