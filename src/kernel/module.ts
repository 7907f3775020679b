// WGSL files that share their names, parsed by the WESL project's parser, with what the host provides to them.

import { type AbstractElem, type GlobalDeclarationElem, parseSrcModule } from 'wesl/core';
import { InputError } from '../errors.ts';
import { type Data, Refusal } from './data.ts';
import type { Value } from './program.ts';
import { withPlainComparisons } from './syntax.ts';
import type { Type } from './types.ts';
import type { Variable } from './variables.ts';

export interface Source {
  /** For messages. */
  file: string;
  text: string;
}

/** Part of a variable. An index that is not constant leaves several choices, each with the condition for it. */
export interface Reference {
  type: Type;
  variable: Variable;
  choices: { at: number; when: Value }[];
  mutable: boolean;
}

/** A function written by the host, for what WGSL cannot say, such as a list of springs with different laws. */
export type Provider = (...args: Reference[]) => Data | undefined;

/** Names that a module uses but does not declare. A number is a u32. */
export type Provided = Record<string, number | boolean | Data | Type | Provider>;

export type Declaration = GlobalDeclarationElem & { source: Source };

export function errorAt({ file, text }: Source, position: number, message: string): InputError {
  return new InputError(`${file}, line ${text.slice(0, position).split('\n').length}: ${message}`);
}

export const TOO_DEEP = 'This is nested too deeply. Break it into smaller steps.';

/** Engines differ in what they throw when the stack is full. */
const isOverflow = (error: unknown) => error instanceof Error && /call stack|too much recursion/i.test(error.message);

/** Adds the place to a refusal. */
export function located(
  error: unknown,
  source: Source,
  node: Pick<AbstractElem & { start: number }, 'start'>,
): unknown {
  if (isOverflow(error)) return errorAt(source, node.start, TOO_DEEP);
  return error instanceof Refusal ? errorAt(source, node.start, error.message) : error;
}

const MOST_BRACKETS = 127;

function parse(source: Source): ReturnType<typeof parseSrcModule> {
  // The parser cannot say where its stack ran out.
  let depth = 0;
  for (const { 0: token, index } of source.text.matchAll(/\/\/.*|[()[\]{}]/g)) {
    if (token.length === 1) depth += '([{'.includes(token) ? 1 : -1;
    if (depth > MOST_BRACKETS) throw errorAt(source, index, TOO_DEEP);
  }
  try {
    return parseSrcModule({ modulePath: 'kernel', debugFilePath: '', src: source.text });
  } catch (error) {
    const { message, span } = (error as { cause: Error & { span?: number[] } }).cause ?? error;
    throw errorAt(source, span?.[0] ?? 0, isOverflow(error) ? TOO_DEEP : message);
  }
}

const parsed = new WeakMap<Source, [string, Declaration][]>();

function declarationsOf(given: Source): [string, Declaration][] {
  const known = parsed.get(given);
  if (known) return known;
  const source = { ...given, text: withPlainComparisons(given.text) };
  const { moduleElem, diagnostics } = parse(source);
  const [fault] = diagnostics.filter(({ severity }) => severity === 'error');
  if (fault) throw errorAt(source, fault.start, `${fault.message.replace(/\.$/, '')}.`);
  const declarations = moduleElem.decls.map((node): [string, Declaration] => {
    if (node.kind === 'fn' || node.kind === 'struct' || node.kind === 'alias')
      return [node.name.ident.originalName, { ...node, source }];
    if (node.kind === 'const' || node.kind === 'gvar') return [node.name.decl.ident.originalName, { ...node, source }];
    const message = 'Only fn, struct, alias, const and var may stand at the top of a file.';
    throw errorAt(source, 'start' in node ? node.start : 0, message);
  });
  parsed.set(given, declarations);
  return declarations;
}

export class Module {
  readonly declarations = new Map<string, Declaration>();
  /** Its types and constants, once they have been worked out. */
  readonly resolved = new Map<string, Type | Data>();

  /** @param bounded whether every loop must have constant bounds, as in a user's file, which must not hang a run */
  constructor(
    sources: Source[],
    readonly provided: Provided = {},
    readonly bounded = false,
  ) {
    for (const [name, declaration] of [...new Set(sources)].flatMap(declarationsOf)) {
      const earlier = this.declarations.get(name);
      if (earlier) {
        const message = `${name} is already declared, in ${earlier.source.file}.`;
        throw errorAt(declaration.source, declaration.start, message);
      }
      this.declarations.set(name, declaration);
    }
  }
}
