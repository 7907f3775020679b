import { type Command, Option } from 'commander';
import { BACKENDS } from '../../engine/engine.ts';
import { number, numberList, withRecordOptions } from '../record-options.ts';

export function register(program: Command): void {
  withRecordOptions(program.command('record').description('intensity measures, spectra and pulses of records'))
    .option('--periods <list>', 'spectral periods in s, such as 0.2,1,3, or FROM:TO:COUNT evenly spaced', numberList)
    .option('--damping <ratio>', 'of the spectra, as a fraction (default: 0.05)', number)
    .option('--ductility <list>', 'add constant-ductility spectra, such as 2,4', numberList)
    .option('--pools <dir>', 'write the horizontal components to DIR/pulse and DIR/non-pulse')
    .addOption(
      new Option('--backend <name>', 'where spectra are computed').choices(['auto', ...BACKENDS]).default('auto'),
    )
    .action(async (files, flags) => (await import('../describe-records.ts')).recordCommand(files, flags));
}
