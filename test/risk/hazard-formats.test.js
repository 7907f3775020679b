import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { resolveIntensity } from '../../src/risk/intensity.ts';
import * as samples from './hazard-samples.js';
import { load, saAt } from './load-hazard.js';
import { expectWithin } from './support.js';

const { LEVELS, RATES, poes, rowsOf, headed, dataset, AXES } = samples;
const { NRML, EFEHR, OPENQUAKE, OLD_OPENQUAKE, NEW_ZEALAND, OPENSHA, OPENSHA_TREE } = samples;
const read = (text, keys = {}, intensity = saAt(1)) => load({ file: 'h', ...keys }, text, intensity);

async function expectCurve(text, keys, intensity) {
  const { intensities, rates, notices } = await read(text, keys, intensity);
  expect(intensities).toEqual(LEVELS);
  for (const [i, rate] of RATES.entries()) expectWithin(rates[i], rate, 1e-7);
  expect(notices).toEqual([]);
}

const FORMATS = [
  ['NRML 0.5', NRML, { site: '10, 45' }],
  ['NRML 0.3', EFEHR, {}],
  ["OpenQuake's CSV", OPENQUAKE, { site: 2 }],
  ['the same with "lon" renamed', OPENQUAKE.replace('lon,', 'x,'), { site: '10.0,45.0' }],
  ["OpenQuake's CSV of several measures", OLD_OPENQUAKE, {}],
  [
    "OpenQuake's CSV with types in its heading",
    `# mean, investigation_time=50.0,imt=SA(1.0)\nlon,lat,depth,${headed('SA(1.0)-', ':float32')}\n0,0,0,${poes(50)}`,
    {},
  ],
  ['a USGS table with "lon" renamed', `name,x,lat,${LEVELS}\nA,10,45,${RATES}`, {}],
  ['a USGS table with a full-width digit', `name,lon,lat,０${LEVELS.join().slice(1)}\nA,10,45,${RATES}`, {}],
  ['a table of sites under a title', `Probability of exceedance in 50 years\nlon,lat,${LEVELS}\n10,45,${poes(50)}`, {}],
  ["New Zealand's NSHM", NEW_ZEALAND, { vs30: 400 }],
  ['OpenSHA', OPENSHA, {}],
  ['OpenSHA with two models', AXES + dataset(1, 2) + dataset(2, 1), { site: 2 }],
  ['OpenSHA with a logic tree', OPENSHA_TREE, {}],
];

test.each(FORMATS)('reads %s', (_, text, keys) => expectCurve(text, keys));

