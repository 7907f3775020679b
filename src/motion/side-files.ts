// The files that come beside records: their times or steps, their counts, and documents.

import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { decodeText } from '../text/decode.ts';
import { readNumericTable } from '../text/table.ts';
import { isTimes } from './formats/quantities.ts';
import type { Timing } from './formats/timing.ts';

/** Words in the name of a file of times or steps, and in that of other figures about records. */
const TIME_WORD = /^(?:t|times?|timefile|tiempos?|dts?|dtfile|steps?|timesteps?)$/;
const FIGURE_WORD = /^(?:npts|nsteps|num|number|numpoints|points?|durs?|durations?|sf|factors?)$/;
const NAMES_WORD = /^(?:names|filenames|list)$/;
/** Words that tell nothing of which record a file belongs to. */
const PLAIN_WORD = /^(?:file|txt|dat|csv|out|asc|tcl|vector|values|data)$/;
const READ_ME = /(?<![a-z])(?:read[ _.-]?me|l[eé]e?a?me|leia[ _-]?me|lisez[ _-]?moi|lies[ _-]?mich)|说明/i;
/** s */
const LONGEST_STEP = 0.5;

export interface SideFiles {
  /** The files of times or steps whose names match this record's best. */
  timingsOf(path: string): Timing[];
  /** All that hold times, steps, other figures, lists of names, or a read-me. */
  paths: Set<string>;
}

const folderOf = (path: string) => path.replace(/[^/\\]*$/, '');
const nameOf = (path: string) => path.slice(folderOf(path).length);

/** `DtFile_(120111).txt` has dt, file, 120111 and txt. */
function wordsOf(path: string): string[] {
  const spaced = nameOf(path).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

/** The file that the user named as holding the times. */
export async function readTiming(pattern: string, files: Files): Promise<Timing> {
  const [file, ...more] = await files.list(pattern);
  if (more.length > 0) throw new InputError(`"times" takes one file, but "${pattern}" stands for ${more.length + 1}.`);
  const values = seriesIn(await files.read(file), file);
  if (!values || (values.length > 1 && !(values[values.length - 1] > values[0])))
    throw new InputError(`${file} should hold only a time for each sample, or the time step alone, in seconds.`);
  return { file, values, named: true };
}

/**
 * Sorts out the side files among `paths`. One is known by a word of its name together with what it holds.
 * @param seekSteps whether to look beyond `paths` for the `DtFile_(ID).txt` of FEMA P695's `SortedEQFile_(ID).txt`
 */
export async function findSideFiles(paths: string[], files: Files, seekSteps: boolean): Promise<SideFiles> {
  const stepFiles = seekSteps ? paths.map((path) => path.replace(/SortedEQFile(?=_[^/]*$)/, 'DtFile')) : [];
  const [timings, stepLists, nameLists]: [Timing[], Timing[], { file: string; names: string[] }[]] = [[], [], []];
  const found = new Set(paths.filter((path) => READ_ME.test(nameOf(path))));
  const listed = new Set(paths);
  for (const file of new Set([...paths, ...stepFiles])) {
    const [timeLike, figureLike, listLike] = [TIME_WORD, FIGURE_WORD, NAMES_WORD].map((word) =>
      wordsOf(file).some((other) => word.test(other)),
    );
    if (!timeLike && !figureLike && !listLike) continue;
    const bytes = await files.read(file).catch(() => undefined);
    const values = bytes && seriesIn(bytes, file);
    const positive = values?.every((value) => value > 0);
    const steps = timeLike && positive && values?.every((value) => value <= LONGEST_STEP);
    if (
      values &&
      timeLike &&
      (values.length === 1 ? steps : isTimes(values) && new Set(values).size > values.length / 4 && !steps)
    )
      timings.push({ file, values });
    else if (values && steps) stepLists.push({ file, values });
    else if (figureLike && positive) found.add(file);
    else if (bytes && listLike && !values) {
      const names = textOf(bytes, file).match(/\S(?:.*\S)?/g) ?? [];
      if (names.some((name) => listed.has(folderOf(file) + name))) nameLists.push({ file, names });
    }
  }
  for (const { file } of [...timings, ...stepLists, ...nameLists]) found.add(file);
  const byList = listedSteps(stepLists, nameLists);
  const owners = timings.map((timing) => ({ timing, folder: folderOf(timing.file), words: ownerWords(timing.file) }));
  return {
    paths: found,
    timingsOf(path) {
      const [folder, words] = [folderOf(path), wordsOf(path)];
      const matches = owners.filter((owner) => owner.folder === folder && isSubsequence(owner.words, words));
      const most = Math.max(...matches.map((owner) => owner.words.length));
      return byList.get(path) ?? matches.filter((owner) => owner.words.length === most).map(({ timing }) => timing);
    },
  };
}

/** `kobe_time.txt` belongs to the records with `kobe` in their names, and `time.txt` to all in its folder. */
function ownerWords(path: string): string[] {
  return wordsOf(path).filter((word) => !TIME_WORD.test(word) && !PLAIN_WORD.test(word));
}

function isSubsequence(some: string[], all: string[]): boolean {
  return all.reduce((matched, word) => (word === some[matched] ? matched + 1 : matched), 0) === some.length;
}

/** A list of steps goes line by line with the one list of names that is as long, as in `GMR_dts.txt` and `GMR_names.txt`. */
function listedSteps(stepLists: Timing[], nameLists: { file: string; names: string[] }[]): Map<string, Timing[]> {
  const steps = new Map<string, Timing[]>();
  for (const { file, names } of nameLists) {
    const lists = stepLists.filter(
      (list) => folderOf(list.file) === folderOf(file) && list.values.length === names.length,
    );
    for (const [i, name] of names.entries())
      steps.set(
        folderOf(file) + name,
        lists.map((list) => ({ file: list.file, values: list.values.subarray(i, i + 1) })),
      );
  }
  return steps;
}

/** The numbers of a file that holds one series: a column, or rising values row by row. */
function seriesIn(bytes: Uint8Array, file: string): Float64Array | undefined {
  const rows = unlessRefused(() => readNumericTable(decodeText(bytes, file).split('\n')).rows) ?? [];
  const values = Float64Array.from(rows.flat());
  const single = values.length === rows.length || values.every((value, i) => i === 0 || value >= values[i - 1]);
  return values.length > 0 && single ? values : undefined;
}

function textOf(bytes: Uint8Array, file: string): string {
  return unlessRefused(() => decodeText(bytes, file)) ?? '';
}

/** A file that does not read as a side file is left to the record's reader, which says what is wrong with it. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
