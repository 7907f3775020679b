import { describe, expect, it } from 'vitest';
import { largest, mean, range, sum } from '../../../src/numerics/arrays.ts';
import { at2, oscillator, run } from '../../support/study.js';

const files = Object.fromEntries(
  range(24).map((i) => [`records/${i}.AT2`, at2({ seed: i, seconds: 3, dt: 0.02, pga: 0.05 * 1.16 ** i })]),
);
const motion = { records: ['records'] };
const hazard = { k0: 1e-3, k: 2 };

/** The result, with the columns of samples.csv. */
async function runSequences(study, analysis, backend = 'cpu') {
  const rows = {};
  const writeRows = (batch) => {
    for (const [name, values] of Object.entries(batch)) rows[name] = (rows[name] ?? []).concat([...values]);
  };
  const whole = { motion, hazard, ...study, analysis: { type: 'sequences', minimumIntensity: 0.12, ...analysis } };
  return { ...(await run(whole, { backend, files, output: { writeRows } })), rows };
}

describe('an elastic oscillator, whose peak follows from Sa alone', () => {
  const structure = oscillator(0.5);
  const limitStates = [0.3, 0.6].map((sa) => ({ name: `Sa ${sa}`, peakDrift: (sa * 9.80665) / (4 * Math.PI) ** 2 }));

  it.each([false, true])('has the closed-form risk, with thinning %s', async (thinning) => {
    const result = await runSequences({ structure, limitStates }, { samples: 1000, thinning });
    for (const [i, sa] of [0.3, 0.6].entries()) {
      const { probability, interval, givenEvents } = result.limitStates[i];
      const exact = 1 - Math.exp(-50e-3 / sa ** 2);
      expect(Math.abs(probability - exact)).toBeLessThan(0.75 * (interval[1] - interval[0]));
      expect(interval[1] - interval[0]).toBeLessThan(4 * Math.sqrt((exact * (1 - exact)) / 1000));
      for (const { events, probability, interval } of givenEvents) {
        const given = 1 - (1 - (0.12 / sa) ** 2) ** events;
        expect(Math.abs(probability - given)).toBeLessThan(0.9 * (interval[1] - interval[0]));
      }
    }
    expect(result.occurrence.sequenceLength).toBe(10);
    expect(result.selection.events / 10_000).toSatisfy((share) => (thinning ? share < 0.6 : share === 1));
    expect(Math.abs(mean(result.rows.scale.map(Math.sign)))).toBeLessThan(0.04);
    const uses = new Set(result.rows.record.map((record, row) => `${result.rows.sequence[row]} ${record}`));
    expect(uses.size).toBe(result.selection.events);
  });

  it('draws a variable once for each sequence, and extends a run without changing it', async () => {
    const variables = { scale: { distribution: 'uniform', min: 0.02, max: 0.08 } };
    const study = { variables, structure: oscillator(0.5, '$scale'), limitStates };
    const [{ rows: few }, { rows }] = [
      await runSequences(study, { samples: 3 }),
      await runSequences(study, { samples: 7 }),
    ];
    expect(new Set(rows['variables.scale']).size).toBe(7);
    expect(rows.peakDrift.slice(0, 30)).toEqual(few.peakDrift);
  });

  it('draws its pool from a stochastic model', async () => {
    const short = { points: 1024, envelopeTime: 2, envelopeDecay: 0.5, pulseTime: 3, pulsePeriod: 1 };
    const model = { model: 'near-fault', magnitude: 7, distance: 10, ...short };
    const { rows, selection } = await runSequences({ structure, limitStates, motion: model }, { samples: 4, pool: 12 });
    expect(selection.pool).toBe(12);
    for (const [row, sa] of rows.intensity.entries())
      expect(Math.abs((rows.peakDrift[row] * (4 * Math.PI) ** 2) / 9.80665 / sa - 1)).toBeLessThan(0.02);
  });

  it('warns of a short pool, of scaling, and of both ends of the hazard', async () => {
    const study = {
      structure,
      hazard: {
        points: [
          [0.1, 0.1],
          [0.5, 0.004],
        ],
      },
      motion: { records: ['records/0.AT2', 'records/1.AT2'] },
      limitStates: [
        { name: 'any shaking', peakDrift: 1e-4 },
        { name: 'never', peakDrift: 1 },
      ],
    };
    const { notices, selection } = await runSequences(study, { samples: 30 });
    expect(selection.repeated).toBe(30 * 8);
    for (const text of ['repeat a record', 'scaled by more than 4', 'Lower minimumIntensity', 'Extend the curve'])
      expect(notices.join()).toContain(text);
  });

  it.each([
    [{ hazard: undefined }, {}, /drawn from a curve/],
    [{ limitStates: [] }, {}, /Add one/],
    [
      {
        hazard: {
          points: [
            [0.2, 0.1],
            [1, 0.001],
          ],
        },
      },
      {},
      /runs from 0.2 to 1 g/,
    ],
    [{}, { failureModes: ['Sa 0.7'] }, /Did you mean/],
    [{}, { failureModes: ['Sa 0.3', 'Sa 0.3'] }, /listed twice/],
    [{}, { demands: ['fatigueDamage'] }, /No spring/],
  ])('refuses %j with %j', async (study, analysis, message) => {
    await expect(runSequences({ structure, limitStates, ...study }, analysis)).rejects.toThrow(message);
  });
});

