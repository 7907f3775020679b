// What a study's work can be divided into, which is known before any file is read.

import type { Analysis, Division } from '../analysis/analysis.ts';
import { ANALYSES } from '../analysis/table.ts';
import { InputError } from '../errors.ts';
import type { Study } from '../study/study.ts';

export function analysisOf({ analysis }: Study): Analysis {
  return ANALYSES[analysis.type] as Analysis;
}

function divisionOf(study: Study): Division | undefined {
  return analysisOf(study).division?.(study.analysis);
}

/** Whether a run can carry on to more samples than it was begun for. */
export function isExtendable(study: Study): boolean {
  return divisionOf(study) === 'samples';
}

export function requireShardable(study: Study): void {
  const { analysis, variants = [], sweep } = study;
  const division = divisionOf(study);
  const name = 'method' in analysis ? `${analysis.type} analysis by ${analysis.method}` : `${analysis.type} analysis`;
  const refusal = (reason: string) =>
    new InputError(`This ${name} cannot be split into shards, because ${reason}. Run it whole.`, ['analysis']);
  if (!division) throw refusal('it runs no histories');
  if (division === 'cases' && variants.length === 0 && !sweep)
    throw refusal('each of its steps is chosen from the last, and it has no variants to share out');
  if ('stop' in analysis && Object.keys(analysis.stop ?? {}).length > 0) {
    const reason =
      'A run that may stop early cannot be split into shards, because no shard knows when the whole would stop.';
    throw new InputError(`${reason} Remove "stop", or run it whole.`, ['analysis', 'stop']);
  }
}
