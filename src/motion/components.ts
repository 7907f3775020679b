// Choosing among a record's components, and turning a horizontal pair.

import { InputError } from '../errors.ts';
import { peak, smallest } from '../numerics/arrays.ts';
import { groupBy } from '../numerics/groups.ts';
import { formatNumber } from '../text/format.ts';
import { orientationOf } from './formats/orientation.ts';
import type { RecordComponent } from './formats/read.ts';
import { interpolate, MOST_POINTS } from './formats/time-column.ts';
import { velocityOf } from './intensity.ts';
import type { Accelerogram } from './motions.ts';
import { recordName, someOf } from './record-files.ts';

export type Pair = [RecordComponent, RecordComponent];

const RADIANS = Math.PI / 180;
const VERTICAL_NAME = /[._-](?:up|u-?d|dwn|[vz]|vert(?:ical)?|[a-z][hng]z)(?:\.\w+)?$/i;

/** A building stands on the surface, so the sensors of a borehole are used only when there are no others. */
function atSurface(all: RecordComponent[], notice: (text: string) => void): RecordComponent[] {
  const deep = all.filter(({ borehole }) => borehole);
  if (deep.length === 0) return all;
  const names = someOf(deep.map((record) => recordName(record, all)));
  if (all.every(({ borehole, vertical }) => borehole || vertical) && deep.some(({ vertical }) => !vertical)) {
    notice(`These were recorded down a borehole, where the motion is weaker than at the surface: ${names}.`);
    return all;
  }
  if (deep.length === all.length) return all;
  notice(
    `The sensors at the surface are used. Left out as in a borehole: ${names}. "component" picks one by its label.`,
  );
  return all.filter(({ borehole }) => !borehole);
}

/** Leaves out vertical components and says so. A file that was named alone and has no other is kept. */
export function horizontals(given: RecordComponent[], notice: (text: string) => void): RecordComponent[] {
  const all = atSurface(given, notice);
  const files = groupBy(all, ({ file }) => file);
  const names = (records: RecordComponent[]) => someOf(records.map((record) => recordName(record, all)));
  const unlabelled = files.filter((file) => file.length === 3 && file.every(({ vertical }) => vertical === undefined));
  const thirds = unlabelled.filter(endsWithWeakest).map((file) => file[2]);
  const verticals = all.filter(({ vertical }) => vertical);
  if (verticals.length === all.length) {
    notice(`Only vertical components were given, and they shake the building sideways: ${names(all)}.`);
    return all;
  }
  if (verticals.length > 0)
    notice(`The horizontal components are used. Left out as vertical: ${names(verticals)}. "component" picks another.`);
  if (thirds.length > 0)
    notice(
      `Of three unlabelled components the first two are taken as horizontal, since the third has the least PGV. Left out: ${names(thirds)}. ` +
        'If the order differs, pick with "component".',
    );
  const others = files
    .filter((file) => file.filter(({ vertical }) => vertical === false).length >= 2)
    .flatMap((file) => file.filter(({ vertical }) => vertical === undefined));
  if (others.length > 0)
    notice(`Left out, as of no known direction beside two horizontals: ${names(others)}. "component" picks one.`);
  const kept = all.filter((record) => !record.vertical && !thirds.includes(record) && !others.includes(record));
  const unsure = files.filter((file) => file.length > 1 && file.every((record) => kept.includes(record))).flat();
  if (unsure.length > 0)
    notice(`Each component is used as a horizontal record: ${names(unsure)}. "component" picks one.`);
  const suspect = kept.filter(({ vertical, file }) => vertical === undefined && VERTICAL_NAME.test(file));
  if (suspect.length > 0)
    notice(`Used as horizontal, though named like vertical components: ${names(suspect)}. Leave out any that is.`);
  return kept;
}

function endsWithWeakest(file: RecordComponent[]): boolean {
  const pgv = file.map((record) => peak(velocityOf(record)));
  return pgv[pgv.length - 1] === smallest(pgv);
}

/** The components with this label or direction; a number is the place in its file, counted from 1. */
export function pickComponent(
  all: RecordComponent[],
  wanted: string | number,
  notice: (text: string) => void,
): RecordComponent[] {
  const files = groupBy(all, ({ file }) => file);
  // KiK-net's EW1 and EW2 point the same way, but are different sensors, so a label matches only its own.
  const exact = all.some(({ borehole }) => borehole) && all.some((record) => isLabelled(record, wanted));
  const picked = files.flatMap((file) => {
    const found = exact ? file.filter((record) => isLabelled(record, wanted)) : findComponent(file, wanted);
    if (found.length === 0 && file.length > 1) throw noSuchComponent(file, wanted);
    return found;
  });
  if (picked.length === 0) throw noSuchComponent(all, wanted);
  return atSurface(picked, notice);
}

