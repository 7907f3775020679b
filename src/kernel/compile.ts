// From WGSL files to a program for one back end.

import { type Data, scalarData } from './data.ts';
import { interleave } from './interleave.ts';
import { Module, type Provided, type Source } from './module.ts';
import { constant, type Program, TRANSCENDENTAL, type Value } from './program.ts';
import { prune } from './prune.ts';
import { shaders } from './shaders.ts';
import { Specialiser } from './specialiser.ts';
import { vectorType } from './types.ts';

export interface Shader {
  sources: Source[];
  /** `main` by default. */
  entry?: string;
  /** What the study fixes. `WORKGROUP_SIZE` is provided too. */
  provide?(specialiser: Specialiser, module: () => Module): Provided;
}

export interface Target {
  workgroupSize: number;
  /** A graphics card overlaps its lanes, and is short of registers, so it takes one story at a time. */
  card?: boolean;
  /** Whether the back end lacks exp, log, pow, sin and cos, and takes them from shaders/numerics/elementary.wgsl. */
  lacksFunctions?: boolean;
}

/** Stories that a processor takes together. Two are enough for Bouc-Wen, and four are best for a law with logarithms. */
const TOGETHER = 4;

/** From here on, exp, log, pow, sin and cos are written out as arithmetic. */
export function writeOutFunctions(specialiser: Specialiser): void {
  const elementary = new Module(shaders('numerics/elementary'));
  specialiser.builder.lower = (operator, operands) =>
    TRANSCENDENTAL.some((name) => name === operator)
      ? specialiser.call(elementary, `${operator}Of`, ...operands.map(scalarData)).values[0]
      : undefined;
}

export function compile({ sources, entry = 'main', provide }: Shader, target: Target): Program {
  const { workgroupSize } = target;
  const specialiser = new Specialiser();
  const { builder } = specialiser;
  if (target.lacksFunctions) writeOutFunctions(specialiser);
  const provided = { WORKGROUP_SIZE: workgroupSize, ...provide?.(specialiser, () => module) };
  const module: Module = new Module(sources, provided);
  const ids = { x: builder.fresh('u32', true), y: builder.fresh('u32', true), local: builder.fresh('u32') };
  const triple = (x: Value): Data => ({ type: vectorType('u32', 3), values: [x, ids.y, constant('u32', 0)] });
  const builtins: Record<string, Data> = {
    workgroup_id: triple(ids.x),
    local_invocation_index: scalarData(ids.local),
    global_invocation_id: triple(
      builder.apply('+', builder.apply('*', ids.x, constant('u32', workgroupSize)), ids.local),
    ),
  };
  const declaration = module.declarations.get(entry);
  const args = (declaration?.kind === 'fn' ? declaration.params : []).map(({ attributes }) => {
    const attribute = attributes?.[0]?.attribute;
    const data = attribute?.kind === '@builtin' && builtins[attribute.param.name];
    if (!data) throw new Error(`${entry} may take only ${Object.keys(builtins).join(', ')}.`);
    return data;
  });
  specialiser.call(module, entry, ...args);
  const body = prune(builder.body);
  interleave(body, target.card ? 1 : TOGETHER);
  return { body, workgroupSize, ids };
}
