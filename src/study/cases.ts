// The cases of a study: itself as written, then its variants and sweeps, each a whole study.

import { InputError, type KeyPath } from '../errors.ts';
import { suggest } from '../text/suggest.ts';
import type { Display } from '../units.ts';
import type { ModelFiles } from './model-files.ts';
import { withOwnLaws } from './own-laws.ts';
import { tableOf, withStoriesListed } from './story-table/index.ts';
import { type CaseStudy, checkKeys, MOST_CASES, type Study, withKey } from './study.ts';
import { doubtsAboutUnits, inSI } from './units/convert.ts';
import { variableDimensions } from './units/variables.ts';

export interface Case {
  name: string;
  /** What it changes. */
  set: Record<string, unknown>;
  study: CaseStudy;
  /** The same in the study's own units, with its stories listed. */
  typed: Study;
  /** Given if the study states its units. */
  display?: Display;
  /** What the user should know of how it was read. */
  notices: string[];
  /** Where the study states it. */
  key: KeyPath;
  /** The index of the case that it is compared with: the base, or for a variant the same point of the sweep. */
  against: number;
  cost?: number;
  /** Where the sweep's first path takes numbers: its number here, and the name of all else that sets the case apart. */
  along?: { value: number; series: string };
}

type TypedCase = Omit<Case, 'study' | 'display'>;

interface SweepPoint {
  labels: string[];
  set: Case['set'];
}

const CHANGEABLE = ['structure', 'motion', 'variables', 'correlations', 'hazard', 'limitStates', 'analysis'];
const WITH_LOSS = ['ida', 'stripes', 'cloud', 'risk'];
/** Cases are compared sample by sample, so they must draw the same ones. */
const SHARED = /^analysis(\.(type|method|samples|replicates|stop|saveSamples)(\..*)?)?$/;

/** A copy of `node` with a new value at `path`. In a list, `*` is every entry and `+` a new one; null removes a key. */
function changed(node: unknown, path: string[], value: unknown): unknown {
  if (path.length === 0) return value;
  const [step, ...rest] = path;
  if (Array.isArray(node)) {
    if (step === '+' && rest.length === 0) return value === null ? node : [...node, value];
    if (step !== '*' && !(/^\d+$/.test(step) && Number(step) < node.length)) {
      throw new InputError(
        `"${step}" stands where a list needs an index from 0 to ${node.length - 1}, * for every entry, or a last + for a new one.`,
      );
    }
    return node
      .map((item, i) => (step === '*' || i === Number(step) ? changed(item, rest, value) : item))
      .filter((item) => item !== null);
  }
  if (node === undefined && /^(\*|\+)$/.test(step)) throw new InputError(`"${step}" stands where there is no list.`);
  if (node !== undefined && typeof node !== 'object')
    throw new InputError(`"${step}" cannot be set inside ${JSON.stringify(node)}. Set the whole value.`);
  const entries = new Map(Object.entries(node ?? {}));
  // A key that is not there to remove is kept without a value, so that a misspelt one is refused like any other.
  if (value !== null || rest.length > 0) entries.set(step, changed(entries.get(step), rest, value));
  else if (!entries.delete(step)) entries.set(step, undefined);
  return Object.fromEntries(entries);
}

/** @param listed lists the stories of a table, for a change to one of them */
function applyChange(study: unknown, path: string, value: unknown, listed: (raw: unknown) => Study): unknown {
  const steps = path.replace(/\[([\d*+]+)\]/g, '.$1').split('.');
  if (!CHANGEABLE.includes(steps[0]))
    throw new InputError(`"${steps[0]}" cannot be changed. ${suggest(steps[0], CHANGEABLE)}`);
  if (SHARED.test(steps.join('.')))
    throw new InputError(`${path} cannot be changed, because all cases run on the same samples.`);
  const intoTable = /^structure\.stories\.[\d*+]/.test(steps.join('.')) && tableOf(study) !== undefined;
  return changed(intoTable ? listed(study) : study, steps, value);
}

/** An error within a case, as one that points to where the case is stated. */
export function inCase({ name, key }: Pick<Case, 'name' | 'key'>, error: unknown): unknown {
  if (!(error instanceof InputError) || key.length === 0) return error;
  return new InputError(`In the case "${name}": ${error.key ? withKey(error.key, error.message) : error.message}`, key);
}

/** The shortest ending of a path that is no index, and that none of the others has. */
function shortName(path: string, all: string[]): string {
  const steps = path.split('.');
  const endings = steps.map((_, i) => steps.slice(-1 - i).join('.')).filter((ending) => /^[a-z_]/i.test(ending));
  return endings.find((ending) => all.every((other) => other === path || !other.endsWith(`.${ending}`))) ?? path;
}

function sweepPoints(sweep: Study['sweep'] = {}): SweepPoint[] {
  let points: SweepPoint[] = [{ labels: [], set: {} }];
  for (const [path, values] of Object.entries(sweep)) {
    if (points.length * values.length > MOST_CASES)
      throw new InputError(`gives more than ${MOST_CASES} cases.`, ['sweep']);
    const name = shortName(path, Object.keys(sweep));
    const label = (value: unknown, i: number) =>
      `${name} ${value === null ? 'none' : typeof value === 'object' ? `#${i + 1}` : value}`;
    points = points.flatMap((point) =>
      values.map((value, i) => ({ labels: [...point.labels, label(value, i)], set: { ...point.set, [path]: value } })),
    );
  }
  return points;
}

