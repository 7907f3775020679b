// The intensity measures, spectra and pulse class of records.

import type { Control, Engine, MeasureRequest } from '../../engine/engine.ts';
import { InputError } from '../../errors.ts';
import type { RecordComponent } from '../../motion/formats/read.ts';
import { type Intensities, intensitiesOf } from '../../motion/intensity.ts';
import { classifyPulse, type Pool, type PulseClass, poolOf } from '../../motion/pulses/classify.ts';
import { mean } from '../../numerics/arrays.ts';
import { ductilitySpectra } from './ductility.ts';

/** s: the periods of the NGA ground-motion models. */
export const USUAL_PERIODS = [
  0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 7.5, 10,
];

const [MOST_PERIODS, LONGEST_PERIOD] = [2000, 1000];
const [MOST_DUCTILITIES, LARGEST_DUCTILITY] = [10, 50];

export interface DescribeRequest extends Partial<MeasureRequest> {
  /** The ductilities of constant-ductility spectra; none by default. */
  ductilities?: number[];
}

export interface RecordDescription extends Intensities {
  file: string;
  component: string;
  format: string;
  /** Null when the file does not say. */
  vertical: boolean | null;
  /** s */
  dt: number;
  points: number;
  /** g */
  pga: number;
  /** m/s */
  pgv: number;
  /** Pseudo-spectral accelerations, g. */
  spectrum: { periods: number[]; damping: number; sa: number[] };
  /** The geometric mean of `spectrum.sa`, g. */
  averageSa: number;
  /** The yield strength over the weight at each of `spectrum.periods`. */
  ductilitySpectra?: { ductility: number; strength: (number | null)[] }[];
  pulse: PulseClass & { pool: Pool };
}

/** The spectra of all the records are one batch on the engine. */
export async function describeRecords(
  engine: Engine,
  components: RecordComponent[],
  { periods = USUAL_PERIODS, damping = 0.05, ductilities = [] }: DescribeRequest = {},
  control?: Control,
): Promise<RecordDescription[]> {
  checkRequest({ periods, damping, ductilities });
  const records = components.map(({ dt, acceleration }) => ({ dt, acceleration }));
  const measures = await engine.measure({ kind: 'recorded', records }, { periods, damping }, control);
  const strengths =
    ductilities.length > 0 &&
    (await ductilitySpectra(engine, records, { periods, damping, ductilities, sa: measures.sa }, control));
  return components.map((record, i) => {
    const sa = [...measures.sa.subarray(i * periods.length, (i + 1) * periods.length)];
    const pulse = classifyPulse(record);
    return {
      file: record.file,
      component: record.component,
      format: record.format,
      vertical: record.vertical ?? null,
      dt: record.dt,
      points: record.acceleration.length,
      pga: measures.pga[i],
      pgv: measures.pgv[i],
      ...intensitiesOf(record),
      spectrum: { periods, damping, sa },
      averageSa: Math.exp(mean(sa.map(Math.log))),
      ...(strengths && {
        ductilitySpectra: ductilities.map((ductility, k) => ({ ductility, strength: strengths[i][k] })),
      }),
      pulse: { ...pulse, pool: poolOf(record, pulse) },
    };
  });
}

function checkRequest({ periods, damping, ductilities }: Required<DescribeRequest>): void {
  if (
    periods.length < 1 ||
    periods.length > MOST_PERIODS ||
    !periods.every((period) => period >= 0 && period <= LONGEST_PERIOD)
  )
    throw new InputError(`Give 1 to ${MOST_PERIODS} periods, each from 0 (the PGA) to ${LONGEST_PERIOD} s.`);
  if (!(damping >= 0 && damping < 1))
    throw new InputError(`The damping ratio is ${damping}. Give a fraction from 0 to under 1, such as 0.05 for 5%.`);
  if (ductilities.length > MOST_DUCTILITIES || !ductilities.every((value) => value >= 1 && value <= LARGEST_DUCTILITY))
    throw new InputError(`Give at most ${MOST_DUCTILITIES} ductilities, each from 1 to ${LARGEST_DUCTILITY}.`);
}
