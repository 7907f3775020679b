import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { renderReport } from '../../src/report/report.ts';
import { hashOf } from '../../src/run/inputs.ts';
import { parseResult } from '../../src/run/stored.ts';
import { casesOf } from '../../src/study/cases.ts';
import { checkStudy } from '../../src/study/parse.ts';
import { isStoryTable } from '../../src/study/story-table/index.ts';
import { at2, run } from '../support/study.js';

const [KIP, INCH, G] = [4448.2216152605, 0.0254, 9.80665];

function read(text, keys = {}, more = {}) {
  const structure = { stories: { file: 'stories.csv', ...keys } };
  const study = checkStudy({ version: 1, structure, analysis: { type: 'pushover' }, ...more });
  return casesOf(study, typeof text === 'string' ? { 'stories.csv': text } : text);
}
const storiesIn = (...given) => read(...given)[0].study.structure.stories;
const round = (value) => Number(value.toPrecision(10));
const numbersIn = (...given) =>
  storiesIn(...given).map(({ height, mass, springs }) => [height, mass, springs[0].k].map(round));

const PLAIN = 'Story,Height (m),Mass (t),k (kN/m)\n1,4.5,1320.5,310000\n2,3.2,300,280000\n3,3.2,250,180000\n';
const EXPECTED = [
  [4.5, 1320500, 3.1e8],
  [3.2, 3e5, 2.8e8],
  [3.2, 2.5e5, 1.8e8],
];
const [HEAD, ...ROWS] = PLAIN.trim().split('\n');
const named = (...names) => [HEAD, ...ROWS.map((row, i) => row.replace(/^\d/, names[i])).toReversed()].join('\n');

test.each([
  ['as it is', PLAIN],
  ['from the roof down', named('Story1', 'Story2', 'Roof')],
  ['with a basement', named('B1', 'Ground', '1st floor')],
  ['with two basements', named('B2', 'B1', 'L1')],
  ['with a mezzanine', named('1F', 'Mezzanine', '2F')],
  [
    'sorted as text',
    [HEAD, ROWS[1].replace('2', 'L10'), ROWS[2].replace('3', 'L11'), ROWS[0].replace('1', 'L9')].join('\n'),
  ],
  [
    'with titles, a base, a total and a note',
    `Story data,,\nMass and height\n\n${named(1, 2, 3)}\nBase,0,90,\n,,,\nTotal,10.9,1870.5,\nChecked by the author`,
  ],
  [
    'with semicolons and decimal commas',
    PLAIN.replaceAll(',', ';').replaceAll('.', ',').replace('1320', '1.320').replace(/000$/gm, '.000'),
  ],
  ['with tabs and thousands', PLAIN.replaceAll(',', '\t').replace(/000$/gm, ',000')],
  ['with quoted thousands', PLAIN.replace(/(\d{3})000$/gm, '"$1,000"')],
  ['in columns of blanks', PLAIN.replaceAll(',', '   ')],
  ['with a row of units', PLAIN.replace(HEAD, 'Level,Story Height,Seismic mass,Stiffness\n,[m],kN-s²/m,KN/M')],
  ['with units after a mark', PLAIN.replace(HEAD, 'storey,"height, m",mass_t,k in kN/m')],
  ['with its headings repeated', PLAIN.replace('\n3', `\n${HEAD}\n3`)],
  ['by weight in tonnes', PLAIN.replace('Mass', 'Weight')],
  [
    'by elevation',
    'Level,Elevation (mm),Mass (kg),k (kN/mm)\nTop,11900,250000,180\nPlant,8700,3e5,280\nShops,5500,1320500,310\nBase,1000,0,0',
  ],
  ['in a code fence', `\`\`\`csv\n${PLAIN}\`\`\``],
  ['with shears along X and Y', PLAIN.replace(HEAD, `${HEAD},VX (kN),VY (kN)`).replace(/0$/gm, '0,90,80')],
  ['with no names', PLAIN.replace(/^\w+,/gm, '')],
])('a table %s', (_, text) => {
  expect(numbersIn(text)).toEqual(EXPECTED);
  expect(numbersIn(text, {}, { units: { force: 'kip', length: 'ft' } })).toEqual(EXPECTED);
  expect(isStoryTable(text)).toBe(true);
});

const ETABS = {
  'definitions.csv':
    'TABLE:  Story Definitions,,,\nTower,Name,Height,Master Story\n,,ft,\nT1,Roof,12,Yes\nT1,Story1,15,No\n',
  'masses.csv':
    'TABLE:  Mass Summary by Story,,,\nStory,UX,UY,UZ\n,lb-s²/ft,lb-s²/ft,lb-s²/ft\nRoof,15000,15000,0\nStory1,21000,21000,0\nBase,900,900,0\n',
  'stiffness.csv':
    'TABLE:  Story Stiffness,,,,\nStory,Output Case,Shear X,Stiff X,Stiff Y\n,,kip,kip/in,kip/in\n' +
    'Roof,EQX,100,1000,0\nStory1,EQX,260,1750,0\nRoof,EQY,0,0,900\nStory1,EQY,0,0,1600\n',
};

test("ETABS's tables are joined by story, from several files or from one", () => {
  const [slug, stiffness] = [KIP / 1000 / 0.3048, KIP / INCH];
  const expected = [
    [4.572, 21000 * slug, 1600 * stiffness],
    [3.6576, 15000 * slug, 900 * stiffness],
  ].map((row) => row.map(round));
  const keys = { direction: 'Y', where: { 'Output Case': 'EQY' } };
  const file = Object.keys(ETABS);
  expect(numbersIn(ETABS, { file, ...keys })).toEqual(expected);
  expect(numbersIn(Object.values(ETABS).join('\n'), keys)).toEqual(expected);
  expect(() => read(ETABS, { file })).toThrow(/both "Stiff X" and "Stiff Y" give k. Choose one with direction/);
  expect(() => read(ETABS, { file, direction: 'X' })).toThrow(/line 6, story "Roof" comes a second time/);
  const short = { ...ETABS, 'masses.csv': ETABS['masses.csv'].replace(/Roof.*\n/, '') };
  expect(() => read(short, { file, ...keys })).toThrow(/masses.csv, there is no row for story "Roof"/);
});

