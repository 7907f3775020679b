// The built app, served by the command, in headless Chromium.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { cli, ROOT, scratch } from '../support/cli.js';
import { at2 } from '../support/study.js';
import { launchChromium } from './chromium.js';
import { startServer } from './server.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const FORMULA = '=1+1';
const RECORD = at2({ seconds: 3 });

const study = (samples, names = ['damage']) => `version: 1
variables:
  strength: { distribution: lognormal, median: 3.0e5, sigma: 0.4 }
structure:
  damping: { ratio: 0.05 }
  stories:
    - { mass: 1.0e5, height: 3, springs: [{ law: bilinear, k: 1.0e7, fy: $strength, b: 0.05 }] }
motion: { records: [records/motion.AT2] }
limitStates:
${names.map((name) => `  - { name: "${name}", peakDrift: 0.03 }`).join('\n')}
analysis: { type: reliability, method: monte-carlo, samples: ${samples} }
`;

let server;
let browser;
let page;
/** Whatever no visit should cause: errors, dialogs, and requests to anywhere but the server. */
const faults = [];

async function visit(options, webgpu) {
  browser = await launchChromium({ webgpu });
  const context = await browser.newContext({ reducedMotion: 'reduce', ...options });
  context.setDefaultTimeout(280_000);
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error()));
  context.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  context.on('request', (request) => {
    const isOwn = request.url().startsWith(server.url) || /^(?:file|data|blob):/.test(request.url());
    if (!isOwn || request.method() !== 'GET') faults.push(request.url());
  });
  page = await context.newPage();
  await page.goto(server.url);
  await page.locator('#backend option[value=cpu]').waitFor({ state: 'attached' });
}

const text = (selector) => page.locator(selector).textContent();
const waitForText = (selector, hasText) => page.locator(selector, { hasText }).waitFor();

async function drop(files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, contents] of Object.entries(files)) transfer.items.add(new File([contents], name));
    document.getElementById('files').textContent = '';
    return transfer;
  }, files);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await waitForText('#files', /./);
}

async function save(button) {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  return readFile(await download.path(), 'utf8');
}

async function run() {
  await page.keyboard.press('Control+Enter');
  await waitForText('#status', /Done|Not run/);
  expect(await text('#problem')).toBe('');
  return JSON.parse(await save(page.locator('#save-result')));
}

beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());
afterEach(() => expect(faults.splice(0)).toEqual([]));

