// Cases side by side.

import type { BenefitCostTerms } from '../../analysis/variants/benefit-cost.ts';
import type { Risk } from '../../analysis/variants/comparable.ts';
import { comparableOf } from '../../analysis/variants/comparable.ts';
import type { Reduction, VariantsResult } from '../../analysis/variants/result.ts';
import { sum } from '../../numerics/arrays.ts';
import type { Interval } from '../../numerics/intervals.ts';
import { intensityLabel } from '../../risk/intensity.ts';
import type { Case } from '../../study/cases.ts';
import type { Study } from '../../study/study.ts';
import { formatCount, formatInterval, formatNumber, formatPercent } from '../../text/format.ts';
import type { Presentation, Table } from '../presentation.ts';
import { benefitFigure, overlay, riskFigure } from './variants-figures.ts';
import { LABELS, type Shown, sameSubject, titleOf } from './variants-shown.ts';

/** With more cases than this, only the base case's own figures are drawn. */
const MOST_DRAWN_WHOLE = 2;
const MOST_RISK_FIGURES = 6;
const MOST_TERMINAL_ROWS = 40;

const bounded = (value: number, interval?: Interval | null) =>
  `${formatNumber(value)}${interval ? ` (${formatInterval(interval)})` : ''}`;

/** "40% lower (31% to 52%)", or where the risk rises "2.2 times as high (1.3 to 4)". */
function describeChange({ relative, relativeInterval }: Reduction): string {
  if (relative === null) return '–';
  const [least, most] = (relativeInterval ?? []).map((end) => end ?? -Infinity);
  if (relative === 0 && !least && !most) return 'the same';
  if (relative < 0)
    return `${formatNumber(1 - relative)} times as high${relativeInterval ? ` (${formatInterval([1 - most, 1 - least])})` : ''}`;
  return `${formatPercent(relative)} lower${relativeInterval ? ` (${formatPercent(least)} to ${formatPercent(most)})` : ''}`;
}

function riskTable(cases: Shown[], subjects: Risk[]): Table {
  const rows = subjects.flatMap((subject) =>
    cases.flatMap(({ name, risks, result: { reductions, against } }) => {
      const [risk, reduction] = [risks.find(sameSubject(subject)), reductions.find(sameSubject(subject))];
      if (!risk) return [];
      const change = reduction
        ? describeChange(reduction) + (against === cases[0].name ? '' : `, against ${against}`)
        : '';
      return [
        [titleOf(subject), name, formatNumber(risk.value), risk.interval ? formatInterval(risk.interval) : '–', change],
      ];
    }),
  );
  return {
    columns: ['Limit state', 'Case', LABELS[subjects[0].measure], '95% interval', `Against ${cases[0].name}`],
    rows,
  };
}

function fragilityTable(cases: Shown[]): Table {
  const names = new Set(cases.flatMap(({ fragilities }) => fragilities?.limitStates.map(({ name }) => name) ?? []));
  const rows = [...names].flatMap((limitState) =>
    cases.flatMap(({ name, fragilities }) => {
      const { limitStates, intensity } = fragilities ?? {};
      const { median, medianInterval, dispersion } = limitStates?.find((one) => one.name === limitState) ?? {};
      if (typeof median !== 'number') return [];
      const measure = intensity ? `${intensityLabel(intensity)}, ${intensity.unit}` : '–';
      return [[limitState, name, bounded(median, medianInterval), formatNumber(dispersion ?? Number.NaN), measure]];
    }),
  );
  return {
    title: 'Fragility',
    columns: ['Limit state', 'Case', 'Median (95% interval)', 'Dispersion', 'Intensity'],
    rows,
  };
}

function benefitTable(cases: Shown[], { years, discountRate }: BenefitCostTerms): Table {
  return {
    title: `Losses avoided in ${formatCount(years, 'year')}, discounted at ${formatNumber(100 * discountRate)}% a year`,
    columns: ['Case', 'Benefit (95% interval)', 'Cost', 'Benefit over cost'],
    rows: cases.flatMap(({ name, result: { benefitCost } }) => {
      if (!benefitCost) return [];
      const { benefit, benefitInterval, cost = Number.NaN, ratio = Number.NaN, ratioInterval } = benefitCost;
      return [[name, bounded(benefit, benefitInterval), formatNumber(cost), bounded(ratio, ratioInterval)]];
    }),
  };
}

