// Turns columns into the lines of a CSV file on a thread of its own, since the main thread must keep a card fed.

import type { Worker } from 'node:worker_threads';
import { csvLines } from '../../text/csv.ts';
import { ask, startWorker } from '../threads.ts';

type Column = ArrayLike<number> | string[];

/** Fewer cells than this are written sooner than a thread starts. */
const CELLS_FOR_THREAD = 2 ** 17;
const CELLS_A_PIECE = 2 ** 17;

/** A copy, since a view would take its whole buffer to the other thread. */
const sliceOf = (column: Column, from: number, to: number) => (column as Float64Array | string[]).slice(from, to);

export class RowWriter {
  #worker?: Worker;
  #cells = 0;

  /** Passes the text to `take`, piece by piece. */
  async write(columns: Column[], rows: number, take: (piece: Buffer) => Promise<void>): Promise<void> {
    this.#cells += columns.length * rows;
    if (this.#cells > CELLS_FOR_THREAD) this.#worker ??= startWorker('rows');
    const step = Math.ceil(CELLS_A_PIECE / columns.length);
    for (let first = 0; first < rows; first += step) {
      const end = Math.min(rows, first + step);
      const piece = columns.map((column) => sliceOf(column, first, end));
      await take(await this.#lines(piece, end - first));
    }
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #lines(columns: Column[], rows: number): Promise<Buffer> {
    if (!this.#worker) return Buffer.from(csvLines(columns, rows));
    const bytes = await ask<Uint8Array>(this.#worker, { columns, rows });
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
