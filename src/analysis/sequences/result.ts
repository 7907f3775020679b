import { sum } from '../../numerics/arrays.ts';
import type { Intensity } from '../../risk/intensity.ts';
import type { Demand } from '../../structure/demands.ts';
import type { LimitState } from '../limit-states.ts';
import { type DemandStatistics, demandStatistics } from './demand-statistics.ts';
import { type FailureTally, type Risk, riskOf } from './failures.ts';
import type { Plan, SequencesTally } from './job.ts';
import { DEPARTURES } from './selection.ts';

export interface SequencesResult {
  samples: number;
  years: number;
  /** s */
  periods: number[];
  intensity: Intensity;
  occurrence: {
    /** Of events at or above the minimum intensity. */
    annualRate: number;
    expectedEvents: number;
    sequenceLength: number;
    /** Of exactly 0, 1, … `sequenceLength` events in a life, and of more. */
    probabilities: number[];
    tailProbability: number;
  };
  /** Each on its own, whatever else has failed. */
  limitStates: ({ name: string } & Risk)[];
  /** Mutually exclusive, in the order in which they are checked. They add up to `anyFailure`. */
  failureModes: ({ name: string } & Risk)[];
  anyFailure: Risk;
  collapse: Risk;
  demands: { demand: Demand; givenEvents: DemandStatistics[] }[];
  /** How many of the `events` departed from the rules in each way. */
  selection: Record<(typeof DEPARTURES)[number] | 'pool' | 'events' | 'smallestScale' | 'largestScale', number>;
}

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
