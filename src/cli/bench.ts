import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { promisify } from 'node:util';

import { type Accuracy, checkAccuracy, FINER } from '../bench/accuracy.ts';
import { type OpenSeesSpeed, timeOpenSees } from '../bench/opensees.ts';
import { measureSpeed, type Rate, type Speed } from '../bench/speed.ts';
import { towerWorkload } from '../bench/workload.ts';
import { InputError } from '../errors.ts';
import { loadRecordSource } from '../motion/records.ts';
import { diskFiles } from '../node/disk-files.ts';
import { type EngineOptions, openEngine } from '../node/open-engine.ts';
import { VERSION } from '../run/result.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import { formatTable, interruption, print, printJson, say } from './terminal.ts';

interface BenchFlags extends Pick<EngineOptions, 'backend' | 'adapter'> {
  records?: string;
  opensees?: string;
  json?: boolean;
}

/** s: how long each timed batch should take. */
const BATCH_SECONDS = 2;

async function runOpenSees(binary: string, script: string, signal: AbortSignal): Promise<string> {
  const cwd = await mkdtemp(join(tmpdir(), 'shakeframe-'));
  try {
    await writeFile(join(cwd, 'bench.tcl'), script);
    const program = basename(binary) === binary ? binary : resolve(binary);
    return (await promisify(execFile)(program, ['bench.tcl'], { cwd, signal, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    signal.throwIfAborted();
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'EACCES') throw error;
    throw new InputError(`--opensees: "${binary}" is not a program that can be run. Name the OpenSees binary.`);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

const whole = (value: number) => Number(value.toPrecision(3)).toLocaleString('en-US');
const formatRate = ({ median, range }: Rate) => `${whole(median)} (${range.map(whole).join(' to ')})`;
const percent = (fraction: number) => `${formatNumber(100 * fraction, 2)}%`;

function printSummary(speed: Speed, accuracy: Accuracy, opensees: OpenSeesSpeed[]): void {
  const rows = [
    ['shakeframe', formatRate(speed.shakingPerSecond), percent(accuracy.againstFineStep), ''],
    ...opensees.map(({ integrator, step, error, shakingPerSecond }) => [
      `OpenSees, ${integrator}, ${1000 * step} ms, one core`,
      formatRate(shakingPerSecond),
      percent(error),
      `shakeframe is ${whole(speed.shakingPerSecond.median / shakingPerSecond.median)} times as fast`,
    ]),
  ];
  print(
    [
      `${formatRate(speed.historiesPerSecond)} histories a second, in batches of ${speed.histories.toLocaleString('en-US')}, ` +
        `after ${formatNumber(speed.startSeconds, 2)} s to start.`,
      formatTable({ columns: ['', 'seconds of shaking a second', 'worst error', ''], rows }),
      'Rates are the median of three repeats, with their range. Errors are in the peak drift of ' +
        `${formatCount(accuracy.histories, 'history', 'histories')}, against f64 at a step ${FINER} times finer.\n` +
        `At the same step, the device and f64 differ by at most ${percent(accuracy.againstTwin)}.`,
    ].join('\n\n'),
  );
}

export async function benchCommand({ backend, adapter, records, opensees: binary, json }: BenchFlags): Promise<void> {
  const signal = interruption();
  const execute = (script: string) => runOpenSees(binary as string, script, signal);
  if (binary) await execute('');
  const source = records === undefined ? undefined : await loadRecordSource({ records: [records] }, diskFiles(), say);
  const engine = await openEngine({ backend, adapter, quiet: true });
  const f64 = await openEngine({ backend: 'cpu' });
  try {
    const workload = await towerWorkload(
      f64,
      source?.records?.map(({ dt, acceleration }) => ({ dt, acceleration })),
    );
    const machine = { processor: cpus()[0]?.model.trim() ?? 'unknown', cores: availableParallelism() };
    const motions = formatCount(workload.records.length, source ? 'record' : 'synthetic motion');
    say(`A 20-story Bouc-Wen frame under ${motions}, on ${engine.device.name}`);
    say(`(${machine.processor}, ${formatCount(machine.cores, 'core')})`);
    const speed = await measureSpeed(engine, workload, BATCH_SECONDS, signal);
    const { accuracy, reference } = await checkAccuracy(engine, f64, workload, signal);
    const opensees: OpenSeesSpeed[] = [];
    for (const integrator of binary ? (['implicit', 'explicit'] as const) : []) {
      say(`Timing OpenSees's ${integrator} method`);
      opensees.push(await timeOpenSees(workload, reference, integrator, execute));
    }
    if (json) printJson({ version: VERSION, device: engine.device, machine, speed, accuracy, opensees });
    else printSummary(speed, accuracy, opensees);
    if (!accuracy.passed)
      throw new Error('The accuracy check failed: the limits are 0.1% against f64 and 1% against the fine step.');
  } finally {
    await Promise.all([engine.close(), f64.close()]);
  }
}
