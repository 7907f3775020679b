// A whole report, drawn with whichever document there is.

import { sha256 } from '@noble/hashes/sha2.js';
import type { RunRecord } from '../run/result.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import type { Size } from './figure/draw.ts';
import { html, Markup } from './html.ts';
import { modelTables } from './model.ts';
import type { Presentation, Table } from './presentation.ts';
import styles from './report.css?raw';
import script from './save-figures.js?raw';
import { figuresMarkup, listMarkup, sectionMarkup, tablesMarkup } from './sections.ts';

interface Findings {
  /** The headline, any notices, and the main tables. */
  answer: Markup;
  /** The figures and the long tables. */
  evidence: Markup;
}

export function findingsMarkup(
  presentation: Presentation,
  notices: string[],
  document: Document,
  size?: Size,
): Findings {
  const { headline, tables, figures } = presentation;
  const main = tablesMarkup(tables.filter((table) => !table.detail));
  const details = sectionMarkup('Details', tablesMarkup(tables.filter((table) => table.detail)));
  return {
    answer: html`<p class="answer">${headline}</p>${listMarkup(notices, 'notices')}${main}`,
    evidence: html`${sectionMarkup('Figures', figures.length > 0 && figuresMarkup(figures, document, size))}${details}`,
  };
}

/** What the answer rests on. */
export function basisMarkup(record: RunRecord): Markup {
  return html`${[
    sectionMarkup('Model', tablesMarkup(modelTables(record))),
    sectionMarkup('Assumptions', listMarkup(record.assumptions)),
    sectionMarkup('Device and inputs', tablesMarkup(runTables(record))),
  ]}`;
}

function runTables({ device, timeStep, timing, seed, version, inputs }: RunRecord): Table[] {
  const kinds = {
    cpu: 'f64 on the processor',
    wasm: 'f32 on the processor',
    gpu: `WebGPU, f32${device.software ? ', software' : ''}`,
  };
  const kind = kinds[device.backend];
  const steps = timeStep && [...new Set([timeStep.min, timeStep.max].map((step) => formatNumber(step)))].join(' to ');
  const facts = [
    ['Device', `${device.name} (${kind})`],
    ['Time step (s)', steps],
    ['Work', timing.histories > 0 && formatCount(timing.histories, 'history', 'histories')],
    ['Time (s)', formatNumber(timing.seconds)],
    ['Seed', String(seed)],
    ['Version', version],
  ].filter((fact): fact is string[] => Boolean(fact[1]));
  const run = { columns: facts.map(([name]) => name), rows: [facts.map(([, value]) => value)] };
  const files = inputs.map((input) => [input.path, input.sha256]);
  return files.length > 0 ? [run, { title: 'Input files', columns: ['File', 'SHA-256'], rows: files }] : [run];
}

export function titleOf({ study }: RunRecord): string {
  return study.title ?? `${study.analysis.type[0].toUpperCase()}${study.analysis.type.slice(1)} analysis`;
}

/** One file that loads nothing. Its policy lets only its own script run. */
export function reportPage(title: string, { answer, evidence }: Findings, basis?: Markup): string {
  // A browser hashes the script after it has made every line end a line feed.
  const code = script.replaceAll('\r\n', '\n');
  const hash = btoa(String.fromCharCode(...sha256(new TextEncoder().encode(code))));
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<title>${title}</title>
<style>${new Markup(styles)}</style>
</head>
<body>
<main class="report">
<p class="note">shakeframe report</p>
<h1>${title}</h1>
${answer}${basis}${evidence}
</main>
<script type="module">${new Markup(code)}</script>
</body>
</html>
`.source;
}
