import { expect, test } from 'vitest';
import { readRecord } from '../../../src/library/documents.ts';

const values = Array.from({ length: 200 }, (_, i) => (0.2 * Math.sin(i / 3)).toFixed(5));

test('a step is quoted as the file wrote it, with no rounding error', () => {
  const notices = [];
  const timed = values.map((value, i) => `${(i / 100).toFixed(2)} ${value}`);
  readRecord(`dt = 1.79 ms\n${timed.join('\n')}`, { units: 'g', onNotice: (text) => notices.push(text) });
  expect(notices.join()).toContain('a step of 0.00179 s');
  expect(() => readRecord(`dt = 1.79 ms\n${values.join('\n')}`, { units: 'g', dt: 0.01 })).toThrow(' 0.00179 s');
});
