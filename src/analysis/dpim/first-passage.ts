// First-passage reliability over time, Eq. 23 and 24 of Chen and Yang (2020): the chance that the largest response
// so far is still below the threshold. One running peak serves every threshold on the same demand.

import { range, sorted, sum } from '../../numerics/arrays.ts';
import { replicateEstimate } from '../../statistics/replicates.ts';
import type { Structure } from '../../structure/schema.ts';
import { criteriaOf, type LimitState } from '../limit-states.ts';
import type { FirstPassage } from './result.ts';
import { rounded } from './rounded.ts';
import type { Course, Followed } from './timeline.ts';

const RUNNING_PEAKS = ['peakDrift', 'peakDriftRatio', 'peakFloorAcceleration'] as const;

/** A limit state that is one threshold on a running peak. */
export interface Barrier {
  peak: Followed;
  threshold: number;
}

/** For each limit state its barrier, if it is one; and the peaks that they need. */
export function barriersOf(limitStates: LimitState[], structure: Structure) {
  const barriers: (Barrier | undefined)[] = limitStates.map(() => undefined);
  const peaks = RUNNING_PEAKS.flatMap((response) => {
    const members = limitStates.flatMap((limitState, index) => {
      const [{ demand, threshold }, ...others] = criteriaOf(limitState, structure);
      return others.length === 0 && demand === response && typeof threshold === 'number' ? [{ index, threshold }] : [];
    });
    const peak: Followed = { channel: { response }, edges: sorted(members.map(({ threshold }) => threshold)) };
    for (const { index, threshold } of members) barriers[index] = { peak, threshold };
    return members.length > 0 ? [peak] : [];
  });
  return { barriers, peaks };
}

/** @param size the effective number of samples */
export function firstPassage({ edges, mass, replicates }: Course, threshold: number, size: number): FirstPassage {
  const bins = edges.length + 1;
  const firstFailed = edges.indexOf(threshold) + 1;
  const weightFrom = (bin: number, instant: number) =>
    replicates.map((each) => sum(each.mass.subarray(instant * bins + bin, (instant + 1) * bins)));
  const instants = range(mass.length / bins).map((instant) =>
    replicateEstimate(weightFrom(firstFailed, instant), weightFrom(0, instant), size),
  );
  return {
    reliability: instants.map(({ probability }) => rounded(1 - probability)),
    reliabilityInterval: instants.map(({ interval: [low, high] }) => [rounded(1 - high), rounded(1 - low)]),
  };
}
