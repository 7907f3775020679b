import { z } from 'zod';
import { count, intervalOrNull, numberOrNull, numbers, object } from '../../statistics/result.ts';

const byIntensity = <T extends z.ZodType>(value: T) =>
  object({
    pga: value.describe('g'),
    pgv: value.describe('m/s'),
    sa: z.array(value).describe('g, one for each period'),
  });

const outline = object({ time: numbers("s, on the model's clock"), values: z.array(z.number()) });

export const motionsResult = object({
  samples: count('Motions drawn'),
  periods: numbers('s'),
  median: byIntensity(z.number()),
  interval: byIntensity(intervalOrNull).describe('The 95% interval of each median; null for fewer than six samples'),
  percentile16: byIntensity(z.number()),
  percentile84: byIntensity(z.number()),
  pulseProbability: numberOrNull(
    'The share of the motions that have a pulse; null for records that were not classified',
  ),
  pulseInterval: intervalOrNull,
  files: z.array(z.string()).describe('Under the output folder'),
  firstMotion: object({ acceleration: outline.describe('g'), velocity: outline.describe('m/s') }).describe(
    'Cut down to its peaks',
  ),
});

export type ByIntensity<T> = z.output<ReturnType<typeof byIntensity<z.ZodType<T>>>>;
export type Outline = z.output<typeof outline>;
export type MotionsResult = z.output<typeof motionsResult>;
