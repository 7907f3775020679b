import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { binomialInterval } from '../../src/numerics/intervals.ts';
import { nextBatchSize, shardRange } from '../../src/run/batches.ts';
import { streamJob } from '../../src/run/stream.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { addToSum, emptySums, totals } from '../../src/sampling/tally.ts';

const random = randomStream(1, 'test');
const fails = (index) => random.uniform(index, 0) < 0.1;

/** A job on a device that takes one batch at a time, with a clock that runs at `rate` samples a second. */
function rig({ samples, groupSize = 1, rate = 1e4, failAt = Infinity }) {
  const seen = { batches: [], rows: [], mostInFlight: 0, seconds: 0 };
  let queue = Promise.resolve();
  let inFlight = 0;
  const work = (start, count) => {
    if (start + count > failAt) throw new Error('bad sample');
    seen.seconds += count / rate;
    inFlight--;
    const sample = Array.from({ length: count }, (_, i) => start + i);
    const sums = emptySums(1);
    for (const index of sample) addToSum(sums, 0, 1 / (index + 1));
    return { tally: { failed: { counts: [sample.filter(fails).length] }, harmonic: sums }, rows: { sample } };
  };
  const job = {
    samples,
    groupSize,
    run(start, count) {
      seen.batches.push([start, count]);
      seen.mostInFlight = Math.max(seen.mostInFlight, ++inFlight);
      queue = queue.then(() => new Promise(setImmediate)).then(() => work(start, count));
      return queue;
    },
    estimates: ({ failed }, n) => [
      { probability: failed.counts[0] / n, interval: binomialInterval(failed.counts[0], n) },
    ],
  };
  const host = {
    signal: new AbortController().signal,
    device: () => ({ backend: 'gpu', software: true }),
    seconds: () => seen.seconds,
    commit: async (_, { rows: { sample } }) => void seen.rows.push(sample),
  };
  return { seen, go: (stop = {}, from = { start: 0, next: 0 }) => streamJob({ ...job, stop }, from, samples, host) };
}

describe('a streamed job', () => {
  test('runs every sample once, in order, in batches that begin with a group', async () => {
    const jobs = fc.record({
      samples: fc.integer({ min: 1, max: 5000 }),
      groupSize: fc.integer({ min: 1, max: 700 }),
      rate: fc.constantFrom(2, 1e3, 1e7),
    });
    const property = fc.asyncProperty(jobs, async (options) => {
      const { seen, go } = rig(options);
      const { completed } = await go();
      const all = Array.from({ length: options.samples }, (_, i) => i);
      expect(seen.rows.flat().join()).toBe(all.join());
      expect(completed.tally.failed.counts).toEqual([all.filter(fails).length]);
      expect(seen.batches.filter(([start]) => start % options.groupSize !== 0)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('begins small, grows to a bounded size, and keeps two batches in flight', async () => {
    const { seen, go } = rig({ samples: 150_000, rate: 3000 });
    const { completed } = await go();
    const counts = seen.batches.map(([, count]) => count);
    expect(counts.slice(0, 5)).toEqual([512, 2048, 8192, 16_384, 16_384]);
    expect(seen.mostInFlight).toBe(2);
    expect(totals(completed.tally.harmonic)[0]).toBeCloseTo(Math.log(150_000) + 0.5772156649015329 + 1 / 300_000, 10);
    expect(
      nextBatchSize({ last: 1e9, rate: 1e9, device: { backend: 'gpu', software: false }, secondsLeft: Infinity }),
    ).toBe(262_144);
  });

  test('stops for precision at the same sample on any device, and when it has been resumed', async () => {
    const stop = { precision: 0.05 };
    const fast = await rig({ samples: 1e6, groupSize: 16, rate: 1e7 }).go(stop);
    const slow = await rig({ samples: 1e6, groupSize: 16, rate: 7 }).go(stop);
    const half = await rig({ samples: 4000, groupSize: 16 }).go();
    const resumed = await rig({ samples: 1e6, groupSize: 16 }).go(stop, half.completed);
    const needed = (1.96 / 0.05) ** 2 * (0.9 / 0.1);
    expect(fast.ending).toBe('precision');
    expect(fast.completed.next).toBeGreaterThan(0.9 * needed);
    expect(fast.completed.next).toBeLessThan(1.4 * needed);
    for (const { completed } of [slow, resumed]) {
      expect(completed.next).toBe(fast.completed.next);
      expect(totals(completed.tally.harmonic)).toEqual(totals(fast.completed.tally.harmonic));
    }
  });

  test('stops close to its time limit, and never without a sample', async () => {
    const { seen, go } = rig({ samples: 1e9, rate: 2000 });
    expect((await go({ seconds: 20 })).ending).toBe('seconds');
    expect(seen.seconds).toBeGreaterThanOrEqual(20);
    expect(seen.seconds).toBeLessThan(22);
    expect((await rig({ samples: 1e9 }).go({ seconds: 1e-9 })).completed.next).toBe(512);
  });

  test('fails with its first bad batch, having committed those before it', async () => {
    const { seen, go } = rig({ samples: 50_000, failAt: 3000 });
    await expect(go()).rejects.toThrow('bad sample');
    expect(seen.rows.flat()).toHaveLength(512 + 2048);
  });
});

test('shards tile the samples, in whole groups and evenly', () => {
  const sizes = [fc.integer({ min: 1, max: 1e12 }), fc.integer({ min: 1, max: 64 }), fc.integer({ min: 1, max: 50 })];
  const property = fc.property(...sizes, (samples, groupSize, count) => {
    let next = 0;
    for (let index = 1; index <= count; index++) {
      const [start, end] = shardRange(samples, groupSize, { index, count });
      expect([start, start % groupSize]).toEqual([next, 0]);
      expect(Math.abs(end - start - samples / count)).toBeLessThan(2 * groupSize);
      next = end;
    }
    expect(next).toBe(samples);
  });
  fc.assert(property, { seed: 1 });
});
