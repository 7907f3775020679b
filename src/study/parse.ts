// Reads a study, and points its errors to their lines.

import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { InputError, type KeyPath, messageOf } from '../errors.ts';
import { isBlock } from '../text/blocks.ts';
import { decodeText } from '../text/decode.ts';
import { casesOf } from './cases.ts';
import { storyFilesOf } from './story-table/index.ts';
import { checkKeys, type Study, StudyProblems, withKey } from './study.ts';

export interface ParsedStudy {
  study: Study;
  /** Adds the file, line and key to an `InputError` that has a key. Any other error passes through. */
  locate(error: unknown): unknown;
}

const MOST_CHARACTERS = 2 ** 22;
const DEEPEST = 32;

const SYNTAX_CURES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  DUPLICATE_KEY: 'Remove one of the two.',
  MULTIPLE_DOCS: 'A file holds one study.',
  BAD_DQ_ESCAPE: 'Write a path with forward slashes, or in single quotes.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and quote text that holds a colon.',
};

/** Characters that come with pasted text, for which the parser's own message would mislead. */
const PASTE_CURES: [line: RegExp, cure: string][] = [
  [/^\s*```/, 'Remove the ``` lines around the study.'],
  [/^\s*\/[/*]/, 'A comment begins with #.'],
];

function errorAt(line: number, message: string): InputError {
  return Object.assign(new InputError(message), { line });
}

/** Refuses a text that would take the parser too long or overflow its stack. */
function checkSize(text: string, file: string): void {
  if (text.length > MOST_CHARACTERS)
    throw new InputError(`${file} is larger than the ${MOST_CHARACTERS / 2 ** 20} MiB that a study may be.`);
  let depth = 0;
  let deepest = /^(?:[ \t]*[-?] ){32}|^ {256,}\S/m.test(text) ? Infinity : 0;
  for (const [mark] of text.matchAll(/"[^"\n]*"|#.*|[[\]{}]/g)) {
    depth += '[{'.includes(mark) ? 1 : ']}'.includes(mark) && depth > 0 ? -1 : 0;
    deepest = Math.max(deepest, depth);
  }
  if (deepest > DEEPEST)
    throw new InputError(`${file} is nested more than ${DEEPEST} deep, or has brackets that are never closed.`);
}

/** The position of a key in the document, or of its nearest ancestor that is there. */
function offsetOf(document: Document, key: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of key) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(step))
      : undefined;
    const marker: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}

/** Refuses an alias that has no anchor, or that lies within its own. */
function checkAliases(document: Document, file: string, lineCounter: LineCounter): void {
  const anchors = new Map<string, unknown>();
  visit(document, {
    Node(_key, node, above) {
      if (!isAlias(node)) return void (node.anchor && anchors.set(node.anchor, node));
      const [name, anchor] = [node.source, anchors.get(node.source)];
      if (anchor && !above.some((parent) => parent === anchor)) return;
      const { line } = lineCounter.linePos(node.range?.[0] ?? 0);
      const fault = anchor
        ? `*${name} lies within the block that &${name} names, which would then hold itself. Move it out of that block.`
        : `*${name} has no anchor &${name} above it. Add one, or quote a pattern that begins with *.`;
      throw errorAt(line, `${file}, line ${line}: ${fault}`);
    },
  });
}

function valuesOf(document: Document, file: string): Record<string, unknown> {
  let raw: unknown;
  try {
    raw = document.toJS({ maxAliasCount: 2000 });
  } catch (error) {
    const cure = 'Check its anchors and merges.';
    throw new InputError(`${file}: ${messageOf(error).split('\n')[0]}. ${cure}`);
  }
  if (isBlock(raw) && 'format' in raw && isBlock(raw.study))
    throw new InputError(`${file} is a result. To run it again, save its "study" as a file beside the study's inputs.`);
  if (isBlock(raw)) return raw;
  throw new InputError(
    `${file} ${raw === null ? 'is empty' : 'is not a study'}. A study is YAML or JSON that begins with "version: 1"; "shakeframe init" lists examples.`,
  );
}

/** Reads a YAML or JSON study. `edit` may change the raw values before they are checked, as `--seed` does. */
export function parseStudy(
  source: string | Uint8Array,
  file = 'study',
  edit?: (raw: Record<string, unknown>) => void,
): ParsedStudy {
  // No-break spaces come with text that is pasted from a page.
  const text = (typeof source === 'string' ? source : decodeText(source, file)).replace(
    /^\u00a0[\u00a0 ]*|^ +\u00a0[\u00a0 ]*|(?<=[:,-])\u00a0/gm,
    (spaces) => ' '.repeat(spaces.length),
  );
  checkSize(text, file);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false });
  const [fault] = document.errors;
  if (fault) {
    const { line } = lineCounter.linePos(fault.pos[0]);
    const pasted = PASTE_CURES.find(([pattern]) => pattern.test(text.split('\n')[line - 1]))?.[1];
    const cause = `${fault.message.split(';')[0]}. ${SYNTAX_CURES[fault.code] ?? 'Mend the YAML or JSON there.'}`;
    throw errorAt(line, `${file}, line ${line}: ${pasted ?? cause}`);
  }
  const locate = (error: unknown) => {
    if (!(error instanceof InputError)) return error;
    const problems =
      error instanceof StudyProblems ? error.problems : error.key && [{ path: error.key, message: error.message }];
    if (!problems) return error;
    const lines = problems.map(({ path }) => lineCounter.linePos(offsetOf(document, path)).line);
    return errorAt(
      lines[0],
      problems.map(({ path, message }, i) => `${file}, line ${lines[i]}: ${withKey(path, message)}`).join('\n'),
    );
  };
  checkAliases(document, file, lineCounter);
  const raw = valuesOf(document, file);
  try {
    edit?.(raw);
    return { study: checkStudy(raw), locate };
  } catch (error) {
    throw locate(error);
  }
}

/** Gives an unchecked study another seed or number of samples. */
export function resample(raw: Record<string, unknown>, { seed, samples }: { seed?: number; samples?: number }): void {
  if (seed !== undefined) raw.seed = seed;
  if (samples !== undefined && isBlock(raw.analysis)) raw.analysis = { ...raw.analysis, samples };
}

/** Checks a study given as an object, and each of its variants. Checking a checked study changes nothing. */
export function checkStudy(raw: unknown): Study {
  const study = checkKeys(raw);
  // Cases with a table of stories are checked once it has been read.
  if (storyFilesOf(study).length === 0) casesOf(study);
  return study;
}