/** The variant whose benefit most exceeds its cost. */
function describePayoff(cases: Shown[]): string {
  const [best] = cases
    .flatMap(({ name, result: { benefitCost: own } }) =>
      own?.cost ? { name, ...own, net: own.benefit - own.cost } : [],
    )
    .sort((a, b) => b.net - a.net);
  if (!best) return '';
  const ratio = `${bounded(best.ratio as number, best.ratioInterval)} times its cost`;
  return best.net > 0
    ? ` "${best.name}" gains most, with a benefit of ${ratio}.`
    : ` No variant pays for itself; "${best.name}" loses least, with a benefit of ${ratio}.`;
}

/** @param focus the limit state that the study's `analysis.limitState` names, if any */
function headlineOf([base, ...variants]: Shown[], focus?: string): string {
  const risks = base.risks.filter(({ value }) => value > 0);
  const subject = risks.find(({ limitState }) => focus && limitState === focus) ?? risks.at(-1);
  const compared = variants
    .filter(({ result }) => result.against === base.name)
    .flatMap(({ name, result }) =>
      (subject ? result.reductions.filter(sameSubject(subject)) : []).map((change) => ({
        name,
        change,
        overall: sum(result.reductions.map(({ absolute }) => absolute)),
      })),
    )
    .sort((a, b) => b.change.absolute - a.change.absolute || b.overall - a.overall);
  if (!subject || compared.length === 0) return `${base.name}: ${base.presentation.headline}`;
  const what =
    subject.limitState === undefined
      ? 'the expected annual loss over the replacement cost'
      : `the ${LABELS[subject.measure].toLowerCase()} of "${subject.limitState}"`;
  const interval = subject.interval ? ` (95% interval ${formatInterval(subject.interval)})` : '';
  const lowers = compared[0].change.absolute > 0;
  const { name, change } = compared[lowers ? 0 : compared.length - 1];
  const rank =
    compared.length > 1
      ? `, the ${lowers ? 'safest' : 'least safe'} of ${formatCount(compared.length, 'other case')},`
      : '';
  return `For "${base.name}" ${what} is ${formatNumber(subject.value)}${interval}. For "${name}"${rank} it is ${describeChange(change)}.`;
}

export function presentVariants(
  result: VariantsResult,
  { sweep = {}, benefitCost, analysis }: Study,
  cases: Case[],
  present: (result: object, of: Case) => Presentation,
): Presentation {
  const shown = [{ ...result, against: result.caseName, reductions: [] }, ...result.variants].map(
    (own, i): Shown => ({
      ...cases[i],
      result: own,
      ...comparableOf(analysis.type, own),
      presentation: present(own, cases[i]),
    }),
  );
  const subjects = shown.flatMap(({ risks }) => risks).filter((risk, i, all) => all.findIndex(sameSubject(risk)) === i);
  const summaries = [
    ...(subjects.length > 0 ? [riskTable(shown, subjects)] : []),
    ...(benefitCost ? [benefitTable(shown, benefitCost)] : []),
    fragilityTable(shown),
  ]
    .filter(({ rows }) => rows.length > 0)
    .map((table) => ({ ...table, detail: table.rows.length > MOST_TERMINAL_ROWS }));
  const answers = {
    title: 'Each case',
    columns: ['Case', 'Answer'],
    rows: shown.map(({ name, presentation }) => [name, presentation.headline]),
    detail: summaries.some(({ detail }) => !detail),
  };
  const whole = shown.length > MOST_DRAWN_WHOLE ? shown.slice(0, 1) : shown;
  return {
    headline: headlineOf(shown, 'limitState' in analysis ? analysis.limitState : undefined) + describePayoff(shown),
    tables: [
      ...summaries,
      answers,
      ...shown.flatMap(({ name, presentation }, i) =>
        presentation.tables
          .filter(({ detail }) => i === 0 || !detail)
          .map((table) => ({ ...table, title: table.title ? `${table.title}: ${name}` : name, detail: true })),
      ),
    ],
    figures: [
      ...benefitFigure(shown),
      ...subjects.slice(-MOST_RISK_FIGURES).map((subject) => riskFigure(shown, subject, Object.keys(sweep)[0])),
      ...shown[0].presentation.figures.flatMap((figure) => overlay(shown, figure)),
      ...whole.flatMap(({ name, presentation }) =>
        presentation.figures.map((figure) => ({ ...figure, title: `${figure.title}: ${name}` })),
      ),
    ],
  };
}
