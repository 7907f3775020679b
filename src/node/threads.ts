import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

/** It lies beside this module once built. Run from source, or bundled without it, the work stays on this thread. */
const WORKER = new URL(/* @vite-ignore */ './worker.js', import.meta.url);

export const hasWorkers = () => existsSync(WORKER);

/** A thread that runs kernels, or one that writes the rows of a CSV file. */
export function startWorker(role: 'kernels' | 'rows'): Worker | undefined {
  return hasWorkers() ? new Worker(WORKER, { execArgv: [], workerData: role }) : undefined;
}
