import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as library from '../../dist/index.js';
import { RECORDS, smallStudy, untimed, workspace } from '../run/workspace.js';
import { ROOT } from '../support/cli.js';
import { BACKENDS } from '../support/engines.js';
import { at2, oscillator, shaking } from '../support/study.js';

const { InputError, openEngine, readRecord, readResult, renderReport, runStudy, runStudyFile } = library;
const onCpu = { backend: 'cpu', threads: 1, files: RECORDS };

async function opened(backend) {
  const engine = await openEngine({ backend, quiet: true });
  onTestFinished(() => engine.close());
  return engine;
}

test('these exports are released, and none may go', () => {
  const released = 'InputError openEngine readRecord readResult renderReport runStudy runStudyFile';
  expect(Object.keys(library).sort().join(' ')).toBe(released);
});

describe('a study', () => {
  test("gives the command's result and samples from a file, from text and from an object", async () => {
    const here = workspace();
    await here.succeed('run study.json --backend cpu --seed 4 --samples 30');
    const scales = [];
    const changes = { backend: 'cpu', seed: 4, samples: 30 };
    const study = smallStudy();
    const results = [
      await runStudyFile(here.path('study.json'), { ...changes, onSamples: (rows) => scales.push(...rows.scale) }),
      await runStudyFile(pathToFileURL(here.path('study.json')), changes),
      await runStudy(here.read('study.json'), { ...changes, files: RECORDS }),
      await runStudy(study, { ...changes, files: RECORDS }),
    ];
    const expected = { ...untimed(here.result('study.out')), device: expect.objectContaining({ backend: 'cpu' }) };
    for (const result of results) expect(untimed(result)).toStrictEqual(expected);
    expect(study).toEqual(smallStudy());
    expect(scales).toHaveLength(30);
    expect(here.read('study.out/samples.csv')).toContain(String(scales[29]).slice(0, 6));
    expect(await renderReport(readResult(here.read('study.out/result.json')))).toBe(here.read('study.out/report.html'));
  });

  test('tells of progress, notices and files', async () => {
    const [progress, notices, files] = [[], [], {}];
    const result = await runStudy(smallStudy(), {
      ...onCpu,
      onProgress: (now) => progress.push(now),
      onNotice: (text) => notices.push(text),
    });
    expect(progress.at(-1)).toMatchObject({ done: 1000, planned: 1000 });
    expect(progress.at(-1).estimates[0].probability).toBe(result.limitStates[0].probability);
    expect(notices).toEqual(result.notices);
    const analysis = { type: 'motions', samples: 2 };
    await runStudy(smallStudy({}, { analysis }), { ...onCpu, onFile: (path, text) => (files[path] = text) });
    expect(Object.values(files).map((text) => readRecord(text)[0].dt)).toEqual([0.02, 0.02]);
  });

  test("stops with its signal's reason, and leaves a given engine open", async () => {
    const engine = await opened('cpu');
    const stop = new AbortController();
    const options = { engine, files: RECORDS, onProgress: ({ done }) => done > 0 && stop.abort('enough') };
    await expect(runStudy(smallStudy({ samples: 1e9 }), { ...options, signal: stop.signal })).rejects.toBe('enough');
    expect((await runStudy(smallStudy({ samples: 5 }), options)).samples).toBe(5);
    await engine.close();
    await expect(runStudy(smallStudy(), options)).rejects.toThrow(/engine is closed/);
  });

  test.each([
    [smallStudy({}, { motion: undefined }), onCpu, /^motion is missing/],
    [JSON.stringify(smallStudy({ sample: 1 })), onCpu, /^study, line 1: analysis.sample is not a known key/],
    [smallStudy(), { ...onCpu, files: {} }, /^motion.records\[0\]: No file matches "records"/],
    [smallStudy(), { ...onCpu, samples: 0.5 }, /^analysis.samples must be a whole number/],
    [smallStudy(), { ...onCpu, backend: 'cuda' }, /^backend must be one of/],
    ['study.yaml', onCpu, /is not a study/],
  ])('that is wrong rejects with an InputError that names the key: %#', async (study, options, message) => {
    const error = await runStudy(study, options).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

describe('a batch', () => {
  const [period, ratio] = [0.5, 0.05];
  const [story] = oscillator(period, ratio).stories;
  const springs = [{ law: 'elastic', k: `${story.springs[0].k} * $stiffness` }];
  const step = { dt: 0.01, acceleration: new Float32Array(200).fill(0.25) };
  const batch = {
    structure: { ...oscillator(period, ratio), stories: [{ ...story, springs }] },
    motions: [step],
    variables: { stiffness: [1, 1, 4] },
    scale: [1, 2, 1],
    demands: ['peakDrift'],
  };

  test.each(BACKENDS)('gives the overshoot of an oscillator under a step, on the %s', async (backend) => {
    const progress = [];
    const outcome = await (await opened(backend)).simulate(batch, { onProgress: (now) => progress.push(now) });
    const settled = (0.25 * 9.80665) / ((2 * Math.PI) / period) ** 2;
    const overshoot = settled * (1 + Math.exp((-Math.PI * ratio) / Math.sqrt(1 - ratio ** 2)));
    expect(outcome).toMatchObject({ runs: 3, stories: 1, collapsed: new Uint8Array(3) });
    for (const [run, factor] of [1, 2, 1 / 4].entries())
      expect(outcome.demands.peakDrift[run] / (factor * overshoot)).toBeCloseTo(1, 2);
    expect(progress.at(-1)).toEqual({ done: 3, planned: 3 });
  });

  test('runs several motions once each, or as it is told, and can be stopped', async () => {
    const engine = await opened('cpu');
    const plain = { structure: oscillator(), motions: [step, shaking()], demands: ['peakDrift'] };
    const [first, second] = (await engine.simulate(plain)).demands.peakDrift;
    const picked = await engine.simulate({ ...plain, motion: [1, 1, 0] });
    expect([...picked.demands.peakDrift]).toEqual([second, second, first]);
    await expect(engine.simulate(plain, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
  });

  test.each([
    [{ scale: [1, 2] }, /2 runs but 3 values of stiffness/],
    [{ scale: [1, Number.NaN, 1] }, /^scale must be .* finite numbers/],
    [{ motion: [0, -1, 0] }, /^motion must be .* indices/],
    [{ motion: [0, 1, 0] }, /beyond the 1 given/],
    [{ motions: [{ dt: 0, acceleration: [0, 1] }] }, /^motions\[0\].dt must be at least/],
    [{ variables: {} }, /\$stiffness, for which no values/],
    [
      { variables: { stiffness: [1, -1, 1] } },
      /^structure.stories\[0\].springs\[0\].k must be above 0.*\$stiffness = -1/,
    ],
    [{ demands: ['peakDrif'] }, /Did you mean "peakDrift"/],
    [{ demands: ['peakDuctility'] }, /No spring gives peakDuctility/],
    [{ demands: ['peakDeformation:fuse'] }, /No spring named "fuse"/],
    [{ scales: [1] }, /^scales is not a known key. Did you mean "scale"/],
  ])('is refused with %j', async (change, message) => {
    await expect((await opened('cpu')).simulate({ ...batch, ...change })).rejects.toThrow(message);
  });
});

test('a record is read in g from text or bytes, and its units are never guessed', () => {
  const [record] = readRecord(Buffer.from(at2()));
  expect(record.acceleration[300]).toBeCloseTo(shaking().acceleration[300], 7);
  const [column] = readRecord('0\n980.665\n0\n', { dt: 0.02, units: 'cm/s2' });
  expect(column).toEqual({ component: '1', dt: 0.02, acceleration: expect.any(Float64Array) });
  expect(column.acceleration[1]).toBeCloseTo(1, 12);
  expect(() => readRecord('0\n1\n0\n', { name: 'a.txt', dt: 0.02 })).toThrow(/^a.txt: its units are not stated/);
});

test.each(BACKENDS)('a program that leaves its %s engine open ends by itself', (backend) => {
  const program = `
    import { openEngine, runStudyFile } from 'shakeframe';
    const engine = await openEngine({ backend: '${backend}', quiet: true });
    console.log((await runStudyFile('examples/quickstart/study.yaml', { engine, samples: ${backend === 'cpu' ? 400 : 16} })).device.backend);`;
  const options = { cwd: ROOT, encoding: 'utf8', timeout: 120_000 };
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '--eval', program], options);
  expect([status, stdout]).toEqual([0, `${backend}\n`]);
});
