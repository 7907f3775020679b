// Runs the code blocks of the README and the manual, a page at a time, in a copy of the quickstart example.
//
//   yaml with `version:`   a study, run on the processor with few samples
//   other yaml             top-level keys of a study, checked against the schema
//   js                     a module, run by Node
//   sh                     its `shakeframe` lines must have real commands and flags; `sh run` is run
//
// After the language, `file=NAME` saves the block for later ones, and `fragment` marks one that cannot stand alone.

import { execFile } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { createProgram } from '../src/cli/program.ts';
import { diskFiles } from '../src/node/disk-files.ts';
import { renderReport } from '../src/report/report.ts';
import { runStudy } from '../src/run/driver.ts';
import { parseStudy } from '../src/study/parse.ts';
import { studySchema } from '../src/study/study.ts';
import { describeIssues } from '../src/text/issues.ts';
import { CLI, ROOT, scratch } from './support/cli.js';
import { engineOf } from './support/engines.js';

const [MOST_SAMPLES, MOST_HISTORIES] = [200, 400];
const PAGES = globSync(['README.md', 'docs/**/*.md'], { cwd: ROOT }).sort();
const BLOCK = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

function blocksOf(page) {
  const text = textOf(page);
  return [...text.matchAll(BLOCK)].map(({ 1: indent, 2: info, 3: code, index }) => {
    const [language, ...marks] = info.split(' ');
    const line = text.slice(0, index).split('\n').length;
    return { language, marks, code: code.replace(new RegExp(`^${indent}`, 'gm'), ''), where: `${page}:${line}` };
  });
}

async function tryStudy(study, folder) {
  const enough = new AbortController();
  const options = {
    files: diskFiles(folder),
    engine: await engineOf('cpu'),
    signal: enough.signal,
    onProgress: ({ done }) => done > MOST_HISTORIES && enough.abort(),
  };
  try {
    expect(renderReport(await runStudy(study, options))).toContain('</html>');
  } catch (error) {
    if (error !== enough.signal.reason) throw error;
  }
}

async function checkYaml({ code, marks }, folder) {
  const values = parse(code, { merge: true });
  if (marks.includes('fragment')) return;
  if (!('version' in values)) {
    for (const [key, value] of Object.entries(values)) {
      expect(Object.keys(studySchema.shape)).toContain(key);
      expect(describeIssues(studySchema.shape[key], value)).toEqual([]);
    }
    return;
  }
  const { study } = parseStudy(code);
  if (!(study.analysis.samples > MOST_SAMPLES)) return tryStudy(study, folder);
  // Some methods refuse so few samples.
  const small = { ...study, analysis: { ...study.analysis, samples: MOST_SAMPLES } };
  await tryStudy(small, folder).catch((error) =>
    /samples/.test(`${error.key} ${error.message}`) ? tryStudy(study, folder) : Promise.reject(error),
  );
}

function execute(program, args, folder) {
  const env = { ...process.env, PATH: join(folder, 'node_modules/.bin') + delimiter + process.env.PATH };
  return promisify(execFile)(program, args, { cwd: folder, env, timeout: 120_000 });
}

async function checkShell({ code, marks }, folder) {
  if (marks.includes('run')) return execute('sh', ['-ec', code], folder);
  for (const [, line] of code.replaceAll('\\\n', ' ').matchAll(/(?:^|&& )(?:npx )?shakeframe ([^#|>&\n]*)/gm)) {
    const program = createProgram();
    const disarm = (command) => command.commands.map((inner) => disarm(inner.action(() => {})));
    disarm(program);
    const words = line.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^(['"])(.*)\1$/, '$2'));
    await program.parseAsync(words, { from: 'user' });
  }
}

const CHECKS = {
  yaml: checkYaml,
  sh: checkShell,
  js: async ({ code, marks }, folder) =>
    marks.includes('fragment') || execute(process.execPath, ['--input-type=module', '--eval', code], folder),
};

/** The quickstart example, with this checkout installed beside it. */
function pageFolder() {
  const folder = scratch({ 'node_modules/.bin/shakeframe': `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n` });
  chmodSync(join(folder, 'node_modules/.bin/shakeframe'), 0o755);
  symlinkSync(ROOT, join(folder, 'node_modules/shakeframe'), 'junction');
  cpSync(join(ROOT, 'examples/quickstart'), folder, { recursive: true });
  return folder;
}

test.each(PAGES)('the code in %s works', async (page) => {
  const folder = pageFolder();
  for (const block of blocksOf(page)) {
    const file = block.marks.find((mark) => mark.startsWith('file='))?.slice('file='.length);
    if (file) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), block.code);
    }
    const failure = await CHECKS[block.language]?.(block, folder).then(
      () => undefined,
      (error) => error,
    );
    expect.soft(failure, block.where).toBeUndefined();
  }
});

const anchorsOf = (page) =>
  [
    ...textOf(page)
      .replace(BLOCK, '')
      .matchAll(/^#+ (.*)/gm),
  ].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link between pages leads to a file and a heading', () => {
  const broken = PAGES.flatMap((page) =>
    [
      ...textOf(page)
        .replace(BLOCK, '')
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
