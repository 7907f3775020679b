// Springs that can be run, but whose parameters take their law where it cannot be trusted.

import { peak } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import type { Spring } from '../structure/laws/table.ts';
import { storyEntries } from '../structure/stories.ts';
import { jumpDrift } from './reloading.ts';
import type { CaseStudy } from './study.ts';
import { typicalOf } from './typical.ts';

interface Placed {
  spring: Resolved<Spring>;
  place: string;
  /** The largest drift that it can see, m. */
  reach: number;
}

function placedSprings(study: CaseStudy): Placed[] {
  const { analysis } = study;
  if (analysis.type === 'cyclic')
    return typicalOf(study, analysis.springs).map((spring) => ({ spring, place: '', reach: peak(analysis.drifts) }));
  if (!study.structure) return [];
  const structure = typicalOf(study, study.structure);
  let stories = 0;
  return storyEntries(structure).flatMap(
    ({ count, height, springs, collapseDriftRatio = structure.collapseDriftRatio }) => {
      const place = ` of story ${stories + 1}`;
      stories += count;
      return springs.map((spring) => ({ spring, place, reach: collapseDriftRatio * height }));
    },
  );
}

/** Without β, z unloads along a path from which its neighbours part exponentially, and degradation hides that path. */
function losesItsWay(spring: Resolved<Spring>): boolean {
  if (spring.law !== 'bouc-wen') return false;
  const { beta = 1, gamma = 1, deltaNu } = spring;
  return deltaNu > 0 && beta < 1e-3 * (beta + gamma);
}

/** Each doubt names the first spring that raises it. */
export function doubtsAboutSprings(study: CaseStudy, sayDrift: (metres: number) => string): string[] {
  const placed = placedSprings(study);
  const jumps = placed.flatMap(({ spring, place, reach }) => {
    const drift = jumpDrift(spring, reach);
    return drift === undefined
      ? []
      : `Beyond a drift of ${sayDrift(drift)}, the hysteretic spring${place} unloads at less than its secant stiffness. ` +
          'Its force then jumps on reloading, as in OpenSees. Lower "unloading".';
  });
  const lost = placed
    .filter(({ spring }) => losesItsWay(spring))
    .map(
      ({ place }) =>
        `The bouc-wen spring${place} has deltaNu and almost no beta. Its unloading from a large drift then magnifies the ` +
        'least error, so the answer may depend on the step. Raise beta, or leave out deltaNu.',
    );
  return [...jumps.slice(0, 1), ...lost.slice(0, 1)];
}
