// Records and results in, reports out. These are the same in Node and in a browser.

import { InputError, messageOf } from '../errors.ts';
import { readRecord as readComponents } from '../motion/formats/read.ts';
import { checkResult, parseResult } from '../run/stored.ts';
import { checkContents, checkOptions } from './options.ts';
import type { AnalysisType, RecordComponent, RecordOptions, Result } from './types.ts';

/** Every component of a record file, in g and in file order. The format is known by the contents. */
export function readRecord(contents: string | Uint8Array, options: RecordOptions = {}): RecordComponent[] {
  checkContents(contents, 'A record');
  const { name = 'The record', dt, units, layout, onNotice } = checkOptions(options);
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents);
  return readComponents(bytes, name, { dt, units, layout }, onNotice).map(
    ({ component, vertical, dt, acceleration }) => ({
      component,
      ...(vertical !== undefined && { vertical }),
      dt,
      acceleration,
    }),
  );
}

/** Opens the contents of a result.json of this release or an earlier one. */
export function readResult<Type extends AnalysisType = AnalysisType>(contents: string | Uint8Array): Result<Type> {
  checkContents(contents, 'A result');
  return parseResult(contents) as Result as Result<Type>;
}

/** The report of a result, as the text of one HTML file that loads nothing. */
export async function renderReport(result: Result): Promise<string> {
  const checked = checkResult(result, 'What was given');
  if ('shard' in checked) throw new InputError('A shard has no answer to report. Merge the shards first.');
  const { renderReport: render } = await import('../report/report.ts');
  try {
    return render(checked);
  } catch (cause) {
    // Each analysis has its own keys, which nothing has checked.
    if (!(cause instanceof TypeError)) throw cause;
    const message = `The result lacks a part that its report needs (${messageOf(cause)}). Give it whole, as runStudy or readResult returned it.`;
    throw Object.assign(new InputError(message), { cause });
  }
}
