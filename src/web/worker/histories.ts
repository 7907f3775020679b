// Keeps a few of the histories that a run lists, so that any analysis has samples to play back.

import { batchUpTo, type IdentifiedBatch, nameOf } from '../../analysis/history.ts';
import { worstOf } from '../../analysis/limit-states.ts';
import type { Batch } from '../../engine/engine.ts';
import { range } from '../../numerics/arrays.ts';
import { DEMANDS, type Demand, splitDemand } from '../../structure/demands.ts';
import { formatNumber } from '../../text/format.ts';
import { type Display, shownAs } from '../../units.ts';
import type { History } from '../protocol.ts';

const KEPT = { severe: 12, first: 48 };

interface Kept {
  /** Its place among all the histories, which settles ties. */
  number: number;
  name: string;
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

  #label({ name, severity }: Kept, display?: Display): string {
    if (severity === Infinity) return `${name}: collapse`;
    if (!this.#demand || Number.isNaN(severity)) return name;
    const { label, unit: metric } = DEMANDS[splitDemand(this.#demand).name];
    const { unit, of } = shownAs(metric, display);
    return `${name}: ${label.toLowerCase()} ${formatNumber(of(severity))} ${unit}`.trim();
  }

  add(histories: IdentifiedBatch): void {
    const { batch, outcome } = histories;
    const before = this.#count;
    this.#count += outcome.runs;
    const { demands } = batch;
    this.#demand ??= demands.find((demand) => demand.startsWith('peakDrift')) ?? demands[0];
    const worst = this.#demand && demands.includes(this.#demand) ? worstOf(this.#demand, outcome) : [];
    const severityOf = (run: number) => (outcome.collapsed[run] ? Infinity : (worst[run] ?? Number.NaN));
    const keep = (run: number) => ({
      number: before + run,
      name: nameOf(histories, run),
      severity: severityOf(run),
      batch: batchUpTo(batch, run),
    });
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
