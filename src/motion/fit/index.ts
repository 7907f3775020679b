// Fitting the near-fault model to a set of records: the statistics of Chen and Yang's (2020) Table 1.

import { largest, mean, smallest, standardDeviation } from '../../numerics/arrays.ts';
import { median } from '../../numerics/fractiles.ts';
import { type Interval, student95 } from '../../numerics/intervals.ts';
import type { DistributionSpec } from '../../sampling/distributions.ts';
import { horizontals, recordings } from '../components.ts';
import type { RecordComponent } from '../formats/read.ts';
import { medianPgv } from '../models/near-fault.ts';
import { PULSE_INDICATOR } from '../pulses/classify.ts';
import { baseName, someOf } from '../record-files.ts';
import { type FitCurves, fitRecording, type RecordingFit } from './recording.ts';

/** Each key of the model that is fitted, with the family that Table 1 gives it. */
const FAMILIES = {
  pulsePeriod: 'normal',
  pulseCycles: 'lognormal',
  pulseTime: 'normal',
  pulsePhase: 'uniform',
  pgvError: 'normal',
  envelopeTime: 'normal',
  envelopeRise: 'lognormal',
  envelopeDecay: 'lognormal',
  residualRatio: 'constant',
} as const;

type Key = keyof typeof FAMILIES;

/** The model's default length of 8,192 points at 0.01 s. */
const USUAL = { points: 8192, seconds: 81.92 };

export interface Scenario {
  magnitude: number;
  /** km */
  distance: number;
}

export interface Statistics {
  mean: number;
  /** Of the mean, 95%. It and `sd` are null for one recording. */
  interval: Interval | null;
  sd: number | null;
  median: number;
  min: number;
  max: number;
}

export interface NearFaultFit {
  /** A study's `motion` block. */
  motion: Record<string, string | number | DistributionSpec>;
  statistics: Record<Key, Statistics>;
  /** `pgvError` is the logarithm of the pulse's amplitude over the PGV law's at the scenario. */
  recordings: (RecordingFit & { pgvError: number })[];
}

/** Pairs of horizontal components are turned to their strongest pulse; one that is alone is fitted as it is. */
export function fitNearFault(
  components: RecordComponent[],
  { magnitude, distance }: Scenario,
  notice: (text: string) => void = () => {},
): NearFaultFit & { curves: FitCurves[] } {
  const fitted = recordings(horizontals(components, notice)).map((group) => fitRecording(group, notice));
  const fits = fitted.map(({ fit }) => ({
    ...fit,
    pgvError: Math.log(fit.pulseAmplitude / medianPgv(magnitude, distance)),
  }));
  const tell = (text: string, some: RecordingFit[]) =>
    some.length > 0 && notice(`${text}: ${someOf(some.map(({ files }) => baseName(files[0])))}.`);
  tell(
    'Fitted as they are, for want of a second horizontal component',
    fits.filter(({ rotate }) => rotate === null),
  );
  tell(
    `Fitted, although their pulse indicator is not above ${PULSE_INDICATOR}`,
    fits.filter(({ indicator }) => indicator <= PULSE_INDICATOR),
  );

  const keys = Object.keys(FAMILIES) as Key[];
  const statistics = Object.fromEntries(keys.map((key) => [key, statisticsOf(fits.map((fit) => fit[key]))])) as Record<
    Key,
    Statistics
  >;
  // Lengthen the motion until the envelope that peaks latest has time to decay.
  const doublings = Math.min(4, Math.ceil(Math.log2((1.5 * statistics.envelopeTime.max) / USUAL.seconds)));
  const motion = {
    model: 'near-fault',
    magnitude,
    distance,
    ...Object.fromEntries(keys.map((key) => [key, distributionOf(FAMILIES[key], statistics[key])])),
    ...(doublings > 0 && { points: USUAL.points * 2 ** doublings }),
  };
  return { motion, statistics, recordings: fits, curves: fitted.map(({ curves }) => curves) };
}

function statisticsOf(values: number[]): Statistics {
  const centre = mean(values);
  const sd = values.length > 1 ? standardDeviation(values) : null;
  const half = sd === null ? null : (student95(values.length - 1) * sd) / Math.sqrt(values.length);
  return {
    mean: centre,
    interval: half === null ? null : [centre - half, centre + half],
    sd,
    median: median(values),
    min: smallest(values),
    max: largest(values),
  };
}

/** As in Table 1, the sample's mean and deviation are those before truncation to the sample's range. */
function distributionOf(family: (typeof FAMILIES)[Key], statistics: Statistics): number | DistributionSpec {
  const round = (value: number) => Number(value.toPrecision(4));
  const [min, max] = [round(statistics.min), round(statistics.max)];
  if (family === 'constant' || !statistics.sd || min === max) return round(statistics.median);
  if (family === 'uniform') return { distribution: 'uniform', min: 0, max: round(2 * Math.PI) };
  return { distribution: family, mean: round(statistics.mean), sd: round(statistics.sd), min, max };
}
