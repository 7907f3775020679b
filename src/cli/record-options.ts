// Arguments and options of the commands that take record files.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { linearSpace } from '../numerics/arrays.ts';
import { parseNumber } from '../text/numbers.ts';
import { JSON_OPTION } from './options.ts';

const MOST_IN_RANGE = 2000;

export function number(text: string): number {
  const value = parseNumber(text.trim());
  if (value === undefined) throw new InvalidArgumentError(`"${text}" is not a number. Write it as 0.02 is written.`);
  return value;
}

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    if (number(text) >= least && number(text) <= most) return number(text);
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

/** Reads `0.2,1,3`, in which an item may be `FROM:TO:COUNT`. */
export function numberList(text: string): number[] {
  return text.split(',').flatMap((item) => {
    const [from, to, count, ...extra] = item.split(':').map(number);
    if (to === undefined) return [from];
    if (Number.isInteger(count) && count >= 2 && count <= MOST_IN_RANGE && extra.length === 0)
      return linearSpace(from, to, count).map((value) => Number(value.toPrecision(12)));
    throw new InvalidArgumentError(
      `Write a range as FROM:TO:COUNT, such as 0.2:3:10, with 2 to ${MOST_IN_RANGE} values.`,
    );
  });
}

export function withRecordOptions(command: Command): Command {
  return command
    .argument('<file...>', 'record files, folders or globs')
    .option('--dt <seconds>', 'the time step, for files that do not state it', number)
    .option('--times <file>', 'a file with the time of each sample, or with the step alone')
    .option('--units <units>', 'g, m/s2, cm/s2 and so on, for files that do not state them')
    .addOption(
      new Option('--layout <how>', 'for a table without times: one series row by row, or a component a column').choices(
        ['rows', 'columns'],
      ),
    )
    .option('--report <file>', 'write the tables and figures as an HTML page')
    .option(...JSON_OPTION);
}
