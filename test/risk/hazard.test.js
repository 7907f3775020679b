import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { intensityAt, rateAt } from '../../src/risk/hazard/curve.ts';
import { load, saAt } from './load-hazard.js';
import { expectWithin } from './support.js';

const [XS, YS] = [
  [0.1, 0.5, 1],
  [0.01, 0.001, 0.0001],
];
const CURVE = { intensities: XS, rates: YS };
const SITES =
  'name,lon,lat,0.1,0.5,1.0,2.0\nNorth,-118.250,34.050,0.5,0.2,0.1,0\n"South, CA",-117.0,33.0,1e-2,1e-3,1e-4,0.0\n';
const OPENQUAKE = (imt) =>
  `#,,,,,"kind='mean', investigation_time=50.0, imt='${imt}'"\nlon,lat,depth,poe-1.0,poe-10.0,poe-50.0\n12.5,41.6,0,1.0E+00,1.0E-01,2.0E-02\n`;
const toolCurve = (value, by) => ({
  metadata: { imt: { value }, xvalues: XS.map((x) => by * x) },
  data: [
    { component: 'Fault', yvalues: [3, 2, 1] },
    { component: 'Total', yvalues: YS },
  ],
});
const TOOL = JSON.stringify({ response: [toolCurve('PGA', 3), toolCurve('SA0P5', 4), toolCurve('SA2P0', 1)] });

describe('reads', () => {
  test.each([
    ['two columns', {}, '0.1 1e-2\n0.5 1e-3\n1 1e-4\n'],
    [
      'a spreadsheet with decimal commas',
      {},
      '\ufeffSite A\r\nSa (g);rate\r\n0,1;0,01\r\n0,5;0,001\r\n1;0,0001\r\n;\r\n',
    ],
    ['falling intensities, and zeros at both ends', {}, '2,0\n1,1e-4\n0.5,1e-3\n0.1,1e-2\n0,3\n'],
    ['columns headed the other way round', {}, 'annual rate,Sa\n1e-2,0.1\n1e-3,0.5\n1e-4,1\n'],
    ['a column of remarks', {}, 'IM,lambda,Remarks\n0.1,1e-2,checked\n0.5,1e-3\n1,1e-4,"low, too"\n'],
    [
      'the named columns of a wider table',
      {},
      'Return period;PoE;Annual rate;Sa (g)\n100;0,39;0,01;0,1\n1000;0,05;0,001;0,5\n10000;0,005;0,0001;1\n',
    ],
    ['a title with commas', {}, 'Site A, Sa(1 s), annual rate\n0.1,1e-2\n0.5,1e-3\n1,1e-4\n'],
    ['a title with two numbers', {}, 'T = 1 s, 5% damping\n0.1,1e-2\n0.5,1e-3\n1,1e-4\n'],
    ['a USGS site by name', { site: 'south, ca' }, SITES],
    ['a USGS site by place', { site: '-117, 33' }, SITES],
    ['a USGS site by number', { site: 2 }, SITES],
    ['a USGS table with semicolons', {}, 'name;lon;lat;0,1;0,5;1\nA;-117,5;33;0,01;0,001;1,0E-04\n'],
    ['the total of a dynamic USGS response', { imt: 'SA(2.0)' }, TOOL],
    [
      'a static USGS response',
      {},
      JSON.stringify({ response: [{ metadata: { imt: { value: 'PGA' }, xvals: XS }, data: [{ yvals: YS }] }] }),
    ],
    [
      'a later USGS response',
      {},
      JSON.stringify({
        response: {
          hazardCurves: [{ imt: { value: 'PGA' }, data: [{ component: 'Total', values: { xs: XS, ys: YS } }] }],
        },
      }),
    ],
  ])('%s', async (_, keys, text) => {
    expect(await load({ file: 'h', ...keys }, text)).toMatchObject(CURVE);
  });

  test("OpenQuake's probabilities, without the certain one, and its PGV in m/s", async () => {
    const { intensities, rates, notices } = await load({ file: 'h' }, OPENQUAKE('PGV'));
    expect(intensities).toEqual([0.1, 0.5]);
    expectWithin(rates[1], 4.0405e-4, 1e-4);
    expect(notices.join()).toMatch(/probability of 1/);
  });

  test('a small rise, which it fills and reports', async () => {
    const { rates, notices } = await load({
      points: [
        [0.1, 0.01],
        [0.2, 0.001],
        [0.3, 0.0011],
        [1, 1e-4],
      ],
    });
    expect(rates).toEqual([0.01, 0.0011, 0.0011, 1e-4]);
    expect(notices.join()).toMatch(/rises/);
  });
});