test.each([
  [/Vs30 of 250; 400.*"vs30"/, NEW_ZEALAND, {}],
  [/no column of Vs30/, EFEHR, { vs30: 400 }],
  [/no mean curve, only Function #1/, OPENSHA_TREE.replace(/Mean for[\s\S]*/, ''), {}],
  [/2 sites \(dataset 1; dataset 2\)/, AXES + dataset(1, 2) + dataset(2, 1), {}],
  [/one earthquake/, OPENSHA.replace('Probabilistic', 'Deterministic'), {}],
  [/a spectrum/, OPENSHA.replace('SA (g)', 'Period (sec)'), {}],
  [/holds probabilities/, OPENSHA.replaceAll('Duration = 30.0', ''), {}],
  [/followed by 6 points/, OPENSHA.replace(/1\.6\t.*/, ''), {}],
  [/stops before its end/, EFEHR.replace(/<\/ns2:poE>[\s\S]*/, ''), {}],
  [/no <hazardCurves>/, '<nrml><hazardMap IMT="PGA"><node iml="0.2"/></hazardMap></nrml>', {}],
  [/holds probabilities/, EFEHR.replace('investigationTimeSpan', 'span'), {}],
  [/<poEs> should hold only numbers/, EFEHR.replace('<ns2:poE>', '<ns2:poE>nan '), {}],
  [/intensity in column 4, but reads "NaN"/, `name,lon,lat,NaN,${LEVELS.slice(1)}\nA,10,45,${RATES}`, {}],
  [/hazard map/, '# mean, investigation_time=50.0\nlon,lat,SA(1.0)-0.1,SA(1.0)-0.02\n10,45,0.2,0.4', {}],
  [/holds probabilities/, OPENQUAKE.replace(/.*\n/, ''), { site: 1 }],
])('refuses with %s', (message, text, keys) => expect(read(text, keys)).rejects.toThrow(message));

test('a damaged file gives a falling curve or an input error', async () => {
  const damage = [fc.nat(), fc.nat(6), fc.string({ maxLength: 3 })];
  const property = fc.asyncProperty(fc.constantFrom(...FORMATS), ...damage, async ([, text, keys], at, cut, put) => {
    const damaged = text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
    const found = await read(damaged, keys).catch((error) => error);
    if (found instanceof Error) expect(found).toBeInstanceOf(InputError);
    else expect(found.rates.every((rate, i) => rate > 0 && rate <= (found.rates[i - 1] ?? Infinity))).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});

describe('the words around two columns', () => {
  test.each([
    'Sa,Probability of exceedance in 50 years\n(g),(-)\n@',
    'Sa,Probability of exceedance\n(g),(in 50 years)\n@',
    'Probability of exceedance in 50 years\nSite A\nx,y\n@',
    '50-year probabilities\n\n@',
    '# investigation_time=50.0\n# site: A\n@',
    'Investigation time (years),50\nSa,PoE\n@',
    'Exposure time: 50 yr\nSa (g),Exceedance\n@',
    'Sa,Exceedance in 50 years\n@',
    'iml,poe_50yr\n@',
    'iml,PoE50\n@',
    'Sa (g),P(Sa > x) in 50 yrs\n@',
    'Sa,Probabilidad de excedencia en 50 años\n@',
    'Sa,PoE\n@Probabilities are over 50 years.\n',
    '10% in 50 years: 0.22 g (475-year return period)\nTime span = 50\nSa,PoE\n@',
  ])('give a span of 50 years in %j', (layout) => expectCurve(layout.replace('@', rowsOf([LEVELS, poes(50)]))));

  test.each([
    'Sa(1.0 s, 5%),Annual rate\n@',
    'Design life 50 years\nSa,Mean annual frequency\n@',
    'From probabilities in 50 years\nSa,Rate\n(g),(1/yr)\n@',
    'MCE: 2% probability of exceedance in 50 years\nSa,Rate\n@',
    'Return period of 2475 years: 0.5 g\n@',
    'Site class C, PGA = 0.4 g, Vs30 = 400 m/s\nIM,lambda\n@',
    'Sa (g),Annual exceedance\n@',
    'Annual rate, site A\n@',
    'Annual rate of Sa\n@',
    'Site A, Sa(1.0)\n@',
    'Sa (g) annual rate\n@',
  ])('leave annual rates as they are in %j', (layout) => expectCurve(layout.replace('@', rowsOf([LEVELS, RATES]))));

  test.each([
    'Annual frequency of exceedance,ag (g)',
    'H,Sa',
    'AFE,level',
    'annual_rate,x',
    'nu,Beschleunigung\n(1/a),(g)',
    'Annual rate Sa (g)',
    'Rate of exceeding Sa,Sa\n----,----',
  ])('put the rate first in %j', (heading) => expectCurve(`${heading}\n${rowsOf([RATES, LEVELS])}`));

  test('may give percentages, annual probabilities or return periods', async () => {
    const percents = poes(50).map((p) => 100 * p);
    await expectCurve(`Sa,PoE in 50 years (%)\n${rowsOf([LEVELS, percents])}`);
    await expectCurve(rowsOf([LEVELS, percents.map((p) => `${p}%`)]), { years: 50 });
    await expectCurve(`Sa,Annual probability of exceedance\n${rowsOf([LEVELS, poes(1)])}`);
    await expectCurve(`Return period (years),Sa (g)\n${rowsOf([RATES.map((rate) => 1 / rate), LEVELS])}`);
    await expectCurve(`No.,PoE,Sa\n,(50 years),(g)\n${rowsOf([[1, 2, 3, 4, 5, 6], poes(50), LEVELS])}`);
  });

  test.each([
    [/unclear/, 'Hazard for 50 years\nx,y'],
    [/unclear/, 'Probability of exceedance in 50 years\nSa,rate'],
    [/unclear/, 'Sa,Frequency of exceedance in 50 years'],
    [/holds probabilities/, 'Sa,PoE\n(g),(-)'],
    [/cm\/s/, 'Sa,annual rate\n(cm/s2),(1/yr)'],
    [/m\/s2/, 'Accelerations in m/s2\nSite A\nSa,annual rate'],
    [/of PGA, but/, 'PGA (g),Annual rate'],
    [/of PGA, but/, 'Peak ground acceleration at site A\nx,y'],
    [/of average Sa, but/, 'Sa_avg (g),Annual rate'],
    [/of spectral displacement, but/, 'Sd (m),Annual rate'],
  ])('are refused with %s: %j', (message, heading) =>
    expect(read(`${heading}\n${rowsOf([LEVELS, RATES])}`)).rejects.toThrow(message),
  );

  test('are needed when the rate comes first', async () => {
    await expect(read(rowsOf([RATES, LEVELS]))).rejects.toThrow(/first column goes down to 3.91e-5, as rates do/);
    const { notices } = await read(rowsOf([RATES.toReversed(), LEVELS.toReversed()]));
    expect(notices.join()).toMatch(/order of the columns/);
    const short = await read('0.9 0.05\n0.1 0.2\n0.01 0.8\n', { years: 50 });
    expect(short.notices.join()).toMatch(/order of the columns/);
  });

  test('give the same curve in any order, layout and span', async () => {
    const choices = [fc.integer({ min: 2, max: 100 }), fc.constantFrom(',', ';', '\t', '   '), fc.boolean(), fc.nat(3)];
    const property = fc.asyncProperty(...choices, (years, separator, swapped, place) => {
      const order = (pair) => (swapped ? pair.toReversed() : pair);
      const span = (at) => (at === place ? ` in ${years} years` : '');
      const labels = [`Probability${span(1)}`, place === 2 ? `(${years} yr)` : '(-)'];
      const heading = ['Sa', '(g)'].map((label, i) => `${order([label, labels[i]]).join(separator)}\n`).join('');
      return expectCurve(
        `Site A${span(0)}\n${heading}${rowsOf(order([LEVELS, poes(years)]), separator)}Mean${span(3)}`,
      );
    });
    await fc.assert(property, { seed: 1 });
  });
});

describe("a curve's measure", () => {
  const table = (heading) => `${heading}\n${rowsOf([LEVELS, RATES])}`;
  const damped = resolveIntensity({ measure: 'sa', damping: 0.2 }, 1);
  const average = resolveIntensity({ measure: 'average-sa' }, 1);

  test.each([
    [/5% damping as a rule.*has 20%/, table('Sa,rate'), {}, damped],
    [/is for 5% damping.*has 20%/, NRML, { site: 1 }, damped],
    [/is for 2% damping.*has 5%/, OPENSHA.replace('Damping = 5.0', 'Damping = 2.0'), {}, saAt(1)],
    [/range of periods.*0.2 to 3 s/, OPENQUAKE.replace('SA(1.0)', 'AvgSA'), { site: 1 }, average],
    [/range of periods/, table('IM,rate'), {}, average],
    [/of Sa\(0.5 s\), but/, table('Sa(0.5 s),rate'), {}, saAt(1)],
    [/of Sa\(0.2 s\), but/, table('T = 0.2 s\nSa (g),rate'), {}, saAt(1)],
    [/of Sa\(2 s\), but/, table('SA2P0,rate'), {}, saAt(1)],
    [/by its file's name, of PGA/, table('x,y'), { file: 'site_PGA.txt' }, saAt(1)],
    [/as its name suggests/, table('x,y'), { file: 'site_50yrs.txt' }, saAt(1)],
    [/"quantile-0.85" and not the mean/, OPENQUAKE.replace('mean', 'quantile-0.85'), { site: 1 }, saAt(1)],
  ])('is remarked on with %s', async (message, text, keys, intensity) => {
    expect((await read(text, keys, intensity)).notices.join()).toMatch(message);
  });

  test('that no analysis has is refused', () =>
    expect(read(OPENQUAKE.replace('SA(1.0)', 'MMI'), { site: 1 })).rejects.toThrow(/of MMI, but/));

  test('that matches passes in silence', async () => {
    await expectCurve(table('"Sa(1 s, 20%)",rate'), {}, damped);
    await expectCurve(table('Sa(0.98 s),rate'), { imt: 'SA1P0' });
    await expectCurve(table('Sa,rate'), { imt: 'PGA' }, resolveIntensity({ measure: 'pga' }));
    await expectCurve(table('PGV (m/s),rate'), {}, resolveIntensity({ measure: 'pgv' }));
  });
});
