// Checks that the folders of src/ import in one direction, types included.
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

/** Files that are known to import against the order. One that no longer does must be struck off. */
const EXCEPTIONS = [
  'analysis/dispatch.ts',
  'analysis/variants/lock-step.ts',
  'analysis/variants/run.ts',
  'analysis/variants/shared-curves.ts',
  'study/run.ts',
];

const rank = (path) => ORDER.indexOf(path.split('/')[0]);

function importsOf(file) {
  const specifiers = readFileSync(`${SOURCE}/${file}`, 'utf8').matchAll(/\b(?:from|import)\s*\(?\s*'(\.[^'?]+)/g);
  return [...specifiers]
    .map(([, specifier]) => posix.join(posix.dirname(file), specifier))
    .filter((path) => !path.startsWith('..'));
}

const files = readdirSync(SOURCE, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));
const upwardFrom = (file) => importsOf(file).filter((path) => rank(path) > rank(file));

function problemsOf(file) {
  if (rank(file) < 0) return [`src/${file} has no place in the order.`];
  if (EXCEPTIONS.includes(file)) return [];
  return upwardFrom(file).map((path) => `src/${file} imports src/${path}, which comes later in the order.`);
}

const problems = [
  ...files.flatMap(problemsOf),
  ...EXCEPTIONS.filter((file) => !files.includes(file) || upwardFrom(file).length === 0).map(
    (file) => `src/${file} no longer needs its exception. Remove it.`,
  ),
];

if (problems.length > 0) {
  console.error(`${problems.join('\n')}\n\nThe order is in scripts/check-imports.mjs.`);
  process.exitCode = 1;
}
