import type { Interval } from '../../numerics/intervals.ts';
import { formatInterval, formatNumber } from '../../text/format.ts';

export const shown = (value?: number | null) => formatNumber(value ?? Number.NaN);

export const bounded = (value?: number | null, interval?: Interval | null) =>
  interval ? `${shown(value)} (${formatInterval(interval)})` : shown(value);
