// A kernel is compiled for each structure. Where many cases differ only in numbers, the engine is given one
// structure for all of them, with variables in place of those numbers.

import type { Engine } from '../../engine/engine.ts';
import { groupBy } from '../../numerics/groups.ts';
import { needsKnownModes } from '../../structure/modal-damping.ts';
import { type Structure, structureSchema } from '../../structure/schema.ts';

/** The numbers in a structure, by the dotted path to each. */
type Numbers = Map<string, number>;

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** A copy in which each number is what `replace` gives for its path. */
function replaced<T>(value: T, replace: (path: string, number: number) => unknown, path = ''): T {
  if (typeof value === 'number') return replace(path, value) as T;
  if (!isNested(value)) return value;
  const inner = (key: string | number, part: unknown) => replaced(part, replace, `${path}.${key}`);
  if (Array.isArray(value)) return value.map((part, index) => inner(index, part)) as T;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(key, part)])) as T;
}

function numbersOf(structure: Structure): Numbers {
  const numbers: Numbers = new Map();
  replaced(structure, (path, number) => numbers.set(path, number));
  return numbers;
}

const variableAt = (path: string) => `structure${path.replace(/\W/g, '_')}`;

function withVariables(structure: Structure, paths: string[]): Structure {
  return replaced(structure, (path, number) => (paths.includes(path) ? `$${variableAt(path)}` : number));
}

function differingPaths(all: Numbers[]): string[] {
  return [...all[0]].filter(([path, number]) => all.some((own) => own.get(path) !== number)).map(([path]) => path);
}

function sharing(own: Structure, shared: Structure, values: [string, number][]): (engine: Engine) => Engine {
  return (engine) => ({
    ...engine,
    device: engine.device,
    simulate(batch, control) {
      if (batch.structure !== own) return engine.simulate(batch, control);
      const columns = values.map(([name, value]) => [name, new Float64Array(batch.motion.length).fill(value)]);
      const variables = { ...batch.variables, ...Object.fromEntries(columns) };
      return engine.simulate({ ...batch, structure: shared, variables }, control);
    },
  });
}

/** For each structure that can share its kernel with others, a wrapper for the engine that runs it. */
export function sharedKernels(structures: Structure[]): (((engine: Engine) => Engine) | undefined)[] {
  const numbers = structures.map(numbersOf);
  const wrappers: ReturnType<typeof sharedKernels> = [];
  const differing = (group: number[]) => differingPaths(group.map((index) => numbers[index]));
  for (const alike of groupBy(structures.keys(), (index) => JSON.stringify(replaced(structures[index], () => 0)))) {
    if (needsKnownModes(structures[alike[0]])) continue;
    // Some numbers, such as a count of stories, cannot be variables.
    const isFree = (path: string) => structureSchema.safeParse(withVariables(structures[alike[0]], [path])).success;
    const free = differing(alike).filter(isFree);
    for (const group of groupBy(alike, (index) => JSON.stringify(withVariables(structures[index], free)))) {
      const paths = differing(group);
      const shared = withVariables(structures[group[0]], paths);
      if (paths.length === 0 || !structureSchema.safeParse(shared).success) continue;
      for (const index of group) {
        const values = paths.map((path): [string, number] => [variableAt(path), numbers[index].get(path) as number]);
        wrappers[index] = sharing(structures[index], shared, values);
      }
    }
  }
  return wrappers;
}
