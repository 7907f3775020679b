// Warnings about a building that is valid but implausible. Nearly always its units or its order of stories are wrong.
// Each bound lies far outside practice, so that an unusual building passes and a slip by a unit's factor does not.

import { largest, sum } from '../numerics/arrays.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import { median } from '../numerics/fractiles.ts';
import { type FrameStory, storiesOf } from '../structure/stories.ts';
import { formatNumber } from '../text/format.ts';
import { type Dimension, SI, sizeOf, type Units, unitName } from '../units.ts';
import { doubtsAboutSprings } from './spring-doubts.ts';
import type { CaseStudy } from './study.ts';
import { typicalOf } from './typical.ts';

/** m. One story may stand for a whole tower, at its effective height. */
const HEIGHT = { lowest: 0.2, highest: 30, highestAlone: 100, highestUsual: 9 };
/** Of the heaviest floor, kg. */
const MASS = { least: 1e3, most: 1e8 };
/** The first period, s. */
const PERIOD = { shortest: 0.02, shortestPerStory: 0.005, longest: 20, longestPerStory: 2.5 };
const YIELD_DRIFT_RATIO = { least: 5e-5, most: 0.5 };
/** How much stiffer or stronger than the lower stories the upper ones may be. */
const MOST_RISE = 1.1;

type Say = (value: number, dimension: Dimension) => string;

function oddHeight(stories: FrameStory[], say: Say): string | false {
  const heights = stories.map(({ height }) => height);
  const highest = heights.length === 1 ? HEIGHT.highestAlone : HEIGHT.highest;
  const odd = heights.findIndex((height) => height < HEIGHT.lowest || height > highest);
  if (odd >= 0) return `story ${odd + 1} has a height of ${say(heights[odd], { length: 1 })}`;
  const usual = median(heights);
  return (
    heights.length > 2 && usual > HEIGHT.highestUsual && `most stories have a height of ${say(usual, { length: 1 })}`
  );
}

function oddMass(stories: FrameStory[], say: Say): string | false {
  const heaviest = largest(stories.map(({ mass }) => mass));
  return (
    (heaviest < MASS.least || heaviest > MASS.most) && `the heaviest floor has a mass of ${say(heaviest, { mass: 1 })}`
  );
}

function oddPeriod(stories: FrameStory[]): string | false {
  if (stories.some(({ columnEI }) => columnEI > 0)) return false;
  const [masses, stiffnesses] = [stories.map(({ mass }) => mass), stories.map(({ stiffness }) => stiffness)];
  if (![...masses, ...stiffnesses].every((value) => value > 0 && value < Infinity)) return false;
  const period = (2 * Math.PI) / Math.sqrt(chainEigenvalue(masses, stiffnesses, 0));
  const count = stories.length;
  const shortest = Math.max(PERIOD.shortest, PERIOD.shortestPerStory * count);
  const longest = count === 1 ? PERIOD.longest : Math.min(PERIOD.longest, PERIOD.longestPerStory * count);
  // With some room, so that a period of just 20 s passes.
  return (period < 0.99 * shortest || period > 1.01 * longest) && `the first period is ${formatNumber(period)} s`;
}

/** A fuse beside a frame may yield as early as it likes, so a story is judged by its last spring to yield. */
function oddYield(stories: FrameStory[]): string | false {
  const ratios = stories.map(({ springs, height }) => {
    const drifts = springs
      .filter(({ properties }) => properties.initialStiffness > 0)
      .map((one) => one.properties.yieldDrift);
    return drifts.length > 0 && !drifts.includes(undefined) ? largest(drifts as number[]) / height : Number.NaN;
  });
  const odd = ratios.findIndex((ratio) => ratio < YIELD_DRIFT_RATIO.least || ratio > YIELD_DRIFT_RATIO.most);
  return odd >= 0 && `story ${odd + 1} yields at a drift ratio of ${formatNumber(ratios[odd])}`;
}

function oddThreshold(stories: FrameStory[], { limitStates }: CaseStudy, say: Say): string | false {
  const heights = stories.map(({ height }) => height);
  for (const limitState of limitStates) {
    for (const condition of [limitState, ...(limitState.anyOf ?? [])]) {
      for (const demand of ['peakDrift', 'residualDrift', 'peakDeformation', 'peakRoofDisplacement'] as const) {
        const threshold = largest([condition[demand] ?? 0].flat());
        if (threshold > (demand === 'peakRoofDisplacement' ? sum(heights) : largest(heights)))
          return `"${limitState.name}" has a ${demand} of ${say(threshold, { length: 1 })}, more than the height`;
      }
    }
  }
  return false;
}

/** The rise must be above the first story, which is often soft or is a layer of isolators. */
function risesUpwards([first, ...rest]: number[]): boolean {
  const half = Math.floor(rest.length / 2);
  if (half === 0) return false;
  const [lower, upper] = [median(rest.slice(0, half)), median(rest.slice(-half))];
  return first <= lower && upper > MOST_RISE * lower;
}

function oddOrder(stories: FrameStory[]): string | false {
  const strengths = stories.map(({ springs }) =>
    sum(springs.map(({ properties }) => properties.initialStiffness * (properties.yieldDrift ?? 0))),
  );
  const stiffer = risesUpwards(stories.map(({ stiffness }) => stiffness));
  return (
    (stiffer || risesUpwards(strengths)) &&
    `The upper stories are ${stiffer ? 'stiffer' : 'stronger'} than the lower ones, as if they were listed from the ` +
      'roof down. Stories are listed from the ground up.'
  );
}

/** Variables are at their medians, and design parameters midway. `units` are those that the study states, if any. */
export function doubtsAboutBuilding(study: CaseStudy, units?: Units): string[] {
  const say: Say = (value, dimension) => {
    const shown = (own: Units) => `${formatNumber(value / sizeOf(dimension, own))} ${unitName(dimension, own)}`;
    return units && sizeOf(dimension, units) !== 1 ? `${shown(units)} (${shown(SI)})` : shown(SI);
  };
  const springs = doubtsAboutSprings(study, (drift) => say(drift, { length: 1 }));
  if (!study.structure) return springs;
  const structure = typicalOf(study, study.structure);
  const stories = storiesOf(structure);
  const odd = [
    oddHeight(stories, say),
    oddMass(stories, say),
    oddPeriod(stories),
    oddYield(stories),
    oddThreshold(stories, study, say),
  ].filter(Boolean);
  const cure = units
    ? `Check that every number is in the study's units: ${units.force}, ${units.length}, and ${unitName({ mass: 1 }, units)} for mass.`
    : 'Numbers are read in N, m and kg. For other units add, say, units: { force: kip, length: in }.';
  return [
    odd.length > 0 && `This is an unlikely building: ${odd.join('; ')}. ${cure}`,
    !structure.building && oddOrder(stories),
    ...springs,
  ].filter((doubt) => typeof doubt === 'string');
}
