import { availableParallelism } from 'node:os';
import { adapterIsQuicker, LARGE, type Workload } from '../engine/choice.ts';
import type { Backend, Engine } from '../engine/engine.ts';
import { describeAdapter, isSoftware } from '../engine/gpu/adapter.ts';
import { InputError } from '../errors.ts';
import { whyNoCard } from './allotted-cards.ts';
import { cardName, findAdapter, HARDWARE, listAdapters, waitGently, whyDawnFails } from './dawn.ts';
import { openProcessor } from './processor.ts';

export interface EngineOptions {
  /** `auto` takes whichever should finish the `workload` first. */
  backend?: 'auto' | Backend;
  workload?: Workload;
  /** An adapter's number in `shakeframe devices`, counted from 1, its name or a part of that, or `hardware`. */
  adapter?: string;
  /** After a card is lost: do not settle for a software adapter yet. */
  hardware?: boolean;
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

const NO_CARD = 'No graphics card was found. "shakeframe devices" lists the adapters, and says what to install.';

export async function openEngine(options: EngineOptions = {}): Promise<Engine> {
  const { backend = 'auto', workload = LARGE, adapter: choice, threads = availableParallelism() } = options;
  if (backend === 'cpu' || backend === 'wasm') return openProcessor(backend, threads);
  const insists = backend === 'gpu' || choice !== undefined;
  if (!insists && !adapterIsQuicker(workload, threads)) return openProcessor('wasm', threads);
  const failure = await whyDawnFails();
  if (failure && insists) throw new Error(`${failure} --backend wasm needs no adapter.`);
  if (failure) options.onNotice?.(`${failure} The run carries on with wasm.`);
  let found = failure ? undefined : await findAdapter(choice, options.quiet);
  if (!found && insists) throw new Error(choice === HARDWARE ? NO_CARD : NO_ADAPTER);
  const info = found && describeAdapter(found.adapter);
  if (options.hardware && info?.software) throw new Error(NO_CARD);
  if (!found || (!insists && !adapterIsQuicker(workload, threads, info))) return openProcessor('wasm', threads);

  const cards = info?.software ? [] : (await listAdapters(options.quiet)).filter(({ name }) => !isSoftware(name));
  const taken = (choice ?? HARDWARE) === HARDWARE && whyNoCard(cards.length, process.env);
  if (taken) throw new InputError(`${taken} --backend wasm needs no card.`);
  const { createGpuEngine } = await import('../engine/gpu/engine.ts');
  const name = cardName(found.adapter, cards);
  const engine = await createGpuEngine(found.adapter, { name, bufferBytes: options.bufferBytes, wait: waitGently });
  return {
    ...engine,
    async close() {
      await engine.close();
      // Dawn's instance has been held until now.
      found = undefined;
    },
  };
}
