// What an integrator writes down about a run, and the demands that follow from it.

import { type Demand, SPRING_DEMANDS, type SpringDemandName, splitDemand } from '../structure/demands.ts';
import type { Frame } from '../structure/frame.ts';
import { type SpringKind, springHas } from '../structure/springs.ts';
import { storyKinds } from '../structure/stories.ts';
import type { Batch } from './engine.ts';

const ASKED_READINGS = ['peakFloorAcceleration', 'peakStoryShear', 'hystereticEnergy'] as const;

/** Members of `Response` in shaders/integrator/responses.wgsl. The first two are always read. */
export type StoryReading = 'peakDrift' | 'drift' | (typeof ASKED_READINGS)[number];

/** A demand that a spring's law works out itself. */
export interface Gauge {
  story: number;
  spring: number;
  name: SpringDemandName;
}

/** A run's readings are one row: each of `byStory` for every story in turn, then the roof's peak, then the gauges. */
export interface Readings {
  stories: SpringKind[][];
  byStory: StoryReading[];
  roof: boolean;
  gauges: Gauge[];
  width: number;
  /** Whether any spring's `memory` is needed. */
  keepsMemory: boolean;
}

function gaugesOf(stories: SpringKind[][], demands: Demand[]): Gauge[] {
  const asked = demands.map(splitDemand);
  return stories.flatMap((springs, story) =>
    springs.flatMap(({ code, name: springName }, spring) =>
      code.gauges
        .filter((name) => asked.some((demand) => demand.name === name && (demand.spring ?? springName) === springName))
        .map((name) => ({ story, spring, name })),
    ),
  );
}

export function readingsOf({ structure, demands, start, saveState }: Batch): Readings {
  const stories = storyKinds(structure);
  const byStory: StoryReading[] = ['peakDrift', 'drift', ...ASKED_READINGS.filter((name) => demands.includes(name))];
  const gauges = gaugesOf(stories, demands);
  const needsMemory = Boolean(start || saveState) || gauges.some(({ name }) => name === 'fatigueDamage');
  return {
    stories,
    byStory,
    roof: demands.includes('peakRoofDisplacement'),
    gauges,
    width: byStory.length * stories.length + 1 + gauges.length,
    keepsMemory: needsMemory && stories.flat().some(({ code }) => code.memory > 0),
  };
}

type Reader = (row: ArrayLike<number>, frame: Frame, story: number) => number;

function springReader({ stories, byStory, gauges }: Readings, name: SpringDemandName, only?: string): Reader {
  const firstGauge = byStory.length * stories.length + 1;
  const chosen = stories.map((springs, story) =>
    springs.flatMap((spring, index) => {
      if (!springHas(spring, name) || (only ?? spring.name) !== spring.name) return [];
      return {
        index,
        gauge: gauges.findIndex((gauge) => gauge.story === story && gauge.spring === index && gauge.name === name),
      };
    }),
  );
  return (row, frame, story) => {
    const drift = row[name === 'residualDuctility' ? stories.length + story : story];
    let worst = 0;
    for (const { index, gauge } of chosen[story]) {
      const { fracture, properties } = frame.stories[story].springs[index];
      const gauged = gauge < 0 ? undefined : row[firstGauge + gauge];
      let value = gauged ?? (name === 'peakDeformation' ? drift : drift / (properties.yieldDrift ?? Infinity));
      if (name === 'fractureRatio') value = Math.max(gauged ?? 0, drift / fracture);
      if (!(Math.abs(value) <= Math.abs(worst))) worst = value;
    }
    return worst;
  };
}

/** How to get one story's demand from a run's readings. */
export function demandReader(readings: Readings, demand: Demand): Reader {
  const { name, spring } = splitDemand(demand);
  if (name in SPRING_DEMANDS) return springReader(readings, name as SpringDemandName, spring);
  const count = readings.stories.length;
  if (name === 'peakRoofDisplacement') return (row) => row[readings.byStory.length * count];
  const reading = ASKED_READINGS.find((own) => own === name) ?? (name.startsWith('peak') ? 'peakDrift' : 'drift');
  const first = count * readings.byStory.indexOf(reading);
  if (name.endsWith('Ratio')) return (row, frame, story) => row[first + story] / frame.stories[story].height;
  return (row, _frame, story) => row[first + story];
}
