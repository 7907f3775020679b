// The failure regions found so far. Each mode starts with one, and so does each rare discrete value. A failed sample
// that lies in none of them starts another.

import { largest, mean, range, sum } from '../numerics/arrays.ts';
import { groupBy } from '../numerics/groups.ts';
import { type Discrete, type Held, valueAt } from '../sampling/discrete.ts';
import type { Points } from '../sampling/points.ts';
import { planeOf, predict, type Region, refit, regionOf, type Sample, squaredDistance } from './failure-region.ts';
import { type Component, densityRatios, envelopeOf, scaledTo } from './mixture.ts';
import type { Evaluated } from './rare-problem.ts';

/** Utilisations are clamped to these limits, since the logarithm of a tiny or huge one would dominate the fit. */
const [LEAST_USED, MOST_USED] = [1e-3, 10];
/** A region is sampled while it holds this share of its event's probability; after `narrow`, the second share. */
const [MATTERS, MATTERS_MUCH] = [1e-4, 0.01];
/** A failed sample lies in no region if its importance weight is this many times the event's probability. */
const UNCOVERED = 50;
const MOST_NEW_REGIONS = 24;
/** One broad density over all of an event's regions has this share. It covers the failures between them. */
const ENVELOPE_SHARE = 0.2;
/** Regions whose centres are nearer than this are one. */
const SAME_REGION = 0.7;

const probabilityOf = ({ component }: Region) => component.share;
const coincide = (a: Region, b: Region) => squaredDistance(a.component.mean, b.component.mean) < SAME_REGION ** 2;

/** Whether the region's centre, projected on this failed sample's direction, is at least min(|x| / 2, 2). */
function aimsAt({ component: { mean: centre } }: Region, { x }: Sample): boolean {
  return sum(centre.map((value, j) => value * x[j])) >= 0.5 * Math.min(4, Math.hypot(...x)) * Math.hypot(...x);
}

export class FailureRegions {
  /** The samples, by their rare values. */
  private readonly samples = new Map<string, Sample[]>();
  private regions: Region[] = [];
  private matters = MATTERS;
  /** Regions that no samples have yet been drawn for, each with the failure that started it. */
  private readonly untried = new Map<Region, Sample>();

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

  /** Fits the first regions, to samples from the variables' own density. A rare value takes its highest mode. */
  begin(): void {
    const flat = planeOf(0, new Array(this.dimensions).fill(0), this.axes);
    for (const event of range(this.events)) {
      const slopes: number[][] = [];
      for (const [key, samples] of [...this.samples].sort(([a], [b]) => a.length - b.length)) {
        const means = samples[0].margins[event].map((_, m) => mean(samples.map(({ margins }) => margins[event][m])));
        for (const mode of key === '' ? range(means.length) : [means.indexOf(largest(means))]) {
          const plane = { ...flat, slope: slopes[mode] ?? flat.slope };
          const start = { ...regionOf({ event, mode, held: samples[0].held }, flat, this.axes), plane };
          const region = refit(start, samples, this.axes) as Region;
          if (key === '') slopes[mode] = region.plane.slope;
          this.regions.push(region);
        }
      }
    }
  }

  /** Refits the regions, and starts new ones no further than `reach` from the origin. */
  update(reach: number, all = false): void {
    this.untried.clear();
    const followed = new Set(range(this.events).flatMap((event) => this.followed(event)));
    this.refitWhere((region) => all || followed.has(region), 1);
    for (const event of range(this.events)) this.startRegions(event, reach);
    this.refitWhere((region) => this.untried.has(region), 3);
  }

  /** Gives up the least likely regions, which lie furthest out. False if that has been done already. */
  narrow(): boolean {
    const before = this.matters;
    this.matters = MATTERS_MUCH;
    this.untried.clear();
    return before !== this.matters;
  }

