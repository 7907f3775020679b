import { type CyclicOptions, springsOf } from '../../analysis/cyclic/index.ts';
import type { CyclicResult } from '../../analysis/cyclic/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { peak } from '../../numerics/arrays.ts';
import { SlowStory } from '../../structure/slow-story.ts';
import { frameSpring } from '../../structure/springs.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { shownAs, withUnit } from '../../units.ts';
import type { Presentation } from '../presentation.ts';

/** About how many points draw the path between the drifts that were asked for. */
const DRAWN_POINTS = 2000;

export function presentCyclic({ forces }: CyclicResult, study: Setup, options: CyclicOptions): Presentation {
  const { drifts } = options;
  const story = new SlowStory(springsOf(options, study.variables).map(frameSpring));
  const [length, force] = [shownAs('m', study.display), shownAs('kN', study.display)];
  const pieces = Math.ceil(DRAWN_POINTS / drifts.length);
  const path = drifts.flatMap((to, i) =>
    Array.from({ length: pieces }, (_, piece) => to - ((to - (drifts[i - 1] ?? 0)) * (pieces - 1 - piece)) / pieces),
  );
  const drawn = path.map((drift) => story.moveTo(drift) / 1000);
  return {
    headline: `The force peaks at ${formatNumber(force.of(peak(drawn)), 4)} ${force.unit} over ${formatCount(drifts.length, 'drift')} of up to ${formatNumber(length.of(peak(drifts)))} ${length.unit}.`,
    tables: [
      {
        columns: [withUnit('Drift', length), withUnit('Force', force)],
        rows: drifts
          .slice(0, 500)
          .map((drift, i) => [formatNumber(length.of(drift), 4), formatNumber(force.of(forces[i] / 1000), 4)]),
        detail: drifts.length > 20,
      },
    ],
    figures: [
      {
        title: 'Hysteresis',
        x: { label: 'Drift', unit: 'm' },
        y: { label: 'Force', unit: 'kN' },
        layers: [
          { mark: 'line', name: 'Path', x: [0, ...path], y: [0, ...drawn] },
          { mark: 'dots', name: 'Listed drifts', x: drifts, y: forces.map((force) => force / 1000) },
        ],
      },
    ],
  };
}
