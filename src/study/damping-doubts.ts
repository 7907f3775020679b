// Damping that can be run, but that does more than its author is likely to mean.

import { InputError } from '../errors.ts';
import { largest } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import { frameOf } from '../structure/frame.ts';
import { eigenmodes, stiffnessMatrix } from '../structure/matrices.ts';
import { dampingIn, dampingMatrixOf } from '../structure/modes.ts';
import type { Structure } from '../structure/schema.ts';
import { dampsTangent } from '../structure/shear-chain.ts';
import { SlowStory } from '../structure/slow-story.ts';
import { type FrameStory, storiesOf } from '../structure/stories.ts';
import { formatNumber } from '../text/format.ts';
import type { CaseStudy } from './study.ts';
import { typicalOf } from './typical.ts';

/** The drift ratio at which damping is judged, which is about the most that codes allow. */
const DRIFT_RATIO = 0.02;
/** Damping is doubted from this share of critical, if that is so many times what it is at rest. */
const DOUBTED = { ratio: 0.12, growth: 2.5 };

const reachOf = ({ height, collapseDriftRatio }: FrameStory) => Math.min(DRIFT_RATIO, collapseDriftRatio) * height;

/** N/m. A story that has lost strength by then is taken at its strongest. */
function secantOf(story: FrameStory): number {
  const [springs, reach] = [new SlowStory(story.springs), reachOf(story)];
  return largest([1 / 16, 1 / 8, 1 / 4, 1 / 2, 1].map((share) => springs.moveTo(share * reach))) / reach;
}

/** Whether no spring yields so early that its secant could fall far enough, which spares most studies the work. */
function staysStiff(story: FrameStory): boolean {
  const kept = reachOf(story) / DOUBTED.growth ** 2;
  return story.springs.every(({ properties }) => (properties.yieldDrift ?? Infinity) > kept);
}

function growsAfterYield(structure: Resolved<Structure>): string | false {
  if (dampsTangent(structure) || storiesOf(structure).every(staysStiff)) return false;
  const { stories, massDamping, stiffnessDamping, dampingRatio } = frameOf(structure);
  const secants = stories.map(secantOf);
  if (!secants.every(Number.isFinite)) return false;
  const masses = stories.map(({ mass }) => mass);
  const { frequencies, shapes } = eigenmodes(masses, stiffnessMatrix(stories, secants));
  const ratio =
    (massDamping + dampingIn(shapes[0], dampingMatrixOf(structure, stiffnessDamping))) / (2 * frequencies[0]);
  const percent = (share: number) => `${formatNumber(100 * share, 2)}%`;
  return (
    Number.isFinite(ratio) &&
    ratio >= Math.max(DOUBTED.ratio, DOUBTED.growth * dampingRatio) &&
    `Damping is set on the initial stiffness, so its ${percent(dampingRatio)} of critical in the first mode becomes ` +
      `${percent(ratio)} once the stories have yielded or lifted to a drift ratio of ${DRIFT_RATIO}. That errs on the unsafe ` +
      'side. Compare a lower ratio, Rayleigh damping with "tangent: true", or "rayleigh: false" on the springs that yield.'
  );
}

function reachesBearings({ damping }: Resolved<Structure>): string | false {
  if (damping && 'rayleigh' in damping && damping.rayleigh.mass > 0)
    return "Mass-proportional damping also damps the bearings' motion, and understates their displacement. Set damping.rayleigh.mass to 0.";
  return (
    Boolean(damping && 'modes' in damping && damping.modes) &&
    'On isolation, the damping ratio is that of the first fixed-base mode, and damping.modes is not used.'
  );
}

/** Variables are at their medians, and design parameters midway. */
export function doubtsAboutDamping(study: CaseStudy): string[] {
  if (!study.structure || !study.motion || ['pushover', 'cyclic', 'motions', 'risk'].includes(study.analysis.type))
    return [];
  const structure = typicalOf(study, study.structure);
  try {
    const doubt = structure.isolation ? reachesBearings(structure) : growsAfterYield(structure);
    return doubt ? [doubt] : [];
  } catch (error) {
    // The analysis says what is wrong with a building that cannot be run.
    if (error instanceof InputError) return [];
    throw error;
  }
}
