// The entry of the worker threads.

import { parentPort, workerData } from 'node:worker_threads';
import { runTask } from '../engine/processor/tasks.ts';
import { csvLines } from '../text/csv.ts';

parentPort?.on('message', async (task) => {
  if (workerData !== 'rows') return parentPort?.postMessage(await runTask(task));
  const bytes = new TextEncoder().encode(csvLines(task.columns, task.rows));
  parentPort?.postMessage(bytes, [bytes.buffer]);
});
