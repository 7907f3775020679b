import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

/** It lies beside this module once built. Run from source, or bundled without it, the work stays on this thread. */
const WORKER = new URL(/* @vite-ignore */ './worker.js', import.meta.url);

export const hasWorkers = () => existsSync(WORKER);

/** A thread that runs kernels, or one that writes the rows of a CSV file. */
export function startWorker(role: 'kernels' | 'rows'): Worker | undefined {
  return hasWorkers() ? new Worker(WORKER, { execArgv: [], workerData: role }) : undefined;
}

/** Sends a thread one request and waits for its reply. An idle thread does not keep the program alive. */
export async function ask<Reply>(worker: Worker, request: unknown): Promise<Reply> {
  worker.ref();
  worker.postMessage(request);
  const [reply] = await once(worker, 'message');
  worker.unref();
  return reply;
}
