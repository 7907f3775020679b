/** A number for a person to read, to `digits` significant figures. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** A time step as a file would write it, without the rounding error of a division such as 1.79 ms / 1000. */
export function formatStep(seconds: number): string {
  return String(Number(seconds.toPrecision(7)));
}

/** A difference beyond this many figures is rounding error. */
const MOST_DIGITS = 6;

/** A narrow interval gets as many more figures as tell its ends apart. */
export function formatInterval([low, high]: readonly [number, number], digits = 3): string {
  const ends = (figures: number) => [low, high].map((end) => formatNumber(end, figures));
  for (let figures = digits; figures <= MOST_DIGITS; figures++) {
    const [from, to] = ends(figures);
    if (from !== to) return `${from} to ${to}`;
  }
  return ends(digits).join(' to ');
}

/** "1 record", "16,384 histories". */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

export const formatPercent = (fraction: number) => `${formatNumber(100 * fraction)}%`;
