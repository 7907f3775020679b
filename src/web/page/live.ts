// The estimates and their intervals as they converge, and the pace of the run.

import type { Estimate } from '../../numerics/intervals.ts';
import { drawFigure } from '../../report/figure/draw.ts';
import { colouring } from '../../report/figure/legend.ts';
import { html } from '../../report/html.ts';
import type { Layer } from '../../report/presentation.ts';
import type { Progress } from '../../run/meter.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import { element, fill, watchWidth } from './dom.ts';

/** With more estimates than this, one limit state is shown at a time. */
const MOST_CURVES = 4;
const MOST_COLOURS = 10;
const MOST_POINTS = 400;

const BESIDE = ' (Monte Carlo)';

/** The names of a study's limit states, and that of the one to follow. */
interface Subjects {
  names: string[];
  preferred?: unknown;
}

type Point = Estimate & { histories: number };

export class Live {
  readonly #chart = element('convergence');
  readonly #curves = new Map<string, Point[]>();
  readonly #subject = element<HTMLSelectElement>('subject');
  #planned = 0;
  #subjects: Subjects = { names: [] };

  constructor() {
    this.#subject.addEventListener('change', () => this.#draw());
    watchWidth(element('live'), () => this.#draw());
  }

  /** Clears what an earlier run left, and shows a sentence in its place. */
  reset(text: string, subjects: Subjects = { names: [] }): void {
    this.#subjects = subjects;
    this.#subject.replaceChildren();
    this.#subject.hidden = true;
    this.#curves.clear();
    this.#chart.replaceChildren();
    element<HTMLProgressElement>('progress').value = 0;
    element('pace').textContent = '';
    fill(element('estimates'), html`<p>${text}</p>`);
  }

  update({ done, planned, rate, seconds, estimates }: Progress, device: string): void {
    element<HTMLProgressElement>('progress').value = planned > 0 ? done / planned : 0;
    const count = `${done.toLocaleString('en-US')} of ${formatCount(planned, 'history', 'histories')}`;
    const pace = `${Number(rate.toPrecision(3)).toLocaleString('en-US')} histories per second on ${device}`;
    const facts = [planned > 0 && count, rate > 0 && pace, `${seconds.toFixed(1)} s`];
    const starting = done === 0 && planned > 0;
    element('pace').textContent = starting ? 'Preparing the first histories' : facts.filter(Boolean).join(' · ');
    this.#planned = planned;
    const news = estimates.filter((estimate) => this.#add({ ...estimate, histories: done }));
    if (news.length > 0) this.#draw();
  }

  /** Stops updating. The sentence is shown in place of the estimates when the run gave none. */
  halt(text: string, complete = false): void {
    if (this.#curves.size === 0) fill(element('estimates'), html`<p>${text}</p>`);
    if (complete) element<HTMLProgressElement>('progress').value = 1;
  }

  #add(point: Point): boolean {
    const curve = this.#curves.get(point.name) ?? [];
    const last = curve.at(-1);
    if (last?.probability === point.probability && String(last.interval) === String(point.interval)) return false;
    const kept = curve.length < MOST_POINTS ? curve : curve.filter((_, index) => index % 2 === 0);
    this.#curves.set(point.name, [...kept, point]);
    const subject = this.#subjectOf(point.name);
    if (![...this.#subject.options].some(({ value }) => value === subject))
      this.#subject.add(new Option(subject, subject, false, subject === this.#subjects.preferred));
    return true;
  }

  /** An estimate's name is that of its limit state, followed by that of any method or variant. */
  #subjectOf(name: string): string {
    const matches = this.#subjects.names.filter((known) => name.startsWith(known));
    return matches.sort((a, b) => b.length - a.length)[0] ?? name;
  }

  /** Only DPIM has Monte Carlo beside it. */
  #shown(): Point[][] {
    this.#subject.hidden = this.#curves.size <= MOST_CURVES;
    const followed = (name: string) => this.#subject.hidden || this.#subjectOf(name) === this.#subject.value;
    const titleOf = (name: string) => (this.#curves.has(name + BESIDE) ? `${name} (DPIM)` : name);
    return [...this.#curves]
      .filter(([name]) => followed(name))
      .slice(0, MOST_COLOURS)
      .map(([name, curve]) => curve.map((point) => ({ ...point, name: titleOf(name) })));
  }

  #draw(): void {
    if (this.#curves.size === 0) return;
    const curves = this.#shown();
    const layers = curves.flatMap(layersOf);
    const colourOf = colouring(layers);
    const latest = curves.map((curve) => curve[curve.length - 1]);
    const numbers = latest.map(
      ({ name, probability, interval }) =>
        html`<div style="border-color: ${colourOf({ mark: 'rule', name })}"><span>${name}</span><strong>${formatNumber(probability)}</strong><span>${formatInterval(interval)} (95%)</span></div>`,
    );
    fill(element('estimates'), html`${numbers}`);
    element('estimates').classList.toggle('many', latest.length > 2);

    const positive = latest.map(({ probability }) => probability).filter((probability) => probability > 0);
    const log = Math.max(...positive) / Math.min(...positive) > 30;
    const done = Math.max(1, ...latest.map(({ histories }) => histories));
    // The axis doubles as a long run goes on, so that its start can be read too.
    const whole = Math.max(this.#planned, done);
    const right = whole / 2 ** Math.floor(Math.log2(whole / done));
    const x = { label: 'Histories', unit: '', domain: [0, 1.02 * right] as [number, number] };
    const y = { label: 'Probability', unit: '', log, domain: log ? undefined : focus(latest) };
    // The chart's column exists only while it holds something.
    this.#chart.replaceChildren('\u00a0');
    const size = { width: Math.max(260, this.#chart.clientWidth), height: 170 };
    this.#chart.replaceChildren(drawFigure({ title: 'Convergence of the estimates', x, y, layers }, document, size));
  }
}

function layersOf(curve: Point[]): Layer[] {
  const { name } = curve[0];
  const [x, y] = [curve.map((point) => point.histories), curve.map((point) => point.probability)];
  const [low, high] = [0, 1].map((end) => curve.map((point) => point.interval[end]));
  const last = { x: x.slice(-1), y: y.slice(-1), low: low.slice(-1), high: high.slice(-1) };
  return [
    { mark: 'band', name, x, low, high },
    { mark: 'line', name, x, y },
    { mark: 'intervals', name, ...last },
  ];
}

/** A few of the latest intervals' widths around them, so that the wide first ones do not flatten the rest. */
function focus(latest: Estimate[]): [number, number] {
  const reach = latest.flatMap(({ interval: [low, high] }) => [low - 1.5 * (high - low), high + 1.5 * (high - low)]);
  return [Math.max(0, Math.min(...reach)), Math.min(1, Math.max(...reach))];
}
