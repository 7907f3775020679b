// Weighted sums of traces over many runs. The engine reduces them where they are computed, so no history is kept.

import type { Channel, Histogram, Outcome, TraceRequest } from '../../engine/engine.ts';
import { sum } from '../../numerics/arrays.ts';
import { edgesAround } from './evolving-density.ts';
import { reduceTrace } from './reduce-trace.ts';

/** A channel to follow, and the edges of its bins. Without them, they are fitted to the pilot. */
export interface Followed {
  channel: Channel;
  edges?: Float64Array;
}

/** What is known of one channel. */
export interface Course {
  edges: Float64Array;
  /** instants × (edges + 1): the weight in each bin, of all the replicates together */
  mass: Float64Array;
  /** Each replicate's own sums. Their `mass` is empty for fitted bins, which are many. */
  replicates: Histogram[];
}

export class Timeline {
  readonly #courses: Course[] = [];
  #edges: (Float64Array | undefined)[];
  /** The weight of each replicate's runs so far. */
  readonly totals: number[] = [];

  constructor(
    private readonly followed: Followed[],
    private readonly clock: Pick<TraceRequest, 'interval' | 'instants'>,
  ) {
    this.#edges = followed.map(({ edges }) => edges);
  }

  /** Whether the next batch's traces have to visit the host, to fit the bins. That batch should be small. */
  get needsPilot(): boolean {
    return this.#edges.includes(undefined);
  }

  /** @param pilot the outcome of the first `request` */
  fitBins({ traces = [] }: Outcome): void {
    this.#edges = this.#edges.map((edges, c) => edges ?? edgesAround(traces[c]));
  }

  course(followed: Followed): Course {
    return this.#courses[this.followed.indexOf(followed)];
  }

  request(weights: Float64Array): TraceRequest | undefined {
    if (this.followed.length === 0) return undefined;
    const trace = { ...this.clock, channels: this.followed.map(({ channel }) => channel) };
    if (this.needsPilot) return trace;
    const edges = this.#edges as Float64Array[];
    return { ...trace, reduce: { weights, group: new Uint32Array(weights.length), groups: 1, edges } };
  }

  /** Adds the outcome of `request(weights)`, whose runs all belong to one replicate. */
  add({ traces = [], histograms }: Outcome, weights: Float64Array, replicate: number): void {
    for (const [c, followed] of this.followed.entries()) {
      const edges = this.#edges[c] as Float64Array;
      const part = histograms?.[c] ?? this.#reduce(traces[c], weights, edges);
      this.#courses[c] ??= { edges, mass: new Float64Array(part.mass.length), replicates: [] };
      const { mass, replicates } = this.#courses[c];
      replicates[replicate] ??= this.#empty(followed.edges ? edges.length + 1 : 0);
      addInto(mass, part.mass);
      for (const key of ['mass', 'sum', 'squares'] as const) addInto(replicates[replicate][key], part[key]);
    }
    this.totals[replicate] = (this.totals[replicate] ?? 0) + sum(weights);
  }

  #empty(bins: number): Histogram {
    const { instants } = this.clock;
    return {
      mass: new Float64Array(instants * bins),
      sum: new Float64Array(instants),
      squares: new Float64Array(instants),
    };
  }

  #reduce(traces: Float64Array, weights: Float64Array, edges: Float64Array): Histogram {
    const { instants } = this.clock;
    const histogram = this.#empty(edges.length + 1);
    for (const [run, weight] of weights.entries()) {
      reduceTrace(traces.subarray(run * instants, (run + 1) * instants), weight, 0, edges, histogram);
    }
    return histogram;
  }
}

function addInto(total: Float64Array, part: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] += part[i];
}
