const MOST_NAMED = 4;

/** The first few names of cases, quoted, for a notice. */
export function someNames(names: string[]): string {
  const quoted = names.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  return `${quoted.join(', ')}${names.length > MOST_NAMED ? ' and more' : ''}`;
}
