// A rough size of a study, by which `auto` chooses its back end. Every shard of a study finds the same.

import type { Workload } from '../engine/choice.ts';
import { sum } from '../numerics/arrays.ts';
import type { Study } from '../study/study.ts';

/** Of a usual history, and the stories of a building whose table has not been read. */
const STEPS = 10_000;
const STORIES = 10;

function springsOf({ structure }: Study): number {
  if (!Array.isArray(structure?.stories)) return structure?.building?.stories ?? (structure ? STORIES : 1);
  return sum(structure.stories.map(({ count, springs }) => count * springs.length));
}

/** Searches and sequences take many histories for each of their samples. */
function historiesOf({ analysis }: Study, records: number): number {
  const samples = ('samples' in analysis && analysis.samples) || 0;
  switch (analysis.type) {
    case 'response':
      return records * Math.max(samples, 1);
    case 'ida':
      return 80 * Math.max(samples, records);
    case 'stripes':
    case 'sequences':
    case 'design':
    case 'comparison':
      return 16 * Math.max(samples, records);
    default:
      return Math.max(samples, records);
  }
}

/** @param files how many the study has read, most of which are its records */
export function workloadOf(study: Study, files: number): Workload {
  const points = Object.values(study.sweep ?? {}).reduce((count, values) => count * values.length, 1);
  // The points of a sweep mostly share a kernel.
  const kernels = 1 + (study.variants?.length ?? 0);
  const cases = kernels * points;
  const springs = springsOf(study);
  return { springSteps: cases * historiesOf(study, Math.max(files, 1)) * STEPS * springs, kernels, springs };
}