function buildCase(base: Study, tables: ModelFiles, stated: Omit<TypedCase, 'typed' | 'notices'>): TypedCase {
  const { name, set, key } = stated;
  const notices: string[] = [];
  const listed = (raw: unknown) => withStoriesListed(checkKeys(raw), tables, (text) => notices.push(text));
  try {
    const raw = Object.entries(set).reduce<unknown>(
      (whole, [path, value]) => applyChange(whole, path, value, listed),
      base,
    );
    const study: Study = JSON.parse(JSON.stringify(listed(raw)));
    const { variables, ...users } = study;
    // A mistyped variable would otherwise be a change that silently changes nothing.
    const idle = Object.keys(variables).find(
      (variable) => !Object.hasOwn(base.variables, variable) && !JSON.stringify(users).includes(`$${variable}`),
    );
    if (idle)
      throw new InputError(`Nothing uses the variable "${idle}". ${suggest(idle, Object.keys(base.variables))}`);
    return { ...stated, typed: study, notices };
  } catch (error) {
    throw inCase({ name, key }, error);
  }
}

function checkBenefitCost({ benefitCost, variants = [], sweep, analysis, hazard, limitStates }: Study): void {
  const costed = variants.findIndex(({ cost }) => cost !== undefined);
  if (!benefitCost) {
    const example = 'benefitCost: { replacementCost: 2.0e7, years: 50, discountRate: 0.03 }';
    if (costed >= 0) throw new InputError(`needs terms to be judged by. Add ${example}.`, ['variants', costed, 'cost']);
    return;
  }
  const needs = [
    variants.length === 0 && !sweep && 'variants',
    !WITH_LOSS.includes(analysis.type) && `an analysis that gives a loss (${WITH_LOSS.join(', ')})`,
    !hazard && 'a hazard',
    limitStates.every(({ lossRatio }) => lossRatio === undefined) && 'a lossRatio on its limit states',
  ].filter(Boolean);
  if (needs.length > 0) throw new InputError(`needs the study to have ${needs.join(', and ')}.`, ['benefitCost']);
}

function casesInSI(cases: TypedCase[], texts: ModelFiles): Case[] {
  const { units } = cases[0].typed;
  // A variable that only some cases use has the same unit in the others.
  const shared = units && variableDimensions(cases.map(({ typed }) => typed));
  return cases.map((one) => {
    const { typed } = one;
    const display = units && { units, variables: { ...shared, ...variableDimensions([typed]) } };
    try {
      const notices = [...one.notices, ...(display ? doubtsAboutUnits(typed, display) : [])];
      const study = withOwnLaws(inSI(typed, display), texts, (file) => {
        if (display) notices.push(`The parameters of ${file} are read in N, m, kg and s, whatever the study's units.`);
      });
      return { ...one, study, display, notices };
    } catch (error) {
      throw inCase(one, error);
    }
  });
}

/** The base case first. Each variant is run at each point of the sweep. */
export function casesOf(whole: Study, tables: ModelFiles = {}): Case[] {
  checkBenefitCost(whole);
  const { variants = [], sweep, caseName, benefitCost: _, ...base } = whole;
  const points = sweepPoints(sweep);
  if ((variants.length + 1) * points.length > MOST_CASES + 1)
    throw new InputError(`gives more than ${MOST_CASES} cases with the variants.`, ['sweep']);
  const [leading] = Object.keys(sweep ?? {});
  const along = ({ set, labels }: SweepPoint, ...names: string[]) => {
    const value = set[leading];
    return typeof value === 'number' ? { value, series: [...names, ...labels.slice(1)].join(', ') } : undefined;
  };
  const written = buildCase(base, tables, { name: '', set: {}, key: [], against: 0 });
  const swept = points.map((point) =>
    buildCase(base, tables, {
      name: point.labels.join(', '),
      set: point.set,
      key: ['sweep'],
      against: 0,
      along: along(point),
    }),
  );
  // The point of the sweep that changes nothing is the base case.
  const twin = swept.find(({ typed }) => JSON.stringify(typed) === JSON.stringify(written.typed));
  const first = { ...written, name: caseName ?? (twin?.name || 'base'), along: twin?.along };
  const plain: TypedCase[] = [first, ...swept.filter((one) => one !== twin)];
  const named = variants.flatMap(({ name, set, cost }, i) =>
    points.map((point, at) =>
      buildCase(base, tables, {
        name: [name, ...point.labels].join(', '),
        set: { ...set, ...point.set },
        key: ['variants', i],
        against: Math.max(0, plain.indexOf(swept[at])),
        cost,
        along: along(point, name),
      }),
    ),
  );
  const cases = [...plain, ...named];
  const repeat = cases.find(({ name }, i) => cases.findIndex((other) => other.name === name) < i);
  if (repeat) throw new InputError(`Two cases are named "${repeat.name}". Give each its own name.`, repeat.key);
  return casesInSI(cases, tables);
}
