// The entry of the processor's worker threads.

import { parentPort } from 'node:worker_threads';
import { runTask } from '../engine/processor/tasks.ts';

parentPort?.on('message', async (task) => parentPort?.postMessage(await runTask(task)));
