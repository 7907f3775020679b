// The three back ends, in this process. Without an adapter the tests fail; they never skip the kernels.

import { openEngine } from '../../src/node/open-engine.ts';

export const BACKENDS = ['gpu', 'wasm', 'cpu'];
/** Those that compute in f32. */
export const SINGLE_PRECISION = ['gpu', 'wasm'];

const opened = {};

/** The engine of a back end, opened once for each process and left open until it ends. */
export function engineOf(backend) {
  opened[backend] ??= openEngine({ backend, quiet: true });
  return opened[backend];
}
