// Standard output holds the answer; everything else goes to standard error.

import { constants } from 'node:os';
import type { Table } from '../report/presentation.ts';

/** The run was stopped by a signal. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted';
  readonly status: number;

  constructor(signal: NodeJS.Signals) {
    super('Interrupted.');
    this.status = 128 + constants.signals[signal];
  }
}

/** Set for a process that runs one adapter's shard. It sends its progress to its parent, and ends with it. */
export const CHILD_VARIABLE = 'SHAKEFRAME_CHILD';

const CLEAR_LINE = '\r\x1b[K';
let statusShown = false;

/** Users' text may hold control characters, which must not reach the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** Shows a line on a terminal until anything else is written. */
export function showStatus(line: string): void {
  process.stderr.write(
    CLEAR_LINE +
      printable(line)
        .replace(/\s/g, ' ')
        .slice(0, (process.stderr.columns || 80) - 1),
  );
  statusShown = true;
}

function clearStatus(): void {
  if (statusShown) process.stderr.write(CLEAR_LINE);
  statusShown = false;
}

/** Writes a line to standard error. */
export function say(text: string): void {
  clearStatus();
  process.stderr.write(`${printable(text)}\n`);
}

/** Writes a line to standard output. */
export function print(text: string): void {
  clearStatus();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearStatus();
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function formatTable({ title, columns, rows }: Table): string {
  const lines = [columns, ...rows];
  const widths = columns.map((_, i) => lines.reduce((most, cells) => Math.max(most, cells[i]?.length ?? 0), 0));
  const text = lines.map((cells) => `  ${cells.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
  return [...(title ? [title] : []), ...text].join('\n');
}

/** A reader that has gone, as `head` does, is no reason to lose a run. Any other failure to write is an error. */
export function tolerateClosedPipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    say(`error: Cannot write to standard output: ${error.message}`);
    process.exit(1);
  });
}

/** ms: one Ctrl-C may arrive twice within this time, from the terminal and from a parent such as npm. */
const ECHO = 100;

/** Aborts on Ctrl-C or a request to terminate. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const names = ['SIGINT', 'SIGTERM'] as const;
  const stop = (name: NodeJS.Signals) => {
    controller.abort(new Interrupted(name));
    // With no listener the system ends the process, even if this thread is busy or a driver hangs. The second signal
    // of a child process is its parent's, which passes on the first.
    if (process.env[CHILD_VARIABLE]) return;
    setTimeout(() => {
      for (const each of names) process.off(each, stop);
    }, ECHO).unref();
  };
  for (const name of names) process.on(name, stop);
  if (process.env[CHILD_VARIABLE]) process.on('disconnect', () => controller.abort(new Interrupted('SIGHUP')));
  return controller.signal;
}

/** Ends the process once all that was written has been taken. */
export async function exit(status: number): Promise<never> {
  clearStatus();
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  await new Promise(setImmediate); // A failed write is reported on the next turn.
  process.exit(status);
}
