// OpenQuake's XML, NRML. Versions 0.4 and 0.5 put the curves of one measure in <hazardCurves>. Version 0.3, which the
// European hazard service EFEHR sends, puts them in <hazardCurveField> and their settings in <hazardProcessing>.

import { DomUtils, parseDocument } from 'htmlparser2';
import { InputError } from '../../errors.ts';
import { excerpt } from '../../text/table.ts';
import { type FileCurve, imtWithPeriod, inStudyUnits, numberIn } from './file-curve.ts';

type Parent = Pick<ReturnType<typeof parseDocument>, 'children'>;
type Element = ReturnType<typeof DomUtils.findAll>[number];

/** The elements of these names, in any namespace, at any depth. */
function within({ children }: Parent, ...names: string[]): Element[] {
  return DomUtils.findAll(({ name }) => names.includes(name.replace(/^.*:/, '')), children);
}

function numbersOf(element: Element | undefined, name: string): number[] {
  if (!element) throw new InputError(`a hazard curve has no <${name}>. Export the file again.`);
  return (DomUtils.textContent(element).match(/\S+/g) ?? []).map((word) => {
    const value = numberIn(word);
    if (value === undefined) throw new InputError(`<${name}> should hold only numbers, but has "${excerpt(word)}".`);
    return value;
  });
}

export function readNrml(text: string): FileCurve[] {
  const document = parseDocument(text, { xmlMode: true });
  const [processing] = within(document, 'hazardProcessing');
  const curves = within(document, 'hazardCurves', 'hazardCurveField').flatMap((set) => curvesOf(set, processing));
  if (curves.length === 0)
    throw new InputError('this XML has no <hazardCurves>. Export the hazard curves, and not a map or a spectrum.');
  if (!/<\/(?:\w+:)?(?:nrml|hazardCurves)\s*>/.test(text))
    throw new InputError('the XML stops before its end. Export the file again.');
  return curves;
}

function curvesOf(set: Element, processing?: Element): FileCurve[] {
  const [levels] = within(set, 'IMLs', 'IML');
  const settings: Partial<Record<string, string>> = { ...processing?.attribs, ...set.attribs, ...levels?.attribs };
  const damping = numberIn(settings.saDamping);
  const common: Partial<FileCurve> = {
    imt: imtWithPeriod(settings.IMT, numberIn(settings.saPeriod)),
    // OpenQuake gives a percentage, and EFEHR a fraction.
    damping: damping && (processing && damping < 1 ? damping : damping / 100),
    statistic: settings.statistics === 'quantile' ? `quantile-${settings.quantileValue}` : settings.statistics,
    holds: 'probabilities',
    years: numberIn(settings.investigationTime ?? settings.investigationTimeSpan) || undefined,
  };
  const nodes = within(set, 'HCNode');
  return (nodes.length > 0 ? nodes : within(set, 'hazardCurve')).map((node) => {
    const [position] = within(node, 'pos');
    return inStudyUnits({
      ...common,
      location: position && numbersOf(position, 'gml:pos').slice(0, 2).join(),
      intensities: numbersOf(within(node, 'IMLs')[0] ?? levels, 'IMLs'),
      values: numbersOf(within(node, 'poEs', 'poE')[0], 'poEs'),
    });
  });
}
