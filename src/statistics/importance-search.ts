// Finds an importance density. A first round of Monte Carlo fits a failure region to each mode. Subset simulation and
// some far probes then search independently of those regions, and further rounds refit all that were found.

import { largest, range, smallest, sum } from '../numerics/arrays.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { givenHeld, rareValues } from '../sampling/discrete.ts';
import { type Points, randomPoints } from '../sampling/points.ts';
import { type RandomStream, randomStream } from '../sampling/stream.ts';
import { crossEntropyStep } from './cross-entropy.ts';
import type { Sample } from './failure-region.ts';
import { FailureRegions } from './failure-regions.ts';
import { type Check, checksOf } from './importance-check.ts';
import { type Component, densityRatios, drawFromMixture, scaledTo, standardComponent } from './mixture.ts';
import { type Evaluated, isImpossible, type RareProblem } from './rare-problem.ts';
import { drawFromStratum, strataOf } from './strata.ts';
import { type SubsetPass, subsetEstimates, subsetPasses } from './subset.ts';

/** This share of the final samples comes from the variables' own density, so no weight exceeds its inverse. */
const DEFENSIVE_SHARE = 0.2;
/** This share goes equally to the rare values, whatever the search made of them. */
const RARE_SHARE = 0.08;
/** Shares of the budget: the whole search, and within it the first round, subset simulation and the probes. */
const [SEARCH, FIRST_ROUND, SUBSET, PROBES] = [0.45, 0.05, 0.18, 0.04];
/** A budget beyond the greater of these leaves the search as it is, so that the run can be extended. */
const [AMPLE, AMPLE_EACH_VARIABLE] = [5000, 400];
const [MOST_ROUNDS, LEAST_ROUND, LEAST_SUBSET] = [4, 30, 200];
/** The probes go out to where a region would have this share of the smallest probability. */
const PROBED_SHARE = 0.01;

export interface Found {
  mixture: Component[];
  /** How many samples it took to find. */
  used: number;
  /** For each event; undefined where the budget could not pay for it. */
  checks?: Check[];
}

export async function findImportanceDensity(problem: RareProblem, seed: number, budget: number): Promise<Found> {
  const { dimensions } = problem.space;
  const paid = Math.min(budget, Math.max(AMPLE, AMPLE_EACH_VARIABLE * dimensions));
  if (dimensions === 0 || SEARCH * paid < 2 * LEAST_ROUND) return { mixture: withDefence(problem, []), used: 0 };
  return new Search(problem, randomStream(seed, 'search'), randomStream(seed, 'check'), paid).run();
}

/** Each rare value on its own, with the other variables as they are. */
function rareComponents({ space, discrete }: RareProblem, total: number): Component[] {
  const values = rareValues(discrete);
  const standard = standardComponent(space.dimensions, total / values.length);
  return values.map((value) => ({ ...standard, chances: givenHeld(discrete, [value], 0).chances }));
}

function withDefence(problem: RareProblem, aimed: Component[]): Component[] {
  const defence = [
    standardComponent(problem.space.dimensions, DEFENSIVE_SHARE),
    ...rareComponents(problem, RARE_SHARE),
  ];
  return scaledTo(1, [...defence, ...scaledTo(1 - sum(defence.map(({ share }) => share)), aimed)]);
}

class Search {
  private readonly regions: FailureRegions;
  private used = 0;

  constructor(
    private readonly problem: RareProblem,
    private readonly stream: RandomStream,
    private readonly checkStream: RandomStream,
    private readonly budget: number,
  ) {
    this.regions = new FailureRegions(problem.space.dimensions, problem.discrete, problem.events);
  }

