import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolve } from '../../src/quantity.ts';
import { presentAnalysis } from '../../src/report/presenters/index.ts';
import { renderReport } from '../../src/report/report.ts';
import { parseResult } from '../../src/run/stored.ts';
import { createDistribution } from '../../src/sampling/distributions.ts';
import { springSchema } from '../../src/structure/laws/table.ts';
import { writtenStructureSchema } from '../../src/structure/schema.ts';
import { casesOf } from '../../src/study/cases.ts';
import { checkStudy } from '../../src/study/parse.ts';
import { leavesOf, STUDY_RULE, springRule } from '../../src/study/units/dimensions.ts';
import { run } from '../support/study.js';

// The definitions of 1959, written out here so that the product's own are checked.
const [KIP, INCH, G] = [4448.2216152605, 0.0254, 9.80665];
const US = { force: 'kip', length: 'in' };
const METRIC = { force: 'kN', length: 'mm', mass: 't' };

const near = (value) =>
  typeof value === 'number'
    ? expect.toSatisfy((got) => Math.abs(got - value) <= 1e-9 * Math.abs(value), `about ${value}`)
    : Array.isArray(value)
      ? value.map(near)
      : typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, near(part)]))
        : value;
const casesIn = (units, study) => casesOf(checkStudy({ version: 1, units, analysis: { type: 'pushover' }, ...study }));
const inSI = (units, study) => casesIn(units, study)[0].study;
const cyclicOf = (spring) => ({ analysis: { type: 'cyclic', springs: [spring], drifts: [1] } });
const springInSI = (units, spring, more) => inSI(units, { ...cyclicOf(spring), ...more }).analysis.springs[0];
const frame = (...springs) => ({
  damping: { ratio: 0.05 },
  stories: [{ count: 2, weight: 600, height: 140, springs }],
});

/** Every value that a JSON Schema allows, in outline: 1 for each number, with all optional keys present. */
function outlines(schema) {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.flatMap(outlines);
  if (schema.type === 'number' || schema.type === 'integer') return [1];
  if (schema.prefixItems) return [schema.prefixItems.map((item) => outlines(item)[0])];
  if (schema.type === 'array') return outlines(schema.items).map((item) => [item]);
  if (!schema.properties) return [];
  const law = schema.properties.law && { law: schema.properties.law.const };
  return Object.entries(schema.properties).flatMap(([key, part]) =>
    outlines(part).map((one) => ({ ...law, [key]: one })),
  );
}

test.each([
  ['every law', springSchema, (spring) => leavesOf(spring, springRule)],
  ['the structure', writtenStructureSchema, (structure) => leavesOf({ structure }, STUDY_RULE)],
])('every numeric key of %s has a dimension', (_, schema, leaves) => {
  const numbers = outlines(schema.toJSONSchema({ io: 'input' }))
    .flatMap((outline) => leaves(outline).map((leaf) => ({ ...leaf, outline })))
    .filter(({ value }) => value === 1);
  expect(numbers.length).toBeGreaterThan(80);
  expect(numbers.filter(({ measure }) => !measure).map(({ outline }) => JSON.stringify(outline))).toEqual([]);
});

test.each([
  [{ force: 'N', length: 'm' }, [1, 1, 1]],
  [{ force: 'kN', length: 'm' }, [1e3, 1, 1e3]],
  [{ force: 'kN', length: 'mm' }, [1e3, 1e-3, 1e6]],
  [{ force: 'MN', length: 'cm', mass: 'kg' }, [1e6, 0.01, 1]],
  [{ force: 'tf', length: 'm', mass: 't' }, [9806.65, 1, 1e3]],
  [{ force: 'lbf', length: 'ft' }, [4.4482216152605, 0.3048, 14.593902937206]],
  [{ force: 'kip', length: 'in', mass: 'lb' }, [KIP, INCH, 0.45359237]],
])('the sizes of %j', (units, [force, length, mass]) => {
  const springs = [{ law: 'bilinear', k: 1, fy: 1, b: 0.1 }];
  const stories = [
    { mass: 1, height: 1, springs },
    { weight: 1, height: 1, springs },
  ];
  expect(inSI(units, { structure: { stories } }).structure.stories).toMatchObject(
    near([{ mass, height: length, springs: [{ k: force / length, fy: force, b: 0.1 }] }, { mass: force / G }]),
  );
});

