// Keeps a few of the histories that pass through an engine, so that any analysis has samples to play back.

import { worstOf } from '../../analysis/limit-states.ts';
import type { Batch, Engine, Outcome } from '../../engine/engine.ts';
import { resolvesAcceleration } from '../../engine/run-step.ts';
import { pickMotions } from '../../motion/motions.ts';
import { pickColumns, pickRows, range, sum } from '../../numerics/arrays.ts';
import { DEMANDS, type Demand, splitDemand } from '../../structure/demands.ts';
import { formatNumber } from '../../text/format.ts';
import { type Display, shownAs } from '../../units.ts';
import type { History } from '../protocol.ts';

const KEPT = { severe: 12, first: 48 };

interface Kept {
  number: number;
  /** Infinite on collapse, and NaN when the batch lacked the demand. */
  severity: number;
  batch: Batch;
}

export class Histories {
  readonly #first: Kept[] = [];
  #severe: Kept[] = [];
  #count = 0;
  /** What ranks the histories: a drift if the first batch with demands has one, or else its first demand. */
  #demand?: Demand;

  watch(engine: Engine): Engine {
    return {
      device: engine.device,
      simulate: async (batch, control) => {
        const before = this.#count;
        this.#count += batch.motion.length;
        const outcome = await engine.simulate(batch, control);
        this.#keep(batch, outcome, before);
        return outcome;
      },
      measure: (motions, request, control) => engine.measure(motions, request, control),
      synthesise: (motions, control) => engine.synthesise(motions, control),
      cycle: (springs, drifts, control) => engine.cycle(springs, drifts, control),
      nearest: (request, control) => engine.nearest(request, control),
      close: () => engine.close(),
    };
  }

  /** The most severe, then the first. A few histories are listed only once, under `heading`. */
  list(heading: string, display?: Display): History[] {
    const entry = (group: string) => (kept: Kept) => ({
      group,
      label: this.#label(kept, display),
      batch: kept.batch,
      display,
    });
    if (this.#severe.length === this.#count) return this.#severe.map(entry(heading));
    return [
      ...this.#severe.map(entry(`${heading}: the most severe`)),
      ...this.#first.map(entry(`${heading}: the first`)),
    ];
  }

  #label({ number, severity }: Kept, display?: Display): string {
    const name = `History ${number.toLocaleString('en-US')}`;
    if (severity === Infinity) return `${name}: collapse`;
    if (!this.#demand || Number.isNaN(severity)) return name;
    const { label, unit: metric } = DEMANDS[splitDemand(this.#demand).name];
    const { unit, of } = shownAs(metric, display);
    return `${name}: ${label.toLowerCase()} ${formatNumber(of(severity))} ${unit}`.trim();
  }

  #keep(batch: Batch, outcome: Outcome, before: number): void {
    const { demands } = batch;
    this.#demand ??= demands.find((demand) => demand.startsWith('peakDrift')) ?? demands[0];
    const worst = this.#demand && demands.includes(this.#demand) ? worstOf(this.#demand, outcome) : [];
    const severityOf = (run: number) => (outcome.collapsed[run] ? Infinity : (worst[run] ?? Number.NaN));
    const keep = (run: number) => ({ number: before + run + 1, severity: severityOf(run), batch: chainTo(batch, run) });
    this.#first.push(...range(Math.min(outcome.runs, KEPT.first - this.#first.length)).map(keep));
    const bar = this.#severe[KEPT.severe - 1]?.severity ?? -1;
    // Once a chain has collapsed, its later runs have nothing to show.
    const fallen = (run: number) => batch.follows?.[run] && outcome.collapsed[run - 1];
    const rivals = range(outcome.runs)
      .filter((run) => severityOf(run) > bar && !fallen(run))
      .sort((a, b) => severityOf(b) - severityOf(a) || a - b);
    this.#severe = [...this.#severe, ...rivals.slice(0, KEPT.severe).map(keep)]
      .sort((a, b) => b.severity - a.severity || a.number - b.number)
      .slice(0, KEPT.severe);
  }
}

/** One run of a batch, after the earlier runs of its chain. */
function chainTo(batch: Batch, run: number): Batch {
  const { structure, variables = {}, follows, start, freeVibration, demands } = batch;
  const first = follows ? follows.lastIndexOf(0, run) : run;
  const runs = range(run - first + 1, first);
  const chain = () => first - sum(follows?.subarray(0, first) ?? []);
  return {
    structure,
    variables: pickColumns(variables, runs),
    motions: pickMotions(batch.motions, pickRows(batch.motion, runs)),
    motion: Uint32Array.from(runs.keys()),
    scale: pickRows(batch.scale, runs),
    follows: follows?.slice(first, run + 1),
    start: start && { ...start, values: pickRows(start.values, [chain()], start.width) },
    freeVibration,
    demands,
    forAcceleration: resolvesAcceleration(batch),
  };
}
