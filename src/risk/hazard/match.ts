// Whether a hazard curve is of the measure that the motions are scaled by. A rate is wrong if it is not.

import { InputError } from '../../errors.ts';
import { formatNumber } from '../../text/format.ts';
import { type Intensity, intensityLabel } from '../intensity.ts';
import { closePeriods, type Imt, imtInPath, imtLabel, parseImt } from './imt.ts';

/** What is known of a curve's measure. */
export interface StatedMeasure {
  /** As its file or the study names it. */
  name?: string;
  imt?: Imt;
  damping?: number;
  file?: string;
}

type Notice = (text: string) => void;

/** National hazard models and ground-motion models give Sa at this damping ratio. */
const USUAL_DAMPING = 0.05;

const keysOf = ({ measure, period }: Imt) => `intensity: { measure: ${measure}${period ? `, period: ${period}` : ''} }`;

/** Refuses a curve of another measure, and remarks on one of another period or of an unknown range of periods. */
export function checkMeasure({ name, imt, file }: StatedMeasure, intensity: Intensity, notice: Notice): void {
  const clash = (label: string) => `of ${label}, but the intensity measure is ${intensityLabel(intensity)}.`;
  if (name && !imt)
    throw new InputError(`The hazard curve is ${clash(name)} Use a curve of Sa, average Sa, PGA or PGV.`, ['hazard']);
  // Tables of PGA and of average Sa are often headed plain "Sa".
  const isLoose = imt?.measure === 'sa' && imt.period === undefined && intensity.measure !== 'pgv';
  if (imt && imt.measure !== intensity.measure && !isLoose)
    throw new InputError(
      `The hazard curve is ${clash(imtLabel(imt))} Use a matching curve, or give the analysis ${keysOf(imt)}.`,
      ['hazard'],
    );
  const hinted = !imt || isLoose ? parseImt(imtInPath(file?.replace(/^.*[/\\]/, '') ?? '') ?? '') : undefined;
  const known = hinted ?? imt;
  if (known && differs(known, intensity))
    notice(
      `The hazard curve is${hinted ? ", by its file's name," : ''} ${clash(imtLabel(known))} Annual rates take the two as one; to match them, give the analysis ${keysOf(known)}.`,
    );
  if (intensity.measure === 'average-sa')
    notice(
      `The hazard curve does not say over what range of periods Sa is averaged. Annual rates hold only if it is the analysis's ${intensityLabel(intensity)}, so give "intensity" the hazard calculation's own "periods".`,
    );
}

function differs({ measure, period }: Imt, intensity: Intensity): boolean {
  return measure !== intensity.measure || (period !== undefined && !closePeriods(period, intensity.periods[0]));
}

export function checkDamping({ damping }: StatedMeasure, intensity: Intensity, notice: Notice): void {
  if (intensity.periods.length === 0 || Math.abs((damping ?? USUAL_DAMPING) - intensity.damping) < 1e-6) return;
  const [own, wanted] = [damping ?? USUAL_DAMPING, intensity.damping].map((ratio) => `${formatNumber(100 * ratio)}%`);
  const curve =
    damping === undefined ? `Hazard curves are for ${own} damping as a rule` : `The hazard curve is for ${own} damping`;
  notice(
    `${curve}, but the intensity measure has ${wanted}. Annual rates take the two as one, and are wrong unless they are. Give "intensity" the curve's damping; the structure keeps its own.`,
  );
}

/** For a `risk` analysis that names no measure, and so takes its fragilities to be in the curve's. */
export function remarkOnMeasure({ name, imt }: StatedMeasure, notice: Notice): void {
  if (imt?.measure === 'pgv')
    notice(
      'The hazard curve is of PGV, so intensities are in m/s and not in g. Give the analysis intensity: { measure: pgv }.',
    );
  if (imt?.measure === 'average-sa')
    notice(
      'The hazard curve is of average Sa, over a range of periods that it does not state. The fragilities must be in the same average.',
    );
  if (name && !imt)
    notice(`The hazard curve is of ${name}. The fragilities must be too, in the file's units, though tables say g.`);
}
