// A study's list of recorded motions.

import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { range } from '../numerics/arrays.ts';
import { anyQuantity, quantityColumn, resolve } from '../quantity.ts';
import { createDistribution } from '../sampling/distributions.ts';
import { formatCount } from '../text/format.ts';
import {
  angleToAzimuth,
  asPair,
  horizontals,
  pickComponent,
  recordingNames,
  recordings,
  rotatePair,
} from './components.ts';
import type { RecordComponent } from './formats/read.ts';
import { UNIT_NAMES, unitFactor } from './formats/units.ts';
import { poolOf, STRONG_PGV } from './pulses/classify.ts';
import { baseName, readRecordFiles, recordName, withDistinctNames } from './record-files.ts';
import type { MotionSource, StudyRecord } from './source.ts';

const MOST_RECORDS = 10_000;

const path = z.string().min(1).describe('A file, a folder or a glob, relative to the study file');
const degrees = z.number().min(-360).max(360);

const entrySchema = z
  .strictObject({
    file: path,
    dt: z.number().positive().optional().describe('The time step in s, for a file that does not state it'),
    times: z.string().min(1).optional().describe('A file with the time of each sample in s, or with the step alone'),
    units: z
      .string()
      .refine((units) => unitFactor(units) !== undefined, `must be one of ${UNIT_NAMES.join(', ')}`)
      .optional()
      .describe(`For a file that does not state them: ${UNIT_NAMES.join(', ')}`),
    layout: z
      .enum(['rows', 'columns'])
      .optional()
      .describe('For a table without times: one series row by row, or a component in each column'),
    scale: anyQuantity.optional().describe('A factor on the accelerations; a negative one reverses them'),
    component: z
      .union([z.string().min(1), z.int().min(0).max(1000)])
      .optional()
      .describe('A label such as EW, or a place in the file counted from 1; by default every horizontal component'),
    rotate: degrees
      .optional()
      .describe('Turn each horizontal pair: degrees from its first component towards its second'),
    azimuth: degrees.optional().describe('Turn each horizontal pair to this bearing: degrees clockwise from north'),
  })
  .refine(
    ({ component, rotate, azimuth }) => [component, rotate, azimuth].filter((key) => key !== undefined).length <= 1,
    'takes only one of "component", "rotate" and "azimuth"',
  );

export const recordsMotionSchema = z.strictObject({
  records: z
    .array(z.union([path, entrySchema]))
    .min(1)
    .max(MOST_RECORDS)
    .describe('Recorded motions, in order; a folder or a glob is sorted by name'),
  pulse: z
    .enum(['always', 'never'])
    .optional()
    .describe('Keep only the pulse-like pool, or only the non-pulse-like one; weak records are in both'),
});

type Entry = z.output<typeof entrySchema>;
type Listed = RecordComponent & Pick<StudyRecord, 'name' | 'scale'>;

export async function loadRecordSource(
  motion: z.output<typeof recordsMotionSchema>,
  files: Files,
  notice: (text: string) => void,
): Promise<MotionSource> {
  const listed: Listed[] = [];
  for (const [i, entry] of motion.records.entries()) {
    try {
      listed.push(...(await loadEntry(typeof entry === 'string' ? { file: entry } : entry, files, notice)));
      if (listed.length > MOST_RECORDS) throw new InputError(`A study takes at most ${MOST_RECORDS} records.`);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, ['motion', 'records', i]) : error;
    }
  }
  const recordingOf = recordingNames(listed);
  const records = listed.map((record) => {
    const { name, dt, acceleration, scale } = record;
    return { name, dt, acceleration, scale, recording: recordingOf(record) };
  });
  return recordSource(withDistinctNames(motion.pulse ? pickPool(records, motion.pulse, notice) : records));
}

async function loadEntry(entry: Entry, files: Files, notice: (text: string) => void): Promise<Listed[]> {
  const { file, component, rotate, azimuth, scale = 1, ...options } = entry;
  const all = await readRecordFiles([file], files, options, notice);
  const chosen = component === undefined ? horizontals(all, notice) : pickComponent(all, component, notice);
  if (rotate === undefined && azimuth === undefined)
    return chosen.map((record) => ({ ...record, name: recordName(record, all), scale }));
  const turn = rotate === undefined ? `at azimuth ${azimuth}°` : `rotated ${rotate}°`;
  return recordings(chosen)
    .map((group) => asPair(group, notice))
    .map((pair) => ({
      ...pair[0],
      ...rotatePair(pair, rotate ?? angleToAzimuth(pair, azimuth as number)),
      name: `${baseName(pair[0].file)} ${turn}`,
      scale,
    }));
}

function pickPool(records: StudyRecord[], pulse: 'always' | 'never', notice: (text: string) => void): StudyRecord[] {
  const [wanted, name] = pulse === 'always' ? ['pulse', 'pulse-like'] : ['non-pulse', 'non-pulse-like'];
  const pools = records.map((record) => poolOf(record));
  const kept = records.filter((_, i) => pools[i] === wanted || pools[i] === 'both');
  const weak = pools.filter((pool) => pool === 'both').length;
  if (kept.length === 0)
    throw new InputError(`None of the records is ${name}. Add some that are, or remove "pulse".`, ['motion', 'pulse']);
  notice(
    `The ${name} pool holds ${kept.length} of the ${formatCount(records.length, 'record')}: ${kept.length - weak} strong ` +
      `and ${name}, and ${weak} with a PGV of at most ${STRONG_PGV} m/s, which belong to both pools.`,
  );
  return kept;
}

function recordSource(records: StudyRecord[]): MotionSource {
  const motions = {
    kind: 'recorded' as const,
    records: records.map(({ name, dt, acceleration }) => ({ name, dt, acceleration })),
  };
  const choice = () => createDistribution({ distribution: 'discrete', values: range(records.length, 1) });
  return {
    inputs: records.length > 1 ? [{ name: 'motion.record', distribution: choice() }] : [],
    noiseKeys: 0,
    records,
    assumptions: [],
    draw(count, values) {
      const motion = new Uint32Array(count);
      const chosen = values['motion.record'];
      for (let row = 0; records.length > 1 && row < count; row++) motion[row] = chosen[row] - 1;
      const scale = records.every((record) => record.scale === records[0].scale)
        ? quantityColumn(records[0].scale, values, count)
        : new Float64Array(count).map((_, row) => resolve(records[motion[row]].scale, (name) => values[name][row]));
      return { motions, motion, scale, derived: {} };
    },
  };
}
