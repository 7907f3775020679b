// The replicates of a DPIM run: independent point sets, each simulated whole.

import { sum } from '../../numerics/arrays.ts';
import type { GfPoints } from '../../sampling/gf-points.ts';
import type { Points } from '../../sampling/points.ts';
import { addTallies } from '../../sampling/tally.ts';
import type { LogHistogram } from '../../statistics/log-histogram.ts';
import type { Findings, FindingsTally } from '../reliability/findings.ts';
import type { MonteCarloRun } from './monte-carlo.ts';
import { batchesOf, drawSet } from './point-sets.ts';
import { addUtilisation } from './smoothed.ts';
import type { Timeline } from './timeline.ts';

/** Runs replicates one after another, and keeps the sums over those that it has run. */
export class Replicates {
  tally?: FindingsTally;
  /** Of each limit state's utilisation. */
  readonly margins: LogHistogram[];
  /** The largest GF-discrepancy of a set. */
  discrepancy = 0;
  #points = 0;
  #squaredWeights = 0;
  /** The first set, and the outcome of its first points. */
  #pilot?: { set: GfPoints; runs: Awaited<ReturnType<Findings['simulate']>> };

  constructor(
    private readonly findings: Findings,
    readonly sizes: number[],
    private readonly timeline: Timeline,
    private readonly monteCarlo?: MonteCarloRun,
  ) {
    this.margins = findings.subject.limitStates.map(() => ({}));
  }

  /** The effective number of points, (Σ w)² / Σ w². */
  get effectiveSize(): number {
    return this.#points ** 2 / this.#squaredWeights;
  }

  /** Fits the bins of the densities to the first points of the first set. Every replicate then uses those bins. */
  async runPilot(): Promise<void> {
    if (!this.timeline.needsPilot) return;
    const set = await this.#draw(0);
    const [{ points, weight }] = batchesOf(set, true);
    this.findings.subject.context.plan(points.count);
    this.#pilot = { set, runs: await this.#simulate(points, weight) };
    this.timeline.fitBins(this.#pilot.runs.outcome);
  }

  historiesOf(replicate: number): number {
    const pilot = replicate === 0 ? (this.#pilot?.runs.outcome.runs ?? 0) : 0;
    return (this.monteCarlo ? 2 : 1) * this.sizes[replicate] - pilot;
  }

  async run(replicate: number): Promise<void> {
    const { findings, monteCarlo } = this;
    const { context } = findings.subject;
    const pilot = replicate === 0 ? this.#pilot : undefined;
    const set = pilot?.set ?? (await this.#draw(replicate));
    this.discrepancy = Math.max(this.discrepancy, set.discrepancy);
    this.#squaredWeights += sum(set.weights.map((weight) => weight ** 2));
    this.#points += set.count;
    let start = sum(this.sizes.slice(0, replicate));
    for (const { points, weight } of batchesOf(set, pilot !== undefined)) {
      const runs = pilot && start === 0 ? pilot.runs : await this.#simulate(points, weight);
      this.timeline.add(runs.outcome, weight, replicate);
      for (const [k, margin] of this.margins.entries()) addUtilisation(margin, runs.utilisation[k], weight);
      const group = new Uint32Array(points.count).fill(replicate);
      const { tally, rows, ...listing } = findings.record(runs, { start, weight, group });
      this.tally = this.tally ? addTallies(this.tally, tally) : tally;
      await context.list({ ...listing, rows: rows && { ...rows, replicate: group.map((r) => r + 1) } });
      await monteCarlo?.add(start, points.count);
      start += points.count;
    }
    // A shard that lacks the first replicates has no answer to show.
    if (start > this.#points) return;
    const beside = monteCarlo?.estimates().map((each) => ({ ...each, name: `${each.name} (Monte Carlo)` })) ?? [];
    context.estimate([...findings.estimates(this.tally as FindingsTally, start), ...beside]);
  }

  #draw(replicate: number): Promise<GfPoints> {
    const { context, model } = this.findings.subject;
    const request = { count: this.sizes[replicate], centred: this.sizes.length === 1 };
    return drawSet(context, model, `dpim/${replicate}`, request);
  }

  #simulate(points: Points, weight: Float64Array) {
    return this.findings.simulate(points, { trace: this.timeline.request(weight) });
  }
}
