// What separates one run from another: their studies and their input files.

import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import type { Study } from '../study/study.ts';
import { hashOf, type Inputs } from './inputs.ts';

const isNested = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The dotted keys at which two JSON values differ. Order counts, as variables take random numbers in their order. */
export function changedKeys(a: unknown, b: unknown, path: string[] = []): string[] {
  if (JSON.stringify(a) === JSON.stringify(b)) return [];
  if (!isNested(a) || !isNested(b)) return [path.join('.')];
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  const changed = [...keys].flatMap((key) => changedKeys(a[key], b[key], [...path, key]));
  return changed.length > 0 ? changed : [`the order of ${path.join('.')}`];
}

/** Whether a key says only how far a streamed run goes, so that changing it leaves the samples as they were. */
function isExtent(key: string): boolean {
  return /^analysis\.(samples$|stop\b)/.test(key);
}

export function samplesOf({ analysis }: Study): number {
  return 'samples' in analysis ? Number(analysis.samples) : 0;
}

/** The files that differ between two runs, or that only one of them saw. */
export function changedFiles(a: Inputs, b: Inputs): string[] {
  const marks = ({ files, listings }: Inputs) =>
    new Map([
      ...files.map(({ path, sha256 }) => [`${sha256}\n${path}`, path] as const),
      ...listings.flatMap(({ pattern, paths }) => paths.map((path) => [`${pattern}\n${path}`, path] as const)),
    ]);
  const [left, right] = [marks(a), marks(b)];
  const unmatched = [...left, ...right].filter(([mark]) => !left.has(mark) || !right.has(mark));
  return [...new Set(unmatched.map(([, path]) => path))];
}

/** The same patterns and files as they are now, less those that have gone. */
export async function currentInputs(earlier: Inputs, files: Files): Promise<Inputs> {
  const gone = (error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error));
  const now: Inputs = { files: [], listings: [] };
  for (const { pattern } of earlier.listings)
    now.listings.push({ pattern, paths: (await files.list(pattern).catch(gone)) ?? [] });
  for (const { path } of earlier.files) {
    const bytes = await files.read(path).catch(gone);
    if (bytes) now.files.push({ path, sha256: hashOf(bytes) });
  }
  return now;
}

/** What has changed since an earlier run, if anything. With `mayExtend`, how far the run goes does not count. */
export async function describeChange(
  earlier: { study: Study; inputs: Inputs },
  study: Study,
  files: Files,
  mayExtend: boolean,
): Promise<string | undefined> {
  const keys = changedKeys(earlier.study, study).filter((key) => !(mayExtend && isExtent(key)));
  if (keys.length > 0) return `the study has changed since (${listSome(keys)})`;
  const paths = changedFiles(earlier.inputs, await currentInputs(earlier.inputs, files));
  return paths.length > 0 ? `its input files have changed since (${listSome(paths)})` : undefined;
}

/** "a, b, c and 4 more". */
export function listSome(names: string[], most = 4): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
