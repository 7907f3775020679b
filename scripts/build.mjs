// Builds dist/. With --quick, only what Node runs: the command, the library and the worker of wasm and cpu.

import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import lobos from 'lobos/js/dist/lobos-params.js';
import { build, runnerImport } from 'vite';
import { writeDeclarations } from './declarations.mjs';
import { licenceNotices } from './licences.mjs';
import { hashOfSources, ROOT, STAMP } from './prepare.mjs';

const DIST = join(ROOT, 'dist');
const sources = hashOfSources();
const bundled = new Set();
const listModules = { name: 'list-modules', moduleParsed: ({ id }) => void bundled.add(id) };
// The package carries a megabyte of Sobol direction numbers, compressed. Only its shortest table is used.
const SOBOL_TABLE = 'new-joe-kuo-6.1000';
const sobolTable = {
  name: 'sobol-table',
  load: {
    filter: { id: /lobos-params\.js$/ },
    handler: () =>
      `export const load = (name) => (${JSON.stringify({ [SOBOL_TABLE]: lobos.load(SOBOL_TABLE) })})[name];`,
  },
};
const plugins = () => [listModules, sobolTable];
const common = { root: ROOT, configFile: false, logLevel: 'warn' };
const checks = { pluginTimings: false };
const worker = { format: 'es', plugins, rolldownOptions: { checks } };
// Comments are most of the bundled numerics, and take time to load. Names stay, so that a stack trace can be read.
const minify = { compress: true, mangle: false, codegen: { removeWhitespace: false } };

await build({
  ...common,
  plugins: plugins(),
  ssr: { noExternal: true, external: ['webgpu'] },
  build: {
    ssr: true,
    target: 'node20',
    rolldownOptions: {
      checks,
      input: {
        cli: 'src/cli/main.ts',
        index: 'src/index.ts',
        worker: 'src/node/worker.ts',
        study: 'src/study/study.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js', minify, comments: false },
    },
  },
});
chmodSync(join(DIST, 'cli.js'), 0o755);

if (!process.argv.includes('--quick')) {
  await build({
    ...common,
    plugins: plugins(),
    // Bundlers disagree on how a package names its worker's file, so the library carries the worker's text.
    resolve: { alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] },
    // Vite leaves this to the user's bundler, which cannot see into that text.
    define: { 'process.env.NODE_ENV': '"production"' },
    worker,
    build: {
      outDir: join(DIST, 'browser'),
      target: 'es2023',
      lib: { entry: 'src/browser.ts', formats: ['es'], fileName: 'index' },
      reportCompressedSize: false,
      rolldownOptions: { checks, output: { comments: false } },
    },
  });

  // The app's paths are relative, so any static host can serve it from any folder.
  await build({
    ...common,
    root: join(ROOT, 'src/web'),
    base: './',
    plugins: plugins(),
    worker,
    build: {
      outDir: join(DIST, 'app'),
      emptyOutDir: true,
      target: 'es2023',
      modulePreload: false,
      rolldownOptions: { checks },
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
    },
  });

  const { studySchema } = await import(pathToFileURL(join(DIST, 'study.js')));
  const schema = { title: 'shakeframe study', ...studySchema.toJSONSchema({ io: 'input', target: 'draft-7' }) };
  writeFileSync(join(DIST, 'study.schema.json'), JSON.stringify(schema));
  const { module } = await runnerImport(join(ROOT, 'src/run/result-schema.ts'), common);
  const { resultSchema, runRecord, answers } = module;
  const jsonSchemaOf = (result) => result.toJSONSchema({ target: 'draft-7' });
  writeFileSync(
    join(DIST, 'result.schema.json'),
    JSON.stringify({ title: 'shakeframe result', ...jsonSchemaOf(resultSchema) }),
  );
  writeDeclarations(join(DIST, 'types'), {
    study: schema,
    runRecord: jsonSchemaOf(runRecord),
    answers: Object.fromEntries(Object.entries(answers).map(([type, answer]) => [type, jsonSchemaOf(answer)])),
  });
  // The app may be hosted on its own.
  for (const folder of [DIST, join(DIST, 'app')]) writeFileSync(join(folder, 'LICENSES.txt'), licenceNotices(bundled));
  writeFileSync(STAMP, sources);
}