const PINCHING = { zetaS: 0.8, p: 0.4, q: 0.1, psi: 0.15, deltaPsi: 0.003, lambda: 0.5 };
const BRACE = { width: 160, height: 140, yieldStress: 50, modulus: 29000 };

// Read as kips and inches or as newtons and metres, the same numbers must give the same loop. The braces' numbers
// are out of range in SI, so there the stresses are scaled up and the areas down.
test.each([
  { law: 'bilinear', k: 900, fy: 400, b: 0.03, fracture: 2.5 },
  {
    law: 'bouc-wen',
    k: 900,
    alpha: 0.05,
    beta: 2,
    gamma: 1,
    n: 2.5,
    deltaNu: 0.02,
    deltaEta: 0.03,
    pinching: PINCHING,
  },
  { law: 'menegotto-pinto', k: 900, fy: 400, b: 0.02, a1: 0.04, a3: 0.03 },
  { law: 'flag', k: 900, fy: 400, b: 0.05, beta: 0.6 },
  {
    law: 'hysteretic',
    positive: [
      [0.5, 400],
      [1.5, 500],
      [4, 200],
    ],
    negative: [
      [0.4, 300],
      [1, 350],
      [4, 100],
    ],
    pinchX: 0.6,
  },
  { law: 'brb', ...BRACE, coreArea: 6, coreLength: 120, braceArea: 15, supportStiffness: 5000 },
  { law: 'brace-pair', ...BRACE, area: 9, radiusOfGyration: 0.9 },
])('$law draws the same loop in any units', async (spring) => {
  const loop = async (units, own) => {
    const analysis = { type: 'cyclic', springs: [own], drifts: [0.3, 1, -1.2, 2, -0.5, 3] };
    return (await run({ units, analysis })).forces;
  };
  const factorOf = (key) => (/area/i.test(key) ? 1e-6 : /Stress|modulus/.test(key) ? 1e6 : 1);
  const plain = Object.entries(spring).map(([key, value]) => [
    key,
    factorOf(key) === 1 ? value : value * factorOf(key),
  ]);
  const [typed, reference] = [await loop(US, spring), await loop(undefined, Object.fromEntries(plain))];
  expect(Math.max(...reference)).toBeGreaterThan(100);
  for (const [i, force] of typed.entries()) expect(force / KIP).toBeCloseTo(reference[i], 3);
});

