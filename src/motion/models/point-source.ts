// The point source with a probabilistic pulse of Sonwani, Jia, Mahmoud and Wang (2021), Appendix A.

import { InputError } from '../../errors.ts';
import { GRAVITY } from '../../units.ts';
import type { MotionSource } from '../source.ts';
import { bindParameters, DEFAULT_STEP, SCENARIO } from './parameters.ts';
import { POINT_SOURCE_FIELDS, type PointSourceSettings } from './point-source-residual.ts';
import { LAWS, PARAMETERS, type PointSource, SITES } from './point-source-schema.ts';
import { drawMotions, NOISE_KEYS, type Recipe, wholeElements } from './recipe.ts';

type Values = Record<keyof typeof PARAMETERS | keyof typeof SCENARIO, number>;
type Laws = typeof LAWS;

/** The filter spreads each instant as exp(−2π f_a |t|), so half a period of f_a holds all but 4% of that tail. */
const DEFAULT_PADDING = 0.5;
/** s */
const LEAST_PADDING = 2;
/** The centimetres in 1 g s², since the law is stated in cm. */
const CENTIMETRES = 100 * GRAVITY;

export function pointSourceSource(motion: PointSource): MotionSource {
  const { dt = DEFAULT_STEP } = motion;
  const laws = lawsOf(motion);
  const settings = settingsOf(motion);
  const held = motion.uncertainty ? [] : Object.keys(PARAMETERS).filter((name) => name !== 'pulseDraw');
  const { inputs, reader } = bindParameters({ ...SCENARIO, ...PARAMETERS }, motion, held);
  return {
    inputs,
    noiseKeys: NOISE_KEYS,
    assumptions: assumptionsOf(motion),
    draw(count, values, noise) {
      const read = reader(count, values);
      const batch = { model: motion.model, settings, count, dt, noise };
      return drawMotions(POINT_SOURCE_FIELDS, batch, (sample) => recipeOf(read(sample), motion, laws, dt));
    },
  };
}

function lawsOf(motion: PointSource): Laws {
  const laws = { ...LAWS };
  for (const name of Object.keys(LAWS) as (keyof Laws)[]) laws[name] = motion.laws?.[name] ?? LAWS[name];
  for (const name of ['source', 'spreading', 'quality', 'pulseAmplitude'] as const) {
    if (laws[name][0] <= 0) throw new InputError('The first coefficient must be above 0.', ['motion', 'laws', name]);
  }
  if (Math.min(...laws.duration) < 0 || Math.max(...laws.duration) === 0) {
    throw new InputError('One coefficient must be above 0, and neither below.', ['motion', 'laws', 'duration']);
  }
  return laws;
}

function settingsOf({ site = 'rock' }: PointSource): PointSourceSettings {
  const curve = typeof site === 'string' ? SITES.frequency.map((frequency, i) => [frequency, SITES[site][i]]) : site;
  return { site: curve.map(([frequency, factor]) => [Math.log(frequency), Math.log(factor)]) };
}

/** `10^(a + b M + error)` */
function scaleWithMagnitude(law: number[], magnitude: number, error = 0): number {
  return Math.exp(Math.LN10 * (law[0] + law[1] * magnitude + error));
}

