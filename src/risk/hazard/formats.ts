// Hazard files, told apart by what they hold.

import { InputError } from '../../errors.ts';
import { decodeText } from '../../text/decode.ts';
import { readColumns } from './columns.ts';
import type { FileCurve } from './file-curve.ts';
import { readNrml } from './nrml.ts';
import { readOpenSha } from './opensha.ts';
import { readSiteRows } from './site-rows.ts';
import { readUsgsJson } from './usgs-json.ts';

export function readHazardFile(bytes: Uint8Array, file: string): FileCurve[] {
  const text = decodeText(bytes, file).replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'));
  try {
    if (/^\s*\{|"response"\s*:/.test(text)) return readUsgsJson(text);
    if (/^\s*<\?xml|<(?:\w+:)?(?:nrml|hazardCurves)\b/.test(text)) return readNrml(text);
    const lines = text.split('\n');
    return readOpenSha(lines) ?? readSiteRows(lines, file) ?? [readColumns(lines)];
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
