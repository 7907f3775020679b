// Ranks the variables by how far failure moves their distribution, from the samples that were already run.

import { InputError } from '../../errors.ts';
import { type Columns, range, sum } from '../../numerics/arrays.ts';
import { randomStream } from '../../sampling/stream.ts';
import { effectiveSize } from '../../statistics/density.ts';
import { dependentEntropy, discreteEntropy, type Entropy, independentEntropy } from '../../statistics/entropy.ts';
import { exactMarginal, type Marginal, normalScore, sampledMarginal } from '../../statistics/marginal.ts';
import type { KeptSample } from '../../statistics/reservoir.ts';
import { meets, PRIOR_DRAWS } from './conditions.ts';
import { keptOf, type SampleTally, varyingColumns } from './failures.ts';
import type { Condition, FindingsOptions } from './keys.ts';
import type { EntropyResult, Ranking } from './result.ts';
import { checkColumn, type Subject } from './runs.ts';

/** With fewer effective failures than this, no density can be made of them. */
const LEAST_FAILURES = 10;
/** Prior draws stand for a quantity when this many of them lie beyond nearly every failure. */
const LEAST_DRAWS_BEYOND = 5;

interface Quantity {
  name: string;
  column: number;
  marginal: Marginal;
  discrete: boolean;
  /** Whether it is an input that is correlated with no other. */
  independent: boolean;
}

function groupsOf({ entropy }: FindingsOptions): string[][] {
  return typeof entropy === 'object' ? entropy.groups : [];
}

export function checkEntropyGroups(subject: Subject): void {
  for (const [g, names] of groupsOf(subject.options).entries()) {
    for (const [i, name] of names.entries()) {
      const key = ['entropy', 'groups', g, i];
      checkColumn(subject, name, key);
      if (names.indexOf(name) < i) throw new InputError(`"${name}" is listed twice. Remove one.`, ['analysis', ...key]);
    }
  }
}

/** @param draws the unmeasured columns, drawn from the study's own distributions */
export function rankByEntropy(
  subject: Subject,
  conditions: Condition[],
  draws: Columns,
  tally: SampleTally,
  samples: number,
): EntropyResult {
  const { context, columns, options, limitStates, focus } = subject;
  const kept = keptOf(tally);
  const [failed, safe] = [kept.failed, kept.safe].map((some) =>
    some.map((each) => ({ ...each, weight: each.weight / samples })),
  );
  const all = [...failed, ...safe];
  const quantities = varyingColumns(subject, all).map(([column]) => quantityOf(subject, column, draws, all, failed));
  const groups = groupsOf(options).map((names) => names.flatMap((name) => quantities.filter((q) => q.name === name)));
  const sets = [...quantities.map((each) => [each]), ...groups.filter((group) => group.length > 1)];

  const rank = (failures: KeptSample[], which: string): Ranking => {
    if (effectiveSize(failures.map(({ weight }) => weight)) < LEAST_FAILURES) {
      context.notice(`Too few samples reach "${limitStates[focus]}"${which} for relative entropy. Run more samples.`);
      return [];
    }
    const entryOf = (set: Quantity[]) => ({
      variables: set.map(({ name }) => name),
      ...entropyOf(set, failures, all, context.study.seed),
    });
    return sets.map(entryOf).sort((a, b) => b.entropy - a.entropy);
  };
  const table = Object.fromEntries(columns.map((name, j) => [name, Float64Array.from(failed, (f) => f.values[j])]));
  const given = conditions.map(({ name, where }) => {
    const met = meets({ where }, table, failed.length);
    const failures = failed.filter((_, i) => met[i]);
    return { name, ranking: rank(failures, ` given "${name}"`) };
  });
  return { limitState: limitStates[focus], ranking: rank(failed, ''), ...(given.length > 0 && { given }) };
}

function quantityOf(
  { model, columns }: Subject,
  column: number,
  draws: Columns,
  all: KeptSample[],
  failed: KeptSample[],
): Quantity {
  const name = columns[column];
  const input = model.inputs.find((each) => each.name === name)?.distribution;
  if (input) {
    const independent = !model.correlated.has(name);
    return { name, column, marginal: exactMarginal(input), discrete: input.atoms !== undefined, independent };
  }
  const values = all.map((each) => each.values[column]);
  const discrete = new Set(values).size <= Math.min(100, values.length / 10);
  const drawn = Object.hasOwn(draws, name)
    ? sampledMarginal({ values: draws[name], weights: new Float64Array(PRIOR_DRAWS).fill(1 / PRIOR_DRAWS) })
    : undefined;
  const marginal =
    drawn && covers(drawn, failed, column, discrete)
      ? drawn
      : sampledMarginal({ values, weights: all.map(({ weight }) => weight) });
  return { name, column, marginal, discrete, independent: false };
}

/** Whether the prior draws reach as far as the failures do. Where they do not, the run's own samples serve better. */
function covers(drawn: Marginal, failed: KeptSample[], column: number, discrete: boolean): boolean {
  const beyond = failed.filter(({ values }) => {
    const { below, at, above } = drawn(values[column]);
    return (discrete ? at : at + Math.min(below, above)) * PRIOR_DRAWS < LEAST_DRAWS_BEYOND;
  });
  const massOf = (some: KeptSample[]) => sum(some.map(({ weight }) => weight));
  return massOf(beyond) <= (discrete ? 0 : 0.03) * massOf(failed);
}

function entropyOf(set: Quantity[], failures: KeptSample[], all: KeptSample[], seed: number): Entropy {
  const stream = randomStream(seed, 'ties');
  const placed = (samples: KeptSample[], place: (quantity: Quantity, value: number, index: number) => number) =>
    samples.map(({ index, weight, values }) => ({
      at: set.map((quantity) => place(quantity, values[quantity.column], index)),
      weight,
      family: values[values.length - 1],
    }));
  const independent = set.length === 1 || set.every((quantity) => quantity.independent);
  if (independent && set.every(({ discrete }) => discrete)) {
    const priorOf = (at: number[]) => range(set.length).reduce((p, j) => p * set[j].marginal(at[j]).at, 1);
    return discreteEntropy(
      placed(failures, (_, value) => value),
      priorOf,
    );
  }
  const scored = (samples: KeptSample[]) =>
    placed(samples, ({ marginal, column }, value, index) =>
      normalScore(marginal, value, stream.uniform(index, column)),
    );
  return independent ? independentEntropy(scored(failures)) : dependentEntropy(scored(failures), scored(all));
}
