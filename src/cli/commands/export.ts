import { type Command, InvalidArgumentError, Option } from 'commander';
import { BACKENDS } from '../../engine/engine.ts';
import { wholeNumber } from '../options.ts';
import { numberFrom } from '../record-options.ts';

function parseSample(text: string): number | 'worst' {
  try {
    return text === 'worst' ? text : wholeNumber(1)(text);
  } catch {
    throw new InvalidArgumentError('Give a number from samples.csv, or "worst".');
  }
}

export function register(program: Command): void {
  program
    .command('export')
    .description('write a study for another program')
    .command('opensees')
    .description('write a Tcl or OpenSeesPy script that repeats histories, and prints its demands beside ours')
    .argument('<source>', 'a study file, or the output folder of a run')
    .option('--sample <n|worst>', 'one sample: its number in samples.csv, or that of the largest drift', parseSample)
    .option('--case <name>', 'a variant or a point of a sweep, in place of the base case')
    .option('--out <file>', 'the script, ending in .tcl or .py (default: <study name>.tcl)')
    .option('--overwrite', 'replace the script if it exists')
    .option('--step <s>', "the longest step of OpenSees' analysis", numberFrom(1e-6, 0.1))
    .option('--inputs <dir>', "for an output folder: the folder that the study's paths start from")
    .addOption(
      new Option('--backend <name>', "where our demands are worked out (default: the run's, or auto)").choices([
        'auto',
        ...BACKENDS,
      ]),
    )
    .action(async (source, flags) => (await import('../export-opensees.ts')).exportCommand(source, flags));
}
