// A user's own law, from a WGSL file. docs/laws.md says what the file declares.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { Recent } from '../../numerics/recent.ts';
import { anyQuantity } from '../../quantity.ts';
import { suggest } from '../../text/suggest.ts';
import { LawCode } from './code.ts';
import { defineLaw, springKeys } from './law.ts';

const LONGEST_SOURCE = 100_000;
/** Each number of the state is kept in a register of every story. */
const MOST_STATE = 64;
const MOST_CONSTANTS = 256;
const REMEMBERED = 64;

export const custom = defineLaw({
  schema: z.strictObject({
    law: z.literal('custom'),
    file: z
      .string()
      .regex(/\.wgsl$/i, 'must be a file whose name ends in .wgsl')
      .optional()
      .describe('The WGSL file of your own law'),
    source: z.string().max(LONGEST_SOURCE).optional().describe("The file's text, in its place"),
    parameters: z
      .record(z.string(), z.union([anyQuantity, z.array(anyQuantity)]))
      .describe('A number in SI units, or a list of them, for each member of its struct Parameters'),
    ...springKeys,
  }),
  parameters: ({ parameters }) => parameters,
});

type Custom = z.output<typeof custom.schema>;

const compiled = new Recent<LawCode>(REMEMBERED);

function compile(file: string, text: string): LawCode {
  if (text.length > LONGEST_SOURCE) throw new InputError(`${file} is longer than ${LONGEST_SOURCE} characters.`);
  const code = new LawCode(text, { file, text }, [], true);
  const odd = code.parameters.members.find(({ type }) => !/^(f32|array<f32, \d+>)$/.test(type.name));
  if (odd || code.parameters.kind !== 'struct')
    throw code.errorAt('Parameters', 'Parameters must be a struct whose members are f32, or arrays of f32.');
  if (code.state.scalars.length > MOST_STATE)
    throw code.errorAt('State', `State may hold ${MOST_STATE} numbers at most.`);
  if (Math.max(code.parameters.scalars.length, code.spring.scalars.length) > MOST_CONSTANTS)
    throw code.errorAt('Parameters', `A law may have ${MOST_CONSTANTS} constants at most.`);
  code.verify();
  return code;
}

function checkParameters({ own, parameters: { members } }: LawCode, given: Custom['parameters']): void {
  const names = members.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown) throw new InputError(`${own.file} has no parameter "${unknown}". ${suggest(unknown, names)}`);
  for (const { name, type } of members) {
    const value = Object.hasOwn(given, name) ? given[name] : undefined;
    const fits = Array.isArray(value)
      ? value.length === type.members.length && type.kind === 'array'
      : type.kind === 'scalar';
    if (value !== undefined && fits) continue;
    const kind = type.kind === 'scalar' ? 'a number' : `a list of ${type.members.length} numbers`;
    throw new InputError(`${own.file} needs ${kind} for its parameter "${name}".`);
  }
}

/** Throws an `InputError` that names the line at fault, or the parameter. */
export function customCode({ file, source, parameters }: Custom): LawCode {
  if (source === undefined) {
    throw new InputError(
      file ? `${file} cannot be read here. Give its text as "source".` : 'A custom law needs a "file" of WGSL.',
    );
  }
  const code = compiled.get(source, () => compile(file ?? 'source', source));
  checkParameters(code, parameters);
  return code;
}
