// One set of samples, and the risk of any design on it. Designs differ only in columns of a batch's variables, so
// they run together in one kernel, and each motion is made once for all of them.

import { InputError } from '../../errors.ts';
import { pickColumns, pickRows, range, sum } from '../../numerics/arrays.ts';
import type { Interval } from '../../numerics/intervals.ts';
import { normalCdf } from '../../numerics/normal.ts';
import { intensityLabel } from '../../risk/intensity.ts';
import type { Points } from '../../sampling/points.ts';
import { SOBOL_REPLICATES, sobolPoints } from '../../sampling/sobol.ts';
import { randomStream } from '../../sampling/stream.ts';
import { replicateEstimate } from '../../statistics/replicates.ts';
import { variablesOf } from '../../structure/sampled.ts';
import { type Evaluation, evaluate, requireStructure, type Samples } from '../model.ts';
import { measureIntensity } from '../risk/measure.ts';
import type { Earthquakes } from './earthquakes.ts';
import { type Problem, parametersAt } from './problem.ts';
import type { Judged, Point } from './search.ts';

const BLOCK_SAMPLES = 2 ** 15;
const BATCH_RUNS = 2 ** 18;
/** The power of the utilisation in the smoothed risk, whose step is then about a tenth of the threshold wide. */
const SHARPNESS = 16;

/** A probability, or an annual rate. */
export interface Risk {
  value: number;
  interval: Interval;
  failures: number;
}

export interface Candidate extends Judged {
  /** One for each limit state. */
  risks: Risk[];
}

/** Consecutive samples. */
export interface Block {
  start: number;
  points: Points;
  samples: Samples;
  /** With a hazard: each sample's likelihood ratio, and the annual rate of stronger earthquakes. */
  weight?: Float64Array;
  exceedance?: Float64Array;
}

/** What one design has done so far. */
interface Count {
  /** By limit state and replicate. */
  weights: Float64Array[];
  failures: number[];
  smoothed: number;
}

export class Trial {
  readonly #blocks: Block[] = [];
  readonly #judged = new Map<string, Candidate>();
  histories = 0;

  /**
   * @param purpose trials of different purpose are independent; one of fewer samples has the other's first
   * @param conservative whether the upper end of the interval has to meet the target
   */
  constructor(
    private readonly problem: Problem,
    private readonly purpose: string,
    readonly samples: number,
    private readonly conservative = false,
  ) {}

