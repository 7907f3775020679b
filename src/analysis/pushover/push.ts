// A shear building is statically determinate: under a fixed pattern each story carries a known share of the base
// shear. So each step tries a little more drift in every story, lets the one that then carries least set the base
// shear, and finds the drifts at which the others carry their share of it. Past the peak that story softens while
// the others unload, and the roof may move back.

import { range, sum } from '../../numerics/arrays.ts';
import { bisect } from '../../numerics/bisect.ts';
import type { Pause } from '../../numerics/pause.ts';
import { SlowStory } from '../../structure/slow-story.ts';
import type { FrameStory } from '../../structure/stories.ts';
import type { PushoverResult, PushPoint } from './result.ts';

export interface Push {
  points: PushPoint[];
  end: PushoverResult['end'];
}

/** A step adds this fraction to a story's drift, and at least `LEAST_STEP` of its yield drift. */
export const GROWTH = 0.002;
const LEAST_STEP = 0.005;
export const MOST_STEPS = 100_000;

export function leastStepOf({ springs, collapseDriftRatio, height }: FrameStory): number {
  const scales = springs.flatMap(({ properties, fracture }) => [properties.yieldDrift ?? Infinity, fracture]);
  return LEAST_STEP * Math.min(collapseDriftRatio * height, ...scales);
}

class PushedStory {
  private springs: SlowStory;
  private readonly leastStep: number;

  /** @param share the story's shear over the base shear */
  constructor(
    readonly story: FrameStory,
    private readonly share: number,
    private readonly collapseDrift: number,
  ) {
    this.springs = new SlowStory(story.springs);
    this.leastStep = leastStepOf(story);
  }

  get drift(): number {
    return this.springs.drift;
  }

  get collapsed(): boolean {
    return Math.abs(this.drift) >= this.collapseDrift;
  }

  /** One step on, which stops just short of a fracture first so that the peak before it is not missed. */
  get nextDrift(): number {
    const stops = this.story.springs.map(({ fracture }) => fracture * (1 - 1e-9)).filter((stop) => stop > this.drift);
    return Math.min(this.drift + Math.max(this.leastStep, GROWTH * this.drift), this.collapseDrift, ...stops);
  }

  /** The base shear that the story would balance at a drift. */
  baseShearAt(drift: number): number {
    return (this.springs.forceAt(drift) - this.story.geometric * drift) / this.share;
  }

  moveTo(drift: number): void {
    if (drift !== this.drift) this.springs.moveTo(drift);
  }

  /** Moves to the nearest drift that balances a base shear, which is at most that of `nextDrift`. */
  balance(baseShear: number): void {
    const carries = (drift: number) => this.baseShearAt(drift) >= baseShear;
    let [low, high] = [this.drift, this.nextDrift];
    for (let back = high - low; carries(low) && low > -this.collapseDrift; back *= 2) [low, high] = [low - back, low];
    this.moveTo(bisect(carries, low, high, 24));
  }
}

/** @param shares each story's shear over the base shear */
export async function push(stories: FrameStory[], shares: number[], pause: Pause): Promise<Push> {
  const pushed = stories.map((story, i) => new PushedStory(story, shares[i], story.collapseDriftRatio * story.height));
  const pointAt = (baseShear: number): PushPoint => ({
    baseShear,
    roofDisplacement: sum(pushed.map(({ drift }) => drift)),
    driftRatios: pushed.map(({ drift, story }) => drift / story.height),
  });
  const points = [pointAt(0)];
  while (points.length < MOST_STEPS) {
    await pause();
    const trials = pushed.map((story) => story.baseShearAt(story.nextDrift));
    const weakest = trials.indexOf(Math.min(...trials));
    const baseShear = Math.max(trials[weakest], 0);
    const leader = pushed[weakest];
    const spent = (drift: number) => leader.baseShearAt(drift) <= 0;
    leader.moveTo(baseShear > 0 ? leader.nextDrift : bisect(spent, leader.drift, leader.nextDrift, 24));
    for (const i of range(pushed.length)) if (i !== weakest) pushed[i].balance(baseShear);
    points.push(pointAt(baseShear));
    if (baseShear === 0) return { points, end: 'no-strength' };
    if (pushed.some(({ collapsed }) => collapsed)) return { points, end: 'collapse-drift' };
  }
  throw new Error(`The pushover did not end within ${MOST_STEPS} steps.`);
}
