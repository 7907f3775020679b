import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { diskFiles } from '../../src/node/disk-files.ts';
import { casesOf } from '../../src/study/cases.ts';
import { readModelFiles } from '../../src/study/model-files.ts';
import { checkStudy, parseStudy } from '../../src/study/parse.ts';
import { doubtsAboutBuilding } from '../../src/study/plausibility.ts';
import { ROOT } from '../support/cli.js';
import { run } from '../support/study.js';

const story = ({ mass = 3e5, height = 3.5, k = 2e8, fy = 0.012 * k, count = 1 } = {}) => ({
  count,
  mass,
  height,
  springs: [{ law: 'bilinear', k, fy, b: 0.02 }],
});
const stiffnesses = (...values) => values.map((k) => story({ k: k * 1e8 }));

function doubts(stories, more) {
  const study = checkStudy({ version: 1, structure: { stories }, analysis: { type: 'pushover' }, ...more });
  return doubtsAboutBuilding(casesOf(study)[0].study, study.units).join('\n');
}

test.each([
  [
    'kips and inches',
    [story({ mass: 3.2, height: 138, k: 2400, fy: 1200, count: 4 })],
    /height of 138 m.*mass of 3.2 kg.*units:/,
  ],
  ['heights in feet', [story({ height: 12, count: 4 })], /most stories have a height of 12 m/],
  ['tonnes and kN', [story({ mass: 300, k: 2e5 })], /mass of 300 kg/],
  ['k in kN/m', [story({ k: 2e5, count: 3 })], /first period is 17.3 s/],
  ['fy in kN', [story({ fy: 2400 })], /yields at a drift ratio of 3.43e-6/],
  ['roof first', stiffnesses(1.2, 2, 2.7), /stiffer .* from the ground up/],
  ['roof first, in two groups', [story({ k: 1e8, count: 3 }), story({ k: 2e8, count: 3 })], /ground up/],
  ['roof first, by strength', [1e6, 2e6, 3e6].map((fy) => story({ fy })), /stronger/],
])('a slip is noticed: %s', (_, stories, message) => {
  expect(doubts(stories)).toMatch(message);
});

test('a study is doubted in its own units, and so are its limit states', () => {
  const typed = doubts([story({ mass: 300, height: 3.5, k: 200, fy: 2400 })], { units: { force: 'kN', length: 'mm' } });
  expect(typed).toMatch(/height of 3.5 mm \(0.0035 m\).*300 kN·s²\/mm \(3e8 kg\)/);
  expect(doubts([story()], { limitStates: [{ name: 'damage', peakDrift: 25 }] })).toMatch(
    /"damage" has a peakDrift of 25 m/,
  );
});

test.each([
  ['a soft first story', stiffnesses(1, 3, 3, 2.5)],
  ['isolators', [story({ k: 1e7, fy: 2e5, height: 0.5 }), ...stiffnesses(3, 3, 3)]],
  ['a hat truss', stiffnesses(4, 3.4, 12)],
  ['an outrigger', stiffnesses(4, 4, 4, 3, 3, 12, 3)],
  ['a tower as one story', [story({ mass: 3e7, height: 90, k: 1e8, fy: 4e7 })]],
])('an unusual building passes: %s', (_, stories) => {
  expect(doubts(stories)).toBe('');
});

test('no example is doubted', async () => {
  const files = globSync('examples/*/*.yaml', { cwd: ROOT, absolute: true });
  const cases = [];
  for (const file of files) {
    const { study } = parseStudy(readFileSync(file));
    cases.push(...casesOf(study, await readModelFiles(study, diskFiles(dirname(file)))));
  }
  expect(cases.length).toBeGreaterThan(10);
  expect(cases.flatMap(({ study }) => doubtsAboutBuilding(study))).toEqual([]);
});

test('a doubt about one variant names it', async () => {
  const variants = [{ name: 'tall', set: { 'structure.stories.0.height': 350 } }];
  const { notices } = await run({ structure: { stories: [story()] }, analysis: { type: 'pushover' }, variants });
  expect(notices.filter((text) => /unlikely/.test(text))).toEqual([expect.stringMatching(/^tall: .*350 m/)]);
});
