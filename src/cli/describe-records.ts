// `shakeframe record`

import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { describeRecords, type RecordDescription, USUAL_PERIODS } from '../analysis/records/describe.ts';
import type { Engine } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { horizontals } from '../motion/components.ts';
import { orientationOf } from '../motion/formats/orientation.ts';
import { writeAt2 } from '../motion/formats/peer.ts';
import type { RecordComponent } from '../motion/formats/read.ts';
import { baseName, recordName, withDistinctNames } from '../motion/record-files.ts';
import { logSpace, sum } from '../numerics/arrays.ts';
import { presentRecords, recordFigures } from '../report/presenters/records.ts';
import { formatCount } from '../text/format.ts';
import type { DeviceFlags } from './options.ts';
import { printSummary, type RecordFileFlags, readComponents, save, saveReport, warn } from './record-files.ts';
import { printJson, say } from './terminal.ts';

interface RecordFlags extends RecordFileFlags, Pick<DeviceFlags, 'backend'> {
  periods?: number[];
  damping?: number;
  ductility?: number[];
  pools?: string;
}

const DRAWN_PERIODS = logSpace(0.01, 10, 100);
const POOLS = ['pulse', 'non-pulse'];

export async function recordCommand(patterns: string[], flags: RecordFlags): Promise<void> {
  const { periods, damping = 0.05, ductility: ductilities, report, pools } = flags;
  const components = await readComponents(patterns, flags);
  const engine = await engineFor(components, flags);
  try {
    const described = await describeRecords(engine, components, { periods, damping, ductilities });
    const summary = presentRecords(described);
    if (pools) await writePools(pools, components, described);
    if (report) {
      const figures = recordFigures(components, described, await drawnSpectra(engine, components, damping));
      await saveReport(report, 'Records', { ...summary, figures }, components);
    }
    if (flags.json) printJson(described);
    else printSummary(summary);
  } finally {
    await engine.close();
  }
}

async function engineFor(
  components: RecordComponent[],
  { backend, periods = USUAL_PERIODS, ductility }: RecordFlags,
): Promise<Engine> {
  // An oscillator's step costs about as much as a spring's, and a ductility takes some tens of trials.
  const springSteps =
    periods.length * sum(components.map(({ acceleration }) => acceleration.length)) * (ductility ? 200 : 1);
  const { openEngine } = await import('../node/open-engine.ts');
  const engine = await openEngine({
    backend,
    quiet: true,
    onNotice: say,
    workload: { springSteps, springs: 1, kernels: 1 },
  });
  if (backend !== 'auto' || engine.device.backend === 'gpu') say(`Device: ${engine.device.name}`);
  return engine;
}

async function drawnSpectra(engine: Engine, records: RecordComponent[], damping: number) {
  const { sa } = await engine.measure({ kind: 'recorded', records }, { periods: DRAWN_PERIODS, damping });
  const width = DRAWN_PERIODS.length;
  return { periods: DRAWN_PERIODS, sa: records.map((_, i) => [...sa.subarray(i * width, (i + 1) * width)]) };
}

/** Each horizontal component as an AT2 file, so that a pool reads without options whatever it was made from. */
async function writePools(
  folder: string,
  components: RecordComponent[],
  described: RecordDescription[],
): Promise<void> {
  for (const pool of POOLS) {
    if ((await readdir(join(folder, pool)).catch(() => [])).length > 0)
      throw new InputError(
        `"${join(folder, pool)}" already holds files, which would join the pool. Remove it, or name another folder.`,
      );
  }
  const stemOf = (record: RecordComponent) =>
    recordName(record, components)
      .replace(/\.at2$/i, '')
      .replace(/[^\p{L}\p{N}._-]+/gu, '_');
  const named = withDistinctNames(horizontals(components, warn).map((record) => ({ record, name: stemOf(record) })));
  for (const pool of POOLS) {
    const members = named.filter(({ record }) =>
      [pool, 'both'].includes(described[components.indexOf(record)].pulse.pool),
    );
    for (const { record, name } of members) {
      // An AT2 file has only its label to give the bearing.
      const label =
        orientationOf(record.component).azimuth === record.azimuth ? record.component : (record.azimuth ?? 'H');
      const title = `${record.recording ?? baseName(record.file)}, ${label}`;
      await save(join(folder, pool, `${name}.AT2`), writeAt2(record, title), components);
    }
    say(`Wrote ${formatCount(members.length, 'record')} to ${join(folder, pool)}`);
  }
}