function recipeOf(values: Values, motion: PointSource, laws: Laws, dt: number): Recipe<typeof POINT_SOURCE_FIELDS> {
  const { magnitude, envelopePeak, envelopeEnd } = values;
  const radius = Math.hypot(values.distance, scaleWithMagnitude(laws.depth, magnitude));
  const medianFa = scaleWithMagnitude(laws.fa, magnitude);
  const fa = medianFa * values.faFactor;
  const fb = scaleWithMagnitude(laws.fb, magnitude) * values.fbFactor;
  const epsilon = Math.min(1, scaleWithMagnitude(laws.epsilon, magnitude) * values.epsilonFactor);
  // Eq. A1 scatters the duration about a median that depends on magnitude and distance alone.
  const duration = (laws.duration[0] / medianFa + laws.duration[1] * radius) * values.durationFactor;
  const window = wholeElements((2 * duration) / dt);
  const padding = wholeElements(Math.max(LEAST_PADDING, (motion.padding ?? DEFAULT_PADDING) / fa) / dt);
  const peakTime = envelopePeak * 2 * duration;
  const { pulse, pulseProbability, pulseAmplitude, pulsePeriod, ruptureLength } = pulseOf(values, motion, laws);
  return {
    pulse: {
      amplitude: pulseAmplitude / GRAVITY,
      period: pulsePeriod,
      cycles: values.pulseCycles,
      phase: -values.pulsePhase, // Eq. A2 adds its phase.
      centre: peakTime + values.pulseDelay,
    },
    residual: { first: -padding, points: window + 2 * padding },
    row: {
      padding,
      peakPoint: Math.max(1, peakTime / dt),
      envelopeExponent: (-envelopePeak * Math.log(envelopeEnd)) / (1 + envelopePeak * (Math.log(envelopePeak) - 1)),
      level: spectralLevel(laws, magnitude, radius),
      fa,
      fb,
      epsilon,
      attenuation: (Math.PI * radius * 1000) / (values.shearVelocity * laws.quality[0]),
      attenuationExponent: 1 - laws.quality[1],
      kappa: values.kappa,
      fmax: values.fmax,
      fmaxExponent: values.fmaxExponent,
    },
    derived: { pulse, pulseProbability, pulseAmplitude, pulsePeriod, ruptureLength, fa, fb, epsilon, duration },
  };
}

/** g s³, at `radius` km from the source. */
function spectralLevel({ source, spreading }: Laws, magnitude: number, radius: number): number {
  const [hinge, near, far] = spreading;
  const geometric = radius <= hinge ? radius ** near : hinge ** near * (radius / hinge) ** far;
  return (source[0] * 10 ** (source[1] + source[2] * magnitude) * (2 * Math.PI) ** 2 * geometric) / CENTIMETRES;
}

/** Eq. A3 and A4: the amplitude in m/s, the period in s and the length in km. */
function pulseOf(values: Values, motion: PointSource, laws: Laws) {
  const { magnitude, distance } = values;
  const ruptureLength = scaleWithMagnitude(laws.ruptureLength, magnitude, values.ruptureLengthError);
  const [a, b, c] = laws.pulseProbability;
  const chance = 1 / (1 + Math.exp(a + b * distance + c * values.ruptureShare * ruptureLength));
  const pulseProbability = motion.pulse === 'probabilistic' ? chance : Number(motion.pulse === 'always');
  const pulse = Number(pulseProbability === 1 || values.pulseDraw < pulseProbability);
  const [factor, intercept, slope] = laws.pulseAmplitude;
  const exponent = intercept + slope * distance + values.pulseAmplitudeError;
  const amplitude = motion.pulseAmplitudeForm === 'printed' ? 10 ** (factor * exponent) : factor * 10 ** exponent;
  const pulsePeriod = scaleWithMagnitude(laws.pulsePeriod, magnitude, values.pulsePeriodError);
  return { pulse, pulseProbability, pulseAmplitude: (pulse * amplitude) / 100, pulsePeriod, ruptureLength };
}

function assumptionsOf(motion: PointSource): string[] {
  const pulse = motion.pulse !== 'never';
  return [
    !motion.laws && "The point source's spectrum is that of Atkinson and Silva (2000), for California.",
    pulse &&
      !motion.laws?.pulseAmplitude &&
      motion.pulseAmplitudeForm !== 'printed' &&
      "The pulse's amplitude, 0.9 × 10^(2.04 − 0.032 r) cm/s, is an unverified correction of Sonwani et al. (2021), whose printed form is about a quarter lower.",
    pulse && motion.pulseDelay === undefined && "The pulse is assumed to be centred on the envelope's peak.",
  ].filter((text) => text !== false);
}
