// Compiles the kernels with a real graphics card's compiler, and has naga validate them. No card is needed: under Mesa's
// no-op DRM shim (Debian's mesa-drm-shim), Dawn sees a Radeon RX 6800 that compiles everything and runs nothing.
// Usage: node scripts/cards/main.mjs [--deno PATH] [--tall]

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { frame, SPRINGS } from '../bench/frames.mjs';
import { option } from '../bench/support.mjs';
import { ROOT } from '../prepare.mjs';

const CARD = {
  AMDGPU_GPU_ID: 'navi21',
  MESA_SHADER_CACHE_DISABLE: 'true',
  RADV_DEBUG: 'shaderstats,cs,asm',
  LD_PRELOAD: '/usr/lib/x86_64-linux-gnu/libamdgpu_noop_drm_shim.so',
  VK_ICD_FILENAMES: '/usr/share/vulkan/icd.d/radeon_icd.json',
};
const LAVAPIPE = { VK_ICD_FILENAMES: '/usr/share/vulkan/icd.d/lvp_icd.json' };
/** At twenty stories these have more state than a lane has registers, so they are measured and not required to fit. */
const TOO_LARGE = [
  'menegotto-pinto',
  'imk-bilinear',
  'imk-peak-oriented',
  'imk-pinching',
  'pinching4',
  'elastic and brb, with fatigue',
  'elastic and brace-pair',
];

const folder = mkdtempSync(join(tmpdir(), 'cards-'));

/** The driver writes its listing in a way that a full pipe would cut short, so that goes to a file. */
function run(command, args, env) {
  const file = join(folder, 'errors.txt');
  const errors = openSync(file, 'w');
  const { status, stdout, error } = spawnSync(command, args, {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', errors],
  });
  closeSync(errors);
  const listing = readFileSync(file, 'utf8');
  assert.equal(status, 0, `${error?.message ?? stdout}${listing.slice(-500)}`);
  return { said: stdout, listing };
}

function compile(job, env) {
  writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
  return run(process.execPath, [join(ROOT, 'scripts/cards/compile.mjs'), join(folder, 'job.json'), folder], env);
}

/** The instructions of the longest loop in the listing of the last kernel. */
function stepLoop(listing) {
  const lines = listing.slice(listing.lastIndexOf('\nBB0:')).split('\n');
  const loops = lines.map((line, end) => {
    const label = line.match(/s_c?branch\w* (BB\d+)/)?.[1];
    const start = label ? lines.indexOf(`${label}:`) : -1;
    return start < 0 ? [] : lines.slice(start, end).filter((each) => each.startsWith('\t'));
  });
  return loops.reduce((longest, loop) => (loop.length > longest.length ? loop : longest));
}

function batchOf(law, stories) {
  const demands = law.includes('fatigue') ? ['peakDrift', 'fatigueDamage'] : ['peakDrift'];
  return {
    structure: frame(law, stories),
    motions: [{ dt: 0.01, acceleration: [0, 0.1, 0] }],
    demands,
    freeVibration: 0,
  };
}

try {
  console.log(
    "| springs | stories | registers | instructions in a step's loop | of which scratch |\n| --- | --- | --- | --- | --- |",
  );
  const tall = process.argv.includes('--tall') ? [30, 40, 50, 100].map((stories) => ['bouc-wen', stories]) : [];
  for (const [law, stories] of [...Object.keys(SPRINGS).map((law) => [law, 20]), ...tall]) {
    const { said, listing } = compile({ name: `${law} ${stories}`, batch: batchOf(law, stories) }, CARD);
    assert.match(said, /Radeon RX 6800.* runs nothing/);
    const loop = stepLoop(listing);
    const scratch = loop.filter((line) => line.includes('scratch_')).length;
    const registers = [...listing.matchAll(/^VGPRs: (\d+)/gm)].at(-1)[1];
    console.log(`| ${law} | ${stories} | ${registers} | ${loop.length} | ${scratch} |`);
    assert.ok(loop.length > 5 * stories, `The step's loop of ${law} was not found.`);
    if (stories === 20 && !TOO_LARGE.includes(law)) assert.equal(scratch, 0, `${law} spills in its step's loop.`);
  }

  // Synthesis, spectra, traces and point sets, as they are written for a software adapter.
  const study = {
    version: 1,
    structure: frame('bilinear', 3),
    limitStates: [{ name: 'damage', peakDriftRatio: 0.01 }],
  };
  for (const [model, method] of [
    ['near-fault', 'dpim'],
    ['point-source', 'monte-carlo'],
  ]) {
    const analysis = { type: 'reliability', method, samples: 32, measures: true };
    const { said } = compile(
      { name: model, study: { ...study, motion: { model, magnitude: 6.5, distance: 10 }, analysis } },
      LAVAPIPE,
    );
    assert.equal(said, '');
  }
  const naga = run(
    option('--deno', 'deno'),
    ['run', '--unstable-webgpu', '--allow-read', join(ROOT, 'scripts/cards/validate.js'), folder],
    LAVAPIPE,
  );
  console.log(naga.said);
} finally {
  rmSync(folder, { recursive: true });
}
