// All the ways of failing that the samples so far point to. Each mode has one from the start, and so has each rare
// value. A failure that none of them accounts for starts another.

import { largest, mean, range, sum } from '../numerics/arrays.ts';
import { groupBy } from '../numerics/groups.ts';
import { type Discrete, type Held, valueAt } from '../sampling/discrete.ts';
import type { Points } from '../sampling/points.ts';
import { type Component, densityRatios, envelopeOf, scaledTo } from './mixture.ts';
import type { Evaluated } from './rare-problem.ts';
import { planeOf, predict, refit, type Sample, squaredDistance, type Way, wayOf } from './ways.ts';

/** A fit sees utilisations within these limits, since one that is nil or vast says little of the way to failure. */
const [LEAST_USED, MOST_USED] = [1e-3, 10];
/** A way is followed while it has this share of its event's probability; or the second, after `narrow`. */
const [MATTERS, MATTERS_MUCH] = [1e-4, 0.01];
/** A failure is not accounted for if its weight under the ways' densities is this many times the probability. */
const UNCOVERED = 50;
const MOST_NEW_WAYS = 24;
/** One broad density over all of an event's ways has this share. It covers the failures between them. */
const ENVELOPE_SHARE = 0.2;
/** Ways whose centres are nearer than this are one. */
const SAME_WAY = 0.7;

const probabilityOf = ({ component }: Way) => component.share;
const coincide = (a: Way, b: Way) => squaredDistance(a.component.mean, b.component.mean) < SAME_WAY ** 2;

/** Whether the way's centre lies towards this failure, by half the distance or two standard deviations. */
function aimsAt({ component: { mean: centre } }: Way, { x }: Sample): boolean {
  return sum(centre.map((value, j) => value * x[j])) >= 0.5 * Math.min(4, Math.hypot(...x)) * Math.hypot(...x);
}

export class WaySet {
  /** The samples, by their rare values. */
  private readonly samples = new Map<string, Sample[]>();
  private ways: Way[] = [];
  private matters = MATTERS;
  /** Ways that no samples have yet been drawn for, each with the failure that started it. */
  private readonly untried = new Map<Way, Sample>();

  constructor(
    private readonly dimensions: number,
    private readonly axes: Discrete[],
    private readonly events: number,
  ) {}

  add({ count, normal }: Points, { modes }: Evaluated): Sample[] {
    const { dimensions, axes } = this;
    return range(count).map((row) => {
      const z = normal.subarray(row * dimensions, (row + 1) * dimensions);
      const x = z.slice();
      for (const { dimension } of axes) x[dimension] = 0;
      const values = axes.map((axis) => valueAt(axis, z[axis.dimension]));
      const held = values.flatMap((v, a): Held => (axes[a].rare[v] ? [[a, v]] : []));
      const margins = modes.map((own) => own.map((u) => Math.log(Math.min(MOST_USED, Math.max(LEAST_USED, u[row])))));
      const sample = { z, x, values, held, margins };
      if (!this.samples.get(`${held}`)?.push(sample)) this.samples.set(`${held}`, [sample]);
      return sample;
    });
  }

  /** Fits the first ways, to samples from the variables' own density. A rare value takes its highest mode. */
  begin(): void {
    const flat = planeOf(0, new Array(this.dimensions).fill(0), this.axes);
    for (const event of range(this.events)) {
      const slopes: number[][] = [];
      for (const [key, samples] of [...this.samples].sort(([a], [b]) => a.length - b.length)) {
        const means = samples[0].margins[event].map((_, m) => mean(samples.map(({ margins }) => margins[event][m])));
        for (const mode of key === '' ? range(means.length) : [means.indexOf(largest(means))]) {
          const plane = { ...flat, slope: slopes[mode] ?? flat.slope };
          const start = { ...wayOf({ event, mode, held: samples[0].held }, flat, this.axes), plane };
          const way = refit(start, samples, this.axes) as Way;
          if (key === '') slopes[mode] = way.plane.slope;
          this.ways.push(way);
        }
      }
    }
  }

  /** Refits the ways, and starts new ones no further than `reach` from the origin. */
  update(reach: number, all = false): void {
    this.untried.clear();
    const followed = new Set(range(this.events).flatMap((event) => this.followed(event)));
    this.refitWhere((way) => all || followed.has(way), 1);
    for (const event of range(this.events)) this.startWays(event, reach);
    this.refitWhere((way) => this.untried.has(way), 3);
  }

  /** Gives up the least likely ways, which lie furthest out. False if that has been done already. */
  narrow(): boolean {
    const before = this.matters;
    this.matters = MATTERS_MUCH;
    this.untried.clear();
    return before !== this.matters;
  }

