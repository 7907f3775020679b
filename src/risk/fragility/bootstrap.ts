// Intervals for data that are not independent, as when one record is run at several intensities or on several
// structures: whole records are drawn again, with replacement, and the fit is repeated.

import { mean, range, sum } from '../../numerics/arrays.ts';
import { student95 } from '../../numerics/intervals.ts';
import { randomStream } from '../../sampling/stream.ts';
import { ellipseOf } from './ellipse.ts';
import { type FitOutcome, identified } from './fragility.ts';

const RESAMPLES = 200;
/** With fewer identifiable resamples than this share, their spread would understate the uncertainty. */
const LEAST_IDENTIFIED = 0.8;

/** For each resample, the members of groups that are drawn with replacement. */
export function resampleGroups(groups: number[][], seed: number): number[][] {
  const stream = randomStream(seed, 'fragility bootstrap');
  return range(RESAMPLES).map((resample) =>
    groups.flatMap((_, draw) => groups[Math.floor(stream.uniform(resample, draw) * groups.length)]),
  );
}

/** A fit with Student's ellipse, in log median and log dispersion, from its refits to resamples of `groups` groups. */
export async function withBootstrapRegion(
  fit: FitOutcome,
  refits: () => Promise<FitOutcome[]>,
  groups: number,
): Promise<FitOutcome> {
  if ('reason' in fit || groups < 3) return fit;
  const all = await refits();
  const usable = all.flatMap((refit) => identified(refit) ?? []).filter(({ dispersion }) => dispersion > 0);
  if (usable.length < LEAST_IDENTIFIED * all.length) return fit;
  const medians = centredLogs(usable.map(({ median }) => median));
  const dispersions = centredLogs(usable.map(({ dispersion }) => dispersion));
  const factor = (student95(groups - 1) ** 2 * groups) / (groups - 1) / (usable.length - 1);
  const moment = (a: number[], b: number[]) => factor * sum(a.map((value, i) => value * b[i]));
  const spread = {
    xx: moment(medians, medians),
    xy: moment(medians, dispersions),
    yy: moment(dispersions, dispersions),
  };
  // Bootstrap bias correction: a fitted dispersion is biased low by about as much as its refits are below it.
  const shortfall = mean(usable.map(({ dispersion }) => Math.log(fit.dispersion / dispersion)));
  const region = ellipseOf(spread).map(([x, y]) => ({
    median: fit.median * Math.exp(x),
    dispersion: fit.dispersion * Math.exp(y + shortfall),
  }));
  return { ...fit, region };
}

function centredLogs(values: number[]): number[] {
  const logs = values.map(Math.log);
  const centre = mean(logs);
  return logs.map((log) => log - centre);
}
