// The processor's back ends on Node's worker threads.

import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Engine } from '../engine/engine.ts';
import { createProcessorEngine } from '../engine/processor/engine.ts';
import type { TaskWorker } from '../engine/processor/pool.ts';
import { hasWorkers, startWorker } from './threads.ts';

function spawn(): TaskWorker {
  const worker = startWorker('kernels') as Worker;
  return {
    async run(task) {
      // An idle worker does not keep the program alive.
      worker.ref();
      worker.postMessage(task);
      const [reply] = await once(worker, 'message');
      worker.unref();
      return reply;
    },
    stop: () => void worker.terminate(),
  };
}

export function openProcessor(backend: 'wasm' | 'cpu', threads = availableParallelism()): Engine {
  return createProcessorEngine({ backend, threads, spawn: hasWorkers() ? spawn : undefined });
}