  /** The probability that the planes give an event. Regions that overlap count twice. */
  probability(event: number): number {
    return Math.min(1, sum(this.regions.filter((region) => region.event === event).map(probabilityOf)));
  }

  /** The regions of an event that are probable enough to be sampled, or are new. */
  private followed(event: number): Region[] {
    const least = this.matters * this.probability(event);
    return this.regions.filter(
      (region) => region.event === event && (probabilityOf(region) > least || this.untried.has(region)),
    );
  }

  /** Their densities, with shares that add up to 1 and go as the probabilities to this `power`. */
  mixture(event: number, power: number): Component[] {
    const total = this.probability(event) || 1;
    const shareOf = (region: Region) =>
      Math.max(probabilityOf(region) / total, this.untried.has(region) ? 0.01 : 0) ** power;
    // Stories that fail together have much the same density, and one serves them all.
    const alike: Region[][] = [];
    for (const region of this.followed(event)) {
      const group = alike.find(([first]) => `${first.held}` === `${region.held}` && coincide(first, region));
      if (!group?.push(region)) alike.push([region]);
    }
    const components = alike.map((group) => {
      const own = group.map((region) => ({ ...region.component, share: shareOf(region) }));
      return envelopeOf(scaledTo(1, own), largest(own.map(({ share }) => share)));
    });
    if (components.length < 2) return scaledTo(1, components);
    return [...scaledTo(1 - ENVELOPE_SHARE, components), envelopeOf(scaledTo(1, components), ENVELOPE_SHARE)];
  }

  /** Refits each mode that has such a region. A sample belongs to the plane that is highest there. */
  private refitWhere(wanted: (region: Region) => boolean, turns: number): void {
    this.regions = groupBy(this.regions, (region) => `${region.event} ${region.mode} ${region.held}`).flatMap(
      (group) => {
        if (!group.some(wanted)) return group;
        const samples = this.samples.get(`${group[0].held}`) as Sample[];
        let regions = group;
        for (const _ of range(turns)) {
          const own = regions.map((): Sample[] => []);
          for (const sample of samples) {
            const heights = regions.map(({ plane }) => predict(plane, sample));
            own[heights.indexOf(largest(heights))].push(sample);
          }
          regions = regions.flatMap((region, w) => {
            const fitted = refit(region, own[w], this.axes);
            const origin = this.untried.get(region);
            // With few samples of its own, a new region's fit may drift back to an old one. It then keeps its first
            // plane.
            if (origin && !(fitted && aimsAt(fitted, origin))) return region;
            if (origin && fitted) this.untried.set(fitted, origin);
            return fitted ?? [];
          });
        }
        const same = (a: Region, b: Region) => coincide(a, b) && probabilityOf(a) >= probabilityOf(b);
        return regions.reduce<Region[]>(
          (kept, region) =>
            kept.some((other) => same(other, region))
              ? kept
              : [...kept.filter((other) => !same(region, other)), region],
          [],
        );
      },
    );
  }

  /** Starts a region towards each failure that the others would seldom draw, the likeliest first. */
  private startRegions(event: number, reach: number): void {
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
      const others = this.regions.filter(
        (region) => region.event === event && region.mode === mode && `${region.held}` === `${held}`,
      );
      // A plane that already predicts 85% of the rise in ln u covers this sample, and will be refitted to it.
      const peers = this.samples.get(`${held}`) as Sample[];
      const start = Math.min(-0.01, mean(peers.slice(0, 100).map((peer) => peer.margins[event][mode])));
      if (others.some(({ plane }) => predict(plane, sample) >= 0.15 * start)) continue;
      const length = lengthOf(sample) || 1;
      const steepness = -start / Math.min(length, reach);
      const slope = Array.from(x, (value) => (steepness * value) / length);
      const region = regionOf({ event, mode, held }, planeOf(start, slope, axes), axes);
      this.regions.push(region);
      this.untried.set(region, sample);
      if (++started === MOST_NEW_REGIONS) return;
    }
  }
}
