import { availableParallelism } from 'node:os';
import { adapterIsQuicker, LARGE, type Workload } from '../engine/choice.ts';
import type { Backend, Engine } from '../engine/engine.ts';
import { describeAdapter } from '../engine/gpu/adapter.ts';
import { findAdapter, waitGently, whyDawnFails } from './dawn.ts';
import { openProcessor } from './processor.ts';

export interface EngineOptions {
  /** `auto` takes whichever should finish the `workload` first. */
  backend?: 'auto' | Backend;
  workload?: Workload;
  /** An adapter's number in `shakeframe devices`, counted from 1, or a part of its name. */
  adapter?: string;
  /** The most bytes that one buffer of a batch may take on the device. */
  bufferBytes?: number;
  /** Worker threads for `wasm` and `cpu`; by default one a core. */
  threads?: number;
  /** Shut standard error while the drivers load, to hide their warnings. Only for a program that owns its process. */
  quiet?: boolean;
  onNotice?(text: string): void;
}

export const NO_ADAPTER =
  'No WebGPU adapter was found. "shakeframe devices" says what to install; --backend wasm needs none.';

export async function openEngine(options: EngineOptions = {}): Promise<Engine> {
  const { backend = 'auto', workload = LARGE, adapter: choice, threads = availableParallelism() } = options;
  if (backend === 'cpu' || backend === 'wasm') return openProcessor(backend, threads);
  const insists = backend === 'gpu' || choice !== undefined;
  if (!insists && !adapterIsQuicker(workload, threads)) return openProcessor('wasm', threads);
  const failure = await whyDawnFails();
  if (failure && insists) throw new Error(`${failure} --backend wasm needs no adapter.`);
  if (failure) options.onNotice?.(`${failure} The run carries on with wasm.`);
  let found = failure ? undefined : await findAdapter(choice, options.quiet);
  if (!found && insists) throw new Error(NO_ADAPTER);
  if (!found || (!insists && !adapterIsQuicker(workload, threads, describeAdapter(found.adapter))))
    return openProcessor('wasm', threads);
  const { createGpuEngine } = await import('../engine/gpu/engine.ts');
  const engine = await createGpuEngine(found.adapter, { bufferBytes: options.bufferBytes, wait: waitGently });
  return {
    ...engine,
    async close() {
      await engine.close();
      // Dawn's instance has been held until now.
      found = undefined;
    },
  };
}
