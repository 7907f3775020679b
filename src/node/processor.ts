// The processor's back ends on Node's worker threads.

import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Engine } from '../engine/engine.ts';
import { createProcessorEngine } from '../engine/processor/engine.ts';
import type { TaskWorker } from '../engine/processor/pool.ts';

/** It lies beside this module once built. Run from source, or bundled without it, the work stays on this thread. */
const WORKER = new URL(/* @vite-ignore */ './worker.js', import.meta.url);

function spawn(): TaskWorker {
  const worker = new Worker(WORKER, { execArgv: [] });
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
  return createProcessorEngine({ backend, threads, spawn: existsSync(WORKER) ? spawn : undefined });
}