  get candidates(): Candidate[] {
    return [...this.#judged.values()];
  }

  /** @param observe sees each batch, whose runs are design by design */
  judge = async (
    points: Point[],
    observe?: (block: Block, runs: Evaluation) => Promise<void>,
  ): Promise<Candidate[]> => {
    const distinct = new Map(points.map((at) => [String(at), at]));
    const fresh = [...distinct.values()].filter((at) => !this.#judged.has(String(at)));
    const together = Math.floor(BATCH_RUNS / Math.min(this.samples, BLOCK_SAMPLES));
    this.problem.context.plan(fresh.length * this.samples);
    this.histories += fresh.length * this.samples;
    for (let first = 0; first < fresh.length; first += together) {
      const some = fresh.slice(first, first + together);
      const counts = some.map(() => this.#emptyCount());
      for (let index = 0; index * BLOCK_SAMPLES < this.samples; index++) {
        this.#blocks[index] ??= await this.#draw(index * BLOCK_SAMPLES);
        const block = this.#blocks[index];
        const runs = await this.#simulate(block.samples, some);
        for (const [design, count] of counts.entries()) this.#add(count, block, runs, design);
        await observe?.(block, runs);
      }
      for (const [design, at] of some.entries()) this.#judged.set(String(at), this.#candidateOf(at, counts[design]));
    }
    return points.map((at) => this.#judged.get(String(at)) as Candidate);
  };

  async #draw(start: number): Promise<Block> {
    const { context, model, earthquakes } = this.problem;
    const count = Math.min(BLOCK_SAMPLES, this.samples - start);
    const stream = randomStream(context.study.seed, this.purpose);
    if (!earthquakes) {
      const points = sobolPoints(model, stream, start, count);
      return { start, points, samples: model.realise(points) };
    }
    // The intensity matters most, so it takes the first dimension of the Sobol points.
    const width = model.dimensions + 1;
    const { normal, noise } = sobolPoints({ dimensions: width, noiseKeys: model.noiseKeys }, stream, start, count);
    const points = { count, noise, normal: normal.filter((_, i) => i % width > 0) };
    const events = range(count).map((row) => earthquakes.draw(normalCdf(normal[row * width])));
    const [weight, exceedance, intensity] = (['weight', 'exceedance', 'intensity'] as const).map((key) =>
      Float64Array.from(events, (event) => event[key]),
    );
    return {
      start,
      points,
      weight,
      exceedance,
      samples: await this.#scaled(model.realise(points), intensity, earthquakes),
    };
  }

  async #scaled(samples: Samples, to: Float64Array, { intensity }: Earthquakes): Promise<Samples> {
    const { context, model } = this.problem;
    const own = await measureIntensity(await context.engine(), samples.motions, intensity);
    const still = own.findIndex((value) => !(value > 0));
    if (still >= 0) {
      const name = model.source.records?.[still].name ?? 'A motion';
      throw new InputError(`${name} has no ${intensityLabel(intensity)} to scale. Leave it out.`, ['motion']);
    }
    const scale = to.map((target, row) => target / own[samples.motion[row]]);
    return { ...samples, scale, values: { ...samples.values, 'motion.intensity': to, 'motion.scaleFactor': scale } };
  }

  #simulate({ count, values, motions, motion, scale }: Samples, designs: Point[]): Promise<Evaluation> {
    const { context, options } = this.problem;
    const rows = new Uint32Array(designs.length * count).map((_, run) => run % count);
    const sampled = variablesOf(requireStructure(context)).filter((name) => !Object.hasOwn(options.parameters, name));
    const columns = pickColumns(Object.fromEntries(sampled.map((name) => [name, values[name]])), rows);
    for (const name of Object.keys(options.parameters)) columns[name] = new Float64Array(rows.length);
    for (const [design, at] of designs.entries()) {
      for (const [name, value] of Object.entries(parametersAt(options, at)))
        columns[name].fill(value, design * count, (design + 1) * count);
    }
    const runs = {
      count: rows.length,
      values: columns,
      motions,
      motion: pickRows(motion, rows),
      scale: pickRows(scale, rows),
    };
    return evaluate(context, runs, { freeVibration: options.freeVibration });
  }

  #emptyCount(): Count {
    const { limitStates } = this.problem.context.study;
    const weights = limitStates.map(() => new Float64Array(SOBOL_REPLICATES));
    return { weights, failures: limitStates.map(() => 0), smoothed: 0 };
  }

  #add(count: Count, { start, samples, weight }: Block, { utilisation }: Evaluation, design: number): void {
    for (const [state, column] of utilisation.entries()) {
      for (let row = 0; row < samples.count; row++) {
        const [used, share] = [column[design * samples.count + row], weight?.[row] ?? 1];
        if (state === this.problem.focus) count.smoothed += share / (1 + used ** -SHARPNESS);
        if (used < 1) continue;
        count.weights[state][(start + row) % SOBOL_REPLICATES] += share;
        count.failures[state]++;
      }
    }
  }

  #candidateOf(at: Point, { weights, failures, smoothed }: Count): Candidate {
    const { focus, target, earthquakes } = this.problem;
    const sizes = range(SOBOL_REPLICATES).map((replicate) => Math.ceil((this.samples - replicate) / SOBOL_REPLICATES));
    const rate = earthquakes?.rate ?? 1;
    const risks = weights.map((failed, state): Risk => {
      const { probability, interval } = replicateEstimate(failed, sizes, sum(sizes));
      return {
        value: rate * probability,
        interval: [rate * interval[0], rate * interval[1]],
        failures: failures[state],
      };
    });
    const { value, interval } = risks[focus];
    return { at, risks, smoothed, meets: (this.conservative ? interval[1] : value) <= target };
  }
}
