// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it there as a user would:
// the command, the examples, `serve`, and the library with its types, in Node and through a bundler. For Linux.
//
//   node scripts/check-install.mjs

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { build, preview } from 'vite';
import { launchChromium } from '../test/web/chromium.js';
import { ROOT } from './prepare.mjs';
import { swiftShaderEnvironment } from './software-adapter.mjs';

const home = mkdtempSync(join(tmpdir(), 'shakeframe install '));
process.on('exit', () => rmSync(home, { recursive: true, force: true }));

const ADAPTERS = {
  gpu: await swiftShaderEnvironment(),
  none: { VK_ICD_FILENAMES: join(home, 'none'), VK_DRIVER_FILES: join(home, 'none') },
};

/** Loaded ahead of a program, it writes down how many worker threads that starts. */
const COUNT_WORKERS = `let workers = 0;
process.on('worker', () => workers++);
process.on('exit', () => require('fs').writeFileSync('workers.txt', String(workers)));`;

function run(cwd, [program, ...args], env) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', stdio: 'pipe', timeout: 300_000 };
  return execFileSync(program, args, options);
}

function packed() {
  const name = run(ROOT, ['npm', 'pack', '--silent', '--pack-destination', home]).trim().split('\n').pop();
  return join(home, name);
}

/** A repository of the files as they stand, committed or not. */
function gitUrl() {
  const repository = join(home, 'repository');
  const filter = (path) => !/^(\.git|node_modules|dist|build)$/.test(relative(ROOT, path));
  cpSync(ROOT, repository, { recursive: true, filter });
  const git = ['git', '-c', 'user.name=check', '-c', 'user.email=check@localhost', '-c', 'commit.gpgsign=false'];
  for (const words of ['init', 'add --all', 'commit --message=check']) run(repository, [...git, ...words.split(' ')]);
  return `git+${pathToFileURL(repository)}`;
}

function install(name, source) {
  const project = join(home, name);
  cpSync(join(ROOT, 'test/consumer'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(project, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source]);
  assert.ok(!existsSync(join(project, 'node_modules/zod')), 'a bundled dependency was installed');
  return { project, bin: join(project, 'node_modules/.bin/shakeframe') };
}

/** Starts the command, and does `work` with the first line of a stream that matches. */
async function whileRunning(bin, args, cwd, stream, pattern, work) {
  const child = spawn(bin, args, { cwd, timeout: 120_000 });
  const closed = once(child, 'close');
  const lines = [];
  try {
    for await (const line of createInterface(child[stream])) {
      if (pattern.test(line)) return await work?.(line);
      lines.push(line);
    }
    assert.equal((await closed)[0], 0, `${args.join(' ')} in ${cwd} failed:\n${lines.join('\n')}`);
  } finally {
    child.kill('SIGKILL');
  }
}

function checkCommand({ project, bin }) {
  run(project, [bin, 'init', 'quickstart']);
  assert.match(run(project, [bin, 'devices'], ADAPTERS.none), /install-lavapipe/);
  assert.ok(existsSync(join(project, 'node_modules/shakeframe/scripts/install-lavapipe.sh')));
  const [withAdapter, without] = [
    run(project, [bin, 'run', 'study.yaml', '--json', '--samples=64', '--backend=gpu', '--out=gpu'], ADAPTERS.gpu),
    run(project, [bin, 'run', 'study.yaml', '--json', '--samples=64', '--out=wasm'], ADAPTERS.none),
  ].map((text) => JSON.parse(text));
  assert.deepEqual([withAdapter.device.backend, without.device.backend], ['gpu', 'wasm']);
  assert.ok(without.limitStates[0].failures > 0);
  assert.equal(withAdapter.limitStates[0].failures, without.limitStates[0].failures);
  assert.match(readFileSync(join(project, 'wasm/report.html'), 'utf8'), /<svg/);
}

async function checkServe({ project, bin }) {
  const script = await whileRunning(bin, ['serve', '--port=0'], project, 'stdout', /^http/, async (url) => {
    const [, path] = /<script[^>]* src="(.*?)"/.exec(await (await fetch(url)).text());
    return fetch(new URL(path, url), { method: 'HEAD' });
  });
  assert.match(script.headers.get('content-type'), /javascript/);
}

/** Some examples are long, so each study is followed only until it has its files and its device. */
async function checkExamples({ project, bin }) {
  for (const name of readdirSync(join(ROOT, 'examples'))) {
    const folder = join(project, name);
    mkdirSync(folder);
    run(folder, [bin, 'init', name]);
    await whileRunning(bin, ['run', 'study.yaml'], folder, 'stderr', /^Device/);
  }
}

/** Returns the answer, which every other way of running the study must give too. */
function checkLibrary({ project }) {
  run(project, [process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc')]);
  const { resolve } = createRequire(join(project, 'main.ts'));
  assert.ok(JSON.parse(readFileSync(resolve('shakeframe/study.schema.json'), 'utf8')).properties.structure);
  assert.ok(JSON.parse(readFileSync(resolve('shakeframe/result.schema.json'), 'utf8')).anyOf.length > 0);
  assert.match(readFileSync(join(project, 'node_modules/shakeframe/dist/LICENSES.txt'), 'utf8'), /^zod /m);
  const [counter, count] = [join(project, 'count-workers.cjs'), join(project, 'workers.txt')];
  writeFileSync(counter, COUNT_WORKERS);
  const [usual, without] = [{}, ADAPTERS.none].map((env) => ({
    ...JSON.parse(run(project, [process.execPath, '--require', counter, 'compiled/main.js'], env)),
    workers: Number(readFileSync(count, 'utf8')),
  }));
  assert.ok(without.backend === 'wasm' && without.drifts === 4 && without.probability > 0 && without.probability < 1);
  assertSame(usual, without);
  assert.deepEqual([without.name, without.workers], ['WebAssembly SIMD on 2 threads', 2]);
  return without;
}

/** f32 may put a sample or two on the other side of the threshold. */
function assertSame(answer, expected) {
  assert.ok(Math.abs(answer.probability - expected.probability) < 0.003, JSON.stringify([answer, expected]));
  assert.ok(answer.report > 10_000);
}

async function checkBundler({ project }, expected) {
  const config = { root: project, configFile: false, logLevel: 'error' };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    const record = readFileSync(join(project, 'records/synthetic-1.AT2'), 'utf8');
    assert.equal(await page.evaluate(() => globalThis.crossOriginIsolated), false);
    let workers = 0;
    page.on('worker', () => workers++);
    for (const backend of ['gpu', 'wasm', 'cpu']) {
      workers = 0;
      const answer = await page.evaluate((args) => globalThis.runOn(...args), [backend, record]);
      assert.deepEqual([answer.backend, workers], [backend, backend === 'gpu' ? 0 : 2]);
      assertSame(answer, expected);
    }
  } finally {
    await browser.close();
    await server.close();
  }
}

assert.doesNotMatch(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'), /"resolved"/, 'the lock names a registry');
for (const [name, source] of Object.entries({ 'npm pack': packed, 'a git URL': gitUrl })) {
  const installed = install(name, source());
  checkCommand(installed);
  await checkServe(installed);
  await checkExamples(installed);
  await checkBundler(installed, checkLibrary(installed));
  console.log(
    `From ${name}, the command, serve, the examples and the library work (${Math.round(process.uptime())} s).`,
  );
}
