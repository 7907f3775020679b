// The processor's back ends on Node's worker threads.

import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Engine } from '../engine/engine.ts';
import { createProcessorEngine } from '../engine/processor/engine.ts';
import type { TaskWorker } from '../engine/processor/pool.ts';
import { ask, hasWorkers, startWorker } from './threads.ts';

function spawn(): TaskWorker {
  const worker = startWorker('kernels') as Worker;
  return {
    run: (task) => ask(worker, task),
    stop: () => void worker.terminate(),
  };
}

export function openProcessor(backend: 'wasm' | 'cpu', threads = availableParallelism()): Engine {
  return createProcessorEngine({ backend, threads, spawn: hasWorkers() ? spawn : undefined });
}