  async run(): Promise<Found> {
    const { problem, regions, budget } = this;
    const events = range(problem.events);
    const standard = standardComponent(problem.space.dimensions, 1);
    await this.round(
      scaledTo(1, [standard, ...rareComponents(problem, 0.5)]),
      Math.max(LEAST_ROUND, FIRST_ROUND * budget),
    );
    regions.begin();

    const rarest = () => Math.max(1e-9, smallest(events.map((k) => regions.probability(k))));
    const pass = await this.subsetPass(Math.min(7, Math.max(4, -Math.log10(rarest()))));
    const guesses = pass ? subsetEstimates([pass]) : [];
    const least = smallest(events.map((k) => guesses[k]?.probability || Math.min(1e-4, rarest())));
    const reach = -normalQuantile(PROBED_SHARE * least);
    await this.probe(Math.floor(PROBES * budget), reach);
    regions.update(reach - 0.5, true);

    const { samples, drawn } = await this.refine(reach - 0.5);
    // The rounds are of one size, so together they are a draw from the mean of their mixtures.
    const ratiosAt = densityRatios(scaledTo(1, drawn), problem.discrete);
    const aimed = events.flatMap((k) => {
      const failures = samples.filter(({ margins }) => largest(margins[k]) >= 0);
      const weighted = failures.map(({ z }) => ({ z, weight: 1 / sum(ratiosAt(z)) }));
      return crossEntropyStep(regions.mixture(k, 0.6), problem.discrete, weighted);
    });
    const mixture = withDefence(problem, aimed);
    return { mixture, used: this.used, ...(pass && { checks: checksOf(pass, mixture, problem.discrete) }) };
  }

  /** Spends the rest of the search's budget in rounds. Returns their samples, and the components they came from. */
  private async refine(reach: number): Promise<{ samples: Sample[]; drawn: Component[] }> {
    const { problem, regions } = this;
    const end = Math.floor(SEARCH * this.budget);
    const [samples, drawn]: [Sample[], Component[]] = [[], []];
    let rounds = Math.max(1, Math.min(MOST_ROUNDS, Math.floor((end - this.used) / LEAST_ROUND)));
    while (rounds > 0) {
      const aimed = range(problem.events).flatMap((k) => regions.mixture(k, 0.25));
      const mixture = scaledTo(1, [standardComponent(problem.space.dimensions, 0.01), ...aimed]);
      try {
        samples.push(...(await this.round(mixture, (end - this.used) / rounds)));
      } catch (error) {
        if (isImpossible(error) && regions.narrow()) continue;
        throw error;
      }
      drawn.push(...mixture);
      regions.update(reach);
      rounds--;
    }
    return { samples, drawn };
  }

  private async evaluate(points: Points): Promise<Sample[]> {
    const result = await this.problem.evaluate(points);
    this.used += points.count;
    return this.regions.add(points, result);
  }

  /** Systematic sampling: each component gets its share of the samples, to within one. */
  private round(mixture: Component[], size: number): Promise<Sample[]> {
    const { space, discrete } = this.problem;
    const points = randomPoints(space, this.stream, this.used, Math.max(1, Math.floor(size)));
    const offset = this.stream.uniform(this.used, 2 ** 23);
    drawFromMixture(mixture, discrete, points, (row) => (row + offset) / points.count);
    return this.evaluate(points);
  }

  private async subsetPass(steps: number): Promise<SubsetPass<Evaluated> | undefined> {
    const budget = Math.floor(SUBSET * this.budget);
    if (budget < LEAST_SUBSET) return undefined;
    // Only the first is run. The rest of its budget goes to the later rounds.
    const { value: pass } = await subsetPasses({ ...this.problem, stream: this.checkStream }, budget, steps).next();
    for (const { points, result } of pass?.batches ?? []) this.regions.add(points, result);
    this.used += pass?.used ?? 0;
    return pass;
  }

  /**
   * Tries each variable alone at ±`reach`, and then all of them together with a standard deviation of half that. The
   * share Φ(−2 β / reach) of the latter falls in a region with the index β, however many variables there are.
   */
  private async probe(count: number, reach: number): Promise<void> {
    const { space, discrete } = this.problem;
    const { dimensions } = space;
    const continuous = range(dimensions).filter((j) => discrete.every(({ dimension }) => dimension !== j));
    if (continuous.length === 0 || reach < 2.5) return;
    const points = randomPoints(space, this.stream, this.used, count);
    drawFromStratum(discrete, strataOf(discrete, 1)[0], points, 0.5);
    // A variable may matter under only some discrete values, so it is then tried with several.
    const lone = Math.max(2 * continuous.length, discrete.length > 0 ? count / 2 : 0);
    for (const row of range(count)) {
      for (const [c, j] of continuous.entries()) {
        const alone = c === (row >> 1) % continuous.length ? (-1) ** row : 0;
        const together = Math.max(-1, Math.min(1, points.normal[row * dimensions + j] / 2));
        points.normal[row * dimensions + j] = reach * (row < lone ? alone : together);
      }
    }
    try {
      await this.evaluate(points);
    } catch (error) {
      if (!isImpossible(error)) throw error;
      await this.probe(count, 0.8 * reach);
    }
  }
}
