// Checks that the folders of src/ import in one direction, types included, and that no run loads the
// schemas of results.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** From the ground up. A file imports from its own folder and from those listed before it. */
const ORDER = `
  errors.ts files.ts numerics text units.ts quantity.ts kernel
  sampling statistics risk structure motion engine
  analysis study run report
  library opensees bench node cli web index.ts browser.ts
`
  .trim()
  .split(/\s+/);

const rank = (path) => ORDER.indexOf(path.split('/')[0]);

/** Building these would slow the command's start, so other files import only their types. */
const RESULT_SCHEMA = /^(analysis|risk|statistics)\/(.*\/)?results?\.ts$|^run\/result-schema\.ts$/;

function importsOf(file, { types }) {
  const source = readFileSync(`${SOURCE}/${file}`, 'utf8');
  const specifiers = (types ? source : source.replace(/^(import|export) type [^;]*;/gm, '')).matchAll(
    /\b(?:from|import)\s*\(?\s*'(\.[^'?]+)/g,
  );
  return [...specifiers]
    .map(([, specifier]) => posix.join(posix.dirname(file), specifier))
    .filter((path) => !path.startsWith('..'));
}

const files = readdirSync(SOURCE, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));
const upwardFrom = (file) => importsOf(file, { types: true }).filter((path) => rank(path) > rank(file));

function problemsOf(file) {
  if (rank(file) < 0) return [`src/${file} has no place in the order.`];
  return upwardFrom(file).map((path) => `src/${file} imports src/${path}, which comes later in the order.`);
}

function schemasLoadedBy(file) {
  if (RESULT_SCHEMA.test(file)) return [];
  return importsOf(file, { types: false })
    .filter((path) => RESULT_SCHEMA.test(path))
    .map((path) => `src/${file} loads src/${path}. Use "import type".`);
}

const problems = [...files.flatMap(schemasLoadedBy), ...files.flatMap(problemsOf)];

if (problems.length > 0) {
  console.error(`${problems.join('\n')}\n\nThe order is in scripts/check-imports.mjs.`);
  process.exitCode = 1;
}
