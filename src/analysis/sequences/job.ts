// Runs sequences as chains of histories, and keeps exact tallies of what they did.

import { pickColumns, range, sum } from '../../numerics/arrays.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { type Counts, type Leaders, leadersOf } from '../../sampling/tally.ts';
import type { Demand } from '../../structure/demands.ts';
import { variablesOf } from '../../structure/sampled.ts';
import type { Context } from '../analysis.ts';
import { identified } from '../history.ts';
import type { Rows, SampleJob } from '../job.ts';
import { worstOf } from '../limit-states.ts';
import { type Evaluation, evaluate, type Model, requireStructure, type Samples } from '../model.ts';
import { type DemandTally, tallyDemand } from './demand-statistics.ts';
import { drawSequence, type Event, type EventModel } from './events.ts';
import { exclusiveFailures, type FailureTally, lifetimeEstimate, NEVER, tallyFailures } from './failures.ts';
import type { Occurrence } from './occurrence.ts';
import type { Options } from './options.ts';
import type { Pool } from './pool.ts';
import { DEPARTURES } from './selection.ts';

export interface Plan {
  options: Options;
  model: Model;
  pool: Pool;
  occurrence: Occurrence;
  events: EventModel;
  demands: Demand[];
  /** The limit states that are mutually exclusive modes, in order. */
  modes: number[];
}

export type SequencesTally = {
  /** By event: the sequences that ran it. */
  ran: Counts;
  limitStates: FailureTally[];
  /** By limit state: first failures in events that barely pass the minimum intensity. */
  marginal: Counts;
  modes: FailureTally[];
  anyFailure: FailureTally;
  collapse: FailureTally;
  demands: DemandTally[];
  /** By `DEPARTURES`. */
  departures: Counts;
  /** Ranked by the scale factor, and by its opposite. */
  mostScaled: Leaders;
  leastScaled: Leaders;
};

/** An event barely passes the minimum intensity when it is below this multiple of it. */
const MARGIN = 1.25;

/** Sequences laid end to end, one run an event. */
interface Chains {
  start: number;
  sequences: Event[][];
  events: Event[];
  /** The first run of each sequence. */
  offsets: number[];
  /** For each run, its sequence within the batch. */
  owners: number[];
}

export function sequencesJob(context: Context, plan: Plan): Omit<SampleJob<object, SequencesTally>, 'kind' | 'finish'> {
  const { model, pool, occurrence, demands, options } = plan;
  const stream = randomStream(context.study.seed, 'sequences variables');
  const used = variablesOf(requireStructure(context));
  return {
    samples: options.samples,
    stop: options.stop,
    saveSamples: options.saveSamples,
    cost: sum(occurrence.shares),
    async run(start, count) {
      const chains = drawChains(plan.events, start, count);
      const { events, owners, offsets } = chains;
      const { values } = model.realise(randomPoints(model, stream, start, count));
      const variables = Object.fromEntries(used.map((name) => [name, values[name]]));
      const runs = {
        count: events.length,
        values: pickColumns(variables, owners),
        motions: pool.motions,
        motion: Uint32Array.from(events, ({ rank }) => rank),
        scale: Float64Array.from(events, ({ scale, polarity }) => scale * polarity),
      };
      const follows = Uint8Array.from(owners, (owner, run) => Number(owner === owners[run - 1]));
      const evaluation = await evaluate(context, runs, { demands, follows, freeVibration: options.freeVibration });
      const failures = evaluation.utilisation.map((utilisation) => firstReached(chains, utilisation));
      const scores = failures.map((first) => Float64Array.from(first, (event) => occurrence.weights[event] ?? 0));
      return {
        tally: tallyOf(plan, chains, evaluation, failures),
        rows: rowsOf(context, plan, chains, runs, evaluation),
        scores: { start, values: scores },
        histories: identified(evaluation, (run) => ({
          sequence: start + owners[run] + 1,
          event: run - offsets[owners[run]] + 1,
        })),
      };
    },
    estimates: (tally, count) =>
      context.study.limitStates.map(({ name }, i) => ({
        name,
        ...lifetimeEstimate(tally.limitStates[i], occurrence.weights, count),
      })),
  };
}

function drawChains(model: EventModel, start: number, count: number): Chains {
  const sequences = range(count, start).map((index) => drawSequence(model, index));
  const offsets = [0];
  for (const [i, { length }] of sequences.entries()) offsets.push(offsets[i] + length);
  const owners = sequences.flatMap((events, sequence) => events.map(() => sequence));
  return { start, sequences, events: sequences.flat(), offsets, owners };
}

function firstReached({ sequences, offsets }: Chains, utilisation: ArrayLike<number>): number[] {
  return sequences.map((events, sequence) => {
    const event = events.findIndex((_, i) => utilisation[offsets[sequence] + i] >= 1);
    return event < 0 ? NEVER : event;
  });
}

function tallyOf(plan: Plan, chains: Chains, { outcome }: Evaluation, failures: number[][]): SequencesTally {
  const { sequences, events, offsets, owners, start } = chains;
  const { length } = plan.occurrence;
  const lengths = sequences.map((sequence) => sequence.length);
  const tally = (first: number[]) => tallyFailures(first, lengths, length);
  const { exclusive, any } = exclusiveFailures(plan.modes.map((mode) => failures[mode]));
  const isMarginal = (event: number, sequence: number) =>
    event !== NEVER && sequences[sequence][event].intensity < MARGIN * plan.options.minimumIntensity;
  const scaled = (sign: number) => {
    const run = events.reduce((best, { scale }, i) => (sign * scale > sign * events[best].scale ? i : best), 0);
    return leadersOf([{ rank: sign * events[run].scale, index: start + owners[run], values: [] }], 1);
  };
  return {
    ran: { counts: range(length).map((event) => lengths.filter((ran) => ran > event).length) },
    limitStates: failures.map(tally),
    marginal: { counts: failures.map((first) => first.filter(isMarginal).length) },
    modes: exclusive.map(tally),
    anyFailure: tally(any),
    collapse: tally(firstReached(chains, outcome.collapsed)),
    demands: plan.demands.map((demand) => {
      const worst = worstOf(demand, outcome).map((value, run) => (outcome.collapsed[run] ? Infinity : value));
      const bySequence = sequences.map((_, i) => worst.subarray(offsets[i], offsets[i + 1]));
      return tallyDemand(demand, bySequence, length);
    }),
    departures: { counts: DEPARTURES.map((departure) => events.filter((event) => event[departure]).length) },
    mostScaled: scaled(1),
    leastScaled: scaled(-1),
  };
}

/** One row an event. */
function rowsOf({ study }: Context, plan: Plan, chains: Chains, runs: Samples, evaluation: Evaluation): Rows {
  const { start, events, offsets, owners } = chains;
  const { outcome, utilisation } = evaluation;
  const rows: Rows = {
    sequence: owners.map((owner) => start + owner + 1),
    event: owners.map((owner, run) => run - offsets[owner] + 1),
    intensity: events.map(({ intensity }) => intensity),
    record: events.map(({ rank }) => plan.pool.names[rank]),
    scale: runs.scale,
    collapsed: outcome.collapsed,
  };
  for (const demand of plan.demands) rows[demand] = worstOf(demand, outcome);
  for (const [i, { name }] of study.limitStates.entries())
    rows[`limitStates.${name}`] = utilisation[i].map((used) => Number(used >= 1));
  for (const [name, values] of Object.entries(runs.values)) rows[name in rows ? `variables.${name}` : name] = values;
  return rows;
}
