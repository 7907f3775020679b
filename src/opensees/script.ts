// A script that repeats our runs in OpenSees, and prints its demands beside ours.

import type { Accelerogram } from '../motion/motions.ts';
import { peak, sum } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import { VERSION } from '../run/result.ts';
import { attachmentDemands, tunedMassesOf } from '../structure/attachments.ts';
import type { Demand } from '../structure/demands.ts';
import { frameOf } from '../structure/frame.ts';
import type { Spring } from '../structure/laws/table.ts';
import { coupledPeriodsOf } from '../structure/modes.ts';
import type { Structure } from '../structure/schema.ts';
import { call, command, type Language, type Statement } from './languages.ts';
import { buildingModel, Model, NODES } from './model.ts';

/** The demands that the runners work out. */
const COMPARED_DEMANDS = [
  'peakDriftRatio',
  'residualDriftRatio',
  'peakFloorAcceleration',
  'peakStoryShear',
  'hystereticEnergy',
  'peakRoofDisplacement',
] as const;

export const comparedDemands = (structure: Structure): Demand[] => [
  ...COMPARED_DEMANDS,
  ...attachmentDemands(structure),
];

export interface Run {
  name: string;
  motion: Accelerogram;
  scale: number;
  /** s, as we integrated it */
  duration: number;
  collapsed: boolean;
  /** For each of `comparedDemands`, our values. */
  demands: number[][];
}

/** A building, and the runs that it goes through one after another. */
export interface Chain {
  structure: Resolved<Structure>;
  /** The values that the structure's variables have taken. */
  variables: Record<string, number>;
  runs: Run[];
}

export interface ScriptOptions {
  language: Language;
  title: string;
  /** The longest step, s. */
  step?: number;
}

const COMPARED_PERIODS = 3;
/** OpenSees integrates Bouc-Wen springs to first order, so it needs shorter steps than ours. */
const LONGEST_STEP = 5e-4;
const STEPS_PER_PERIOD = 2000;
/** A run that we saw collapse goes on for this many first periods more, in case OpenSees is later. */
const GRACE_PERIODS = 2;
/** A slow path is cut into strokes of this share of its largest drift, but into no more than so many. */
const STROKE = 5e-5;
const MOST_STROKES = 2e6;

/** m */
const NO_LIMIT = 1e30;

const rounded = (value: number) => Number(value.toPrecision(7));

function assemble({ language, title }: ScriptOptions, parts: string[], data: string[] = []): string {
  const head: Statement[] = [
    { comment: `Written by shakeframe ${VERSION}. Run it with: ${language.program} FILE` },
    { comment: 'Units are kg, m, s and N. Ground and floor accelerations are in g.' },
    { comment: 'The study:', text: title },
  ];
  const lines = (...statements: Statement[]) => statements.map((one) => `${language.statement(one)}\n`).join('');
  return [lines(...head), ...parts, language.runner, ...data, lines(call('main'))].join('\n');
}

function buildingOf({ structure, variables }: Chain): Statement[] {
  const { statements, springs, braces } = buildingModel(structure);
  const { stories } = frameOf(structure);
  const tuned = tunedMassesOf(structure).map(({ story }) => [story + 1, NODES.tunedMass + story + 1]);
  const strokes = attachmentDemands(structure).map((demand) =>
    demand === 'peakTunedMassStroke'
      ? [demand, NO_LIMIT, tuned]
      : [demand, structure.isolation?.collapseDisplacement ?? NO_LIMIT, [[NODES.ground, 0]]],
  );
  const heights = stories.map(({ height }) => height);
  return [
    ...Object.entries(variables).map(([name, value]) => ({ comment: `$${name} = ${value}` })),
    ...statements,
    call(
      'watch',
      heights,
      springs,
      braces,
      stories.map((story) => story.collapseDriftRatio),
      strokes,
    ),
  ];
}

/** The place of `item` in `known`, counted from 1, where it is added if it is new. */
function numberIn<T>(known: Map<string, T>, key: string, item: T): number {
  if (!known.has(key)) known.set(key, item);
  return [...known.keys()].indexOf(key) + 1;
}

export function historiesScript(chains: Chain[], options: ScriptOptions): string {
  const { language } = options;
  const buildings = new Map<string, Statement[]>();
  const motions = new Map<string, Float64Array>();
  const study = chains.flatMap((chain) => {
    const periods = coupledPeriodsOf(chain.structure).slice(0, COMPARED_PERIODS);
    const { step = Math.min(LONGEST_STEP, periods[0] / STEPS_PER_PERIOD) } = options;
    const building = buildingOf(chain);
    const known = buildings.size;
    const built = call(`building${numberIn(buildings, JSON.stringify(building), building)}`);
    const modes = buildings.size > known ? [call('modes', periods.map(rounded))] : [];
    const shakes = chain.runs.map(({ name, motion: { dt, acceleration }, scale, duration, collapsed, demands }) => {
      const motion = { variable: `motion${numberIn(motions, acceleration.join(), acceleration)}` };
      const seconds = collapsed ? Math.max(duration, dt * acceleration.length) + GRACE_PERIODS * periods[0] : duration;
      const ours = collapsed ? [] : demands.map((values) => values.map(rounded));
      return call('shake', { text: name }, motion, dt, scale, rounded(seconds), Math.ceil(dt / step - 1e-9), ours);
    });
    return [built, ...modes, ...shakes];
  });
  const key = {
    comment:
      "shake takes: name, motion, its step, its scale, seconds to run, steps to each of the motion's, our demands",
  };
  return assemble(
    options,
    [
      ...[...buildings.values()].map((body, i) => language.procedure(`building${i + 1}`, body)),
      language.procedure('study', [key, ...study]),
    ],
    [...motions.values()].map((values, i) => language.series(`motion${i + 1}`, values)),
  );
}

/** Parallel springs taken slowly through `drifts`, at which we found `forces`. */
export function cyclicScript(
  { springs, drifts, forces }: { springs: Resolved<Spring>[]; drifts: number[]; forces: number[] },
  options: ScriptOptions,
): string {
  const model = new Model();
  model.add(command('node', 1, 0));
  for (const [index, spring] of springs.entries()) model.addSpring(1, spring, ['analysis', 'springs', index]);
  const length = sum(drifts.map((drift, i) => Math.abs(drift - (drifts[i - 1] ?? 0))));
  const stroke = Math.max(STROKE * peak(drifts), length / MOST_STROKES, 1e-12);
  const study = [
    ...model.statements,
    call('watch', [1], model.springs, model.braces, [1], []),
    call('cycle', drifts, rounded(stroke), forces.map(rounded)),
  ];
  return assemble(options, [options.language.procedure('study', study)]);
}
