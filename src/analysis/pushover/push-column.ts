// A continuous column shares load between the stories, so their drifts q are found together:
//
//   f(q) − (P / h) q + Kc q = V s,
//
// s being each story's share of the base shear V. Each step prescribes sᵀq, the displacement on which the loads work, and
// iterates at the springs' steepest slopes. That only ever lowers the energy, so it finds a stable state past any peak.

import { inverse, Matrix } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import { largest, peak, smallest, sum } from '../../numerics/arrays.ts';
import type { Pause } from '../../numerics/pause.ts';
import { columnStiffness } from '../../structure/matrices.ts';
import { SlowStory } from '../../structure/slow-story.ts';
import type { FrameStory } from '../../structure/stories.ts';
import { GROWTH, leastStepOf, MOST_STEPS, type Push } from './push.ts';
import type { PushPoint } from './result.ts';

/** The force that may be left out of balance, over the largest base shear so far. */
const TOLERANCE = 1e-6;
const MOST_ITERATIONS = 200_000;

const dot = (a: number[], b: number[]) => a.reduce((total, value, i) => total + value * b[i], 0);
const product = (rows: number[][], vector: number[]) => rows.map((row) => dot(row, vector));

const steepestOf = ({ springs }: FrameStory) =>
  sum(springs.map(({ properties: own }) => Math.max(own.initialStiffness, own.steepestSlope ?? 0)));

/** @param shares each story's shear over the base shear */
export async function pushWithColumn(stories: FrameStory[], shares: number[], pause: Pause): Promise<Push> {
  const springs = stories.map((story) => new SlowStory(story.springs));
  const column = columnStiffness(stories).to2DArray();
  const flexibility = inverse(Matrix.diag(stories.map(steepestOf)).add(column)).to2DArray();
  const underUnitShear = product(flexibility, shares);
  const usedOf = (drifts: number[]) =>
    largest(stories.map(({ height, collapseDriftRatio }, i) => Math.abs(drifts[i]) / (collapseDriftRatio * height)));
  let strongest = 0;

  /** The balanced state at the sᵀq of `drifts`. There is none if a story runs away on the way to it. */
  async function balanced(drifts: number[]) {
    for (let turn = 0; turn < MOST_ITERATIONS; turn++) {
      if (turn % 100 === 0) await pause();
      const shears = drifts.map(
        (own, i) => springs[i].forceAt(own) - stories[i].geometric * own + dot(column[i], drifts),
      );
      const baseShear = dot(underUnitShear, shears) / dot(underUnitShear, shares);
      const unbalanced = shears.map((shear, i) => baseShear * shares[i] - shear);
      if (peak(unbalanced) <= TOLERANCE * Math.max(strongest, baseShear)) return { drifts, baseShear };
      for (const [i, correction] of product(flexibility, unbalanced).entries()) drifts[i] += correction;
      if (usedOf(drifts) > 2) return undefined;
    }
    throw new InputError('The pushover found no balance between the column and the springs.', ['structure']);
  }

  const pointAt = (baseShear: number, drifts: number[]): PushPoint => ({
    baseShear,
    roofDisplacement: sum(drifts),
    driftRatios: drifts.map((drift, i) => drift / stories[i].height),
  });
  let last = { drifts: stories.map(() => 0), baseShear: 0 };
  let direction = underUnitShear;
  const points = [pointAt(0, last.drifts)];
  while (points.length < MOST_STEPS) {
    const { drifts, baseShear } = last;
    const room = stories.map((story, i) => Math.max(leastStepOf(story), GROWTH * Math.abs(drifts[i])));
    const length = smallest(room.map((most, i) => most / Math.abs(direction[i])));
    const next = await balanced(drifts.map((drift, i) => drift + length * direction[i]));
    if (!next) return { points, end: 'collapse-drift' };
    const move = next.drifts.map((drift, i) => drift - drifts[i]);
    if (next.baseShear <= 0) {
      const share = baseShear / (baseShear - next.baseShear);
      points.push(
        pointAt(
          0,
          drifts.map((drift, i) => drift + share * move[i]),
        ),
      );
      return { points, end: 'no-strength' };
    }
    points.push(pointAt(next.baseShear, next.drifts));
    if (usedOf(next.drifts) >= 1) return { points, end: 'collapse-drift' };
    for (const [i, drift] of next.drifts.entries()) springs[i].moveTo(drift);
    strongest = Math.max(strongest, next.baseShear);
    // A jump, as at a fracture, says nothing of the way ahead.
    direction = move.some((own, i) => Math.abs(own) > 10 * room[i]) ? underUnitShear : move;
    last = next;
  }
  throw new Error(`The pushover did not end within ${MOST_STEPS} steps.`);
}
