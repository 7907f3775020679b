// Constant-ductility spectra of an elastic-perfectly-plastic oscillator (Chopra, Dynamics of Structures, section 7.5).

import type { Control, Engine } from '../../engine/engine.ts';
import type { Accelerogram } from '../../motion/motions.ts';
import { range } from '../../numerics/arrays.ts';
import type { Structure } from '../../structure/schema.ts';
import { GRAVITY } from '../../units.ts';

/** s. A stiffer oscillator needs very many steps, and its strength is the PGA at any ductility. */
export const SHORTEST_DUCTILITY_PERIOD = 0.05;
/** The strength falls from the elastic one by this factor a rung, some rungs at a time. */
const RUNG = 1.08;
const RUNGS_A_ROUND = 8;
const ROUNDS = 12;
/** The rung on which a ductility is first reached is divided into this many parts. */
const PARTS = 6;

export interface DuctilityRequest {
  /** s */
  periods: number[];
  damping: number;
  ductilities: number[];
  /** records × periods: the elastic Sa at this damping, g */
  sa: Float64Array;
}

interface Oscillator {
  record: number;
  period: number;
  /** Every strength tried, g, with the ductility that it led to; the strongest first. */
  trials: { strength: number; ductility: number }[];
}

/**
 * For each record, ductility and period, the yield strength over the weight. Several strengths may give the same
 * ductility, and this is the highest. It is null below the shortest period, and where no strength reaches it.
 */
export async function ductilitySpectra(
  engine: Engine,
  records: Accelerogram[],
  { periods, damping, ductilities, sa }: DuctilityRequest,
  control?: Control,
): Promise<(number | null)[][][]> {
  const all = records.map((_, record) =>
    periods.map(
      (period, j): Oscillator => ({
        record,
        period,
        trials: [{ strength: sa[record * periods.length + j], ductility: 1 }],
      }),
    ),
  );
  const active = all
    .flat()
    .filter(({ period, trials }) => period >= SHORTEST_DUCTILITY_PERIOD && trials[0].strength > 0);
  const attempt = (strengthsOf: (oscillator: Oscillator) => number[]) =>
    tryStrengths(
      engine,
      records,
      damping,
      active.flatMap((oscillator) => strengthsOf(oscillator).map((strength) => ({ oscillator, strength }))),
      control,
    );

  const most = Math.max(...ductilities);
  for (let round = 0; round < ROUNDS; round++) {
    const rungs = range(RUNGS_A_ROUND, 1 + round * RUNGS_A_ROUND);
    await attempt(({ trials }) =>
      trials.some(({ ductility }) => ductility >= most) ? [] : rungs.map((rung) => trials[0].strength / RUNG ** rung),
    );
  }
  await attempt(({ trials }) => {
    const crossings = new Set(ductilities.map((target) => trials.findIndex(({ ductility }) => ductility >= target)));
    return [...crossings]
      .filter((i) => i > 0)
      .flatMap((i) => range(PARTS - 1, 1).map((part) => trials[i].strength * RUNG ** (part / PARTS)));
  });
  return all.map((row) =>
    ductilities.map((target) =>
      row.map((oscillator) => (oscillator.period < SHORTEST_DUCTILITY_PERIOD ? null : strengthAt(oscillator, target))),
    ),
  );
}

async function tryStrengths(
  engine: Engine,
  records: Accelerogram[],
  damping: number,
  runs: { oscillator: Oscillator; strength: number }[],
  control?: Control,
): Promise<void> {
  if (runs.length === 0) return;
  const stiffness = Float64Array.from(runs, ({ oscillator }) => ((2 * Math.PI) / oscillator.period) ** 2);
  const yieldForce = Float64Array.from(runs, ({ strength }) => strength * GRAVITY);
  const { demands } = await engine.simulate(
    {
      structure: unitMass(damping),
      variables: { stiffness, yieldForce },
      motions: { kind: 'recorded', records },
      motion: Uint32Array.from(runs, ({ oscillator }) => oscillator.record),
      scale: new Float64Array(runs.length).fill(1),
      demands: ['peakDrift'],
    },
    control,
  );
  const drift = demands.peakDrift as Float64Array;
  for (const [run, { oscillator, strength }] of runs.entries()) {
    oscillator.trials.push({ strength, ductility: (drift[run] * stiffness[run]) / yieldForce[run] });
    oscillator.trials.sort((a, b) => b.strength - a.strength);
  }
}

/** One story of 1 kg, too tall to collapse. */
function unitMass(damping: number): Structure {
  return {
    damping: { ratio: damping },
    pDelta: false,
    collapseDriftRatio: 1,
    stories: [
      { count: 1, mass: 1, height: 1e4, springs: [{ law: 'bilinear', k: '$stiffness', fy: '$yieldForce', b: 0 }] },
    ],
  };
}

function strengthAt({ trials }: Oscillator, target: number): number | null {
  const first = trials.findIndex(({ ductility }) => ductility >= target);
  if (first <= 0) return first === 0 ? trials[0].strength : null;
  const [above, below] = [trials[first - 1], trials[first]];
  const share = Math.log(target / above.ductility) / Math.log(below.ductility / above.ductility);
  return above.strength * (below.strength / above.strength) ** share;
}