describe('with WebGPU', () => {
  beforeAll(() => visit({}, true));
  afterAll(() => browser?.close());

  test('it opens on the 20-story example, whose controls edit the study', async () => {
    await page.locator('#building svg').waitFor();
    expect(await page.locator('#story option').count()).toBe(20);
    for (const [label, value] of Object.entries({ Magnitude: 7, Distance: 15, Strength: 1.2, Threshold: 0.07 }))
      await page.getByRole('spinbutton', { name: label }).fill(String(value));
    await page.getByLabel('Method').selectOption('sobol');
    const edited = parse(await save(page.locator('#save-study')));
    expect(edited).toMatchObject({ motion: { magnitude: 7, distance: 15 }, variables: { strength: 1.2 } });
    expect(edited.analysis.method).toBe('sobol');
    expect(edited.limitStates.map(({ peakDrift }) => peakDrift)).toContain(0.07);
  });

  test.each(['wasm', 'gpu'])("on %s an example gives the command line's answer for the same seed", async (backend) => {
    await page.selectOption('#example', 'quickstart/study.yaml');
    await page.selectOption('#backend', backend);
    await page.getByLabel('Samples', { exact: true }).fill('64');
    await page.getByLabel('Seed').fill('7');
    const result = await run();
    const flags = ['--json', '--backend', backend, '--samples', '64', '--seed', '7', '--out', scratch()];
    const expected = JSON.parse(cli(ROOT, ['run', 'examples/quickstart/study.yaml', ...flags]).stdout);
    const answerOf = ({ limitStates }) => limitStates.map(({ probability, interval }) => [probability, interval]);
    expect(answerOf(result)).toEqual(answerOf(expected));
    expect(result.limitStates.some(({ probability }) => probability > 0 && probability < 1)).toBe(true);
    expect(result).toMatchObject({ device: { backend }, inputs: expected.inputs, study: expected.study });
    expect(await text('#pace')).toContain(`histories per second on ${result.device.name}`);
  });

  test('a sample of the run can be picked, and the building sways', async () => {
    await page.locator('#sample optgroup[label^="From the run"]').first().waitFor({ state: 'attached' });
    const facts = await text('#sample-facts');
    await page.selectOption('#sample', { index: 11 });
    await page.locator('#sample-facts', { hasNotText: facts }).waitFor();
    const shape = () => page.locator('#building').innerHTML();
    const before = await shape();
    await page.click('#play');
    await expect.poll(shape, { timeout: 60_000 }).not.toBe(before);
  });

  test('a run shows its estimate as it goes, and stops when told', async () => {
    await drop({ 'long.yaml': study(1e10), 'motion.AT2': RECORD });
    await page.click('#run');
    await page.locator('#convergence svg').waitFor();
    await page.keyboard.press('Enter');
    expect(await text('#status')).toBe('Stopped');
    expect(await text('#estimates')).toMatch(/damage.*95%/);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(1);
  });

  test('a dropped record shakes the building, and hostile names stay text in page, report and CSV', async () => {
    await page.fill('#study', study(64, [FORMULA, MARKUP]));
    await drop({ [`${MARKUP}.AT2`]: RECORD });
    const result = await run();
    expect(result.inputs.map(({ path }) => path)).toEqual([`${MARKUP}.AT2`]);
    expect(await text('#estimates')).toContain(MARKUP);
    expect(await text('#report')).toContain(`${MARKUP}.AT2`);
    expect(await page.locator('main img').count()).toBe(0);

    const file = join(scratch({ 'report.html': await save(page.locator('#save-report')) }), 'report.html');
    const report = await page.context().newPage();
    await report.goto(pathToFileURL(file).href);
    const figure = report.locator('figure', { hasText: FORMULA }).first();
    expect(await save(figure.locator('[data-save=CSV]'))).toContain(`'${FORMULA}`);
    expect(await save(figure.locator('[data-save=SVG]'))).toMatch(/^<svg [^>]*xmlns=.*&lt;img/s);
    expect(await report.locator('img').count()).toBe(0);
    await report.emulateMedia({ media: 'print' });
    expect(await figure.locator('.save').isVisible()).toBe(false);
    await report.close();
  });

  test('a bad study is refused on its line, with the cure', async () => {
    await page.fill('#study', study(64).replace('height', 'hieght'));
    await waitForText('#problem', 'hieght');
    expect(await text('#problem')).toContain('"height"');
    expect(await text('.faulty')).toContain('hieght');
    await page.click('#run');
    await waitForText('#status', 'Not run');
  });

  test('a link restores the study', async () => {
    const written = `# Ünïcode 地震\n${study(123)}`;
    await page.fill('#study', written);
    await page.click('#link');
    await waitForText('#files', 'link');
    await page.reload();
    await expect.poll(() => page.inputValue('#study'), { timeout: 60_000 }).toBe(written);
  });
});

describe('without WebGPU, on a phone in the dark', () => {
  beforeAll(() => visit({ viewport: { width: 360, height: 740 }, colorScheme: 'dark' }, false));
  afterAll(() => browser?.close());

  test('it says so, and runs wasm in workers without cross-origin isolation', async () => {
    expect(await page.locator('#no-webgpu').innerText()).toContain('no WebGPU');
    expect(await page.evaluate(() => [crossOriginIsolated, typeof SharedArrayBuffer])).toEqual([false, 'undefined']);
    const workers = [];
    page.on('worker', (worker) => workers.push(worker.url()));
    await drop({ 'study.yaml': study(20_000), 'motion.AT2': RECORD });
    const result = await run();
    expect(result).toMatchObject({ device: { backend: 'wasm' }, samples: 20_000 });
    expect(workers).toContainEqual(expect.stringContaining('processor-worker'));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("a dropped table gives the stories, which are shown in the study's units", async () => {
    const typed = `${study(8).replace('0.03', '1.2')}units: { force: kip, length: in }\n`;
    await drop({ 'study.yaml': typed, 'motion.AT2': RECORD });
    await drop({ 'frame.csv': 'Story,Height (ft),Weight (kip),k (kip/in)\nRoof,12,200,300\n1,15,250,400\n' });
    expect(await text('#files')).toContain('frame.csv as its stories');
    const result = await run();
    expect(result.inputs.map(({ path }) => path)).toEqual(['frame.csv', 'motion.AT2']);
    expect(await text('#controls')).toContain('Threshold (in)');
    expect(await text('#report')).toMatch(/Height \(in\).*180.*144/s);
  });

  test('a dropped hazard curve becomes the hazard', async () => {
    const fragile = 'limitStates: [{ name: collapse, fragility: { median: 1, dispersion: 0.4 } }]';
    await page.fill('#study', `version: 1\n${fragile}\nanalysis: { type: risk }\n`);
    await drop({ 'site.csv': [0.01, 0.1, 1, 10, 100].map((im) => `${im},${1e-4 / im ** 2}`).join('\n') });
    const { limitStates } = await run();
    // The closed form for a power law: k0 median^−k exp(k² β² / 2).
    expect(limitStates[0].annualRate / (1e-4 * Math.exp(2 * 0.4 ** 2))).toBeCloseTo(1, 2);
  });
});
