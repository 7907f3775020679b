// Finds the histories behind rows of samples.csv, by running the analysis again and watching what it asks of the
// engine. So nothing here knows how an analysis draws its samples.

import type { Context, Job, Rows } from '../analysis/analysis.ts';
import { runAnalysis } from '../analysis/dispatch.ts';
import { worstOf } from '../analysis/limit-states.ts';
import type { Batch, Engine } from '../engine/engine.ts';
import { resolvesAcceleration } from '../engine/run-step.ts';
import { InputError } from '../errors.ts';
import { pickMotions } from '../motion/motions.ts';
import { type Columns, pickColumns, pickRows, range } from '../numerics/arrays.ts';
import type { Tally } from '../sampling/tally.ts';
import type { Study } from '../study/study.ts';

/** The columns of samples.csv that number the samples, of which an analysis has one. */
export const NUMBER_COLUMNS = ['sample', 'sequence', 'run'];

const MOST_HISTORIES = 1000;
const BATCH = 2048;

/** Every history, or those of one sample. With `worst`, only that of them with the largest drift. */
export interface Choice {
  sample?: number;
  worst?: boolean;
}

export interface Severity {
  collapsed: boolean;
  /** The peak drift ratio. */
  drift: number;
}

/** The runs of one building, from the start of their chain. The severity is the worst of those that were chosen. */
export interface Found extends Severity {
  batch: Batch;
  names: string[];
}

/** A run that stands comes first, because one that collapses has no demands to compare. */
export function isWorse(a: Severity, b?: Severity): boolean {
  return !b || (a.collapsed === b.collapsed ? a.drift > b.drift : b.collapsed);
}

/** A batch, and what a row of samples.csv might say of each of its runs. */
interface Seen {
  batch: Batch;
  collapsed: Uint8Array;
  /** The largest over the stories. */
  demands: Columns;
}

const numbersOf = (rows: Rows) =>
  NUMBER_COLUMNS.map((name) => rows[name]).find(Boolean) as ArrayLike<number> | undefined;

function nameOf(rows: Rows, row: number): string {
  const numbered = [...NUMBER_COLUMNS.filter((name) => name !== 'run'), 'event'].filter((name) => name in rows);
  const motion = (rows.record ?? rows.motion)?.[row];
  return [...numbered.map((name) => `${name} ${rows[name][row]}`), ...(motion ? [motion] : [])].join(', ');
}

class Finder {
  found: Found[] = [];
  #seen: Seen[] = [];
  #written = false;

  constructor(private readonly choice: Choice) {}

