// The `wasm` and `cpu` back ends: the kernels as WebAssembly on every core. Each thread takes a part of a batch at a
// time, with memory of its own, so a page needs no cross-origin isolation.

import { type Accelerogram, extentOf, motionCount, pickMotions } from '../../motion/motions.ts';
import { range, sum } from '../../numerics/arrays.ts';
import { storyKinds } from '../../structure/stories.ts';
import { formatCount } from '../../text/format.ts';
import type { Batch, Control, Engine } from '../engine.ts';
import { batchOfPart, emptyMeasures, motionGroups, OutcomeJoiner, partsOf, placeMeasures } from '../parts.ts';
import { Pool, type TaskWorker } from './pool.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks.ts';

export interface ProcessorOptions {
  /** `wasm` is f32 in four lanes, and `cpu` is f64. */
  backend: 'wasm' | 'cpu';
  /** Without it, the work is done on the calling thread. */
  spawn?(): TaskWorker;
  threads?: number;
}

/**
 * Springs times seconds of shaking in one task. The most takes a few tenths of a second. Under the least, handing a task
 * over costs about as much as it saves.
 */
const TASK_WORK = { wasm: { least: 20_000, most: 800_000 }, cpu: { least: 5000, most: 200_000 } };
const TASK_POINTS = 2 ** 22;
const TASK_DRAWS = 2 ** 16;
const LANES = 4;

function chainsPerTask(
  { structure, motions, motion, follows, trace }: Batch,
  backend: 'wasm' | 'cpu',
  threads: number,
): number {
  let [seconds, chains] = [0, 0];
  for (let run = 0; run < motion.length; run++) {
    const { dt, points } = extentOf(motions, Math.min(motion[run], motionCount(motions) - 1));
    seconds += dt * points;
    chains += follows?.[run] ? 0 : 1;
  }
  const work = Math.max(seconds, 1) * (1 + sum(storyKinds(structure).map((springs) => springs.length)));
  const { least, most } = TASK_WORK[backend];
  // Traces that are summed are cut by the work alone, so that the sums come out the same on any number of threads.
  const share = trace?.reduce || threads === 1 ? most : Math.min(most, Math.max(least, work / (2 * threads)));
  return LANES * Math.ceil((share * Math.max(chains, 1)) / work / LANES);
}

export function createProcessorEngine({ backend, spawn, threads = 1 }: ProcessorOptions): Engine {
  const workers = new Pool(spawn ? threads : 1, spawn);
  const here = new Pool(1);

  /** A single task runs on this thread, since starting a worker would take about as long. */
  async function share<Name extends TaskName, Piece>(
    name: Name,
    pieces: Piece[],
    inputOf: (piece: Piece) => readonly [...TaskInput<NoInfer<Name>>],
    take: (output: TaskOutput<Name>, piece: Piece) => void,
    { signal, onProgress }: Control = {},
  ): Promise<void> {
    await (pieces.length > 1 || workers.started ? workers : here).each(
      pieces.length,
      (index) => ({ double: backend === 'cpu', name, input: inputOf(pieces[index]) }),
      (output, index) => {
        take(output as TaskOutput<Name>, pieces[index]);
        onProgress?.((index + 1) / pieces.length);
      },
      signal,
    );
  }

  const kind = backend === 'cpu' ? 'f64 WebAssembly' : 'WebAssembly SIMD';
  return {
    device: { backend, name: `${kind} on ${formatCount(workers.size, 'thread')}`, software: true },

    async simulate(batch, control) {
      const parts = partsOf(batch, { chains: chainsPerTask(batch, backend, workers.size), points: TASK_POINTS });
      const joiner = new OutcomeJoiner(batch);
      await share(
        'simulate',
        parts,
        (part) => [batchOfPart(batch, part)],
        (outcome, part) => joiner.add(part, outcome),
        control,
      );
      return joiner.outcome;
    },

    async measure(motions, request, control) {
      const measures = emptyMeasures(motionCount(motions), request.periods.length);
      const groups = motionGroups(motions, Math.min(TASK_POINTS / 4, (4 * TASK_POINTS) / request.periods.length));
      await share(
        'measure',
        groups,
        (group) => [pickMotions(motions, group), request],
        (part, group) => placeMeasures(measures, group, part),
        control,
      );
      return measures;
    },

    async synthesise(motions, control) {
      const parts: Accelerogram[][] = [];
      await share(
        'synthesise',
        motionGroups(motions, TASK_POINTS / 4),
        (group) => [pickMotions(motions, group)],
        (part) => parts.push(part),
        control,
      );
      return parts.flat();
    },

    async cycle(springs, drifts, control) {
      let forces: Float64Array = new Float64Array();
      await share(
        'cycle',
        [0],
        () => [springs, drifts],
        (all) => {
          forces = all;
        },
        control,
      );
      return forces;
    },

    async nearest(request, control) {
      const { dimensions, draws } = request;
      const nearest = new Uint32Array(draws.length / dimensions);
      const starts = range(Math.ceil(nearest.length / TASK_DRAWS)).map((index) => index * TASK_DRAWS);
      await share(
        'nearest',
        starts,
        (start) => [{ ...request, draws: draws.slice(start * dimensions, (start + TASK_DRAWS) * dimensions) }],
        (part, start) => nearest.set(part, start),
        control,
      );
      return nearest;
    },

    async close() {
      workers.close();
    },
  };
}
