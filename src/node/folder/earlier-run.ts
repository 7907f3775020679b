// Decides what becomes of the run that an output folder already holds.

import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Backend } from '../../engine/engine.ts';
import { InputError } from '../../errors.ts';
import type { Files } from '../../files.ts';
import type { Shard } from '../../run/batches.ts';
import { changedKeys, describeChange, samplesOf } from '../../run/changes.ts';
import { VERSION } from '../../run/result.ts';
import { DamagedFile, parseResult } from '../../run/stored.ts';
import type { Study } from '../../study/study.ts';
import { unlessMissing } from './atomic.ts';
import { draftOf, REPORT_FILE, RESULT_FILE, stateOrNothing } from './run-files.ts';
import { type RunState, readState } from './run-state.ts';
import { NO_SAMPLES, readSamples, SAMPLES_FILE } from './samples-file.ts';

export interface RunRequest {
  name: string;
  study: Study;
  files: Files;
  shard?: Shard;
  backend?: 'auto' | Backend;
  adapter?: string;
  /** What to do with a different run: refuse, delete it, or move it to a subfolder if it is finished. */
  ifChanged: 'refuse' | 'overwrite' | 'set-aside';
  /** Whether the run may carry on from an earlier one to another number of samples. */
  extendable: boolean;
  tell(text: string): void;
  signal?: AbortSignal;
}

export type Verdict =
  /** `folder` is the output folder, or its draft. */
  | { action: 'resume'; earlier: RunState; folder: string }
  | { action: 'replace' | 'set-aside'; earlier?: RunState; reason?: string };

/** A result whose checkpoint has been deleted still says what it came from. */
async function stateOfResult(folder: string): Promise<RunState | undefined> {
  const path = join(folder, RESULT_FILE);
  const bytes = await readFile(path).catch(unlessMissing);
  if (!bytes) {
    const stray = [SAMPLES_FILE, REPORT_FILE].find((name) => existsSync(join(folder, name)));
    if (stray) throw new DamagedFile(`${folder} holds a ${stray}, but no checkpoint that says whose it is.`);
    return undefined;
  }
  const { version, study, inputs } = parseResult(bytes, path);
  const rest = { name: '', finished: true, samples: NO_SAMPLES, written: [] };
  return { version, study, inputs: { files: inputs, listings: [] }, ...rest };
}

async function changeOf(earlier: RunState, request: RunRequest): Promise<string | undefined> {
  const { study, shard, files, extendable } = request;
  const fewer = earlier.finished && samplesOf(study) < samplesOf(earlier.study);
  const change = await describeChange(earlier, study, files, extendable && earlier.checkpoint !== undefined && !fewer);
  if (change || changedKeys(earlier.shard, shard).length === 0) return change;
  return earlier.shard ? `it is shard ${earlier.shard.index}/${earlier.shard.count}` : 'it is whole, not a shard';
}

/** Why a finished run of the same study should be run again: its samples would not be those that are asked for. */
function reasonToRepeat({ checkpoint, adapter }: RunState, request: RunRequest): string | undefined {
  const devices = checkpoint?.work.devices ?? [];
  const otherBackend = devices.some(({ backend }) => ![backend, 'auto'].includes(request.backend ?? 'auto'));
  const otherAdapter = request.adapter !== undefined && request.adapter !== adapter;
  return otherBackend || otherAdapter ? 'another device is asked for' : undefined;
}

async function judgeState(folder: string, earlier: RunState, request: RunRequest): Promise<Verdict> {
  const { finished, checkpoint, version, refused } = earlier;
  if (!finished && !checkpoint)
    return { action: 'replace', earlier, reason: refused ? undefined : 'it was interrupted with nothing to resume' };
  const change = await changeOf(earlier, request);
  if (change && refused && checkpoint?.replay) return { action: 'replace', earlier, reason: 'it ended on bad input' };
  if (change && finished && request.ifChanged === 'set-aside') return { action: 'set-aside', earlier, reason: change };
  if (change) {
    const cure = 'Choose another --out, or add --overwrite to replace it.';
    throw new InputError(`${folder} holds ${finished ? 'a finished' : 'an unfinished'} run, and ${change}. ${cure}`);
  }
  if (!checkpoint) return { action: 'replace', earlier };
  const extended = changedKeys(earlier.study, request.study).length > 0;
  const reason = finished && !extended && reasonToRepeat(earlier, request);
  if (reason) return { action: 'replace', earlier, reason };
  await readSamples(folder, earlier.samples, async () => request.signal?.throwIfAborted());
  if (version !== VERSION) request.tell(`The samples in ${folder} were begun by shakeframe ${version}.`);
  return { action: 'resume', earlier, folder };
}

/** A draft is the newer run, so it comes first. One that has nothing to resume is passed over. */
async function judge(folder: string, request: RunRequest): Promise<Verdict> {
  const draft = await readState(draftOf(folder), request.tell);
  const ofDraft = draft && (await judgeState(draftOf(folder), draft, request));
  if (ofDraft?.action === 'resume') return ofDraft;
  const earlier = (await readState(folder, request.tell)) ?? (await stateOfResult(folder));
  return earlier ? judgeState(folder, earlier, request) : { action: 'replace' };
}

/** Throws an `InputError` rather than let another run's work be lost or mixed in. Changes nothing. */
export async function judgeEarlierRun(folder: string, request: RunRequest): Promise<Verdict> {
  if (request.ifChanged === 'overwrite') return { action: 'replace', earlier: await stateOrNothing(folder) };
  return judge(folder, request).catch((error) => {
    if (!(error instanceof DamagedFile)) throw error;
    throw new InputError(`${error.message} Choose another --out, or add --overwrite to start afresh.`);
  });
}