test('a damper gives the force that was typed, whether its exponent is a number or a variable', () => {
  const draws = fc.tuple(fc.double({ min: 0.1, max: 2, noNaN: true }), fc.constantFrom('number', 'fixed', 'random'));
  const property = fc.property(draws, ([exponent, kind]) => {
    const variables = { c: 40, a: kind === 'random' ? { distribution: 'uniform', min: 0.1, max: 2 } : exponent };
    const spring = { law: 'viscous', c: '$c', exponent: kind === 'number' ? exponent : '$a' };
    const study = inSI(US, { ...cyclicOf(spring), variables });
    const { c } = resolve(study.analysis.springs[0], (name) => (name === 'a' ? exponent : study.variables.c));
    expect(c * (7 * INCH) ** exponent).toEqual(near(40 * 7 ** exponent * KIP));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
  const variables = { a: { distribution: 'uniform', min: 1, max: 2 } };
  expect(() => springInSI(US, { law: 'viscous', c: 1, exponent: '0.5 * $a' }, { variables })).toThrow(
    /single variable/,
  );
});

test('a default is not taken for a typed number, however often the study is checked', () => {
  const { modulus: _, ...brace } = BRACE;
  const springs = [
    { law: 'viscous', c: 1 },
    { law: 'brace-pair', ...brace, area: 9, radiusOfGyration: 2 },
  ];
  const study = checkStudy({ version: 1, units: US, analysis: { type: 'cyclic', springs, drifts: [500] } });
  expect(checkStudy(JSON.parse(JSON.stringify(study)))).toEqual(study);
  expect(casesOf(study)[0].study.analysis).toMatchObject(
    near({ springs: [{ linearBelow: 0.001 }, { modulus: 2e11, yieldStress: 344.737864658e6 }], drifts: [12.7] }),
  );
});

test.each([
  { distribution: 'normal', mean: 400, sd: 40, min: 350 },
  { distribution: 'lognormal', median: 400, sigma: 0.2, max: 450 },
  { distribution: 'lognormal', mean: 400, cov: 0.2 },
  { distribution: 'uniform', min: 300, max: 500 },
  { distribution: 'exponential', rate: 0.01, min: 300 },
  { distribution: 'gumbel', location: 400, scale: 30 },
  { distribution: 'weibull', shape: 8, scale: 400 },
  { distribution: 'beta', alpha: 2, beta: 3 },
  { distribution: 'student-t', degreesOfFreedom: 5, location: 400 },
  { distribution: 'discrete', values: [300, 500], probabilities: [0.4, 0.6] },
])('a $distribution force has the same fractiles in newtons', (strength) => {
  const { variables } = inSI(US, {
    variables: { strength },
    structure: frame({ law: 'bilinear', k: 900, fy: '$strength', b: 0 }),
  });
  const [typed, converted] = [strength, variables.strength].map((spec) => createDistribution(spec, []));
  for (const score of [-2, 0, 1.5])
    expect(converted.fromNormal(score) / KIP / typed.fromNormal(score)).toBeCloseTo(1, 7);
});

test('a product is converted whole, whatever its variables are elsewhere', () => {
  const study = inSI(US, {
    variables: { k: 900, factor: 1.1, both: 0.5 },
    structure: frame(
      { law: 'bilinear', k: '$k', fy: '0.4 * $k * $factor', b: '45 / $k' },
      { law: 'bilinear', k: 10, fy: '$both', b: '$both', name: '$k' },
    ),
    motion: { records: [{ file: '$k', scale: '0.001 * $k' }, '$k'] },
  });
  expect(study.variables).toEqual(near({ k: (900 * KIP) / INCH, factor: 1.1, both: 0.5 }));
  const resolved = (part) => resolve(part, (name) => study.variables[name]);
  expect(resolved(study.structure).stories[0].springs).toMatchObject(
    near([
      { fy: 396 * KIP, b: 0.05 },
      { fy: 0.5 * KIP, b: 0.5, name: '$k' },
    ]),
  );
  expect([resolved(study.motion.records[0]), study.motion.records[1]]).toEqual(
    near([{ file: '$k', scale: 0.9 }, '$k']),
  );
});

test("variants and sweeps are in the study's units, and a new exponent changes the unit of c", () => {
  const cases = casesIn(METRIC, {
    variables: { extra: 50 },
    structure: frame({ law: 'elastic', k: 200 }, { law: 'viscous', c: 2 }),
    variants: [
      { name: 'softer damper', set: { 'structure.stories.0.springs.1.exponent': 0.5 } },
      { name: 'braced', set: { 'structure.stories.*.springs.+': { law: 'elastic', k: '$extra' } } },
    ],
    sweep: { 'structure.stories.0.height': [140, 3000] },
  });
  const stories = cases.map(({ study }) => study.structure.stories[0]);
  expect(stories.map(({ height }) => height)).toEqual(near([0.14, 3, 0.14, 3, 0.14, 3]));
  expect(stories.slice(1, 3).map(({ springs }) => springs[1].c)).toEqual(near([2e6, 2e3 * Math.sqrt(1000)]));
  expect(cases.map(({ study }) => study.variables.extra)).toEqual(near(Array(6).fill(5e7)));
});

test('limit states, a regular building, conditions and proposals are converted, and accelerations are not', () => {
  const proposal = { distribution: 'normal', mean: 300, sd: 30 };
  const building = {
    stories: 2,
    height: [180, 144],
    weight: 600,
    roofWeight: 400,
    period: 0.5,
    spring: { law: 'elastic' },
  };
  const limitStates = [
    { name: 'a', peakDrift: [2, 1], peakFloorAcceleration: 0.8, anyOf: [{ peakStoryShear: 10, hystereticEnergy: 10 }] },
  ];
  expect(
    inSI(US, { structure: { building }, limitStates, analysis: { type: 'pushover', designShear: 100 } }),
  ).toMatchObject(
    near({
      structure: {
        building: { height: [4.572, 3.6576], mass: (600 * KIP) / G, roofMass: (400 * KIP) / G, period: 0.5 },
      },
      limitStates: [
        {
          peakDrift: [0.0508, 0.0254],
          peakFloorAcceleration: 0.8,
          anyOf: [{ peakStoryShear: 10 * KIP, hystereticEnergy: 10 * KIP * INCH }],
        },
      ],
      analysis: { designShear: 100 * KIP },
    }),
  );
  const conditions = [{ name: 'weak', where: { fy: { max: 350 }, 'measure.pga': { min: 0.3 } } }];
  const { analysis } = inSI(US, {
    variables: { fy: { ...proposal, mean: 400 } },
    structure: frame({ law: 'bilinear', k: 900, fy: '$fy', b: 0 }),
    analysis: { type: 'reliability', method: 'importance', samples: 100, proposals: { fy: proposal }, conditions },
  });
  expect(analysis.proposals.fy).toMatchObject(near({ mean: 300 * KIP, sd: 30 * KIP }));
  expect(analysis.conditions[0].where).toEqual(near({ fy: { max: 350 * KIP }, 'measure.pga': { min: 0.3 } }));
});

test.each([
  [{ force: 'kips', length: 'in' }, {}, /units.force must be one of .*Did you mean "kip"/],
  [{ force: 'kN' }, {}, /units.length is missing/],
  [US, { weight: -600 }, /weight must be above 0, but is -600\./],
  [US, { mass: 2 }, /weight is in place of "mass"/],
  [US, { weight: undefined }, /mass is missing. Give it, or "weight"/],
  [
    US,
    { springs: [{ law: 'brace-pair', ...BRACE, area: 4000, radiusOfGyration: 2 }] },
    /area is 4000 in², or 2.58 m², which is out/,
  ],
])('a fault is told in the numbers that were typed: %#', (units, story, message) => {
  const stories = [{ ...frame({ law: 'elastic', k: 900 }).stories[0], ...story }];
  expect(() => inSI(units, { structure: { stories } })).toThrow(message);
});

const motion = { records: ['motion.AT2'] };
const yielding = { law: 'bilinear', k: 900, fy: 400, b: 0.03 };

test('an error from a run says that its numbers are in SI', async () => {
  const study = { units: US, variables: { fy: -400 }, structure: frame({ ...yielding, fy: '$fy' }) };
  await expect(run({ ...study, analysis: { type: 'pushover' } })).rejects.toThrow(/-1.779e6.*converted .* to SI/);
});

test('a product that does not show its unit, and a PGV, are remarked on', () => {
  const study = { variables: { a: 400, b: 1 }, structure: frame({ ...yielding, fy: '$a * $b' }) };
  const [{ notices }] = casesIn(US, { ...study, analysis: { type: 'ida', intensity: { measure: 'pgv' } } });
  expect(notices).toEqual([expect.stringMatching(/fy is "\$a \* \$b"/), expect.stringMatching(/PGV, are in m\/s/)]);
});

test("a result is in SI, is shown in the study's units, and runs again from what it stores", async () => {
  const result = await run({ units: US, structure: frame(yielding), motion, analysis: { type: 'response' } });
  const springs = [{ ...yielding, k: (900 * KIP) / INCH, fy: 400 * KIP }];
  const structure = {
    damping: { ratio: 0.05 },
    stories: [{ count: 2, mass: (600 * KIP) / G, height: 140 * INCH, springs }],
  };
  const metric = await run({ structure, motion, analysis: { type: 'response' } });
  const roof = metric.runs[0].peakRoofDisplacement;
  expect(result.runs[0].peakRoofDisplacement).toEqual(near(roof));
  expect(result.notices).toEqual(metric.notices);

  const [shown, plain] = [result, metric].map((one) => presentAnalysis(one, one.study));
  expect(shown.tables[0].columns.at(-1)).toBe('Roof (in)');
  expect(Number(shown.tables[0].rows[0].at(-1))).toBe(Number((roof / INCH).toPrecision(3)));
  const [loop, metricLoop] = [shown, plain].map(({ figures }) =>
    figures.find(({ title }) => /^Hysteresis/.test(title)),
  );
  expect([loop.x.unit, loop.y.unit]).toEqual(['in', 'kip']);
  expect(Math.max(...loop.layers[0].y)).toEqual(near((1000 * Math.max(...metricLoop.layers[0].y)) / KIP));
  expect(renderReport(result)).toMatch(/Weight \(kip\).*Height \(in\)/);

  const stored = parseResult(JSON.stringify(result));
  expect((await run(stored.study)).runs).toEqual(result.runs);
});

test('a design is stored in SI, shown as it was typed, and costs the same', async () => {
  const result = await run({
    units: US,
    variables: { scale: { distribution: 'lognormal', median: 1, sigma: 0.3 } },
    structure: frame({ law: 'elastic', k: 900 }, { law: 'viscous', c: '$damper' }),
    motion: { records: [{ file: 'motion.AT2', scale: '$scale' }] },
    limitStates: [{ name: 'damage', peakDrift: 0.4 }],
    analysis: {
      type: 'design',
      parameters: { damper: { min: 1, max: 60, cost: 3 } },
      target: { probability: 0.3 },
      samples: 16,
      tolerance: 0.3,
    },
  });
  const typed = result.parameters.damper / (KIP / INCH);
  expect(typed).toBeGreaterThan(0.99);
  expect(result.cost).toEqual(near(3 * typed));
  const { headline, tables } = presentAnalysis(result, result.study);
  expect(headline).toContain(`damper = ${Number(typed.toPrecision(3))} kip·s/in`);
  expect(tables[0].rows[0][2]).toBe('1 to 60');
});

test('a density in inches still has an area of 1, with its threshold where it was typed', async () => {
  const result = await run({
    units: US,
    variables: { fy: { distribution: 'lognormal', mean: 400, cov: 0.2 } },
    structure: frame({ ...yielding, fy: '$fy' }),
    motion,
    limitStates: [{ name: 'damage', peakRoofDisplacement: 1.5 }],
    analysis: { type: 'reliability', method: 'dpim', samples: 32, replicates: 2, frames: 11 },
  });
  const { figures, tables } = presentAnalysis(result, result.study);
  const exceedance = figures.find(({ title }) => title === 'Exceedance: Peak roof displacement');
  expect(exceedance.layers.at(-1)).toMatchObject(near({ mark: 'rule', x: 1.5 }));
  const slices = figures.find(({ title }) => title.startsWith('Density at chosen times'));
  const [{ x, y }] = slices.layers;
  expect([slices.x.unit, slices.y.unit]).toEqual(['in', '1/in']);
  expect(y.reduce((area, density) => area + density * (x[1] - x[0]), 0)).toBeCloseTo(1, 1);
  const worst = tables.find(({ title }) => title?.startsWith('Worst'));
  expect(Number(worst.rows[0][worst.columns.indexOf('fy (kip)')])).toBeCloseTo(
    result.worst[0].variables.fy / KIP,
    -0.5,
  );
});
