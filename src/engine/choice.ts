// Which back end `auto` takes: the one that should finish first, opening and compiling included.

import type { DeviceInfo } from './engine.ts';

/** A rough size of what is to be run. */
export interface Workload {
  /** Steps of one spring in one building, in all. */
  springSteps: number;
  /** How many structures are compiled, and the springs in each. */
  kernels: number;
  springs: number;
}

/** A study that is large enough for the time to compile not to matter. */
export const LARGE: Workload = { springSteps: 1e12, kernels: 1, springs: 20 };

interface Costs {
  /** s to open it, and to compile one kernel and each of its springs */
  open: number;
  kernel: number;
  spring: number;
  /** Spring-steps a second, of one thread or of a whole card. */
  rate: number;
}

/**
 * From `npm run bench -- scaling`, for laws of middling cost; docs/performance.md has the figures. No card has been
 * measured: it is taken to compile as lavapipe does, and to integrate in no time.
 */
const COSTS = {
  wasm: { open: 0.3, kernel: 0.1, spring: 0.01, rate: 2.5e8 },
  lavapipe: { open: 0.5, kernel: 0.4, spring: 0.05, rate: 4e8 },
  card: { open: 0.5, kernel: 0.4, spring: 0.05, rate: Infinity },
} satisfies Record<string, Costs>;

function secondsOn(
  { open, kernel, spring, rate }: Costs,
  { springSteps, kernels, springs }: Workload,
  threads: number,
): number {
  return open + kernels * (kernel + spring * springs) + springSteps / (rate * threads);
}

/** Whether an adapter should beat `wasm`. Without one, whether any could, so that it is worth looking for. */
export function adapterIsQuicker(workload: Workload, threads: number, adapter?: DeviceInfo): boolean {
  // Other software adapters, such as SwiftShader, are slower than `wasm` at any size.
  if (adapter?.software && !/llvmpipe/i.test(adapter.name)) return false;
  const costs = adapter?.software ? COSTS.lavapipe : COSTS.card;
  return secondsOn(costs, workload, threads) < secondsOn(COSTS.wasm, workload, threads);
}
