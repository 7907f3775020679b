import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { InputError } from '../../src/errors.ts';
import { checkStudy, parseStudy } from '../../src/study/parse.ts';

const STUDY = `version: 1
variables:
  strength: { distribution: lognormal, mean: 2.5e6, cov: 0.1 }
structure:
  damping: { ratio: 0.05 }
  stories:
    - mass: 3.0e5
      height: 3.5
      springs:
        - { law: bilinear, k: 2.0e8, fy: $strength, b: 0.03 }
motion:
  records: [records]
limitStates:
  - { name: damage, peakDriftRatio: 0.02 }
analysis: { type: reliability, method: sobol, samples: 64 }
`;

function refusal(text, file = 'frame.yaml') {
  try {
    parseStudy(text, file);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  return expect.unreachable('the study was accepted');
}

test.each([
  ['limitStates', 'limitstates', 13, /limitstates is not a known key. Did you mean "limitStates"/],
  ['height', 'hieght', 8, /structure.stories\[0\].hieght is not a known key. Did you mean "height"/],
  ['[records]', '[records]\n  scale: 2\n  dt: 0.01', 13, /motion.scale is not a known key/],
  ['records: [records]', 'magnitude: 7\n  distance: 5', 11, /motion.model is missing/],
  ['fy:', 'Fy:', 10, /springs\[0\].Fy is not a known key. Did you mean "fy"/],
  ['cov', 'cv', 3, /variables.strength.cv is not a known key. Did you mean "cov"/],
  ['bilinear', 'bilnear', 10, /springs\[0\].law must be one of .*Did you mean "bilinear"/],
  ['sobol', 'sobel', 15, /analysis.method must be one of .*Did you mean "sobol"/],
  ['3.0e5', '-3.0e5', 7, /stories\[0\].mass must be above 0, but is -300000/],
  ['3.0e5', '300 t', 7, /mass must be a number with no unit after it.*but is "300 t"/],
  ['$strength', '$strength + 1', 10, /fy must be a number with no unit after it, or a variable/],
  ['0.05', '5', 5, /damping.ratio must be a fraction under 1/],
  ['      height: 3.5\n', '', 7, /stories\[0\].height is missing/],
  ['version: 1', 'version: 2', 1, /version is 2.*Update shakeframe/],
  ['0.02 }', '0.02 }\n  - { name: damage, collapse: true }', 15, /limitStates\[1\].name is that of an earlier/],
  ['  damping', '\tdamping', 5, /Indent with spaces/],
  ['motion:', 'version: 1\nmotion:', 11, /Remove one of the two/],
  ['[records]', '["C:\\data"]', 12, /forward slashes/],
  ['version', '```yaml\nversion', 1, /Remove the ``` lines/],
  ['version', '// my frame\nversion', 1, /comment begins with #/],
])('%j written as %j is refused at its line', (right, wrong, line, message) => {
  const error = refusal(STUDY.replace(right, () => wrong));
  expect(error.message.split('\n')[0]).toMatch(message);
  expect(error.message).toMatch(new RegExp(`^frame.yaml, line ${line}: `));
  expect(error.line).toBe(line);
});

test('several faults are told at once, in JSON too', () => {
  const text = JSON.stringify({ ...parse(STUDY), seed: -1, titel: 'x' }, null, 1);
  const lineOf = (key) => text.slice(0, text.indexOf(`"${key}"`)).split('\n').length;
  expect(refusal(text, 'frame.json').message.split('\n')).toEqual([
    `frame.json, line ${lineOf('titel')}: titel is not a known key. Did you mean "title"?`,
    `frame.json, line ${lineOf('seed')}: seed must be at least 0, but is -1.`,
  ]);
});

test('an error that a run finds later is given its line, also through an alias', () => {
  const text = STUDY.replace('- mass', '- &story\n      mass').replace('motion:', '    - *story\nmotion:');
  const { locate } = parseStudy(text, 'frame.yaml');
  const located = locate(new InputError('is too low.', ['structure', 'stories', 1, 'height']));
  expect(located.message).toBe('frame.yaml, line 9: structure.stories[1].height is too low.');
  const other = new Error('full disk');
  expect(locate(other)).toBe(other);
});

test('a study is the same however it was saved, and when it is checked again', () => {
  const { study } = parseStudy(STUDY);
  expect(study).toMatchObject({
    seed: 1,
    structure: { pDelta: false, collapseDriftRatio: 0.1, stories: [{ mass: 3e5 }] },
  });
  const saved = [
    JSON.stringify(parse(STUDY), null, '\t'),
    STUDY.replaceAll('\n', '\r\n'),
    STUDY.replaceAll('  ', '\u00a0\u00a0'),
    Buffer.from(`\ufeff${STUDY}`),
    Buffer.from(`\ufeff${STUDY}`, 'utf16le'),
    `\ufeff${STUDY}`,
  ];
  for (const source of saved) expect(parseStudy(source).study).toEqual(study);
  expect(checkStudy(study)).toEqual(study);
});

test.each([
  ['', /is empty/],
  ['- 1', /is not a study/],
  ['{ "format": 1, "study": {} }', /is a result/],
  ['['.repeat(5000), /nested more than 32 deep/],
  ['a: &a [*a]', /line 1: \*a lies within the block that &a names/],
  ['a: &a\n  b: { <<: *a }', /line 2: \*a lies within/],
  [STUDY.replace('[records]', '[*.AT2]'), /quote a pattern that begins with \*/],
])('what is no study is refused: %#', (text, message) => {
  expect(refusal(text).message).toMatch(message);
});

test('a damaged study is read or refused, and never crashes the reader', () => {
  const damage = fc.tuple(
    fc.nat(STUDY.length),
    fc.nat(12),
    fc.constantFrom('', ' ', '\n', ':', '-', '{', ']', '*', '$', '~'),
  );
  const property = fc.property(damage, ([at, length, insert]) => {
    try {
      parseStudy(STUDY.slice(0, at) + insert + STUDY.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
