// Values as YAML and JSON give them, before they have been checked.

import type { KeyPath } from '../errors.ts';

export function isBlock(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What lies at the end of a path, if anything. */
export function partAt(value: unknown, path: KeyPath): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown> | null | undefined)?.[key], value);
}

/** The path to a circular reference in `value`, if there is one. */
export function circularPath(value: unknown, above: unknown[] = [], path: KeyPath = []): KeyPath | undefined {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return undefined;
  if (above.includes(value)) return path;
  for (const [key, part] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const found = typeof part === 'object' && circularPath(part, [...above, value], [...path, key]);
    if (found) return found;
  }
}
