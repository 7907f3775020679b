// Plays one history: the building, its ground motion and one story's loop, in step.

import type { Plot } from '@observablehq/plot';
import { drawFigure } from '../../report/figure/draw.ts';
import { svgElement } from '../../report/figure/svg.ts';
import { html } from '../../report/html.ts';
import type { Axis } from '../../report/presentation.ts';
import { formatNumber } from '../../text/format.ts';
import { type Display, shownAs, shownVariable } from '../../units.ts';
import type { History, Replay } from '../protocol.ts';
import { drawBuilding } from './building.ts';
import { element, fill, watchWidth } from './dom.ts';

/** Seconds. A longer history is played faster than real time. */
const LONGEST_SHOW = 30;

type Show = (instant: number) => void;

export class Player {
  readonly #card = element('player');
  readonly #sample = element<HTMLSelectElement>('sample');
  readonly #story = element<HTMLSelectElement>('story');
  readonly #clock = element<HTMLInputElement>('clock');
  readonly #button = element('play');
  #histories: History[] = [];
  #replay?: Replay;
  #display?: Display;
  #views: Show[] = [];
  #animation?: number;

  constructor(private readonly replay: (history: History) => Promise<Replay>) {
    this.#sample.addEventListener('change', () => this.#load(true));
    this.#story.addEventListener('change', () => this.#draw());
    this.#button.addEventListener('click', () => (this.#animation ? this.pause() : this.#play()));
    this.#clock.addEventListener('input', () => {
      this.pause();
      this.#show(this.#clock.valueAsNumber);
    });
    watchWidth(this.#card, () => this.#draw());
  }

  /** Offers histories in their groups, and shows the first. With none, the player is hidden. */
  offer(histories: History[], play: boolean): void {
    this.#histories = histories;
    const groups = [...new Set(histories.map(({ group }) => group))].map((group) => {
      const options = histories.map(
        (one, at) => one.group === group && html`<option value="${at}">${one.label}</option>`,
      );
      return html`<optgroup label="${group}">${options}</optgroup>`;
    });
    fill(this.#sample, html`${groups}`);
    this.#load(play);
  }

  pause(): void {
    cancelAnimationFrame(this.#animation ?? 0);
    this.#animation = undefined;
    this.#button.textContent = 'Play';
  }

  async #load(play: boolean): Promise<void> {
    const chosen = () => this.#histories[Number(this.#sample.value)] as History | undefined;
    const history = chosen();
    const replay = history && (await this.replay(history).catch(() => undefined));
    if (history !== chosen()) return;
    this.pause();
    this.#replay = replay;
    this.#display = history?.display;
    this.#card.hidden = !replay;
    if (!replay) return;
    const { peakDriftRatio: peaks, collapsed, ground } = replay;
    const worst = peaks.indexOf(Math.max(...peaks));
    fill(this.#story, html`${peaks.map((_, story) => html`<option value="${story}">Story ${story + 1}</option>`)}`);
    this.#story.value = String(worst);
    this.#clock.max = String(ground.length - 1);
    const drifts = replay.driftRatio[worst].map(Math.abs);
    this.#clock.valueAsNumber = drifts.indexOf(Math.max(...drifts));
    const outcome = collapsed ? 'Collapses' : `Peak drift ratio ${formatNumber(peaks[worst])}`;
    const values = Object.entries(history.batch.variables ?? {})
      .filter(([name]) => !name.startsWith('motion.') || /^motion\.(magnitude|distance)$/.test(name))
      .map(([name, column]) => {
        const { unit, of } = shownVariable(name, history.display);
        return `${name.replace('motion.', '')} ${formatNumber(of(column[column.length - 1]))} ${unit}`.trim();
      });
    element('sample-facts').textContent = [`${outcome} in story ${worst + 1}`, ...values.slice(0, 8)].join(' · ');
    this.#draw();
    if (play && !matchMedia('(prefers-reduced-motion: reduce)').matches) this.#play(0);
  }

  #draw(): void {
    if (!this.#replay) return;
    const { interval, ground, driftRatio, shear } = this.#replay;
    const story = Number(this.#story.value);
    const building = drawBuilding(this.#replay, story);
    element('building').replaceChildren(building.svg);
    const { unit, of } = shownAs('kN', this.#display);
    const time = { label: 'Time', unit: 's', values: ground.map((_, instant) => instant * interval) };
    this.#views = [
      building.show,
      drawTrace('ground', time, { label: 'Ground acceleration', unit: 'g', values: ground }),
      drawTrace(
        'loop',
        { label: `Drift ratio of story ${story + 1}`, unit: '', values: driftRatio[story] },
        { label: 'Story shear', unit, values: shear[story].map((force) => of(force / 1000)) },
      ),
    ];
    this.#show(this.#clock.valueAsNumber);
  }

  #show(instant: number): void {
    const time = `${(instant * (this.#replay?.interval ?? 0)).toFixed(1)} s`;
    this.#clock.valueAsNumber = instant;
    this.#clock.setAttribute('aria-valuetext', time);
    element('time').textContent = time;
    for (const show of this.#views) show(instant);
  }

  #play(from = this.#clock.valueAsNumber % Number(this.#clock.max)): void {
    const last = Number(this.#clock.max);
    const instantsPerSecond = Math.max(1 / (this.#replay?.interval ?? 1), last / LONGEST_SHOW);
    const began = performance.now();
    const advance = () => {
      const instant = Math.min(last, from + Math.floor(((performance.now() - began) / 1000) * instantsPerSecond));
      this.#show(instant);
      if (instant < last) this.#animation = requestAnimationFrame(advance);
      else this.pause();
    };
    this.#button.textContent = 'Pause';
    advance();
  }
}

/** The whole curve in grey, and over it the part that has been played. */
function drawTrace(id: string, x: Axis & { values: number[] }, y: Axis & { values: number[] }): Show {
  const holder = element(id);
  const layers = [{ mark: 'line' as const, x: x.values, y: y.values, faint: true }];
  const size = { width: Math.max(240, holder.clientWidth), height: innerWidth < 720 ? 140 : 210 };
  const svg = drawFigure({ title: `${y.label} against ${x.label.toLowerCase()}`, x, y, layers }, document, size);
  const [across, up] = (['x', 'y'] as const).map((name) => (svg as SVGElement & Plot).scale(name));
  const points = x.values.map(
    (value, at) => `${across?.apply(value).toFixed(1)},${up?.apply(y.values[at]).toFixed(1)}`,
  );
  const played = svgElement(document, 'path', {
    fill: 'none',
    stroke: '#2f7ed8',
    'stroke-width': 1.3,
    'stroke-linejoin': 'round',
  });
  const head = svgElement(document, 'circle', { r: 4, fill: '#e8710a' });
  svg.querySelector('[aria-label="line"] path')?.setAttribute('stroke', '#8a919c');
  svg.append(played, head);
  holder.replaceChildren(svg);
  return (instant) => {
    played.setAttribute('d', `M${points.slice(0, instant + 1).join(' ')}`);
    head.setAttribute('transform', `translate(${points[instant]})`);
  };
}
