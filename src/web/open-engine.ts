// An engine for a browser, in a page or in a worker.

import { adapterIsQuicker, LARGE, type Workload } from '../engine/choice.ts';
import type { Backend, Engine } from '../engine/engine.ts';
import { describeAdapter } from '../engine/gpu/adapter.ts';
import { createGpuEngine } from '../engine/gpu/engine.ts';
import { createProcessorEngine } from '../engine/processor/engine.ts';
import type { TaskWorker } from '../engine/processor/pool.ts';
import ProcessorWorker from './processor-worker.ts?worker';

export interface EngineOptions {
  /** `auto` takes whichever should finish the `workload` first. */
  backend?: 'auto' | Backend;
  workload?: Workload;
  /** The most bytes that one buffer of a batch may take on the device. */
  bufferBytes?: number;
  /** After a card is lost: do not settle for a software adapter yet. */
  hardware?: boolean;
  /** Workers for `wasm` and `cpu`; by default one a core. */
  threads?: number;
}

export async function openEngine(options: EngineOptions = {}): Promise<Engine> {
  const { backend = 'auto', workload = LARGE, bufferBytes, threads = navigator.hardwareConcurrency } = options;
  const adapter = backend === 'gpu' || backend === 'auto' ? await findAdapter() : undefined;
  if (options.hardware && adapter && describeAdapter(adapter).software) throw new Error('The card has not come back.');
  if (adapter && (backend === 'gpu' || adapterIsQuicker(workload, threads, describeAdapter(adapter))))
    return createGpuEngine(adapter, { bufferBytes });
  if (backend === 'gpu') throw new Error('This browser offers no WebGPU adapter. Choose the wasm back end.');
  return createProcessorEngine({ backend: backend === 'cpu' ? 'cpu' : 'wasm', spawn, threads });
}

/** An adapter serves one device only, so each engine asks for its own. */
export async function findAdapter(): Promise<GPUAdapter | undefined> {
  return (await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null)) ?? undefined;
}

function spawn(): TaskWorker {
  const worker = new ProcessorWorker();
  return {
    run: (task) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(`A worker failed: ${message ?? 'it could not be loaded'}`));
        worker.postMessage(task);
      }),
    stop: () => worker.terminate(),
  };
}
