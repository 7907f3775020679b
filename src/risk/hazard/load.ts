// From a study's `hazard` block to the one curve that suits its intensity measure.

import { InputError, type KeyPath } from '../../errors.ts';
import type { Files } from '../../files.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { type Intensity, intensityLabel } from '../intensity.ts';
import { chooseCurves, isMean } from './choose.ts';
import { cleanCurve } from './clean.ts';
import { blendCurves, type Hazard, powerLaw } from './curve.ts';
import type { FileCurve } from './file-curve.ts';
import { readHazardFile } from './formats.ts';
import { closePeriods, imtLabel, imtOfPeriod, parseImt } from './imt.ts';
import { checkDamping, checkMeasure, remarkOnMeasure, type StatedMeasure } from './match.ts';
import type { CurveSpec, HazardSpec } from './schema.ts';

interface Surroundings {
  files: Files;
  notice(text: string): void;
}

/** One of the curves that the hazard gives. It is checked only if it is used. */
interface Candidate extends StatedMeasure {
  load(): Hazard;
}

/** The period at which PGA stands in a spectrum, s. */
const PGA_PERIOD = 0.01;

/** The hazard curve for an intensity measure, interpolated between periods when there are curves at several. */
export async function loadHazard(spec: HazardSpec, context: Surroundings, intensity?: Intensity): Promise<Hazard> {
  const offered = await curvesOnOffer(spec, context);
  const load = (curve: Candidate) => {
    if (intensity) checkDamping(curve, intensity, context.notice);
    return curve.load();
  };
  if (offered.length > 1 && intensity?.measure === 'sa') return curveAtPeriod(offered, intensity.periods[0], load);
  const matches = offered.filter(({ imt }) => offered.length === 1 || !intensity || imt?.measure === intensity.measure);
  if (matches.length === 1) {
    if (intensity) checkMeasure(matches[0], intensity, context.notice);
    else remarkOnMeasure(matches[0], context.notice);
    return load(matches[0]);
  }
  const names = offered.map(({ name }) => name).join(', ');
  if (intensity && matches.length === 0)
    throw new InputError(`There is no hazard curve of ${intensityLabel(intensity)} among ${names}.`, ['hazard']);
  const cure = spec.curves ? 'Give' : 'Choose one with "imt", or give';
  throw new InputError(`The hazard has curves of ${names}. ${cure} the analysis an "intensity".`, ['hazard']);
}

/** Whether the hazard has curves at several periods, so that Sa at any period between them has a curve of its own. */
export async function spansPeriods(spec: HazardSpec, context: Surroundings): Promise<boolean> {
  return (await curvesOnOffer(spec, context)).filter((curve) => periodOf(curve) > 0).length > 1;
}

function curvesOnOffer(spec: HazardSpec, context: Surroundings): Promise<Candidate[]> {
  return spec.curves ? listedCurves(spec.curves, context) : candidatesOf(spec, ['hazard'], context);
}

async function listedCurves(curves: NonNullable<HazardSpec['curves']>, context: Surroundings): Promise<Candidate[]> {
  const listed: Candidate[] = [];
  for (const [i, spec] of curves.entries()) {
    const key = ['hazard', 'curves', i];
    if (curves.findIndex(({ period }) => period === spec.period) < i)
      throw new InputError(`The period ${spec.period} s is listed twice.`, [...key, 'period']);
    const imt = imtOfPeriod(spec.period);
    const named = spec.file ? { ...spec, imt: spec.imt ?? `SA(${spec.period})` } : spec;
    const [curve] = await candidatesOf(named, key, context);
    const own = { ...curve, name: imtLabel(imt), imt };
    if (curve.name && !closePeriods(periodOf(curve), periodOf(own)))
      context.notice(`The hazard curve of ${curve.name} is listed at ${spec.period} s, and is taken for ${own.name}.`);
    listed.push(own);
  }
  return listed;
}

async function candidatesOf(spec: CurveSpec, key: KeyPath, { files, notice }: Surroundings): Promise<Candidate[]> {
  const { k0, k, points = [], file, years } = spec;
  if (k0 !== undefined && k !== undefined) return [{ load: () => powerLaw(k0, k) }];
  if (file === undefined) {
    const raw = { intensities: points.map(([x]) => x), values: points.map(([, y]) => y), years, unlabelled: true };
    return [{ load: () => cleanCurve(raw, 'The hazard points', [...key, 'points'], notice) }];
  }
  return chooseCurves(readHazardFile(await files.read(file), file), spec, key).map((curve) => ({
    name: curve.imt,
    imt: parseImt(curve.imt ?? ''),
    damping: curve.damping,
    file,
    load() {
      if (!isMean(curve))
        notice(
          `${file} holds the curve "${curve.statistic}" and not the mean, so the annual rates are not means either.`,
        );
      return cleanCurve({ ...curve, years: yearsOf(curve, spec, key, notice) }, file, [...key, 'file'], notice);
    },
  }));
}

function yearsOf(curve: FileCurve, spec: CurveSpec, key: KeyPath, notice: Surroundings['notice']): number | undefined {
  const { file = '', years } = spec;
  if (years === undefined) {
    if (curve.years === undefined && curve.holds === 'probabilities')
      throw new InputError(`${file} holds probabilities. Say over how long with "years", such as years: 50.`, key);
    if (curve.holds === 'unclear')
      throw new InputError(
        `${file} leaves it unclear whether it holds annual rates, or probabilities over some years. For probabilities give "years", such as years: 50. For rates, head their column "annual rate".`,
        key,
      );
    if (!curve.holds && /(?:poe|\d[_-]?y(?:ea)?rs?)(?![a-z])[^/\\]*$/i.test(file))
      notice(`${file} is read as annual rates. If it holds probabilities, as its name suggests, give "years".`);
    return curve.years;
  }
  if (curve.holds === 'rates')
    throw new InputError(`${file} holds annual rates. Leave out "years".`, [...key, 'years']);
  if (curve.years !== undefined && years !== curve.years)
    throw new InputError(`${file} says that it spans ${formatCount(curve.years, 'year')}. Leave out "years".`, [
      ...key,
      'years',
    ]);
  return years;
}

/** NaN for a curve that has no place in a spectrum. */
function periodOf({ imt }: Candidate): number {
  return imt?.measure === 'pga' ? PGA_PERIOD : (imt?.period ?? Number.NaN);
}

function curveAtPeriod(offered: Candidate[], period: number, load: (curve: Candidate) => Hazard): Hazard {
  const spectrum = offered
    .map((curve) => ({ ...curve, period: periodOf(curve) }))
    .filter((curve) => curve.period > 0)
    .sort((a, b) => a.period - b.period);
  const exact = spectrum.find((curve) => Math.abs(curve.period / period - 1) < 1e-3);
  if (exact) return load(exact);
  const next = spectrum.findIndex((curve) => curve.period > period);
  if (next < 1) {
    const periods = spectrum.map((curve) => curve.period).join(', ');
    throw new InputError(
      `The hazard curves, at ${periods} s, do not reach the period of ${formatNumber(period)} s. Add a curve, or give the analysis an intensity at a period that they cover.`,
      ['hazard'],
    );
  }
  const [below, above] = [spectrum[next - 1], spectrum[next]];
  const share = Math.log(period / below.period) / Math.log(above.period / below.period);
  const blended = blendCurves(load(below), load(above), share);
  if (blended) return blended;
  throw new InputError(`The hazard curves at ${below.period} and ${above.period} s share no range of rates.`, [
    'hazard',
  ]);
}
