// The study, as tables for a reader who wants to know what was analysed.

import { type Quantity, simplified, times } from '../quantity.ts';
import type { RunRecord } from '../run/result.ts';
import { storyEntries } from '../structure/stories.ts';
import type { Story } from '../structure/story.ts';
import { type Case, casesOf } from '../study/cases.ts';
import { mapLeaves, STORY_RULE } from '../study/units/dimensions.ts';
import { formatNumber } from '../text/format.ts';
import { SI, shownVariable, sizeOf, unitName, withUnit } from '../units.ts';
import { modeTables } from './mode-table.ts';
import type { Table } from './presentation.ts';

const MOST_ITEMS = 12;

/** A value of a study on one line, in the study's own keys. */
function describe(value: unknown, nested = false): string {
  if (typeof value === 'number') return formatNumber(value, 6);
  if (value === null || typeof value !== 'object') return String(value);
  if (Array.isArray(value)) {
    const more = value.length > MOST_ITEMS ? [`and ${value.length - MOST_ITEMS} more`] : [];
    return `[${[...value.slice(0, MOST_ITEMS).map((item) => describe(item, true)), ...more].join(', ')}]`;
  }
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  const text = entries.map(([key, part]) => `${key}: ${describe(part, true)}`).join(', ');
  return nested ? `{${text}}` : text;
}

/** The base case's stories in the study's units: as they are typed, or else as they are worked out. */
function storiesShown({
  study: { structure },
  typed,
  display,
}: Case): (Omit<Story, 'mass' | 'tunedMass'> & { mass?: Quantity; weight?: Quantity })[] {
  if (Array.isArray(typed.structure?.stories)) return typed.structure.stories;
  const stories = structure ? storyEntries(structure) : [];
  if (!display) return stories;
  return mapLeaves(stories, STORY_RULE, ({ value, measure }) => {
    const size = sizeOf(measure?.dimension ?? {}, display.units);
    return size === 1 ? value : simplified(times(1 / size, value as Quantity));
  });
}

export function modelTables({ study, modelFiles }: RunRecord): Table[] {
  const {
    version: _version,
    title: _title,
    seed: _seed,
    units = SI,
    structure,
    variables,
    limitStates,
    analysis,
    ...rest
  } = study;
  const { stories: source, ...settings } = structure ?? {};
  const [base] = casesOf(study, modelFiles);
  const stories = storiesShown(base);
  const table = !Array.isArray(source) && { stories: source };
  const parts = Object.entries({ analysis, structure: structure && { ...settings, ...table }, ...rest });
  const massUnit = unitName({ mass: 1 }, units);
  const byWeight = stories.every(({ weight }) => weight !== undefined);
  const loadOf = (story: { mass?: Quantity; weight?: Quantity }) =>
    byWeight || story.weight === undefined
      ? describe(story.mass ?? story.weight)
      : `weighs ${describe(story.weight)} ${units.force}`;
  let below = 0;
  const storyRows = stories.map(({ count, mass, weight, height, springs, ...other }) => {
    below += count;
    const lines = [...springs.map(({ law, ...keys }) => `${law} (${describe(keys)})`), describe(other)];
    const place = count > 1 ? `${below - count + 1}\u00a0to\u00a0${below}` : String(below);
    return [place, loadOf({ mass, weight }), describe(height), lines.join('\n').trim()];
  });
  const tables: Table[] = [
    {
      title: 'Settings',
      columns: ['Key', `Value (${massUnit}, ${units.length}, s, ${units.force}; accelerations in g)`],
      rows: parts.map(([key, value]) => [key, describe(value ?? '')]).filter(([, text]) => text && text !== '[]'),
    },
    {
      title: 'Stories',
      columns: [
        'Story',
        byWeight ? `Weight (${units.force})` : `Mass (${massUnit})`,
        `Height (${units.length})`,
        withUnit('Springs', { unit: study.units ? `${units.force}, ${units.length}` : '' }),
      ],
      rows: storyRows,
    },
    ...modeTables(base.study),
    {
      title: 'Variables',
      columns: ['Variable', 'Definition'],
      rows: Object.entries(variables).map(([name, definition]) => [
        withUnit(name, shownVariable(name, base.display)),
        describe(definition),
      ]),
    },
    {
      title: 'Limit states',
      columns: ['Limit state', 'Definition'],
      rows: limitStates.map(({ name, ...definition }) => [name, describe(definition)]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
