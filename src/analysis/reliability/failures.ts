// The samples that are remembered one by one: the worst, and a bounded selection that stands for all of them.

import { countAtOrBelow, range } from '../../numerics/arrays.ts';
import { randomStream } from '../../sampling/stream.ts';
import type { Leaders } from '../../sampling/tally.ts';
import { equallyWeighted, type KeptSample, keptSamples, selectLeaders } from '../../statistics/reservoir.ts';
import type { FailureSamples, WorstSample } from './result.ts';
import type { Placement, Runs, Subject } from './runs.ts';

const WORST = 10;
const REPORTED = 200;
/** Samples are kept apart by utilisation, so that failures and near misses are kept however rare they are. */
const STRATA = [0.25, 0.5, 0.75, 1];
const KEPT_FOR_ENTROPY = { failed: 4000, safe: 1500 };
/** A finite rank above every utilisation. */
const COLLAPSED = Number.MAX_VALUE;

export type SampleTally = { worst: Leaders; strata: Leaders[] };

export function tallySamples(subject: Subject, runs: Runs, { start, weight, group }: Placement): SampleTally {
  const { context, model, options, columns, focus } = subject;
  const used = runs.utilisation[focus];
  const valuesOf = (i: number) => columns.map((name) => runs.values[name][i]);
  const noiseOf = (i: number) => runs.points.noise.subarray(i * model.noiseKeys, (i + 1) * model.noiseKeys);
  const weightOf = (i: number) => weight?.[i] ?? 1;
  const rows: number[] = [];
  const strata = range(STRATA.length + 1).map((): number[] => []);
  for (let i = 0; i < runs.points.count; i++) {
    if (!(weightOf(i) > 0)) continue;
    rows.push(i);
    strata[countAtOrBelow(STRATA, used[i])].push(i);
  }

  const stream = randomStream(context.study.seed, 'kept samples');
  const kept = options.entropy ? KEPT_FOR_ENTROPY : { failed: REPORTED, safe: REPORTED };
  return {
    worst: selectLeaders(
      rows,
      (i) => Math.min(used[i], COLLAPSED),
      (i) => [runs.motion[i], ...valuesOf(i), ...noiseOf(i)],
      { start, limit: WORST },
    ),
    strata: strata.map((members, s) =>
      selectLeaders(
        members,
        (i) => weightOf(i) / stream.uniform(start + i, 0),
        (i) => [weightOf(i), ...valuesOf(i), group?.[i] ?? start + i],
        { start, limit: 1 + (s === STRATA.length ? kept.failed : kept.safe) },
      ),
    ),
  };
}

export function worstSamples({ model, columns }: Subject, { worst }: SampleTally): WorstSample[] {
  return worst.leaders.map(({ rank, index, values: [motion, ...values] }) => ({
    sample: index + 1,
    ...(model.source.records && { record: model.source.records[motion].name }),
    collapsed: rank === COLLAPSED,
    utilisation: rank === COLLAPSED ? null : rank,
    variables: Object.fromEntries(columns.map((name, j) => [name, Number.isFinite(values[j]) ? values[j] : null])),
    ...(model.noiseKeys > 0 && { noise: values.slice(columns.length) }),
  }));
}

/** The kept samples, whose values are the subject's columns and then a label that independent samples do not share. */
export function keptOf({ strata }: SampleTally): { failed: KeptSample[]; safe: KeptSample[] } {
  return { failed: keptSamples(strata[STRATA.length]), safe: strata.slice(0, -1).flatMap(keptSamples) };
}

/** The columns that differ among the samples, each with its place. */
export function varyingColumns({ columns }: Subject, samples: KeptSample[]): [number, string][] {
  return [...columns.entries()].filter(([j]) =>
    samples.some(({ values }) => !Object.is(values[j], samples[0].values[j])),
  );
}

export function failureSamples(subject: Subject, tally: SampleTally): FailureSamples {
  const { failed, safe } = keptOf(tally);
  const all = [...failed, ...safe];
  const draw = (samples: KeptSample[]): FailureSamples['failed'] => {
    const drawn = equallyWeighted(samples, Math.min(REPORTED, samples.length));
    const column = (j: number) => drawn.map(({ values }) => (Number.isFinite(values[j]) ? values[j] : null));
    return Object.fromEntries(varyingColumns(subject, all).map(([j, name]) => [name, column(j)]));
  };
  return { limitState: subject.limitStates[subject.focus], failed: draw(failed), prior: draw(all) };
}
