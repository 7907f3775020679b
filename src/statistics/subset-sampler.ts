// The levels of subset simulation (Au and Beck 2001) within one stratum.

import { range, sum } from '../numerics/arrays.ts';
import { binomialInterval } from '../numerics/intervals.ts';
import { type Points, randomPoints } from '../sampling/points.ts';
import { type Event, probabilityOf, type Scheme } from './events.ts';
import type { Evaluated, SubsetProblem } from './rare-problem.ts';
import { drawFromStratum, type Stratum } from './strata.ts';
import { isInside, nearnessFrom, nextDomain, type Threshold } from './subset-levels.ts';
import { proposeMoves } from './subset-moves.ts';

/**
 * A family is all that descends from one group of first-level samples. Families are independent, so the variance
 * between them includes the correlation within chains and between levels.
 */
export const CHAIN_SCHEME: Scheme = { kind: 'chains', groups: 32 };

const BEST_ACCEPTANCE = 0.44;
const FIRST_SPREAD = 0.6;

/** Points that were evaluated together. A rejected move has no weight. */
export interface WeightedBatch<T> {
  start: number;
  points: Points;
  result: T;
  weight: Float64Array;
  group: Uint32Array;
}

export interface Level {
  probability: number;
  /** The share of the moves into this level that were accepted; null for the first. */
  acceptance: number | null;
}

interface Plan {
  stratum: Stratum;
  /** Samples a level. */
  size: number;
  /** Evaluations before this stratum, and the most that there may be after it. */
  used: number;
  budget: number;
  /** For each event, the probability within the stratum below which it is not worth following. */
  floors: number[];
}

/** The weights add up to the plan's `size`, and all probabilities are within the stratum. */
interface Climbed<T> {
  batches: WeightedBatch<T>[];
  levels: Level[];
  /** For each event, a 95% upper bound on its probability should no sample have reached it. */
  bounds: number[];
  used: number;
}

interface State<T> {
  batch: WeightedBatch<T>;
  row: number;
  /** Of the whole batch. */
  nearness: Float64Array[];
}

export class LevelSampler<T extends Evaluated> {
  private readonly batches: WeightedBatch<T>[] = [];
  private spread = FIRST_SPREAD;
  private used: number;
  private nearnessOf?: (result: T) => Float64Array[];

  constructor(
    private readonly problem: SubsetProblem<T>,
    private readonly plan: Plan,
  ) {
    this.used = plan.used;
  }

  async run(): Promise<Climbed<T>> {
    const { problem, batches } = this;
    const { stratum, size, budget, floors } = this.plan;
    const families = range(size).map((row) => row % CHAIN_SCHEME.groups);
    const first = randomPoints(problem.space, problem.stream, this.used, size);
    drawFromStratum(problem.discrete, stratum, first, problem.stream.uniform(this.used, 2 ** 23 + 1));
    let states = await this.evaluate(first, families);
    let domain = range(problem.events).map((event): Threshold => ({ event, least: -Infinity }));
    let [probability, chains] = [1, size];
    const levels: Level[] = [{ probability, acceptance: null }];
    const bounds: number[] = [];
    for (;;) {
      const bound = this.upperLimit(states, probability) * binomialInterval(0, chains)[1];
      for (const { event } of domain) bounds[event] = bound;
      const nearness = range(problem.events).map((k) => Float64Array.from(states, (at) => at.nearness[k][at.row]));
      const wanted = domain.filter(({ event }) => bound > floors[event]);
      domain = nextDomain(wanted, nearness);
      const inside = states.map((_, i) => isInside(domain, nearness, i));
      const seeds = states.filter((_, i) => inside[i]);
      const moves = size - seeds.length;
      const last = seeds.length === 0 || moves === 0 || this.used + moves > budget;
      for (const [i, { batch, row }] of states.entries()) if (last || !inside[i]) batch.weight[row] += probability;
      if (last) return { batches, levels, bounds, used: this.used };

      const grown = await this.grow(seeds, domain);
      [states, chains] = [grown.states, seeds.length];
      probability *= seeds.length / size;
      levels.push({ probability, acceptance: grown.accepted / moves });
    }
  }

  private async evaluate(points: Points, families: number[]): Promise<State<T>[]> {
    const result = await this.problem.evaluate(points);
    const [weight, group] = [new Float64Array(points.count), Uint32Array.from(families)];
    const batch = { start: this.used, points, result, weight, group };
    this.batches.push(batch);
    this.used += points.count;
    this.nearnessOf ??= nearnessFrom(result);
    const nearness = this.nearnessOf(result);
    return families.map((_, row) => ({ batch, row, nearness }));
  }

  /** Runs a chain from each seed, all chains a step at a time, until the level is full. */
  private async grow(seeds: State<T>[], domain: Threshold[]): Promise<{ states: State<T>[]; accepted: number }> {
    // Some chains take one step more than the rest. To avoid bias, the choice of those must not depend on their seeds.
    const lots = seeds.map((_, i) => this.problem.stream.uniform(this.used + i, 2 ** 23));
    let heads = range(seeds.length)
      .sort((a, b) => lots[a] - lots[b])
      .map((i) => seeds[i]);
    let [states, accepted] = [seeds, 0];
    for (let step = 1; states.length < this.plan.size; step++) {
      const from = heads.slice(0, this.plan.size - states.length);
      const families = from.map(({ batch, row }) => batch.group[row]);
      const moved = await this.evaluate(proposeMoves(this.problem, from, this.spread, this.used), families);
      heads = moved.map((to, i) => (isInside(domain, to.nearness, i) ? to : from[i]));
      const taken = heads.filter((head, i) => head === moved[i]).length;
      const change = Math.exp((taken / from.length - BEST_ACCEPTANCE) / Math.sqrt(step));
      this.spread = Math.min(this.spread * change, 1);
      [states, accepted] = [states.concat(heads), accepted + taken];
    }
    return { states, accepted };
  }

  /** The top of the 95% interval of a level's own probability. */
  private upperLimit(states: State<T>[], probability: number): number {
    if (probability === 1) return 1;
    const eventOf = (groups: number[], count: number): Event => ({ groups, count, squares: sum(groups) });
    const [level, whole] = range(2).map(() => new Array<number>(CHAIN_SCHEME.groups).fill(0));
    for (const { batch, row } of states) level[batch.group[row]] += probability;
    for (const family of this.batches[0].group) whole[family]++;
    return probabilityOf(CHAIN_SCHEME, eventOf(level, 1), eventOf(whole, this.plan.size)).interval[1];
  }
}
