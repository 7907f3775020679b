// The study's main inputs as fields. The study's text is the only state: a field edits it, and is redrawn from it.

import type { KeyPath } from '../../errors.ts';
import { html, type Markup } from '../../report/html.ts';
import { DEMANDS, type DemandName } from '../../structure/demands.ts';
import { SI, shownAs, type Units } from '../../units.ts';
import { valueAt, withValue } from '../study-text.ts';
import { element, fill } from './dom.ts';

type Keys = Record<string, unknown>;
type Range = [min: number, max: number, step: number];

interface Field {
  label: string;
  path: KeyPath;
  /** Undefined where the study has a distribution, which a number would replace. */
  value?: number;
  /** Of the slider. By default it reaches from a quarter of the value to three times it. */
  range?: Range | 'none';
}

const MOST_VARIABLES = 3;
const MOST_THRESHOLDS = 3;
/** A field whose label has more characters than this takes two columns. */
const LONG_LABEL = 14;
const METHODS = {
  dpim: 'DPIM',
  'monte-carlo': 'Monte Carlo',
  sobol: 'Sobol points',
  importance: 'Importance sampling',
  subset: 'Subset simulation',
};

const keysOf = (value: unknown): Keys => (typeof value === 'object' && value !== null ? (value as Keys) : {});
const capitalise = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export class Controls {
  readonly #holder = element('controls');
  #fields: Field[] = [];
  /** The analysis block of each method that has been left, for when it is chosen again. */
  readonly #analyses = new Map<string, Keys>();

  /** @param edit applies a change to the study's text */
  constructor(edit: (change: (text: string) => string) => void) {
    this.#holder.addEventListener('input', ({ target }) => {
      if (target instanceof HTMLSelectElement) return edit((text) => this.#withMethod(text, target.value));
      const { valueAsNumber: value, dataset, parentElement } = target as HTMLInputElement;
      if (!Number.isFinite(value)) return;
      for (const twin of parentElement?.querySelectorAll('input') ?? [])
        if (twin !== target) twin.valueAsNumber = value;
      edit((text) => withValue(text, this.#fields[Number(dataset.field)].path, value));
    });
  }

  /** Redraws the fields after the text was edited elsewhere. While it does not parse, they are disabled. */
  show(text: string): void {
    const study = valueAt(text);
    this.#holder.inert = study === undefined;
    if (study === undefined) return;
    this.#analyses.clear();
    this.#fields = fieldsOf(keysOf(study));
    const method = methodOf(keysOf(keysOf(study).analysis));
    const options = Object.entries(METHODS).map(
      ([value, name]) => html`<option value="${value}"${value === method && html` selected`}>${name}</option>`,
    );
    const methods = method && html`<label class="field wide">Method<select>${options}</select></label>`;
    fill(this.#holder, html`${this.#fields.map(fieldMarkup)}${methods}`);
  }

  #withMethod(text: string, method: string): string {
    const old = keysOf(valueAt(text, ['analysis']));
    this.#analyses.set(methodOf(old) ?? '', old);
    const { type, samples, limitState, freeVibration } = old;
    return withValue(text, ['analysis'], {
      type,
      method,
      ...this.#analyses.get(method),
      samples,
      limitState,
      freeVibration,
    });
  }
}

function methodOf({ type, method }: Keys): string | undefined {
  return type === 'reliability' ? String(method ?? 'monte-carlo') : undefined;
}

function fieldsOf(study: Keys): Field[] {
  const [motion, analysis, variables] = [study.motion, study.analysis, study.variables].map(keysOf);
  const source = (key: string, label: string, range: Range): Field[] => {
    if (motion[key] === undefined) return [];
    const name = /^\$(\w+)$/.exec(String(motion[key]))?.[1];
    const [path, value] = name ? [['variables', name], variables[name]] : [['motion', key], motion[key]];
    return [{ label, path, value: typeof value === 'number' ? value : undefined, range }];
  };
  const count = (label: string, path: KeyPath, value: unknown): Field[] =>
    typeof value === 'number' ? [{ label, path, value, range: 'none' }] : [];
  const others = Object.keys(variables)
    .filter((name) => ![motion.magnitude, motion.distance].includes(`$${name}`))
    .sort((a, b) => Number(b === 'strength') - Number(a === 'strength'));
  const limitStates = Array.isArray(study.limitStates) ? study.limitStates.map(keysOf) : [];
  const target = keysOf(analysis.target);
  const leading = analysis.limitState ?? target.limitState;
  const thresholds = limitStates.map((limitState, index) =>
    thresholdField(limitState, index, limitStates.length === 1 || limitState.name === leading, study.units),
  );
  const chosen = thresholds[limitStates.findIndex(({ name }) => name === leading)];
  return [
    ...source('magnitude', 'Magnitude', [5.5, 8, 0.1]),
    ...source('distance', 'Distance (km)', [1, 30, 0.5]),
    ...others.flatMap((name) => variableField(name, variables[name])).slice(0, MOST_VARIABLES),
    ...(chosen?.length ? chosen : thresholds.flat().slice(0, MOST_THRESHOLDS)),
    ...count('Target probability', ['analysis', 'target', 'probability'], target.probability),
    ...count('Samples', ['analysis', 'samples'], analysis.samples),
    ...(analysis.samples === undefined ? [] : count('Seed', ['seed'], study.seed ?? 1)),
  ];
}

function variableField(name: string, definition: unknown): Field[] {
  const label = capitalise(name);
  if (typeof definition === 'number') return [{ label, path: ['variables', name], value: definition }];
  const centre = ['mean', 'median'].find((key) => typeof keysOf(definition)[key] === 'number');
  if (!centre) return [];
  return [
    { label: `${label}, ${centre}`, path: ['variables', name, centre], value: Number(keysOf(definition)[centre]) },
  ];
}

function thresholdField(limitState: Keys, index: number, alone: boolean, stated: unknown): Field[] {
  const demand = Object.keys(limitState).find(
    (key) => Object.hasOwn(DEMANDS, key) && typeof limitState[key] === 'number',
  );
  if (!demand) return [];
  const display = stated ? { units: { ...SI, ...keysOf(stated) } as Units } : undefined;
  const { unit } = shownAs(DEMANDS[demand as DemandName].unit, display);
  const label = `${alone ? 'Threshold' : capitalise(String(limitState.name))}${unit && ` (${unit})`}`;
  return [{ label, path: ['limitStates', index, demand], value: Number(limitState[demand]) }];
}

function rangeAround(value = 0): Range | 'none' {
  if (!(value > 0 && Number.isFinite(value))) return 'none';
  const power = 10 ** Math.floor(Math.log10(value));
  const step = power / (value < 2 * power ? 20 : 10);
  const onStep = (end: number) => Number((Math.round(end / step) * step).toPrecision(6));
  return [onStep(value / 4), onStep(3 * value), onStep(step)];
}

/** The slider is for a pointer; the number beside it serves the keyboard. */
function fieldMarkup({ label, path, value, range = rangeAround(value) }: Field, index: number): Markup {
  const slider =
    range !== 'none' &&
    html`<input type="range" data-field="${index}" min="${range[0]}" max="${range[1]}" step="${range[2]}" value="${value}" tabindex="-1" aria-hidden="true">`;
  return html`<div class="field ${label.length > LONG_LABEL && 'wide'}"><label for="field-${index}" title="${label}: ${path.join('.')}">${label}</label>
<input type="number" id="field-${index}" data-field="${index}" step="${range === 'none' ? 'any' : range[2]}" value="${value}" placeholder="${value === undefined && 'random'}">${slider}</div>`;
}
