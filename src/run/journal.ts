// The outcomes of a run's calls to the engine, each kept under a hash of its request. A run that is started again asks
// for the same things, and gets them from here up to the point where it stopped. A request that differs in any bit has
// another key, so an entry can be missing but never wrong.

import { bytesToHex } from '@noble/hashes/utils.js';
import type { Motions } from '../motion/motions.ts';
import { pack, unpack } from './packing.ts';

/** Keys are 32 hexadecimal digits. An entry is stored whole or not at all. */
export interface JournalStore {
  get(key: string): Promise<Uint8Array | undefined>;
  set(key: string, entry: Uint8Array): Promise<void>;
}

export const KEY_BYTES = 16;

export async function keyOf(request: unknown): Promise<string> {
  return bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', pack(request)), 0, KEY_BYTES));
}

const recordKeys = new WeakMap<Float64Array, Promise<string>>();

/** What stands for motions in a request. Records come back in every batch, so each is hashed only once. */
export async function digestOf(motions: Motions): Promise<unknown> {
  if (motions.kind === 'synthetic') return motions;
  return Promise.all(
    motions.records.map(async ({ dt, acceleration }) => {
      if (!recordKeys.has(acceleration)) recordKeys.set(acceleration, keyOf(acceleration));
      return [dt, await recordKeys.get(acceleration)];
    }),
  );
}

export async function readEntry<T>(store: JournalStore, key: string): Promise<T | undefined> {
  const bytes = await store.get(key);
  return bytes && unpack<T>(bytes);
}
