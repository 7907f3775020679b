// The one building that stands for a study's many, where it is checked or described.

import { type Resolved, resolve } from '../quantity.ts';
import { variablesOfStudy } from '../sampling/variables.ts';
import type { CaseStudy } from './study.ts';

/** A part of the study with its variables at their medians, and its design parameters midway. */
export function typicalOf<Part>({ variables, analysis }: CaseStudy, part: Part): Resolved<Part> {
  const values = new Map(Object.entries(variablesOfStudy(variables).medians));
  for (const [name, { min, max }] of Object.entries(analysis.type === 'design' ? analysis.parameters : {}))
    values.set(name, (min + max) / 2);
  return resolve(part, (name) => values.get(name) ?? Number.NaN);
}
