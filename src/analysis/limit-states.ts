// Limit states: what counts as reaching one, and how near a run comes to it.

import { z } from 'zod';
import type { Outcome } from '../engine/engine.ts';
import { InputError, type KeyPath } from '../errors.ts';
import { limitStateRiskKeys } from '../risk/limit-state-keys.ts';
import { lackOf } from '../structure/attachments.ts';
import {
  DEMAND_NAMES,
  DEMANDS,
  type Demand,
  type DemandName,
  SINGLE_DEMANDS,
  SPRING_DEMANDS,
  type SpringDemandName,
  splitDemand,
} from '../structure/demands.ts';
import type { Structure } from '../structure/schema.ts';
import { springHas } from '../structure/springs.ts';
import { collapseDriftRatios, storyKinds } from '../structure/stories.ts';
import { MOST_STORIES } from '../structure/story.ts';
import { suggest } from '../text/suggest.ts';

const threshold = z.union([z.number().positive(), z.array(z.number().positive()).min(1).max(MOST_STORIES)]).optional();
const thresholds = Object.fromEntries(
  DEMAND_NAMES.map((name) => {
    const { label, unit } = DEMANDS[name];
    return [name, threshold.describe(`${label}${unit && `, ${unit}`}: one threshold, or one a story`)];
  }),
) as Record<DemandName, typeof threshold>;

const conditionSchema = z.strictObject({
  ...thresholds,
  spring: z.string().optional().describe('The name of the springs that a spring demand, yield or fracture looks at'),
  yield: z.literal(true).optional().describe('Reached when a spring yields'),
  fracture: z.literal(true).optional().describe('Reached when a spring fractures'),
  collapse: z
    .literal(true)
    .optional()
    .describe("Reached at a story's collapseDriftRatio or the isolation's collapseDisplacement"),
});

export const limitStateSchema = z.strictObject({
  name: z.string().min(1),
  ...conditionSchema.shape,
  anyOf: z.array(conditionSchema).min(1).max(100).optional().describe('Reached when any of these is'),
  ...limitStateRiskKeys,
});

export type LimitState = z.output<typeof limitStateSchema>;
type Condition = z.output<typeof conditionSchema>;

/** One way to reach a limit state: a demand at or above its threshold, which may differ by story. */
export interface Criterion {
  demand: Demand;
  threshold: number | number[];
}

/** The ways in which a structure collapses. */
export function collapseCriteria(structure: Structure): Criterion[] {
  const drift: Criterion = { demand: 'peakDriftRatio', threshold: collapseDriftRatios(structure) };
  const threshold = structure.isolation?.collapseDisplacement;
  return threshold === undefined ? [drift] : [drift, { demand: 'peakIsolatorDisplacement', threshold }];
}

function criteriaOfCondition(condition: Condition, structure: Structure): Criterion[] {
  const criterion = (name: DemandName, threshold: Criterion['threshold']): Criterion => ({
    demand:
      name in SPRING_DEMANDS && condition.spring !== undefined
        ? `${name as SpringDemandName}:${condition.spring}`
        : name,
    threshold,
  });
  return [
    ...DEMAND_NAMES.flatMap((name) => (condition[name] === undefined ? [] : criterion(name, condition[name]))),
    ...(condition.yield ? [criterion('peakDuctility', 1)] : []),
    ...(condition.fracture ? [criterion('fractureRatio', 1)] : []),
    ...(condition.collapse ? collapseCriteria(structure) : []),
  ];
}

/** A limit state is reached when any of these is met. `collapse`, `yield` and `fracture` are spelt out as demands. */
export function criteriaOf(limitState: LimitState, structure: Structure): Criterion[] {
  return [limitState, ...(limitState.anyOf ?? [])].flatMap((condition) => criteriaOfCondition(condition, structure));
}

export function demandsOf(limitStates: LimitState[], structure: Structure): Demand[] {
  return [
    ...new Set(limitStates.flatMap((limitState) => criteriaOf(limitState, structure).map(({ demand }) => demand))),
  ];
}

