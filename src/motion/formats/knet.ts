// NIED's K-NET and KiK-net ASCII: 17 labelled lines, then counts. Their mean is the recorder's offset, and the peak in
// the header is taken without it.

import { mean } from '../../numerics/arrays.ts';
import { countMismatch, findLine, headerText, numberIn, readValues, required, type TextFormat } from './format.ts';
import { orientationOf } from './orientation.ts';

/** KiK-net numbers its channels: 1 to 3 in the borehole, 4 to 6 at the surface. */
const KIK_NET = ['NS1', 'EW1', 'UD1', 'NS2', 'EW2', 'UD2'];

export const knet: TextFormat = {
  name: 'K-NET',
  recognises: (head) => /^\W*Origin Time/m.test(head) && /^\W*(?:Scale Factor|Sampling Freq\(Hz\))/m.test(head),

  read(lines) {
    const memo = required(findLine(lines, /^\W*Memo/), 'its last line ("Memo.")');
    const header = headerText(lines, 0, memo);
    const field = (name: string) => new RegExp(`^\\W*${name} (.*)`, 'm').exec(header)?.[1].trim() ?? '';
    const rate = required(numberIn(header, /Sampling Freq\(Hz\) ?#/), 'the sampling frequency');
    const duration = required(numberIn(header, /Duration Time\(s\) ?#/), 'the duration');
    const fullScale = required(numberIn(header, /Scale Factor ?#/), 'the scale factor');
    const fullCount = required(numberIn(header, /Scale Factor.*\) ?\/ ?#/), 'the scale factor');
    const counts = readValues(lines, memo + 1);
    if (counts.length !== Math.round(rate * duration)) throw countMismatch(Math.round(rate * duration), counts.length);
    const offset = mean(counts);
    const channel = Number(field('Dir.'));
    const label = KIK_NET[channel - 1] ?? field('Dir.');
    const borehole = /^(?:NS|EW|UD)1$/.test(label);
    return [
      {
        label,
        ...orientationOf(label),
        borehole,
        values: counts.map((count) => ((count - offset) * fullScale) / fullCount),
        dt: 1 / rate,
        units: /\((.*)\)/.exec(field('Scale Factor'))?.[1],
        statedPeak: numberIn(header, /Max\. Acc\. \(gal\) ?#/),
        recording: `${field('Record Time')} ${field('Station Code')}${borehole ? ' borehole' : ''}`,
      },
    ];
  },
};
