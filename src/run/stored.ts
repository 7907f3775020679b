// Reads what an earlier run, perhaps of an earlier release, has stored.

import { InputError } from '../errors.ts';
import { checkStudy } from '../study/parse.ts';
import { isBlock } from '../text/blocks.ts';
import { decodeText } from '../text/decode.ts';
import { hashOf } from './inputs.ts';
import { RESULT_FORMAT, type StudyResult, VERSION } from './result.ts';

/** A file that is cut short or altered, or that is not ours. */
export class DamagedFile extends InputError {}

/** A stored JSON object with a `format` of at most `newest`. */
export function parseStored(source: string | Uint8Array, file: string, newest: number): Record<string, unknown> {
  let stored: Record<string, unknown> | null;
  try {
    stored = JSON.parse(typeof source === 'string' ? source : decodeText(source, file));
  } catch {
    throw new DamagedFile(`${file} is damaged: it is not whole JSON.`);
  }
  const format = stored?.format;
  if (!stored || typeof format !== 'number') throw new DamagedFile(`${file} is damaged, or not from shakeframe.`);
  if (format <= newest) return stored;
  throw new InputError(
    `${file} has format ${format}, and shakeframe ${VERSION} reads formats up to ${newest}. Install a newer release.`,
  );
}

/** A run's state as JSON, with its format and a checksum. */
export function sealed(run: object, format: number): string {
  const text = JSON.stringify(run);
  return `{"format":${format},"sha256":"${hashOf(text)}","run":${text}}\n`;
}

export function unsealed<Run>(bytes: Uint8Array, file: string, newest: number): Run {
  const { run, sha256 } = parseStored(bytes, file, newest);
  if (!run || sha256 !== hashOf(JSON.stringify(run)))
    throw new DamagedFile(`${file} is damaged: its checksum is wrong.`);
  return run as Run;
}

/** Opens a result.json of this release or an earlier one. `file` names it in errors. */
export function parseResult(source: string | Uint8Array, file = 'result.json'): StudyResult {
  return checkResult(parseStored(source, file, RESULT_FORMAT), file);
}

export function checkResult(result: unknown, name: string): StudyResult {
  if (!isBlock(result) || !result.study || !Array.isArray(result.inputs))
    throw new DamagedFile(`${name} is not a shakeframe result, which has a "study" and its "inputs".`);
  return { ...result, study: checkStudy(result.study) } as StudyResult;
}
