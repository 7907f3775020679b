// A schema's complaints, put as sentences that name the cause and the cure.

import type { z } from 'zod';
import type { KeyPath } from '../errors.ts';
import { isBlock } from './blocks.ts';
import { suggest } from './suggest.ts';

export interface Problem {
  path: KeyPath;
  message: string;
}

type Issue = z.core.$ZodIssue;
type RawIssue = z.core.$ZodRawIssue;

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a block of keys',
  record: 'a block of keys',
};

function show(value: unknown): string {
  if (value === null) return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a block of keys';
  return typeof value === 'string'
    ? JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
    : String(value);
}

function describeChoice(given: unknown, options: unknown[]): string {
  const known = options.filter((option) => option !== undefined).map(String);
  const choice = known.length === 1 ? known[0] : `one of ${known.join(', ')}`;
  if (given === undefined) return `is missing. It must be ${choice}.`;
  const hint = typeof given === 'string' && known.length > 1 ? suggest(given, known) : '';
  return `must be ${choice}, but is ${show(given)}.${hint.startsWith('Did') ? ` ${hint}` : ''}`;
}

function describeBound(issue: RawIssue & { code: 'too_small' | 'too_big' }): string {
  const [bound, open, closed] =
    issue.code === 'too_small' ? [issue.minimum, 'above', 'at least'] : [issue.maximum, 'below', 'at most'];
  if (issue.origin === 'string' && issue.input === '') return 'must not be empty.';
  if (issue.origin === 'array')
    return `must have ${closed} ${bound} ${bound === 1 ? 'entry' : 'entries'}, but has ${(issue.input as unknown[]).length}.`;
  return `must be ${issue.inclusive ? closed : open} ${bound}, but is ${show(issue.input)}.`;
}

/**
 * For a block that lacks its discriminator, how many of its keys no branch of the union has. Zod does not count them.
 */
const keysOfNoOption = new WeakMap<object, number>();

function strangers(block: object, union: z.ZodType): number {
  const keysOf = (schema: z.ZodType): string[] =>
    (schema as z.ZodUnion<z.ZodType[]>).options?.flatMap(keysOf) ?? Object.keys((schema as z.ZodObject).shape ?? {});
  const known = keysOf(union);
  return Object.keys(block).filter((key) => !known.includes(key)).length;
}

/** Zod's error map: called for each issue that its schema gives no message of its own. */
function phrase(issue: RawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const kind = KINDS[issue.expected] ?? issue.expected;
      return issue.input === undefined
        ? `is missing. It must be ${kind}.`
        : `must be ${kind}, but is ${show(issue.input)}.`;
    }
    case 'too_small':
    case 'too_big':
      return describeBound(issue);
    case 'invalid_value':
      return describeChoice(issue.input, issue.values);
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape ?? {});
      return issue.keys.map((key) => `is not a known key. ${suggest(key, known)}`).join('\n');
    }
    case 'invalid_union': {
      const { discriminator, inst, input } = issue;
      if (typeof discriminator !== 'string') return undefined;
      const options = (inst as z.ZodType)._zod.propValues?.[discriminator] ?? [];
      if (isBlock(input)) keysOfNoOption.set(input, strangers(input, inst as z.ZodType));
      return describeChoice((input as Record<string, unknown>)[discriminator], [...options]);
    }
    case 'invalid_key':
      return 'is not a usable name. Use letters, digits and underscores, and start with a letter.';
    default:
      return undefined;
  }
}

/** How badly a value misses one branch of a union: most for the wrong kind, then for unknown and missing keys. */
function misfit(issues: Issue[]): number {
  const weight = (issue: Issue): number => {
    if (issue.code === 'unrecognized_keys') return issue.path.length === 0 ? 10 * issue.keys.length : 1;
    if (issue.path.length === 0)
      return issue.code === 'invalid_type'
        ? 1000
        : issue.code === 'invalid_union'
          ? Math.min(1000, ...issue.errors.map(misfit))
          : 1;
    const unknown = (issue.path.length === 1 && isBlock(issue.input) && keysOfNoOption.get(issue.input)) || 0;
    return 10 * unknown + (issue.path.length === 1 && issue.message.startsWith('is missing') ? 10 : 1);
  };
  return issues.reduce((total, issue) => total + weight(issue), 0);
}

function problemsOf(issue: Issue, parent: KeyPath): Problem[] {
  const path = [...parent, ...(issue.path as KeyPath)];
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    const [nearest] = issue.errors.toSorted((a, b) => misfit(a) - misfit(b));
    return nearest.flatMap((inner) => problemsOf(inner, path));
  }
  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\n');
    return issue.keys.map((key, i) => ({ path: [...path, key], message: messages[i] ?? messages[0] }));
  }
  const open = !/[.?]$/.test(issue.message);
  const given =
    open && issue.input !== undefined && typeof issue.input !== 'object' ? `, but is ${show(issue.input)}` : '';
  return [{ path, message: open ? `${issue.message}${given}.` : issue.message }];
}

/** What is wrong with a value, unknown keys first, as they often explain a missing one. */
export function describeIssues(schema: z.ZodType, value: unknown): Problem[] {
  const { error } = schema.safeParse(value, { error: phrase, reportInput: true });
  const unknown = ({ message }: Problem) => Number(message.startsWith('is not a known key'));
  return (error?.issues ?? []).flatMap((issue) => problemsOf(issue, [])).sort((a, b) => unknown(b) - unknown(a));
}

/** `structure.stories[0].mass` */
export function formatKey(key: KeyPath): string {
  return key.map((part, i) => (typeof part === 'number' ? `[${part}]` : i === 0 ? part : `.${part}`)).join('');
}
