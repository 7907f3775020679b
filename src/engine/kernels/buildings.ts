// The buildings of a batch, one for each chain: their constants on the device, and the steps of their runs.

import { InputError } from '../../errors.ts';
import { peak, pickRows } from '../../numerics/arrays.ts';
import { Recent } from '../../numerics/recent.ts';
import { checkedQuantities, sampledFrame, variablesOf } from '../../structure/sampled.ts';
import { canIntegrate } from '../../structure/timing.ts';
import type { Batch } from '../engine.ts';
import { chainStarts, schedulesOf } from '../plan.ts';
import { ProcessorDevice } from '../processor/device.ts';
import type { Schedule } from '../schedule.ts';
import type { Buffer, Device } from './device.ts';
import { describeSamples, KINDS, type SampledSystem, sampledSystem } from './sampled-system.ts';

/** Bouc-Wen's beta and gamma are in 1/mⁿ, and at a large n they pass what f32 can hold. */
const BEYOND_F32 = /\de\+([3-9]\d|\d{3})/;
const LARGEST_QUANTITY = 1e30;

const checked = new Recent<unknown>(64);

export interface Described {
  constants: Buffer;
  /** For each chain, 1 if it needs the general kernel. */
  general: Uint8Array;
  /** One for each run. */
  schedules: Schedule[];
}

export class Buildings {
  readonly starts: Uint32Array;
  readonly count: number;
  readonly sampled: SampledSystem;
  readonly #quantities: Float64Array;
  readonly #needsF64: boolean;

  /** Checks the samples' numbers, which needs no device. */
  constructor(private readonly batch: Batch) {
    const { structure, variables = {}, motion } = batch;
    this.starts = chainStarts(batch);
    this.count = this.starts.length - 1;
    const columns = checkedQuantities(structure, variables, motion.length);
    // What no variable touches is checked in any one sample.
    const text = JSON.stringify(structure);
    checked.get(text, () => sampledFrame(structure, variables, 0));
    this.sampled = sampledSystem(structure);
    this.#quantities = new Float64Array(this.sampled.quantities.length * this.count);
    const firsts = this.starts.subarray(0, this.count);
    for (const [i, text] of this.sampled.quantities.entries()) {
      const column = columns.get(text) as Float64Array;
      this.#quantities.set(this.count === motion.length ? column : pickRows(column, firsts), i * this.count);
    }
    this.#needsF64 = BEYOND_F32.test(text) || peak(this.#quantities) > LARGEST_QUANTITY;
  }

  async describe(device: Device): Promise<Described> {
    const { batch, starts, count, sampled } = this;
    const general = new Uint8Array(count);
    if (sampled.quantities.length === 0)
      return { constants: device.storage(0), general, schedules: schedulesOf(batch, starts, sampled.timingOf([], 0)) };
    const { constants, facts } = await this.#run(device);
    for (let chain = 0; chain < count; chain++) {
      const kind = facts[chain * sampled.facts];
      if (kind === KINDS.unsound) this.#refuse(chain, device);
      general[chain] = Number(kind === KINDS.general);
    }
    const timingOf = (chain: number) => {
      const timing = sampled.timingOf(facts, chain);
      // Rounding may put a sample on either side of a limit. It is refused only if it is beyond it in f64.
      if (!canIntegrate(timing, batch.structure.timeStep))
        sampledFrame(batch.structure, batch.variables ?? {}, starts[chain]);
      if (!(timing.leastStiffness > 0 && timing.accurateStep > 0)) this.#refuse(chain, device);
      return timing;
    };
    return { constants, general, schedules: schedulesOf(batch, starts, sampled.timingVaries ? timingOf : timingOf(0)) };
  }

  async #run(device: Device): ReturnType<typeof describeSamples> {
    const { sampled, count } = this;
    if (device.double || !this.#needsF64) return describeSamples(device, sampled, this.#quantities, count);
    const f64 = new ProcessorDevice(true);
    const { constants, facts } = await describeSamples(f64, sampled, this.#quantities, count);
    return { constants: device.storage(await f64.floats(constants, sampled.columns * count)), facts };
  }

  #refuse(chain: number, device: Device): never {
    const { structure, variables = {} } = this.batch;
    sampledFrame(structure, variables, this.starts[chain]);
    const values = variablesOf(structure).map((name) => `$${name} = ${variables[name][this.starts[chain]]}`);
    throw new InputError(
      `On ${device.name}, the sample with ${values.join(', ')} has a constant that is too large to compute with. Check its units.`,
      ['structure'],
    );
  }
}
