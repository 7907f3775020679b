// The engine as the library shows it.

import { BACKENDS, type Engine as InnerEngine } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { Meter } from '../run/meter.ts';
import { type EngineOpener, type Opening, recoveringEngine } from '../run/recovery.ts';
import { storyCount } from '../structure/stories.ts';
import { nameKey } from '../study/study.ts';
import { checkBatch } from './batch.ts';
import { checkOptions } from './options.ts';
import type { Engine, EngineOptions, Outcome } from './types.ts';

/** How Node or a browser opens an engine. */
export type Platform = (
  options: Omit<EngineOptions, 'adapter'> & { adapter?: string } & Omit<Opening, 'backend'>,
) => Promise<InnerEngine>;

const opened = new WeakMap<Engine, InnerEngine>();

export function innerEngine(engine: Engine): InnerEngine {
  const inner = opened.get(engine);
  if (!inner) throw new InputError('The engine is closed, or is not from openEngine(). Open another.');
  return inner;
}

export function openerOf(platform: Platform, { backend, adapter, threads, quiet }: EngineOptions): EngineOpener {
  if (backend !== undefined && !['auto', ...BACKENDS].includes(backend))
    throw new InputError(`backend must be one of auto, gpu, wasm, cpu, but is "${backend}".`);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1))
    throw new InputError(`threads must be a whole number of 1 or more, but is ${threads}.`);
  return (again) => platform({ backend, adapter: adapter?.toString(), threads, quiet, ...again });
}

export async function openEngineOn(platform: Platform, options: EngineOptions): Promise<Engine> {
  const inner = await recoveringEngine(openerOf(platform, checkOptions(options)), (text) => options.onNotice?.(text));
  const engine: Engine = {
    get device() {
      return inner.device;
    },
    async simulate(given, options = {}) {
      const batch = checkBatch(given);
      const { signal, onProgress } = checkOptions(options);
      const meter = new Meter(({ done, planned }) => onProgress?.({ done, planned }));
      meter.plan(batch.motion.length);
      const { runs, collapsed, demands, timeStep } = await meter
        .watch(innerEngine(engine), signal ?? new AbortController().signal)
        .simulate(batch)
        .catch((error) => Promise.reject(nameKey(error)));
      return { runs, stories: storyCount(batch.structure), collapsed, demands, timeStep } as Outcome;
    },
    async close() {
      if (opened.delete(engine)) await inner.close();
    },
  };
  opened.set(engine, inner);
  return engine;
}
