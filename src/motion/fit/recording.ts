// The near-fault model's parameters for one recording (Chen and Yang 2020, section 3.1).

import { InputError } from '../../errors.ts';
import { peak } from '../../numerics/arrays.ts';
import { GRAVITY } from '../../units.ts';
import { asPair, rotatePair } from '../components.ts';
import type { RecordComponent } from '../formats/read.ts';
import { velocityOf } from '../intensity.ts';
import { addPulse } from '../models/pulse.ts';
import { classifyPulse } from '../pulses/classify.ts';
import { strongestWavelet } from '../pulses/wavelet.ts';
import { type Envelope, type EnvelopeFit, fitEnvelope } from './envelope.ts';
import { dot } from './least-squares.ts';
import { fitPulse } from './pulse.ts';

const FEWEST_POINTS = 100;

export interface RecordingFit extends Envelope {
  files: string[];
  /** The direction of the strongest pulse, degrees from the first component towards the second; null for one alone. */
  rotate: number | null;
  /** Baker's pulse indicator in that direction. */
  indicator: number;
  /** m/s */
  pgv: number;
  /** m/s: the PGV of Eq. 1 */
  pulseAmplitude: number;
  /** s */
  pulsePeriod: number;
  pulseCycles: number;
  /** s */
  pulseTime: number;
  /** rad */
  pulsePhase: number;
  /** The residual's peak velocity over the pulse's amplitude. */
  residualRatio: number;
  /** The share of ∫v² that the pulse accounts for. */
  explained: number;
}

/** For drawing. Velocities are in m/s at steps of `dt` s. */
export interface FitCurves {
  dt: number;
  velocity: Float64Array;
  pulse: Float64Array;
  envelope: EnvelopeFit['curves'];
}

/** @param group one horizontal component, or a pair */
export function fitRecording(
  group: RecordComponent[],
  notice: (text: string) => void,
): { fit: RecordingFit; curves: FitCurves } {
  const pair = group.length === 1 ? undefined : asPair(group, notice);
  const { dt, file } = (pair ?? group)[0];
  const components = pair ? [0, 90].map((degrees) => rotatePair(pair, degrees)) : group;
  const velocities = components.map(velocityOf);
  if (velocities[0].length < FEWEST_POINTS || velocities.every((velocity) => peak(velocity) === 0))
    throw new InputError(
      `${file} cannot be fitted: it needs ${FEWEST_POINTS} points or more, and some motion. Leave it out.`,
    );
  const strongest = strongestWavelet(velocities, dt);
  const [first, second] = strongest.coefficients;
  const rotate = group.length === 1 ? null : (Math.atan(second / first) * 180) / Math.PI;
  const motion = rotate === null ? group[0] : rotatePair(components, rotate);

  const velocity = velocityOf(motion);
  const { velocity: pulseVelocity, ...pulse } = fitPulse(velocity, dt, strongest);
  const residual = { dt, acceleration: motion.acceleration.slice() };
  addPulse(residual.acceleration, dt, { ...pulse, amplitude: -pulse.amplitude });

  const left = velocity.map((value, i) => value - pulseVelocity[i]);
  const { curves, ...envelope } = fitEnvelope(residual);
  const fit = {
    files: [...new Set(group.map((record) => record.file))],
    rotate,
    indicator: classifyPulse(motion).indicator,
    pgv: peak(velocity),
    pulseAmplitude: pulse.amplitude * GRAVITY,
    pulsePeriod: pulse.period,
    pulseCycles: pulse.cycles,
    pulseTime: pulse.centre,
    pulsePhase: pulse.phase,
    ...envelope,
    residualRatio: peak(left) / (pulse.amplitude * GRAVITY),
    explained: 1 - dot(left, left) / dot(velocity, velocity),
  };
  return { fit, curves: { dt, velocity, pulse: pulseVelocity, envelope: curves } };
}
