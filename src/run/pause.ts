import type { Pause } from '../numerics/pause.ts';

/** ms of work on the host between two turns of the event loop. */
const LONGEST_WORK = 100;

/** Ctrl-C and timers are heard only when the event loop turns, which `await` alone never does. */
export function pauseFor(signal: AbortSignal): Pause {
  let last = performance.now();
  return async () => {
    if (performance.now() - last > LONGEST_WORK) {
      await new Promise((wake) => setTimeout(wake));
      last = performance.now();
    }
    signal.throwIfAborted();
  };
}

/** Rejects as soon as the signal aborts, though the work may go on: a device cannot be stopped while it compiles. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
