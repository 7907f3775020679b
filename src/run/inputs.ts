import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Files } from '../files.ts';
import type { Pause } from '../numerics/pause.ts';
import type { InputFile } from './result.ts';

/** What a run saw of its files: enough to tell later whether any has changed, appeared or gone. */
export interface Inputs {
  files: InputFile[];
  listings: { pattern: string; paths: string[] }[];
}

export function hashOf(contents: Uint8Array | string): string {
  return bytesToHex(sha256(typeof contents === 'string' ? new TextEncoder().encode(contents) : contents));
}

/** Orders names by code unit, so that a list is the same in every locale. */
export function byName(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export class WatchedFiles implements Files {
  readonly #hashes = new Map<string, string>();
  readonly #listings = new Map<string, string[]>();

  /** @param pause awaited before each file, since reading many records takes long */
  constructor(
    private readonly files: Files,
    private readonly pause?: Pause,
  ) {}

  readonly list = async (pattern: string): Promise<string[]> => {
    const paths = await this.files.list(pattern);
    this.#listings.set(pattern, [...paths]);
    return paths;
  };

  readonly read = async (path: string): Promise<Uint8Array> => {
    await this.pause?.();
    const bytes = await this.files.read(path);
    this.#hashes.set(path, hashOf(bytes));
    return bytes;
  };

  get inputs(): Inputs {
    const sorted = <T>(map: Map<string, T>) => [...map].sort(([a], [b]) => byName(a, b));
    return {
      files: sorted(this.#hashes).map(([path, sha256]) => ({ path, sha256 })),
      listings: sorted(this.#listings).map(([pattern, paths]) => ({ pattern, paths })),
    };
  }
}