  watch(engine: Engine): Engine {
    return {
      ...engine,
      simulate: async (asked, control) => {
        const batch = { ...asked, demands: [...new Set([...asked.demands, 'peakDriftRatio' as const])] };
        const outcome = await engine.simulate(batch, control);
        const demands = Object.fromEntries(batch.demands.map((demand) => [demand, worstOf(demand, outcome)]));
        if (this.#written) this.#seen = [];
        this.#written = false;
        this.#seen.push({ batch, collapsed: outcome.collapsed, demands });
        return outcome;
      },
    };
  }

  /** Rows follow the batches that they tell of. */
  read(rows: Rows): void {
    this.#written = true;
    const { sample, worst } = this.choice;
    const numbers = numbersOf(rows);
    for (let row = 0; numbers && row < numbers.length; row++) {
      if (sample !== undefined && numbers[row] !== sample) continue;
      const [seen, run] = this.#locate(rows, row);
      const { batch, collapsed, demands } = seen;
      const severity = { collapsed: collapsed[run] === 1, drift: demands.peakDriftRatio[run] };
      if (worst && !isWorse(severity, this.found[0])) continue;
      let first = run;
      while (first > 0 && batch.follows?.[first]) first--;
      const runs = range(run - first + 1, first);
      const names = runs.map((earlier) => nameOf(rows, row - run + earlier));
      // A later run of a chain brings the earlier ones along.
      const replaced = worst || runs.length > 1 ? this.found.pop() : undefined;
      const worse = replaced && !isWorse(severity, replaced) ? replaced : severity;
      this.found.push({ ...worse, names, batch: chainOf(batch, runs) });
      if (this.found.length > MOST_HISTORIES)
        throw new InputError(`A script holds at most ${MOST_HISTORIES} histories. Choose one with --sample.`);
    }
  }

  /**
   * The run that has a row's demands, or its scale factor if it lists none. Variables only settle ties, as one of them
   * may have lost its name to another column. Mostly the run has the row's own place in the last batch.
   */
  #locate(rows: Rows, row: number): [Seen, number] {
    const listed = (columns: Columns) => Object.entries(columns).filter(([name]) => Number.isFinite(rows[name]?.[row]));
    for (const withVariables of [true, false]) {
      for (const seen of this.#seen.toReversed()) {
        const { batch, demands, collapsed } = seen;
        const marks = listed(demands).length > 0 ? listed(demands) : listed({ scaleFactor: batch.scale });
        if (marks.length === 0) continue;
        if (withVariables) marks.push(...listed(batch.variables ?? {}));
        const agrees = (run: number) => marks.every(([name, values]) => values[run] === rows[name][row]);
        const run = agrees(row) ? row : collapsed.findIndex((_, other) => agrees(other));
        if (run >= 0) return [seen, run];
      }
    }
    throw new InputError('The rows of this analysis are not single histories. Export it without --sample.');
  }
}

function chainOf(batch: Batch, runs: number[]): Batch {
  const { structure, variables = {}, motions, motion, scale, follows, freeVibration } = batch;
  return {
    structure,
    variables: pickColumns(variables, runs),
    motions: pickMotions(motions, pickRows(motion, runs)),
    motion: Uint32Array.from(runs.keys()),
    scale: pickRows(scale, runs),
    follows: follows && pickRows(follows, runs),
    freeVibration,
    demands: [],
    forAcceleration: resolvesAcceleration(batch),
  };
}

/** Independent samples can be run in any order, so one is reached without those before it. */
async function search(job: Job<Tally>, finder: Finder, sample: number | undefined, context: Context): Promise<void> {
  const { samples, grain = 1, cost = 1 } = job;
  const rowsFrom = async (start: number, count: number) =>
    (await job.run(start, Math.min(count, samples - start))).rows;
  if (sample === undefined) {
    context.plan(samples * cost);
    const count = grain * Math.ceil(BATCH / grain / cost);
    for (let start = 0; start < samples; start += count) finder.read(await rowsFrom(start, count));
    return;
  }
  const numbers = Array.from(numbersOf(await rowsFrom(0, grain)) ?? []);
  const start = grain * Math.floor((sample - (numbers[0] ?? 1)) / (new Set(numbers).size || grain));
  if (start >= 0 && start < samples) finder.read(await rowsFrom(start, grain));
}

/** Ends an analysis whose summary is not needed. */
const ENOUGH = Symbol('enough');

/** @param study one case, without variants */
export async function findHistories(context: Context, study: Study, choice: Choice): Promise<Found[]> {
  const finder = new Finder(choice);
  const watched: Context = {
    ...context,
    engine: async () => finder.watch(await context.engine()),
    writeRows: async (rows) => finder.read(rows),
    stream: async (job) => {
      await search(job, finder, choice.sample, context);
      throw ENOUGH;
    },
  };
  // Rows are needed, and files are not.
  const { saveSamples: _, histories: __, ...analysis } = study.analysis as Record<string, unknown>;
  await runAnalysis(watched, { ...study, analysis } as Study).catch(
    (error) => error === ENOUGH || Promise.reject(error),
  );
  if (finder.found.length > 0) return finder.found;
  throw new InputError(
    choice.sample === undefined
      ? `A ${study.analysis.type} analysis lists no single histories. Export it without --sample.`
      : `There is no sample ${choice.sample}. The samples are numbered in samples.csv.`,
  );
}
