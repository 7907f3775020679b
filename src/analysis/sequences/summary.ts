import { sum } from '../../numerics/arrays.ts';
import type { LimitState } from '../limit-states.ts';
import { demandStatistics } from './demand-statistics.ts';
import { type FailureTally, riskOf } from './failures.ts';
import type { Plan, SequencesTally } from './job.ts';
import type { SequencesResult } from './result.ts';
import { DEPARTURES } from './selection.ts';

export function summarise(
  { occurrence, events, modes, demands, pool }: Plan,
  tally: SequencesTally,
  limitStates: LimitState[],
): Omit<SequencesResult, 'years' | 'periods' | 'intensity'> {
  const ran = tally.ran.counts.filter((count) => count > 0);
  const risk = (failures: FailureTally) => riskOf(failures, occurrence.weights, ran);
  const standing = ran.map((count, event) => count - tally.collapse.byThen.counts[event]);
  const departures = Object.fromEntries(DEPARTURES.map((name, i) => [name, tally.departures.counts[i]]));
  return {
    samples: ran[0],
    occurrence: {
      annualRate: events.rate,
      expectedEvents: occurrence.expected,
      sequenceLength: occurrence.length,
      probabilities: occurrence.exactly,
      tailProbability: occurrence.beyond,
    },
    limitStates: limitStates.map(({ name }, i) => ({ name, ...risk(tally.limitStates[i]) })),
    failureModes: modes.map((mode, i) => ({ name: limitStates[mode].name, ...risk(tally.modes[i]) })),
    anyFailure: risk(tally.anyFailure),
    collapse: risk(tally.collapse),
    demands: demands.map((demand, i) => ({
      demand,
      givenEvents: demandStatistics(demand, tally.demands[i], standing),
    })),
    selection: {
      pool: pool.names.length,
      events: sum(ran),
      ...(departures as Record<(typeof DEPARTURES)[number], number>),
      smallestScale: -tally.leastScaled.leaders[0].rank,
      largestScale: tally.mostScaled.leaders[0].rank,
    },
  };
}