describe('a frame with buckling-restrained braces', () => {
  const braces = { law: 'brb', coreArea: 0.001, coreLength: 1.5, braceArea: 0.003, braces: 2, width: 4, height: 3.5 };
  const springs = [
    { law: 'bilinear', k: 8e6, fy: 3e5, b: 0.03 },
    { ...braces, yieldStress: 3e8, isotropic: { ratio: 1.3, ductility: 100 } },
  ];
  const study = {
    structure: {
      damping: { ratio: 0.03, modes: [1, 1] },
      pDelta: true,
      stories: [{ mass: 4e5, height: 3.5, springs }],
    },
    limitStates: [
      { name: 'residual', residualDriftRatio: 0.002 },
      { name: 'fatigue', fatigueDamage: 0.05 },
      { name: 'peak', peakDuctility: 12 },
    ],
  };
  const analysis = { samples: 60, demands: ['cumulativePlasticDuctility'] };
  let reference;
  const inF64 = () => {
    reference ??= runSequences(study, analysis);
    return reference;
  };

  it("has exclusive modes, in the paper's order, that add up to any failure", async () => {
    const { failureModes, anyFailure, limitStates } = await inF64();
    expect(failureModes.map(({ name }) => name)).toEqual(['peak', 'fatigue', 'residual']);
    for (const { probability } of failureModes) expect(probability).toBeGreaterThan(0);
    expect(sum(failureModes.map(({ probability }) => probability))).toBeCloseTo(anyFailure.probability, 14);
    for (const [n, { probability }] of anyFailure.givenEvents.entries())
      expect(sum(failureModes.map(({ givenEvents }) => givenEvents[n].probability))).toBeCloseTo(probability, 14);
    expect(anyFailure.probability).toBeGreaterThanOrEqual(largest(limitStates.map(({ probability }) => probability)));
  });

  it('gives the same sequences on the gpu as in f64', async () => {
    const [device, host] = [await runSequences(study, analysis, 'gpu'), await inF64()];
    expect(device.rows.record).toEqual(host.rows.record);
    for (const demand of ['peakDuctility', 'residualDriftRatio', 'fatigueDamage', 'cumulativePlasticDuctility']) {
      const values = host.rows[demand];
      const errors = values.map((value, row) => Math.abs(device.rows[demand][row] - value) / (value + mean(values)));
      expect(largest(errors), demand).toBeLessThan(2e-3);
    }
  });

  it('leaves the same residuals when it stops a settled tail as after 40 s', async () => {
    const [settled, long] = [await inF64(), await runSequences(study, { ...analysis, freeVibration: 40 })];
    const changes = (demand) => long.rows[demand].map((value, row) => Math.abs(settled.rows[demand][row] - value));
    // A tail stops within 5e-6 of rest. Later events also feel that remnant, and are held to 1% of the limit state.
    const residuals = changes('residualDriftRatio');
    expect(largest(residuals.filter((_, row) => long.rows.event[row] === 1))).toBeLessThan(5e-6);
    expect(largest(residuals)).toBeLessThan(0.01 * 0.002);
    expect(largest(changes('fatigueDamage'))).toBeLessThan(1e-3);
  });
});
