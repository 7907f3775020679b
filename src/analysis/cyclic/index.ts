// Springs taken from rest along a drift path, to check a law's parameters against a test.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { peak } from '../../numerics/arrays.ts';
import { resolve, variablesIn } from '../../quantity.ts';
import { variablesOfStudy } from '../../sampling/variables.ts';
import { springSchema } from '../../structure/laws/table.ts';
import { SlowStory } from '../../structure/slow-story.ts';
import { springProblem } from '../../structure/spring-checks.ts';
import { frameSpring } from '../../structure/springs.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { describeIssues } from '../../text/issues.ts';
import { shownAs, withUnit } from '../../units.ts';
import { defineAnalysis } from '../analysis.ts';
import { checkVariables } from '../model.ts';

const schema = z.strictObject({
  type: z.literal('cyclic'),
  springs: z.array(springSchema).min(1).max(16).describe('In parallel'),
  drifts: z.array(z.number().min(-100).max(100)).min(1).max(100_000).describe('The path, m'),
});

/** About how many points draw the path between the drifts that were asked for. */
const DRAWN_POINTS = 2000;

export function springsOf(options: z.output<typeof schema>, variables: Parameters<typeof variablesOfStudy>[0]) {
  const { medians } = variablesOfStudy(variables);
  checkVariables(options.springs, ['analysis', 'springs'], Object.keys(medians));
  return resolve(options.springs, (name) => medians[name]).map((spring, index) => {
    const [{ path, message } = { path: [], message: springProblem(spring) }] = describeIssues(springSchema, spring);
    if (message) throw new InputError(message, ['analysis', 'springs', index, ...path]);
    return spring;
  });
}

export const cyclic = defineAnalysis({
  schema,

  async run(context, options) {
    const { drifts } = options;
    const springs = springsOf(options, context.study.variables);
    if (springs.some(({ law }) => law === 'viscous'))
      context.notice('The path is followed slowly, so a viscous spring adds no force.');
    if (variablesIn(options.springs).some(({ name }) => typeof context.study.variables[name] !== 'number'))
      context.notice('Each random variable is at its median.');
    const forces = [...(await (await context.engine()).cycle(springs, drifts))];
    await context.writeRows({ drift: drifts, force: forces });
    return { forces };
  },

  present({ forces }, study, options) {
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
  },
});
