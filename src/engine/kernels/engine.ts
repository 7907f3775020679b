// The engine's calls as kernels on one device.

import { type Accelerogram, type Motions, motionCount, pickMotions } from '../../motion/motions.ts';
import { sum } from '../../numerics/arrays.ts';
import { Recent } from '../../numerics/recent.ts';
import { attachedKinds } from '../../structure/attachments.ts';
import { modalRatioOf } from '../../structure/modal-damping.ts';
import { frameSpring } from '../../structure/springs.ts';
import { storyKinds } from '../../structure/stories.ts';
import type { Batch, Control, Engine } from '../engine.ts';
import {
  batchOfPart,
  emptyMeasures,
  isOnePart,
  motionGroups,
  OutcomeJoiner,
  type PartLimits,
  partsOf,
  placeMeasures,
} from '../parts.ts';
import { cycleOnDevice } from './cycle.ts';
import type { Device, DeviceMotions } from './device.ts';
import { Integration } from './integrator.ts';
import { measureOnDevice } from './measures.ts';
import { motionsOnDevice, readMotions } from './motions.ts';
import { nearestOnDevice } from './nearest.ts';
import { Pace } from './pace.ts';

const REMEMBERED_PACES = 64;
/** More words than a story with one spring keeps beside that spring's own. */
const WORDS_EACH = 16;

/** How much of a batch one part may hold. A GPU wants every lane it can get; a processor gains nothing past a few. */
function partLimits(device: Device, batch: Batch): PartLimits {
  const stories = storyKinds(batch.structure);
  const { channels = [], instants = 0 } = batch.trace ?? {};
  const springs = [...stories.flat(), ...attachedKinds(batch.structure)].map(
    ({ code }) => Math.max(code.state.scalars.length + code.memory, code.spring.scalars.length) + WORDS_EACH,
  );
  const modal = modalRatioOf(batch.structure) === undefined ? 0 : stories.length ** 2;
  const words = Math.max(
    modal + sum(springs),
    stories.length * batch.demands.length + sum(springs) + channels.length + WORDS_EACH,
    channels.length * instants,
  );
  const chains = Math.min(device.kind === 'hardware' ? 2 ** 18 : 2 ** 15, Math.floor(device.bufferWords / words));
  // A record may be needed at several strides.
  return { chains: Math.max(1, chains), points: device.bufferWords / (batch.motions.kind === 'recorded' ? 4 : 1) };
}

export function kernelEngine(device: Device): Omit<Engine, 'device'> {
  const paces = new Recent<Pace>(REMEMBERED_PACES);
  let queue: Promise<unknown> = Promise.resolve();

  /** Calls take turns on the device, so the host's work for one can overlap the device's work for another. */
  function inTurn<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const turn = queue.then(() => {
      signal?.throwIfAborted();
      return device.scope(work);
    });
    queue = turn.catch(() => {}).then(() => {});
    return turn;
  }

  async function eachGroup(
    motions: Motions,
    use: (onDevice: DeviceMotions, group: number[]) => Promise<unknown>,
    { signal, onProgress }: Control = {},
  ) {
    const groups = motionGroups(motions, device.bufferWords);
    for (const [index, group] of groups.entries()) {
      await inTurn(async () => use(await motionsOnDevice(device, pickMotions(motions, group), signal), group), signal);
      onProgress?.((index + 1) / groups.length);
    }
  }

  return {
    async simulate(batch, { signal, onProgress } = {}) {
      const integrate = (own: Batch, control: Control) => {
        const integration = new Integration(own);
        const pace = paces.get(integration.key, () => new Pace(device.kind, device.latency));
        return inTurn(() => integration.run(device, pace, control), signal);
      };
      const limits = partLimits(device, batch);
      if (isOnePart(batch, limits)) return integrate(batch, { signal, onProgress });
      const joiner = new OutcomeJoiner(batch);
      let done = 0;
      for (const part of partsOf(batch, limits)) {
        const control = { signal, onProgress: (share: number) => onProgress?.(Math.min(1, done + share * part.share)) };
        joiner.add(part, await integrate(batchOfPart(batch, part), control));
        done += part.share;
      }
      return joiner.outcome;
    },

    async measure(motions, request, control) {
      const measures = emptyMeasures(motionCount(motions), request.periods.length);
      await eachGroup(
        motions,
        async (onDevice, group) =>
          placeMeasures(measures, group, await measureOnDevice(device, onDevice, request, control?.signal)),
        control,
      );
      return measures;
    },

    async synthesise(motions, control) {
      const parts: Accelerogram[][] = [];
      await eachGroup(motions, async (onDevice) => parts.push(await readMotions(device, onDevice)), control);
      return parts.flat();
    },

    cycle: (springs, drifts, { signal } = {}) =>
      inTurn(() => cycleOnDevice(device, springs.map(frameSpring), drifts, signal), signal),

    nearest: (request, { signal } = {}) => inTurn(() => nearestOnDevice(device, request, signal), signal),

    async close() {
      await queue;
    },
  };
}
