// The China Strong Motion Networks Center's text format: 15 lines of text, then one component, eight values a row.

import {
  exactly,
  fieldIn,
  findLine,
  headerText,
  numberIn,
  readValues,
  requireAcceleration,
  required,
  type TextFormat,
} from './format.ts';
import { orientationOf } from './orientation.ts';

const COUNT_LINE = /^\W*NO\.\s*OF\s+POINTS\s*:.*EQUALLY\s+SPACED\s+INTERVALS/im;

export const csmnc: TextFormat = {
  name: 'CSMNC',
  recognises: (head) => COUNT_LINE.test(head) && /^\W*(?:COMP\.|OBSERVING POINT)/im.test(head),

  read(lines) {
    const countLine = required(findLine(lines, COUNT_LINE), 'the count (NO. OF POINTS)');
    const header = headerText(lines, 0, countLine + 4);
    const [description = '', units] = /^.*\bUNITS? ?: ?([^\s,;"]*)/im.exec(header) ?? [];
    requireAcceleration(description);
    const label = /^\W*COMP\b[.: ]*([^\s,;"]+)/im.exec(header)?.[1] ?? '1';
    const [event, station] = [/^.*\d+-\d+-\d+.*/m.exec(header)?.[0].trim(), fieldIn(header, 'STATION')];
    const count = required(numberIn(header, /OF POINTS ?: ?(\d+)/), 'the count (NO. OF POINTS)');
    return [
      {
        label,
        ...orientationOf(label),
        values: exactly(count, readValues(lines, countLine + 1)),
        dt: numberIn(header, /INTERVALS OF ?:? ?#/),
        units,
        statedPeak: numberIn(header, /PEAK VALUE ?: ?#/),
        recording: station && [event, station, fieldIn(header, 'OBSERVING POINT')].join(' '),
      },
    ];
  },
};
