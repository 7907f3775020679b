// The histories that `shakeframe bench` runs: the 20-story frame of the example near-fault-tower under some motions.

import example from '../../examples/near-fault-tower/study.yaml?raw';
import { worstOf } from '../analysis/limit-states.ts';
import type { Batch, Engine } from '../engine/engine.ts';
import { modelSource } from '../motion/models/table.ts';
import type { Accelerogram, SyntheticMotions } from '../motion/motions.ts';
import { type Resolved, resolve } from '../quantity.ts';
import { randomStream } from '../sampling/stream.ts';
import type { Structure } from '../structure/schema.ts';
import { parseStudy } from '../study/parse.ts';

export interface Workload {
  structure: Resolved<Structure>;
  records: Accelerogram[];
}

const SYNTHETIC_MOTIONS = 32;

/** Without records, motions are drawn from the example's own model. */
export async function towerWorkload(engine: Engine, records?: Accelerogram[]): Promise<Workload> {
  const { study } = parseStudy(new TextEncoder().encode(example), 'study.yaml');
  const structure = resolve(study.structure as Structure, () => 1);
  if (records) return { structure, records };
  const source = modelSource(study.motion as Parameters<typeof modelSource>[0]);
  const stream = randomStream(1, 'bench');
  const values = source.inputs.map(({ name, distribution }, input) => [
    name,
    new Float64Array(SYNTHETIC_MOTIONS).map((_, row) => distribution.fromNormal(stream.normal(row, input))),
  ]);
  const { motions } = source.draw(SYNTHETIC_MOTIONS, Object.fromEntries(values), new Uint32Array(0));
  return { structure, records: await engine.synthesise(motions as SyntheticMotions) };
}

/** Histories that all differ: the motions in turn, each at a scale of its own between 0.5 and 1.5. */
export function historiesOf({ structure, records }: Workload, count: number): Batch {
  const goldenRatio = (1 + Math.sqrt(5)) / 2;
  return {
    structure,
    motions: { kind: 'recorded', records },
    motion: new Uint32Array(count).map((_, run) => run % records.length),
    scale: new Float64Array(count).map((_, run) => 0.5 + ((0.5 + run * goldenRatio) % 1)),
    freeVibration: 0,
    demands: ['peakDrift'],
  };
}

/** The peak drift of each history's worst story, m; NaN where it collapsed, since its drift then means nothing. */
export async function peakDrifts(engine: Engine, batch: Batch, signal?: AbortSignal): Promise<Float64Array> {
  const outcome = await engine.simulate(batch, { signal });
  return worstOf('peakDrift', outcome).map((drift, run) => (outcome.collapsed[run] ? NaN : drift));
}
