// The building in elevation, swaying on its moving ground.

import { peak } from '../../numerics/arrays.ts';
import { svgElement } from '../../report/figure/svg.ts';
import { formatNumber } from '../../text/format.ts';
import type { Replay } from '../protocol.ts';

const VIEW = { width: 220, height: 280, ground: 244, top: 8 };
/** Pixels that the largest floor displacement takes, at most. */
const SWAY = 42;
/** The height of the bearings and of a tuned mass, in pixels. */
const BLOCK = 9;

/** The drawing, and the function that moves it to an instant. A story's colour deepens with its drift. */
export function drawBuilding(replay: Replay, marked: number): { svg: SVGElement; show(instant: number): void } {
  const { heights, driftRatio, slab, tunedMasses } = replay;
  const foot = VIEW.ground - (slab ? BLOCK : 0);
  const top = VIEW.top + (tunedMasses.length > 0 ? BLOCK : 0);
  const total = heights.reduce((sum, height) => sum + height);
  const metre = Math.min(foot - top, 60 * heights.length) / total;
  const half = heights.length > 8 ? 34 : 48;
  const offsets = (instant: number) =>
    accumulate(heights.map((height, story) => height * driftRatio[story][instant])).map(
      (offset) => offset + (slab?.[instant] ?? 0),
    );
  const levels = accumulate(heights).map((level) => foot - level * metre);
  const widest = replay.ground.reduce((most, _, instant) => Math.max(most, ...offsets(instant).map(Math.abs)), 1e-9);
  const strokes = tunedMasses.map(({ stroke }) => peak(stroke));
  const largest = Math.max(1e-9, ...replay.peakDriftRatio);
  // A story that leans more than about one in two no longer looks like a story.
  const magnified = Number(Math.min(SWAY / (Math.max(widest, ...strokes) * metre), 0.5 / largest).toPrecision(1));

  const stories = heights.map((_, story) =>
    svgElement(document, 'path', {
      fill: '#e8710a',
      stroke: story === marked ? '#2f7ed8' : 'currentColor',
      'stroke-width': story === marked ? 2.5 : heights.length > 40 ? 0.5 : 1.1,
      'stroke-linejoin': 'round',
    }),
  );
  const block = () => svgElement(document, 'path', { fill: '#8a919c', stroke: 'currentColor', 'stroke-width': 0.8 });
  const [bearings, blocks] = [block(), tunedMasses.map(block)];
  const middle = VIEW.width / 2;
  const svg = svgElement(
    document,
    'svg',
    { viewBox: `0 0 ${VIEW.width} ${VIEW.height}`, role: 'img', 'aria-label': 'The building, swaying' },
    svgElement(document, 'path', {
      d: `M${middle - half},${VIEW.ground}V${levels.at(-1)}h${2 * half}V${VIEW.ground}`,
      fill: 'none',
      stroke: 'currentColor',
      'stroke-dasharray': '2 4',
      opacity: 0.4,
    }),
    svgElement(document, 'rect', {
      x: 14,
      y: VIEW.ground,
      width: VIEW.width - 28,
      height: 7,
      fill: '#8a919c',
      opacity: 0.45,
    }),
    ...stories.filter((_, story) => story !== marked),
    stories[marked],
    ...(slab ? [bearings] : []),
    ...blocks,
    svgElement(
      document,
      'text',
      { x: middle, y: VIEW.height - 10, 'text-anchor': 'middle', 'font-size': 12, fill: 'currentColor' },
      `Sway drawn × ${formatNumber(magnified)}`,
    ),
  );
  const show = (instant: number) => {
    const x = offsets(instant).map((offset) => middle - half + offset * metre * magnified);
    const bearing = (at: number) => `M${middle - half + at},${VIEW.ground}h12L${x[0] + at + 12},${foot}h-12Z`;
    if (slab) bearings.setAttribute('d', [0, half - 6, 2 * half - 12].map(bearing).join(''));
    for (const [i, { story, stroke }] of tunedMasses.entries()) {
      const left = x[story + 1] + half - BLOCK + stroke[instant] * metre * magnified;
      blocks[i].setAttribute('d', `M${left},${levels[story + 1]}v${-BLOCK}h${2 * BLOCK}v${BLOCK}Z`);
    }
    for (const [story, path] of stories.entries()) {
      path.setAttribute('d', storyOutline([x[story], levels[story]], [x[story + 1], levels[story + 1]], 2 * half));
      path.setAttribute('fill-opacity', String(0.06 + (0.8 * Math.abs(driftRatio[story][instant])) / largest));
    }
  };
  return { svg, show };
}

/** Running sums, from zero. */
function accumulate(values: number[]): number[] {
  let sum = 0;
  return [0, ...values].map((value) => {
    sum += value;
    return sum;
  });
}

/** Columns bend in double curvature between rigid floors. */
function storyOutline([x0, y0]: number[], [x1, y1]: number[], width: number): string {
  const y = (y0 + y1) / 2;
  return `M${x0},${y0}C${x0},${y} ${x1},${y} ${x1},${y1}h${width}C${x1 + width},${y} ${x0 + width},${y} ${x0 + width},${y0}Z`;
}
