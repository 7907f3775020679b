// Narrows the curves of a file to those of one site, one for each intensity measure.

import { InputError, type KeyPath } from '../../errors.ts';
import { suggest } from '../../text/suggest.ts';
import type { FileCurve } from './file-curve.ts';
import { closePeriods, parseImt, sameImt } from './imt.ts';
import type { CurveSpec } from './schema.ts';

const MOST_LISTED = 8;

const distinct = <T>(values: T[]) => [...new Set(values)];
const listed = (values: unknown[]) =>
  `${values.slice(0, MOST_LISTED).join('; ')}${values.length > MOST_LISTED ? '; …' : ''}`;

export function chooseCurves(all: FileCurve[], spec: CurveSpec, key: KeyPath): FileCurve[] {
  return [chooseSite, chooseVs30, chooseMean, chooseImt].reduce((curves, choose) => choose(curves, spec, key), all);
}

export function isMean({ statistic = 'mean' }: FileCurve): boolean {
  return statistic.toLowerCase() === 'mean';
}

function chooseSite(curves: FileCurve[], { file, site }: CurveSpec, key: KeyPath): FileCurve[] {
  const sites = distinct(curves.map((curve) => curve.site ?? curve.location ?? ''));
  const plain = (text = '') => text.replace(/\s/g, '').toLowerCase();
  if (site === undefined) {
    if (sites.length === 1) return curves;
    throw new InputError(`${file} has ${sites.length} sites (${listed(sites)}). Choose one with "site".`, key);
  }
  const wanted = plain(typeof site === 'number' && !sites.includes(`${site}`) ? sites[site - 1] : `${site}`);
  const place = wanted.split(',').map(Number).join();
  const chosen = curves.filter(
    (curve) => (curve.site && [wanted, place].includes(plain(curve.site))) || curve.location === place,
  );
  if (chosen.length > 0) return chosen;
  const cure = sites[0] === '' ? 'It names none; leave out "site".' : suggest(`${site}`, sites.slice(0, 200));
  throw new InputError(`${file} has no site "${site}". ${cure}`, [...key, 'site']);
}

function chooseVs30(curves: FileCurve[], { file, vs30 }: CurveSpec, key: KeyPath): FileCurve[] {
  const offered = distinct(curves.flatMap((curve) => curve.vs30 ?? []));
  const chosen = curves.filter((curve) => curve.vs30 === vs30);
  if (vs30 === undefined ? offered.length < 2 : chosen.length > 0) return vs30 === undefined ? curves : chosen;
  if (offered.length === 0) throw new InputError(`${file} has no column of Vs30. Leave out "vs30".`, [...key, 'vs30']);
  throw new InputError(`${file} has curves for a Vs30 of ${listed(offered)} m/s. Choose one with "vs30".`, key);
}

/** Annual rates are integrals over the mean hazard, so fractiles beside it are passed over. */
function chooseMean(curves: FileCurve[], { file }: CurveSpec, key: KeyPath): FileCurve[] {
  if (curves.some(isMean)) return curves.filter(isMean);
  const offered = distinct(curves.map(({ statistic }) => statistic));
  if (offered.length <= 1 && !/^(?:std|cov)$/i.test(offered[0] ?? '')) return curves;
  throw new InputError(`${file} has no mean curve, only ${listed(offered)}. Export the mean.`, key);
}

function chooseImt(curves: FileCurve[], { file, imt }: CurveSpec, key: KeyPath): FileCurve[] {
  const names = curves.map((curve) => curve.imt ?? '');
  if (new Set(names).size < names.length)
    throw new InputError(`${file} has several curves for one site and intensity measure. Keep one of them.`, key);
  if (imt === undefined) return curves;
  const chosen = curves.filter((_, i) => sameImt(names[i], imt));
  if (chosen.length > 0) return chosen;
  if (curves.length === 1 && mayBe(names[0], imt)) return [{ ...curves[0], imt }];
  throw new InputError(`${file} has no curve of ${imt}, only of ${names.join(', ')}.`, [...key, 'imt']);
}

/** Whether a file's description of its one curve is consistent with the study's. */
function mayBe(own: string, stated: string): boolean {
  const [first, second] = [parseImt(own), parseImt(stated)];
  if (first?.measure !== 'sa' || !second) return own === '';
  if (first.period === undefined) return second.measure !== 'pgv';
  return second.period !== undefined && closePeriods(first.period, second.period);
}
