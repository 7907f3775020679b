// The entry of the processor's workers in a browser.

import { runTask } from '../engine/processor/tasks.ts';

addEventListener('message', async ({ data }) => postMessage(await runTask(data)));