test.each([
  [/level off at 1.*years/, {}, '0.001 0.99999\n0.002 0.9999\n0.01 0.995\n1 0.01\n'],
  [/holds probabilities/, {}, 'pga,poe\n0.1,0.5\n1,0.01\n'],
  [/not a probability/, { years: 50 }, '0.1 50\n1 2\n'],
  [/spans 50 years/, { years: 1 }, OPENQUAKE('PGA')],
  [/not return periods/, {}, '0.1 72\n0.5 475\n1 2475\n'],
  [/listed twice/, {}, '0.1 0.1\n1 0.01\n0.1 0.2\n1 0.02\n'],
  [/h: line 2/, {}, '0.1 0.1\n0.5 0.01 7\n1 0.001\n'],
  [/h: line 2.*about/, {}, 'IM,lambda\nabout 0.1,0.1\n0.5,0.01\n1,0.001\n'],
  [/h: line 3.*or so/, {}, '0.1,0.1\n0.5,0.01\n1,0.001 or so\n'],
  [/wider table needs a heading/, {}, 'Sa,mean rate,84% rate\n0.1,0.1,0.2\n1,0.01,0.02\n'],
  [/not valid JSON/, {}, `// saved today\n${TOOL}`],
  [/h: line 3/, { site: 1 }, SITES.replace('1e-3', 'n/a')],
  [/cm\/s/, {}, 'Sa (cm/s2),rate\n100,0.1\n1000,0.001\n'],
  [/2 sites.*"site"/, {}, SITES],
  [/Did you mean "North"/, { site: 'Nort' }, SITES],
  [/PGA, SA0P5, SA2P0.*"imt"/, {}, TOOL],
  [/no curve of SA1P0/, { imt: 'SA1P0' }, TOOL],
  [/not valid JSON/, {}, TOOL.slice(0, 90)],
  [/no hazard curve/, {}, ''],
])('refuses with %s', async (message, keys, text) => {
  await expect(load({ file: 'h', ...keys }, text)).rejects.toThrow(message);
});

describe('an intensity measure', () => {
  test('between two periods takes the geometric mean of their intensities at each rate', async () => {
    expectWithin(intensityAt(await load({ file: 'h' }, TOOL, saAt(1)), 0.001), 1, 1e-12);
    const laws = await load(
      {
        curves: [
          { period: 0.5, k0: 8e-4, k: 3 },
          { period: 2, k0: 1e-4, k: 3 },
        ],
      },
      '',
      saAt(1),
    );
    expectWithin(rateAt(laws, 50), Math.sqrt(8) * 1e-4 * 50 ** -3, 1e-9);
  });

  test('beyond the periods, or of another kind, is refused', async () => {
    await expect(load({ file: 'h' }, TOOL, saAt(3))).rejects.toThrow(/do not reach the period of 3 s/);
    await expect(load({ file: 'h' }, OPENQUAKE('AvgSA'), saAt(1))).rejects.toThrow(/measure: average-sa/);
  });

  test("at another period than the one curve's is reported", async () => {
    expect((await load({ file: 'h', imt: 'SA2P0' }, TOOL, saAt(1))).notices.join()).toMatch(/period: 2/);
  });
});

test('the intensity at a rate is the inverse of the rate at an intensity', () => {
  const hazard = { ...CURVE, unbounded: false };
  const property = fc.property(fc.double({ min: 0.1, max: 1, noNaN: true }), (at) =>
    expectWithin(intensityAt(hazard, rateAt(hazard, at)), at, 1e-12),
  );
  fc.assert(property, { seed: 1 });
});

test('a damaged file gives a falling curve or an input error', async () => {
  const files = fc.constantFrom(SITES, TOOL, OPENQUAKE('PGA'), '0.1 1e-2\n0.5 1e-3\n1 1e-4\n');
  const property = fc.asyncProperty(
    files,
    fc.nat(),
    fc.nat(6),
    fc.string({ maxLength: 3 }),
    async (text, at, cut, put) => {
      const damaged = text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
      const found = await load({ file: 'h', ...(text === SITES && { site: 2 }) }, damaged, saAt(1)).catch(
        (error) => error,
      );
      if (found instanceof Error) expect(found).toBeInstanceOf(InputError);
      else expect(found.rates.every((rate, i) => rate > 0 && rate <= (found.rates[i - 1] ?? Infinity))).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});
