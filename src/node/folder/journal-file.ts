// journal.bin: entries one after another, each behind its key, its length and a checksum. It is only ever appended to,
// so a kill or a full disk can spoil nothing but its last entry.

import { type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { type JournalStore, KEY_BYTES } from '../../run/journal.ts';
import { unlessMissing } from './atomic.ts';

export const JOURNAL_FILE = 'journal.bin';

const HEADER = KEY_BYTES + 8;

const checksumOf = (key: string, entry: Uint8Array) => crc32(entry, crc32(key));

export class JournalFile implements JournalStore {
  readonly #places = new Map<string, { offset: number; length: number; checksum: number }>();
  #file?: FileHandle;
  #appender?: FileHandle;
  #end = 0;
  #writing = Promise.resolve();

  private constructor(private readonly path: string) {}

  /** Changes nothing on disk. The file is made by the first `set`. */
  static async open(folder: string): Promise<JournalFile> {
    const journal = new JournalFile(join(folder, JOURNAL_FILE));
    journal.#file = await open(journal.path, 'r').catch(unlessMissing);
    if (journal.#file) await journal.#index(journal.#file);
    return journal;
  }

  get entries(): number {
    return this.#places.size;
  }

  /** A damaged entry counts as missing. */
  async get(key: string): Promise<Uint8Array | undefined> {
    const place = this.#places.get(key);
    if (!place || !this.#file) return undefined;
    const { buffer } = await this.#file.read(Buffer.alloc(place.length), 0, place.length, place.offset);
    return checksumOf(key, buffer) === place.checksum ? buffer : undefined;
  }

  set(key: string, entry: Uint8Array): Promise<void> {
    this.#writing = this.#writing.then(() => this.#append(key, entry));
    return this.#writing;
  }

  /** Takes the sound entries of another folder's journal, where it has none of its own, and says how many there were. */
  async copyFrom(folder: string, signal?: AbortSignal): Promise<number> {
    const other = await JournalFile.open(folder);
    let sound = 0;
    try {
      for (const key of other.#places.keys()) {
        signal?.throwIfAborted();
        const entry = await other.get(key);
        if (entry && !this.#places.has(key)) await this.set(key, entry);
        if (entry) sound++;
      }
    } finally {
      await other.close();
    }
    return sound;
  }

  async sync(): Promise<void> {
    await this.#appender?.sync();
  }

  async close(): Promise<void> {
    await this.#writing.catch(() => {});
    for (const file of new Set([this.#file, this.#appender])) await file?.close();
    this.#file = this.#appender = undefined;
  }

  async #index(file: FileHandle): Promise<void> {
    const { size } = await file.stat();
    const header = Buffer.alloc(HEADER);
    while (this.#end + HEADER <= size) {
      await file.read(header, 0, HEADER, this.#end);
      const [offset, length] = [this.#end + HEADER, header.readUInt32LE(KEY_BYTES)];
      if (length === 0 || offset + length > size) return;
      const checksum = header.readUInt32LE(KEY_BYTES + 4);
      this.#places.set(header.toString('hex', 0, KEY_BYTES), { offset, length, checksum });
      this.#end = offset + length;
    }
  }

  async #append(key: string, entry: Uint8Array): Promise<void> {
    if (!this.#appender) {
      await (await open(this.path, 'a')).close();
      this.#appender = await open(this.path, 'r+');
      await this.#appender.truncate(this.#end);
      this.#file ??= this.#appender;
    }
    const checksum = checksumOf(key, entry);
    const bytes = Buffer.concat([Buffer.from(key, 'hex'), Buffer.alloc(8), entry]);
    bytes.writeUInt32LE(entry.length, KEY_BYTES);
    bytes.writeUInt32LE(checksum, KEY_BYTES + 4);
    for (let done = 0; done < bytes.length; )
      done += (await this.#appender.write(bytes, done, bytes.length - done, this.#end + done)).bytesWritten;
    this.#places.set(key, { offset: this.#end + HEADER, length: entry.length, checksum });
    this.#end += bytes.length;
  }
}
