import { expect, onTestFinished, test, vi } from 'vitest';
import { DeviceFault } from '../../src/errors.ts';
import { openEngine } from '../../src/node/open-engine.ts';
import { runStudy } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { recoveringEngine } from '../../src/run/recovery.ts';
import { RECORDS, smallStudy, untimed } from './workspace.js';

const files = memoryFiles(RECORDS);

test.each([1, 2])(
  'a device destroyed in mid-run, at submission %i after the first batch, changes no number',
  async (fatal) => {
    const study = smallStudy({ samples: 4000 });
    const engine = (limits) => openEngine({ ...limits, backend: 'gpu', quiet: true });
    const whole = await runStudy(study, { files, engine });

    const requests = vi.spyOn(GPUAdapter.prototype, 'requestDevice');
    onTestFinished(() => requests.mockRestore());
    let armed = false;
    const onProgress = ({ estimates }) => {
      if (armed || estimates.length === 0) return;
      armed = true;
      const device = requests.mock.settledResults[0].value;
      const submit = device.queue.submit.bind(device.queue);
      let submissions = 0;
      device.queue.submit = (commands) => {
        submit(commands);
        if (++submissions === fatal) device.destroy();
      };
    };
    const broken = await runStudy(study, { files, engine, onProgress });

    expect(requests).toHaveBeenCalledTimes(2);
    expect(broken.notices).toContainEqual(expect.stringMatching(/^The device was lost. The batch was run again/));
    expect(untimed({ ...broken, notices: [] })).toEqual(untimed({ ...whole, notices: [] }));
  },
);

/** Opens engines whose `nearest` does what `behave` says, given the engine's options. */
function opener(behave) {
  const log = { opened: [], closed: 0, notices: [] };
  const open = async (options) => {
    log.opened.push(options.bufferBytes);
    const device = { backend: 'gpu', name: 'card', software: false };
    return { device, nearest: async (value) => behave(options, value), close: async () => log.closed++ };
  };
  return { log, open, notice: (text) => log.notices.push(text) };
}

test('a lack of memory shrinks the buffers until the batches fit, once for all the calls in flight', async () => {
  const { log, open, notice } = opener(({ bufferBytes = Infinity }, value) => {
    if (bufferBytes > 2 ** 24) throw new DeviceFault('out-of-memory', 'full');
    return value;
  });
  const engine = await recoveringEngine(open, notice);
  expect(await Promise.all([1, 2, 3].map((value) => engine.nearest(value)))).toEqual([1, 2, 3]);
  await engine.close();
  expect(log).toMatchObject({ opened: [undefined, 2 ** 26, 2 ** 24], closed: 3 });
  expect(log.notices[1]).toMatch(/ran out of memory.*16 MiB/);
});

test('a device that always fails is given up, and other errors are not retried', async () => {
  const lost = opener(() => Promise.reject(new DeviceFault('lost', 'gone')));
  await expect((await recoveringEngine(lost.open, lost.notice)).nearest()).rejects.toThrow(/gone \(6 times in a row/);
  const wrong = opener(() => Promise.reject(new Error('wrong')));
  await expect((await recoveringEngine(wrong.open, wrong.notice)).nearest()).rejects.toThrow('wrong');
  expect(wrong.log.opened).toHaveLength(1);
});

test('an adapter that is away for a moment is waited for', async () => {
  let calls = 0;
  const { open, notice } = opener(() => (calls === 1 ? Promise.reject(new DeviceFault('lost', 'reset')) : 'done'));
  const flaky = (options) => (++calls === 2 ? Promise.reject(new Error('no adapter')) : open(options));
  expect(await (await recoveringEngine(flaky, notice)).nearest()).toBe('done');
});
