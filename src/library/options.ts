// A caller's options, checked before anything is done with them.

import { z } from 'zod';
import { InputError } from '../errors.ts';
import { withKey } from '../study/study.ts';
import { isBlock } from '../text/blocks.ts';
import { describeIssues } from '../text/issues.ts';
import type { CheckpointStore } from './types.ts';

const isStore = (store?: Partial<CheckpointStore>) =>
  typeof store?.get === 'function' && typeof store.set === 'function';
const callback = z.custom((value) => typeof value === 'function', 'must be a function');
const contents = z.custom(
  (value) => typeof value === 'string' || ArrayBuffer.isView(value),
  'must be text or a Uint8Array',
);

/** Options mean the same to every function that takes them. Those not listed here are checked where they are used. */
const optionsSchema = z
  .object({
    signal: z.custom(
      (value) => typeof (value as AbortSignal | null)?.throwIfAborted === 'function',
      'must be an AbortSignal',
    ),
    files: z.record(z.string(), contents),
    checkpoints: z.custom(
      (value) => (typeof value === 'string' ? value !== '' : isStore(value as Partial<CheckpointStore> | undefined)),
      "must be a folder's path, or a store with get and set, such as a Map",
    ),
    name: z.string(),
    dt: z.number(),
    units: z.string(),
    onNotice: callback,
    onProgress: callback,
    onSamples: callback,
    onFile: callback,
  })
  .partial();

export function checkOptions<Options extends object>(options: Options): Options {
  // A null has always stood for an option that is left out.
  const given = isBlock(options)
    ? Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null))
    : options;
  const [problem] = describeIssues(optionsSchema, given);
  if (!problem) return options;
  if (problem.path.length === 0)
    throw new InputError('The options must be an object. Leave them out if there are none.');
  throw new InputError(withKey(['options', ...problem.path], problem.message));
}

/** @param what names the file's contents, such as "A record" */
export function checkContents(given: unknown, what: string): void {
  if (typeof given !== 'string' && !ArrayBuffer.isView(given) && !(given instanceof ArrayBuffer))
    throw new InputError(`${what} is read from the contents of its file, as text or a Uint8Array.`);
}