  /** The probability that the planes give an event. Ways that overlap count twice. */
  probability(event: number): number {
    return Math.min(1, sum(this.ways.filter((way) => way.event === event).map(probabilityOf)));
  }

  /** The ways of an event that deserve samples. */
  private followed(event: number): Way[] {
    const least = this.matters * this.probability(event);
    return this.ways.filter((way) => way.event === event && (probabilityOf(way) > least || this.untried.has(way)));
  }

  /** Their densities, with shares that add up to 1 and go as the probabilities to this `power`. */
  mixture(event: number, power: number): Component[] {
    const total = this.probability(event) || 1;
    const shareOf = (way: Way) => Math.max(probabilityOf(way) / total, this.untried.has(way) ? 0.01 : 0) ** power;
    // Stories that fail together have much the same density, and one serves them all.
    const alike: Way[][] = [];
    for (const way of this.followed(event)) {
      const group = alike.find(([first]) => `${first.held}` === `${way.held}` && coincide(first, way));
      if (!group?.push(way)) alike.push([way]);
    }
    const components = alike.map((group) => {
      const own = group.map((way) => ({ ...way.component, share: shareOf(way) }));
      return envelopeOf(scaledTo(1, own), largest(own.map(({ share }) => share)));
    });
    if (components.length < 2) return scaledTo(1, components);
    return [...scaledTo(1 - ENVELOPE_SHARE, components), envelopeOf(scaledTo(1, components), ENVELOPE_SHARE)];
  }

  /** Refits each mode that has such a way. A sample belongs to the plane that is highest there. */
  private refitWhere(wanted: (way: Way) => boolean, turns: number): void {
    this.ways = groupBy(this.ways, (way) => `${way.event} ${way.mode} ${way.held}`).flatMap((group) => {
      if (!group.some(wanted)) return group;
      const samples = this.samples.get(`${group[0].held}`) as Sample[];
      let ways = group;
      for (const _ of range(turns)) {
        const own = ways.map((): Sample[] => []);
        for (const sample of samples) {
          const heights = ways.map(({ plane }) => predict(plane, sample));
          own[heights.indexOf(largest(heights))].push(sample);
        }
        ways = ways.flatMap((way, w) => {
          const fitted = refit(way, own[w], this.axes);
          const origin = this.untried.get(way);
          // With few samples of its own, a new way may be drawn back to the old ones. It then keeps its first aim.
          if (origin && !(fitted && aimsAt(fitted, origin))) return way;
          if (origin && fitted) this.untried.set(fitted, origin);
          return fitted ?? [];
        });
      }
      const same = (a: Way, b: Way) => coincide(a, b) && probabilityOf(a) >= probabilityOf(b);
      return ways.reduce<Way[]>(
        (kept, way) =>
          kept.some((other) => same(other, way)) ? kept : [...kept.filter((other) => !same(way, other)), way],
        [],
      );
    });
  }

  /** Starts a way towards each failure that the others would seldom draw, the likeliest first. */
  private startWays(event: number, reach: number): void {
    const { axes } = this;
    const ratiosAt = densityRatios(this.mixture(event, 0.5), axes);
    const least = 1 / (UNCOVERED * this.probability(event));
    const lengthOf = ({ x }: Sample) => Math.hypot(...x);
    const failures = [...this.samples.values()]
      .flat()
      .filter(({ margins, z }) => largest(margins[event]) >= 0 && !(sum(ratiosAt(z)) >= least))
      .sort((a, b) => lengthOf(a) - lengthOf(b));
    let started = 0;
    for (const sample of failures) {
      const { x, held, margins } = sample;
      const mode = margins[event].indexOf(largest(margins[event]));
      const others = this.ways.filter((way) => way.event === event && way.mode === mode && `${way.held}` === `${held}`);
      // A plane that puts the failure most of the way there has accounted for it, and will learn from it.
      const peers = this.samples.get(`${held}`) as Sample[];
      const start = Math.min(-0.01, mean(peers.slice(0, 100).map((peer) => peer.margins[event][mode])));
      if (others.some(({ plane }) => predict(plane, sample) >= 0.15 * start)) continue;
      const length = lengthOf(sample) || 1;
      const steepness = -start / Math.min(length, reach);
      const slope = Array.from(x, (value) => (steepness * value) / length);
      const way = wayOf({ event, mode, held }, planeOf(start, slope, axes), axes);
      this.ways.push(way);
      this.untried.set(way, sample);
      if (++started === MOST_NEW_WAYS) return;
    }
  }
}
