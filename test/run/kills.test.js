// A copy of a running folder is what a kill at that moment would have left.

import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { readShardSet } from '../../src/node/folder/shard-set.ts';
import { joinCheckpoints } from '../../src/run/checkpoint.ts';
import { scratch } from '../support/cli.js';
import { contentsOf, runInto, STUDIES } from './analyses.js';

/** Files may be renamed while they are copied, which ends as a kill just before the renaming would. */
function killedCopy(from, to) {
  for (;;) {
    try {
      rmSync(to, { recursive: true, force: true });
      return cpSync(from, to, { recursive: true, filter: (path) => !/\.(lock|part)$/.test(path) });
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
    }
  }
}

/** Runs a study, and keeps what `count` kills would have left, after batches that are drawn at random. */
async function runWithKills(root, study, count, random) {
  const [whole, killed] = [join(root, 'whole'), []];
  let batches = 0;
  const onBatch = () => {
    // Reservoir sampling, from the second batch on, when there is something to lose.
    const slot = batches++ <= count ? batches - 2 : Math.floor(random() * (batches - 1));
    if (slot < 0 || slot >= count) return;
    killed[slot] = join(root, `killed-${slot}`);
    killedCopy(whole, killed[slot]);
  };
  return { whole, killed, histories: await runInto(whole, study, { onBatch }) };
}

test.each(Object.keys(STUDIES))('%s, killed at random moments, ends as the unbroken run does', async (name) => {
  const { whole, killed, histories } = await runWithKills(scratch({}), STUDIES[name], 2, seedrandom(name));
  const repeated = [];
  for (const folder of killed) {
    repeated.push(await runInto(folder, STUDIES[name]));
    expect(contentsOf(folder)).toEqual(contentsOf(whole));
    expect(readdirSync(folder).sort()).toEqual(readdirSync(whole).sort());
  }
  expect(Math.min(...repeated)).toBeLessThan(histories);
});

/** An abort that comes with the end of batch number `batch`. */
function abortAt(batch) {
  const controller = new AbortController();
  let left = batch;
  return { signal: controller.signal, onBatch: () => --left === 0 && controller.abort('enough') };
}

test('a journal that is cut short or altered costs only the entries that it spoils', async () => {
  const [root, study] = [scratch({}), STUDIES.subset];
  const [whole, broken] = [join(root, 'whole'), join(root, 'broken')];
  const histories = await runInto(whole, study);
  await expect(runInto(broken, study, abortAt(8))).rejects.toBe('enough');
  const journal = join(broken, 'journal.bin');
  const bytes = readFileSync(journal);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(journal, bytes);
  truncateSync(journal, statSync(journal).size - 5);
  await expect(runInto(broken, study, abortAt(4))).rejects.toBe('enough');
  expect(await runInto(broken, study)).toBeLessThan(histories);
  expect(contentsOf(broken)).toEqual(contentsOf(whole));
});

describe('shards', () => {
  async function merge(root, study) {
    const shards = await readShardSet([join(root, 'shards')], () => {});
    const before = async (folder) => {
      for (const shard of shards) await folder.absorb(shard.folder, shard);
      await folder.save(shards.map(({ checkpoint }) => checkpoint).reduce(joinCheckpoints), shards[0].inputs);
    };
    return runInto(join(root, 'merged'), study, { before });
  }
  const runShard = (root, study, index, more) =>
    runInto(join(root, 'shards', String(index)), study, { shard: { index, count: 3 }, ...more });

  test.each(['ida', 'dpim', 'stripes', 'response', 'comparison', 'variants of dpim', 'variants of subset'])(
    'of %s merge into the whole run to the last bit, with no history run again',
    async (name) => {
      const [root, study] = [scratch({}), STUDIES[name]];
      for (const index of [3, 1, 2]) await runShard(root, study, index);
      expect(await merge(root, study)).toBe(0);
      await runInto(join(root, 'whole'), study);
      expect(contentsOf(join(root, 'merged'))).toEqual(contentsOf(join(root, 'whole')));
    },
  );

  test('that are unfinished or have lost part of their journal are refused, and mended by running them again', async () => {
    const [root, study] = [scratch({}), STUDIES.ida];
    for (const index of [1, 2]) await runShard(root, study, index);
    await expect(runShard(root, study, 3, abortAt(2))).rejects.toBe('enough');
    await expect(merge(root, study)).rejects.toThrow(/Shard 3\/3 in .* is unfinished/);
    await runShard(root, study, 3);
    truncateSync(join(root, 'shards/2/journal.bin'), 2000);
    await expect(merge(root, study)).rejects.toThrow(/journal.bin is missing or damaged/);
    await runShard(root, study, 2);
    expect(await merge(root, study)).toBe(0);
  });
});

describe('a finished result stays whole until the next one is', () => {
  const filesIn = (folder) =>
    ['result.json', 'report.html', 'samples.csv'].map((name) => readFileSync(join(folder, name), 'utf8'));
  const more = (study, samples) => ({ ...study, analysis: { ...study.analysis, samples } });

  test.each([
    ['a repeat', STUDIES.subset, STUDIES.subset, 'refuse'],
    ['an extension', more(STUDIES['monte-carlo'], 100), STUDIES['monte-carlo'], 'refuse'],
    ['another study', STUDIES.ida, { ...STUDIES.dpim, seed: 2 }, 'overwrite'],
  ])('through %s that is interrupted', async (_, first, second, ifChanged) => {
    const root = scratch({});
    const [out, whole] = [join(root, 'out'), join(root, 'whole')];
    await runInto(out, first);
    const before = filesIn(out);
    await expect(runInto(out, second, { ...abortAt(2), ifChanged })).rejects.toBe('enough');
    expect(filesIn(out)).toEqual(before);
    expect(await runInto(out, second)).toBeLessThan(await runInto(whole, second));
    expect(contentsOf(out)).toEqual(contentsOf(whole));
    expect(existsSync(join(out, 'unfinished'))).toBe(false);
  });

  test('and a kill among the last moves is made good by the next command', async () => {
    const root = scratch({});
    const [out, next] = [join(root, 'out'), join(root, 'next')];
    await runInto(out, STUDIES.ida);
    await runInto(next, { ...STUDIES.ida, seed: 2 });
    cpSync(next, join(out, 'unfinished'), { recursive: true });
    renameSync(join(out, 'unfinished/samples.csv'), join(out, 'samples.csv'));
    await expect(runInto(out, STUDIES.ida)).rejects.toThrow(/changed since \(seed\)/);
    expect(filesIn(out)).toEqual(filesIn(next));
  });
});

test('a run that ended on bad input gives way to the mended study', async () => {
  const out = join(scratch({}), 'out');
  const unreachable = { ...STUDIES.comparison, limitStates: [{ name: 'never', peakFloorAcceleration: 90 }] };
  await expect(runInto(out, unreachable)).rejects.toThrow(/no error to compare/);
  await runInto(out, STUDIES.comparison);
  expect(contentsOf(out).result.limitStates[0].name).toBe('damage');
});
