// samples.csv, written as the batches end. A checkpoint marks how much of it counts.

import { createReadStream } from 'node:fs';
import { type FileHandle, open, rm, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Rows } from '../../analysis/job.ts';
import { DamagedFile } from '../../run/stored.ts';
import { csvLine } from '../../text/csv.ts';
import { unlessMissing } from './atomic.ts';
import { RowWriter } from './row-writer.ts';

export const SAMPLES_FILE = 'samples.csv';

/** The beginning of a samples file. */
export interface SamplesMark {
  columns: string[];
  bytes: number;
  crc32: number;
}

export const NO_SAMPLES: SamplesMark = { columns: [], bytes: 0, crc32: 0 };

/** Bytes read at a time. */
const PIECE = 2 ** 18;

/** Passes the marked part of a folder's samples to `take`, piece by piece, and throws unless it is as it was written. */
export async function readSamples(
  folder: string,
  mark: SamplesMark,
  take?: (piece: Buffer, offset: number) => Promise<void>,
): Promise<void> {
  if (mark.bytes === 0) return;
  const path = join(folder, SAMPLES_FILE);
  let [bytes, checksum] = [0, 0];
  const read = async () => {
    for await (const piece of createReadStream(path, { end: mark.bytes - 1, highWaterMark: PIECE })) {
      await take?.(piece, bytes);
      bytes += piece.length;
      checksum = crc32(piece, checksum);
    }
  };
  await read().catch(unlessMissing);
  if (bytes !== mark.bytes || checksum !== mark.crc32)
    throw new DamagedFile(`${path} is ${bytes === 0 ? 'missing' : 'damaged, or has been edited'}.`);
}

export class SamplesFile {
  readonly #path: string;
  readonly #writer = new RowWriter();
  #file?: FileHandle;

  /** Carries on from `mark`, which has been verified. */
  constructor(
    folder: string,
    public mark: SamplesMark,
  ) {
    this.#path = join(folder, SAMPLES_FILE);
  }

  /** Drops whatever was written after `mark`. */
  async rewind(mark: SamplesMark): Promise<void> {
    await this.close();
    await (mark.bytes > 0 ? truncate(this.#path, mark.bytes) : rm(this.#path)).catch(unlessMissing);
    this.mark = mark;
  }

  async appendRows(rows: Rows, signal?: AbortSignal): Promise<void> {
    const names = Object.keys(rows);
    if (names.length === 0) return;
    await this.#head(names);
    const columns = this.mark.columns.map((name) => rows[name] ?? []);
    await this.#writer.write(columns, rows[names[0]].length, (piece) => {
      signal?.throwIfAborted();
      return this.#append(piece);
    });
  }

  /** Appends the rows of another folder's samples. */
  async appendFolder(folder: string, mark: SamplesMark, signal?: AbortSignal): Promise<void> {
    if (mark.bytes === 0) return;
    await this.#head(mark.columns);
    const header = csvLine(mark.columns);
    if (header !== csvLine(this.mark.columns)) throw new DamagedFile(`The samples in ${folder} have other columns.`);
    await readSamples(folder, mark, (piece, offset) => {
      signal?.throwIfAborted();
      return this.#append(piece.subarray(Math.max(0, Buffer.byteLength(header) - offset)));
    });
  }

  async sync(): Promise<void> {
    await this.#file?.sync();
  }

  async close(): Promise<void> {
    await this.#writer.close();
    await this.#file?.close();
    this.#file = undefined;
  }

  async #head(names: string[]): Promise<void> {
    if (this.mark.bytes === 0) {
      this.mark = { ...this.mark, columns: names };
      await this.#append(Buffer.from(csvLine(names)));
    }
    const late = names.find((name) => !this.mark.columns.includes(name));
    if (late !== undefined) throw new Error(`The column "${late}" is not in the header of ${this.#path}.`);
  }

  async #append(piece: Buffer): Promise<void> {
    this.#file ??= await open(this.#path, 'a');
    await this.#file.appendFile(piece);
    this.mark = { ...this.mark, bytes: this.mark.bytes + piece.length, crc32: crc32(piece, this.mark.crc32) };
  }
}
