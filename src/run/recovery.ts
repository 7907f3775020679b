import type { Workload } from '../engine/choice.ts';
import type { DeviceInfo, Engine } from '../engine/engine.ts';
import { DeviceFault } from '../errors.ts';

export interface Opening {
  /** After a fault: the back end to reopen, and the most bytes that a buffer may take. */
  backend?: DeviceInfo['backend'];
  bufferBytes?: number;
  /** Whether to reject rather than take a software adapter, while a lost card may yet come back. */
  hardware?: boolean;
  /** What is to be run, by which `auto` chooses. */
  workload?: Workload;
  onNotice?(text: string): void;
}

export type EngineOpener = (opening: Opening) => Promise<Engine>;

const ATTEMPTS = 6;
/** ms: a driver that is being reset offers no adapter for some seconds. */
const PAUSES = [250, 1000, 4000, 10_000];

/** @param open is told whether more attempts will follow */
async function patiently(open: (canWait: boolean) => Promise<Engine>): Promise<Engine> {
  for (const pause of PAUSES) {
    const engine = await open(true).catch(() => undefined);
    if (engine) return engine;
    await new Promise((wake) => setTimeout(wake, pause));
  }
  return open(false);
}

/** An engine that survives a lost device or a lack of memory: it opens another and repeats the calls that failed. */
export async function recoveringEngine(
  open: EngineOpener,
  notice: (text: string) => void,
  workload?: Workload,
): Promise<Engine> {
  let current = open({ workload, onNotice: notice });
  let device: DeviceInfo = (await current).device;
  let bufferBytes: number | undefined;
  let faultsInARow = 0;

  async function reopen(failed: Engine, fault: DeviceFault): Promise<Engine> {
    if (++faultsInARow >= ATTEMPTS) {
      const advice = 'Free the device, or choose another adapter or the cpu back end.';
      throw new DeviceFault(fault.kind, `${fault.message} (${ATTEMPTS} times in a row). ${advice}`);
    }
    // One loss is often not this run's doing; a second may be a batch that is too large for the driver.
    const shrink = fault.kind === 'out-of-memory' || faultsInARow > 1;
    if (shrink) bufferBytes = Math.max(2 ** 20, (bufferBytes ?? (device.software ? 2 ** 26 : 2 ** 28)) / 4);
    await failed.close().catch(() => {});
    // `auto` must not pass over to the processor while the driver is still being reset.
    const engine = await patiently((canWait) =>
      open({ backend: device.backend, bufferBytes, hardware: canWait && !device.software }),
    );
    device = engine.device;
    const cause = fault.kind === 'lost' ? 'was lost' : 'ran out of memory';
    const smaller = shrink && bufferBytes ? `, with buffers of at most ${bufferBytes / 2 ** 20} MiB` : '';
    notice(`The device ${cause}. The batch was run again on ${device.name}${smaller}.`);
    return engine;
  }

  async function attempt<T>(call: (engine: Engine) => Promise<T>): Promise<T> {
    for (;;) {
      const used = current;
      const engine = await used;
      try {
        const value = await call(engine);
        faultsInARow = 0;
        return value;
      } catch (error) {
        // Calls that were queued on the same engine fail with it, and share its replacement.
        if (current !== used) continue;
        if (!(error instanceof DeviceFault)) throw error;
        current = reopen(engine, error);
      }
    }
  }

  return {
    get device() {
      return device;
    },
    simulate: (...call) => attempt((engine) => engine.simulate(...call)),
    measure: (...call) => attempt((engine) => engine.measure(...call)),
    synthesise: (...call) => attempt((engine) => engine.synthesise(...call)),
    cycle: (...call) => attempt((engine) => engine.cycle(...call)),
    nearest: (...call) => attempt((engine) => engine.nearest(...call)),
    close: async () => (await current.catch(() => undefined))?.close(),
  };
}