test('columns fill in the springs, in units of their own or of the study', () => {
  const text = 'Story,Weight,k,Capacity (kN),b (%),c (kN·(s/m)^α),exponent\n1,600,900,2000,3,500,0.5\n';
  const keys = {
    height: 140,
    springs: [{ law: 'flag', beta: 0.6 }, { law: 'viscous' }],
    columns: { fy: 'Capacity' },
    factors: { k: 2 },
  };
  const [{ study, notices }] = read(text, keys, { units: { force: 'kip', length: 'in' } });
  const [
    {
      mass,
      height,
      springs: [flag, damper],
    },
  ] = study.structure.stories;
  expect([mass, height, flag.k, flag.fy, flag.b, damper.c].map(round)).toEqual(
    [(600 * KIP) / G, 3.556, (1800 * KIP) / INCH, 2e6, 0.03, 5e5].map(round),
  );
  expect(notices).toEqual([
    "Columns of stories.csv that state no unit are in the study's: Weight in kip, k in kip/in.",
  ]);
});

test('what is assumed or left unread is told', () => {
  const { notices } = read('Height (m),Mass (t),k (kN/m),Yeild (kN)\n3,300,2e5,900\n3,300,1e5,700')[0];
  expect(notices.join('\n')).toMatch(
    /first row is taken as the lowest.\n.*not used: Yeild \(kN\).\n.*they are elastic/,
  );
});

test.each([
  [PLAIN.replace('(t)', '(ton)'), /A ton has several sizes/],
  [PLAIN.replace('(kN/m)', '(kN)'), /"k \(kN\)" is in "kN", which is no unit of k/],
  [PLAIN.replace('(kN/m)', '(10³ kN/m)'), /no unit of k/],
  [PLAIN.replace('300,', ','), /line 3, the cell under "Mass \(t\)" is empty/],
  [PLAIN.replace('300,', '#REF!,'), /line 3, "Mass \(t\)" must be a number, but is "#REF!"/],
  [PLAIN.replace('300,', '-300,'), /line 3, mass must be above 0/],
  [PLAIN.replace('1320', '1,320'), /line 2, the row has 5 cells under 4 headings/],
  [PLAIN.replace('3.2,300', '"3,2",300'), /3,2 has a decimal comma, but 4.5 has a point/],
  ['Story;Height (mm);Mass (t);k (kN/mm)\n1;3.500;300;200', /3.500 could be 3.5 or 3500. Say which/],
  [named(1, 2, 4), /"4" comes next above "2", so a story seems to be missing/],
  [named('1', '2-5', '6'), /"2-5" may be several stories/],
  [named('Shops', 'Offices', 'Plant'), /do not tell which is the lowest/],
  [named(1, 2, 3).replace('Story', 'Kat'), /column 1, "Kat", counts down/],
  [PLAIN.replace('3.2', '7.7').replace('3.2', '10.9'), /grows from floor to floor like an elevation/],
  [
    'Height (m),Elevation (m),Mass (t),k (kN/m)\n4,4,300,2e5\n3,10,300,2e5',
    /line 3, the height is 3, but the floor is 6 above/,
  ],
  ['Story,Height,Mass,k,fy\n1,3,3e5,2e8,1e6', /nothing gives b\. /],
  ['1,2,3\n4,5,6', /no row holds headings/],
  [HEAD, /no rows under the headings/],
])('a doubtful table is refused: %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('the rows may come in any order, and damage never crashes the reader', () => {
  const shuffled = fc.property(fc.shuffledSubarray(ROWS, { minLength: 3 }), (rows) => {
    expect(numbersIn([HEAD, ...rows].join('\n'))).toEqual(EXPECTED);
  });
  fc.assert(shuffled, { seed: 1, numRuns: 12 });
  const damage = fc.tuple(
    fc.nat(PLAIN.length),
    fc.nat(20),
    fc.constantFrom('', ' ', '\n', ',', ';', '"', '(', '#', 'Base'),
  );
  const damaged = fc.property(damage, ([at, length, insert]) => {
    try {
      read(PLAIN.slice(0, at) + insert + PLAIN.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(damaged, { seed: 1, numRuns: 300 });
});

test('a table is hashed as an input, can be changed by variants, and is kept for the report', async () => {
  const files = {
    'motion.AT2': at2(),
    'a.csv': PLAIN,
    'b.csv': PLAIN.replace('kN/m', 'N/cm').replace(/000$/gm, '0000'),
  };
  const result = await run(
    {
      units: { force: 'kN', length: 'mm', mass: 't' },
      structure: { stories: 'a.csv' },
      analysis: { type: 'pushover' },
      variants: [
        { name: 'other table', set: { 'structure.stories': 'b.csv' } },
        { name: 'heavy roof', set: { 'structure.stories.2.mass': 350 } },
      ],
    },
    { files },
  );
  expect(result.inputs).toEqual(['a.csv', 'b.csv'].map((path) => ({ path, sha256: hashOf(files[path]) })));
  expect([result, ...result.variants].map(({ weight }) => round(weight / G))).toEqual([1870500, 1870500, 1970500]);
  expect(renderReport(parseResult(JSON.stringify(result)))).toMatch(/Height \(mm\)[\s\S]*>4500</);
});
