// `shakeframe fit`

import { Document, visit } from 'yaml';
import { fitNearFault, type NearFaultFit, type Scenario } from '../motion/fit/index.ts';
import { fitFigures, presentFit } from '../report/presenters/fit.ts';
import { printSummary, type RecordFileFlags, readComponents, save, saveReport, warn } from './record-files.ts';
import { print, printJson, say } from './terminal.ts';

interface FitFlags extends RecordFileFlags, Scenario {
  out?: string;
}

export async function fitCommand(patterns: string[], flags: FitFlags): Promise<void> {
  const components = await readComponents(patterns, flags);
  const { curves, ...fit } = fitNearFault(components, flags, warn);
  const summary = presentFit(fit);
  if (flags.out) {
    await save(flags.out, motionBlock(fit), components);
    say(`Wrote ${flags.out}`);
  }
  if (flags.report)
    await saveReport(
      flags.report,
      'Fit of the near-fault model',
      { ...summary, figures: fitFigures(fit, curves) },
      components,
    );
  if (flags.json) return printJson(fit);
  printSummary(summary);
  print(`\n${motionBlock(fit).trimEnd()}`);
}

/** YAML with each distribution on one line. */
function motionBlock({ motion }: NearFaultFit): string {
  const document = new Document({ motion });
  visit(document, {
    Map(_, map) {
      map.flow = map.has('distribution');
    },
  });
  return document.toString({ lineWidth: 0 });
}
