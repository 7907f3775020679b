import { expect, test } from 'vitest';
import { checkAccuracy } from '../../src/bench/accuracy.ts';
import { timeOpenSees } from '../../src/bench/opensees.ts';
import { measureSpeed } from '../../src/bench/speed.ts';
import { towerWorkload } from '../../src/bench/workload.ts';
import { cli, scratch } from '../support/cli.js';
import { engineOf } from '../support/engines.js';
import { shaking } from '../support/study.js';

const workload = await towerWorkload(await engineOf('cpu'), [
  shaking({ seconds: 2 }),
  shaking({ seed: 2, seconds: 2 }),
]);

test('the accuracy check passes the kernel, and fails an engine that is 0.2% out', async () => {
  const [engine, f64] = await Promise.all([engineOf('gpu'), engineOf('cpu')]);
  expect((await checkAccuracy(engine, f64, workload)).accuracy).toMatchObject({ histories: 2, passed: true });
  const faulty = {
    async simulate(batch) {
      const outcome = await f64.simulate(batch);
      return { ...outcome, demands: { peakDrift: outcome.demands.peakDrift.map((drift) => 1.002 * drift) } };
    },
  };
  const { accuracy } = await checkAccuracy(faulty, f64, workload);
  expect(accuracy.againstTwin).toBeCloseTo(0.002, 6);
  expect(accuracy.passed).toBe(false);
});

test('the two rates differ by the length of a history', async () => {
  const { historiesPerSecond, shakingPerSecond } = await measureSpeed(await engineOf('cpu'), workload, 0);
  expect(shakingPerSecond.median / historiesPerSecond.median).toBeCloseTo(2, 6);
});

test('OpenSees is timed at the longest step that is within 1%', async () => {
  // A stand-in whose error is 0.8% at 10 ms and of second order, and which takes 1 ms a step.
  const execute = async (script) =>
    [...script.matchAll(/analyze (\d+) ([\d.]+)/g)]
      .map(([, steps, step]) => `timed ${1000 * steps} ${steps} 0 ${0.1 * (1 + 80 * step ** 2)}`)
      .join('\n');
  const found = await timeOpenSees(workload, Float64Array.of(0.1, 0.1), 'implicit', execute);
  expect(found.step).toBe(0.01);
  expect(found.error).toBeCloseTo(0.008, 9);
  expect(found.shakingPerSecond.median).toBeCloseTo(10, 9);
});

test('a binary that is not there is refused before anything is timed', () => {
  const { status, stderr } = cli(scratch(), ['bench', '--opensees', './OpenSees']);
  expect(status).toBe(2);
  expect(stderr).toContain('is not a program that can be run');
});
