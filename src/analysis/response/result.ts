import { z } from 'zod';
import { count, number, numbers, object, text } from '../../statistics/result.ts';
import { DEMAND_NAMES, DEMANDS, type DemandName } from '../../structure/demands.ts';

const sketch = object({
  story: count('Counted from 1'),
  interval: number('s between the values'),
  ground: numbers('g'),
  drift: numbers('m'),
  shear: numbers('N'),
}).describe('The ground motion and the story of the largest drift ratio, at few enough instants to draw');

const described = (name: DemandName) => [DEMANDS[name].label, DEMANDS[name].unit].filter(Boolean).join(', ');
const byStory = (name: DemandName) => numbers(`${described(name)}, by story`);
const storyDemands = Object.fromEntries(DEMAND_NAMES.map((name) => [name, byStory(name).optional()]));

const run = object({
  record: z.string(),
  scale: z.number(),
  status: z.enum(['ok', 'collapsed']),
  timeStep: number('s'),
  duration: number(
    'The seconds integrated: to the end of free vibration, or to collapse. 0 if its chain had collapsed',
  ),
  reached: z.array(z.string()).describe('The names of the limit states that it reaches'),
  variables: z.record(z.string(), z.number()).optional().describe('Their values, when there are any'),
  ...(storyDemands as Record<DemandName, z.ZodOptional<ReturnType<typeof byStory>>>),
  historyFile: text('The CSV file of its full histories, under the output folder').optional(),
  sketch: sketch.optional(),
}).extend({
  peakRoofDisplacement: number(described('peakRoofDisplacement')),
  peakIsolatorDisplacement: number(described('peakIsolatorDisplacement')).optional(),
  peakTunedMassStroke: number(described('peakTunedMassStroke')).optional(),
  peakDriftRatio: byStory('peakDriftRatio'),
  residualDriftRatio: byStory('residualDriftRatio'),
  peakFloorAcceleration: byStory('peakFloorAcceleration'),
});

export const responseResult = object({
  periods: numbers('s, with every variable at its median'),
  dampingRatios: numbers('Of each mode, from Rayleigh or modal damping and linear dampers').optional(),
  rayleigh: object({ mass: number('a0, 1/s'), stiffness: number('a1, s') }).describe(
    'With every variable at its median',
  ),
  runs: z.array(run),
});

export type Sketch = z.output<typeof sketch>;
export type ResponseRun = z.output<typeof run>;
export type ResponseResult = z.output<typeof responseResult>;