function checkCondition(condition: Condition, structure: Structure, key: KeyPath): void {
  const stories = storyKinds(structure);
  const springs = stories.flat();
  const criteria = criteriaOfCondition(condition, structure);
  if (condition.spring !== undefined) {
    const names = [...new Set(springs.flatMap(({ name }) => name ?? []))];
    if (!names.includes(condition.spring)) {
      throw new InputError(
        `No spring has the name "${condition.spring}"${structure.isolation ? ' in any story' : ''}. ${suggest(condition.spring, names)}`,
        [...key, 'spring'],
      );
    }
    if (!criteria.some(({ demand }) => demand.includes(':'))) {
      throw new InputError(`goes with yield, fracture or one of ${Object.keys(SPRING_DEMANDS).join(', ')}.`, [
        ...key,
        'spring',
      ]);
    }
  }
  for (const { demand, threshold } of criteria) {
    const { name, spring: only } = splitDemand(demand);
    const at = condition[name] === undefined ? key : [...key, name];
    const lack = lackOf(name, structure);
    if (lack) throw new InputError(lack, at);
    const width = SINGLE_DEMANDS.includes(name) ? 1 : stories.length;
    if (Array.isArray(threshold) && threshold.length !== width) {
      throw new InputError(
        `has ${threshold.length} thresholds. Give one number${width > 1 ? `, or ${width} for the stories` : ''}.`,
        at,
      );
    }
    if (name.endsWith('DriftRatio') && [threshold].flat().some((value) => value > 1)) {
      throw new InputError('is a fraction and not a percentage: write 0.02 for 2%.', at);
    }
    if (
      name in SPRING_DEMANDS &&
      !springs.some((spring) => (only ?? spring.name) === spring.name && springHas(spring, name as SpringDemandName))
    ) {
      const which = only === undefined ? 'No spring' : `No spring named "${only}"`;
      const lack =
        name === 'fractureRatio' ? 'can fracture. Give one a fracture drift' : `has a law that gives ${name}`;
      throw new InputError(`${which} ${lack}.`, at);
    }
  }
}

/** Refuses limit states that this structure cannot be held to. */
export function checkLimitStates(limitStates: LimitState[], structure: Structure): void {
  for (const [index, limitState] of limitStates.entries()) {
    const key = ['limitStates', index];
    const noDemand = 'names no demand. Add one with its threshold, such as peakDriftRatio: 0.02.';
    if (criteriaOf(limitState, structure).length === 0) throw new InputError(noDemand, key);
    checkCondition(limitState, structure, key);
    for (const [i, condition] of limitState.anyOf?.entries() ?? []) {
      if (criteriaOfCondition(condition, structure).length === 0) throw new InputError(noDemand, [...key, 'anyOf', i]);
      checkCondition(condition, structure, [...key, 'anyOf', i]);
    }
  }
}

/** For each run, the largest demand over its threshold: 1 or more where the limit state is reached, ∞ on collapse. */
export function utilisationOf(limitState: LimitState, structure: Structure, outcome: Outcome): Float64Array {
  const { runs, collapsed } = outcome;
  const utilisation = new Float64Array(runs);
  for (let run = 0; run < runs; run++) if (collapsed[run]) utilisation[run] = Infinity;
  for (const { demand, threshold } of criteriaOf(limitState, structure)) {
    const values = outcome.demands[demand] as Float64Array;
    const width = runs > 0 ? values.length / runs : 0;
    const limits =
      typeof threshold === 'number' ? new Float64Array(width).fill(threshold) : Float64Array.from(threshold);
    raiseToRatios(utilisation, values, limits);
  }
  return utilisation;
}

/** Raises each of `most` to the largest absolute value in its row over that column's limit. */
function raiseToRatios(most: Float64Array, rows: Float64Array, limits: Float64Array): void {
  const width = limits.length;
  for (let run = 0, at = 0; run < most.length; run++) {
    let largest = most[run];
    for (let story = 0; story < width; story++) {
      const ratio = Math.abs(rows[at++]) / limits[story];
      if (ratio > largest) largest = ratio;
    }
    most[run] = largest;
  }
}

/** For each run, the largest absolute value of a demand over the stories. */
export function worstOf(demand: Demand, outcome: Outcome): Float64Array {
  const values = outcome.demands[demand] as Float64Array;
  const worst = new Float64Array(outcome.runs);
  if (outcome.runs > 0) raiseToRatios(worst, values, new Float64Array(values.length / outcome.runs).fill(1));
  return worst;
}
