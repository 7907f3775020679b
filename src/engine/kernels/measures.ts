// Intensities of motions that are on the device: one invocation for each motion and period.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { shaders } from '../../kernel/shaders.ts';
import { range } from '../../numerics/arrays.ts';
import { GRAVITY } from '../../units.ts';
import type { MeasureRequest, Measures } from '../engine.ts';
import { type Device, type DeviceMotions, workgroups } from './device.ts';
import { type OscillatorStep, oscillatorStep, spectralAcceleration } from './oscillator.ts';

/** Sub-steps of an invocation in one dispatch: few enough for llvmpipe's limit, also where lanes' loops differ. */
const TURNS = 4096;
/** Invocations in one dispatch, which then takes tens of milliseconds. */
const LANES = { processor: 2 ** 10, software: 2 ** 12, hardware: 2 ** 17 };

const Lane = d.struct({ offset: d.u32, points: d.u32, step: d.u32 });
const Step = d.struct({ x: d.vec3f, substeps: d.f32, y: d.vec3f, angle: d.f32 });
/** In g; the velocities are in g times the motion's step. */
const State = d.struct({ x: d.f32, y: d.f32, peak: d.f32, pga: d.f32, velocity: d.f32, pgv: d.f32 });
const Segment = d.struct({ lanes: d.u32, turns: d.u32, index: d.u32 });
const STATE_WIDTH = d.sizeOf(State) / 4;

const layout = tgpu.bindGroupLayout({
  segment: { uniform: Segment },
  ground: { storage: d.arrayOf(d.f32) },
  lanes: { storage: d.arrayOf(Lane) },
  steps: { storage: d.arrayOf(Step) },
  states: { storage: d.arrayOf(State), access: 'mutable' },
});

const kernel = { key: 'measures', layout, sources: shaders('motion/measures') };

interface Job {
  motion: number;
  /** Its place among the periods asked for. */
  column: number;
  step: OscillatorStep;
}

export async function measureOnDevice(
  device: Device,
  motions: DeviceMotions,
  { periods, damping }: MeasureRequest,
  signal?: AbortSignal,
): Promise<Measures> {
  const count = motions.points.length;
  const measures = {
    pga: new Float64Array(count),
    pgv: new Float64Array(count),
    sa: new Float64Array(count * periods.length),
  };
  for (const jobs of jobGroups(motions, { periods, damping }, LANES[device.kind])) {
    const states = await device.scope(() => shake(device, motions, jobs, signal));
    for (const [lane, { motion, column }] of jobs.entries()) {
      const [x, y, peak, pga, , pgv] = states.subarray(lane * STATE_WIDTH, (lane + 1) * STATE_WIDTH);
      measures.pga[motion] = pga;
      measures.pgv[motion] = pgv * motions.dt[motion] * GRAVITY;
      if (column < periods.length)
        measures.sa[motion * periods.length + column] = spectralAcceleration(periods[column], damping, {
          x,
          y,
          peak,
          pga,
        });
    }
  }
  return measures;
}

/** Neighbouring lanes share a period and have motions of like length, so that few of them idle. */
function* jobGroups(
  { points, dt }: DeviceMotions,
  { periods, damping }: MeasureRequest,
  size: number,
): Generator<Job[]> {
  const order = range(points.length).sort((a, b) => dt[a] - dt[b] || points[a] - points[b]);
  let jobs: Job[] = [];
  for (const [column, period] of (periods.length > 0 ? periods : [0]).entries()) {
    const steps = new Map<number, OscillatorStep>();
    for (const motion of order) {
      const step = steps.get(dt[motion]) ?? oscillatorStep(period, damping, dt[motion]);
      steps.set(dt[motion], step);
      if (jobs.push({ motion, column, step }) < size) continue;
      yield jobs;
      jobs = [];
    }
  }
  if (jobs.length > 0) yield jobs;
}

/** Each job's `State` at the end of its motion. */
async function shake(
  device: Device,
  motions: DeviceMotions,
  jobs: Job[],
  signal?: AbortSignal,
): Promise<Float32Array | Float64Array> {
  const steps = new Map([...new Set(jobs.map(({ step }) => step))].map((step, i) => [step, i]));
  const lanes = new Uint32Array(3 * jobs.length);
  let segments = 1;
  for (const [lane, { motion, step }] of jobs.entries()) {
    lanes.set([motions.offset[motion], motions.points[motion], steps.get(step) as number], 3 * lane);
    segments = Math.max(segments, Math.ceil((motions.points[motion] - 1) / Math.floor(TURNS / step.substeps)));
  }
  const words = jobs.length * STATE_WIDTH;
  const buffers = {
    ground: motions.buffer,
    lanes: device.storage(lanes),
    steps: device.storage(
      Float64Array.from([...steps.keys()].flatMap(({ x, y, substeps, angle }) => [...x, substeps, ...y, angle])),
    ),
    states: device.storage(words),
  };
  for (let index = 0; index < segments; index++) {
    if (index % 8 === 7) await device.idle();
    signal?.throwIfAborted();
    const segment = device.uniform(Segment, { lanes: jobs.length, turns: TURNS, index });
    device.dispatch(kernel, { ...buffers, segment }, workgroups(device, jobs.length));
  }
  return device.floats(buffers.states, words);
}
