// The demands that the integrator writes down as each run ends, picked from shaders/integrator/responses.wgsl.

import { type Data, memberOf, scalarData } from '../../kernel/data.ts';
import type { Module } from '../../kernel/module.ts';
import { constant, type Value } from '../../kernel/program.ts';
import type { Specialiser } from '../../kernel/specialiser.ts';
import { type Demand, SPRING_DEMANDS, type SpringDemandName, splitDemand } from '../../structure/demands.ts';
import { type SpringKind, springHas } from '../../structure/springs.ts';

const RESPONSE_NAMES: Partial<Record<Demand, string>> = { residualDrift: 'drift', residualDriftRatio: 'driftRatio' };

export interface RunEnd {
  specialiser: Specialiser;
  module: Module;
  /** The WGSL's `Responses`. */
  responses: Data;
  /** How many elements lie under a base slab, before those of the stories. 0 if there is none. */
  bearings: number;
  /** A demand that an element's law works out itself. */
  gauge(element: number, name: SpringDemandName): Data;
}

/** A demand's value in each story, or its one value. */
export function readingsOf(
  demand: Demand,
  stories: SpringKind[][],
  { specialiser, module, responses, bearings, gauge }: RunEnd,
): Value[] {
  const { name, spring: only } = splitDemand(demand);
  const each = memberOf(responses, 'each');
  const freedoms = each.type.members.map((_, i) => memberOf(each, i));
  const base = bearings > 0 ? 1 : 0;
  const byStory = freedoms.slice(base, base + stories.length);
  if (name === 'peakIsolatorDisplacement') return memberOf(freedoms[0], 'peakDrift').values;
  if (name === 'peakTunedMassStroke') {
    const strokes = freedoms.slice(base + stories.length).map((one) => memberOf(one, 'peakDrift').values[0]);
    return [strokes.reduce((longest, stroke) => specialiser.builder.apply('max', longest, stroke))];
  }
  if (name === 'peakRoofDisplacement') return memberOf(byStory[stories.length - 1], 'peakDisplacement').values;
  if (!(name in SPRING_DEMANDS)) return byStory.map((story) => memberOf(story, RESPONSE_NAMES[name] ?? name).values[0]);

  const own = name as SpringDemandName;
  let element = bearings - 1;
  return stories.map((springs, story) => {
    let worst = scalarData(constant('f32', 0));
    for (const spring of springs) {
      element++;
      if (!springHas(spring, own) || (only ?? spring.name) !== spring.name) continue;
      const gauged = spring.code.gauges.includes(own);
      const index = scalarData(constant('u32', element));
      // A spring may break by its law or at its fracture drift, whichever comes first.
      const values = [
        ...(gauged ? [gauge(element, own)] : []),
        ...(!gauged || own === 'fractureRatio'
          ? [memberOf(specialiser.call(module, 'elementResponse', index, byStory[story]), own)]
          : []),
      ];
      for (const value of values) worst = specialiser.call(module, 'worse', worst, value);
    }
    return worst.values[0];
  });
}