function isLabelled({ component }: RecordComponent, wanted: string | number): boolean {
  const simple = (label: string) => label.toLowerCase().replace(/[\s_-]/g, '');
  return simple(component) === simple(String(wanted));
}

function findComponent(file: RecordComponent[], wanted: string | number): RecordComponent[] {
  if (typeof wanted === 'number' && file[wanted - 1]) return [file[wanted - 1]];
  const labelled = file.filter((record) => isLabelled(record, wanted));
  if (labelled.length > 0) return labelled;
  const { vertical, azimuth } = orientationOf(String(wanted));
  return file.filter((record) => (vertical ? record.vertical : azimuth !== undefined && record.azimuth === azimuth));
}

function noSuchComponent(among: RecordComponent[], wanted: string | number): InputError {
  const labels = someOf([...new Set(among.map(({ component }) => `"${component}"`))]);
  return new InputError(`${among[0].file} has no component "${wanted}". Give one of ${labels}, or its place from 1.`);
}

/**
 * Names a component's recording: as its header does, or else by its file. A header is ignored when more files share it
 * than a recording has directions, or two of them the same label, as when a program gives all one title.
 */
export function recordingNames(all: RecordComponent[]): (record: RecordComponent) => string {
  const believed = new Set<string | undefined>();
  for (const group of groupBy(all, ({ recording }) => recording ?? '')) {
    const files = groupBy(group, ({ file }) => file);
    const labels = new Set(files.map(([{ component }]) => component));
    const horizontal = files.filter(([{ vertical }]) => !vertical);
    if (horizontal.length <= 2 && labels.size === files.length) believed.add(group[0].recording);
  }
  return ({ recording, file }) => (recording && believed.has(recording) ? recording : file);
}

/** Horizontal components grouped by recording. Two alone whose headers name none are a pair. */
export function recordings(all: RecordComponent[]): RecordComponent[][] {
  if (all.length === 2 && !all.some(({ recording }) => recording)) return [all];
  return groupBy(all, recordingNames(all));
}

/** The two components of a recording, which must be at right angles, at the shorter of their steps. */
export function asPair(group: RecordComponent[], notice: (text: string) => void): Pair {
  const [first, second] = group;
  const names = someOf(group.map((record) => recordName(record, group)));
  if (group.length !== 2)
    throw new InputError(
      `Rotation needs the two horizontal components of a recording, but found ${group.length}: ${names}.`,
    );
  const between = (second.azimuth ?? Number.NaN) - (first.azimuth ?? Number.NaN);
  if (Math.abs(Math.cos(between * RADIANS)) > Math.sin(3 * RADIANS))
    throw new InputError(
      `${names} cannot be rotated: at ${first.azimuth}° and ${second.azimuth}° they are not at right angles.`,
    );
  if (Math.abs(first.dt / second.dt - 1) <= 1e-6) return [first, second];
  const dt = Math.min(first.dt, second.dt);
  notice(
    `${names} were turned as one recording. Their time steps differ (${formatNumber(first.dt)} and ${formatNumber(second.dt)} s), ` +
      'so the longer was resampled at the shorter.',
  );
  return [atStep(first, dt), atStep(second, dt)];
}

function atStep(record: RecordComponent, dt: number): RecordComponent {
  if (record.dt === dt) return record;
  const times = record.acceleration.map((_, i) => i * record.dt);
  const points = Math.min(MOST_POINTS, Math.floor(times[times.length - 1] / dt + 1e-6) + 1);
  return { ...record, dt, acceleration: interpolate(times, record.acceleration, dt, points) };
}

/** The motion along the direction `degrees` from the first component towards the second, while both last. */
export function rotatePair([first, second]: Accelerogram[], degrees: number): Accelerogram {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  const common = first.acceleration.subarray(0, second.acceleration.length);
  return { dt: first.dt, acceleration: common.map((value, i) => cos * value + sin * second.acceleration[i]) };
}

/** The angle for `rotatePair` that points to a compass bearing. */
export function angleToAzimuth([first, second]: Pair, azimuth: number): number {
  if (first.azimuth === undefined || second.azimuth === undefined)
    throw new InputError(`${first.file} does not state its components' bearings. Use "rotate" in place of "azimuth".`);
  return (azimuth - first.azimuth) * Math.sign(Math.sin((second.azimuth - first.azimuth) * RADIANS));
}
