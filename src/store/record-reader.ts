import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, ResourceError } from '../base/errors.js';
import type { Warn } from '../base/node/warn.js';
import type { Manifest } from './manifest.js';
import { decodeRecord, HEAD_BYTES, MARK, recordLength, type StoredSpectrum } from './record.js';
import { codeOf, RECORD_FILE } from './store-files.js';

export interface PlacedSpectrum extends StoredSpectrum {
  /** The bytes of its record in the file. */
  readonly from: number;
  readonly to: number;
}

const WINDOW_BYTES = 2 ** 16;
const DAMAGES_NAMED = 10;

/** Reads the records that a store had when it was opened. It needs no lock. */
export class RecordReader {
  private readonly path: string;
  private readonly file: number | undefined;
  private readonly size: number = 0;
  private buffer = Buffer.alloc(0);
  private windowFrom = 0;
  private windowTo = 0;

  constructor(
    folder: string,
    private readonly manifest: Manifest,
  ) {
    this.path = join(folder, RECORD_FILE);
    try {
      this.file = openSync(this.path, 'r');
      this.size = fstatSync(this.file).size;
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw this.failure(error);
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }

  /** The record that begins at a byte, if a sound one does. */
  recordAt(from: number): PlacedSpectrum | undefined {
    const length = recordLength(this.bytes(from, HEAD_BYTES));
    if (length === undefined || from + length > this.size) return undefined;
    const bytes = this.bytes(from, length);
    const record = bytes.length === length ? decodeRecord(bytes, this.manifest.id) : undefined;
    if (record === undefined || record.spectrum.parameters.index >= this.manifest.size) return undefined;
    const { spectrum, fingerprint, program } = record;
    return { spectrum, fingerprint, program, from, to: from + length };
  }

  /** Yields each sound record and warns of damage. Returns where a torn last record begins, if there is one. */
  *scan(warn: Warn): Generator<PlacedSpectrum, number | undefined> {
    let damages = 0;
    let lastIndex: number | undefined;
    const report = (from: number, to: number): void => {
      const place = lastIndex === undefined ? 'at its start' : `after the spectrum with index ${lastIndex}`;
      if (++damages <= DAMAGES_NAMED)
        warn(
          `${this.path} is damaged in bytes ${from} to ${to - 1}, ${place}. Those bytes were skipped.`,
          'damaged-store',
        );
      else if (damages === DAMAGES_NAMED + 1)
        warn(`${this.path} is damaged in more places.`, 'damaged-store');
    };
    let soundUntil = 0;
    for (let from = 0; from < this.size;) {
      const record = this.recordAt(from);
      if (record === undefined) {
        from = this.nextMark(from + 1);
        continue;
      }
      if (from > soundUntil) report(soundUntil, from);
      yield record;
      from = soundUntil = record.to;
      lastIndex = record.spectrum.parameters.index;
    }
    if (soundUntil === this.size) return undefined;
    if (this.isTorn(soundUntil)) return soundUntil;
    report(soundUntil, this.size);
    return undefined;
  }

  /** A write that was cut short leaves the beginning of one record, and nothing after it. */
  private isTorn(from: number): boolean {
    const head = this.bytes(from, HEAD_BYTES);
    if (head.length < HEAD_BYTES) return true;
    return from + (recordLength(head) ?? 0) > this.size;
  }

  private nextMark(start: number): number {
    for (let from = start; from < this.size; from += WINDOW_BYTES - MARK.length) {
      const found = this.bytes(from, WINDOW_BYTES).indexOf(MARK);
      if (found >= 0) return from + found;
    }
    return this.size;
  }

  /** Fewer at the end of the file. They are valid until the next call. */
  private bytes(from: number, length: number): Buffer {
    const to = Math.min(from + length, this.size);
    if (from < this.windowFrom || to > this.windowTo) this.fill(from, Math.max(length, WINDOW_BYTES));
    return this.buffer.subarray(from - this.windowFrom, Math.min(to, this.windowTo) - this.windowFrom);
  }

  private fill(from: number, length: number): void {
    if (this.buffer.length < length) this.buffer = Buffer.alloc(length);
    let filled = 0;
    try {
      for (let got = 1; got > 0 && filled < length; filled += got)
        got = readSync(this.file as number, this.buffer, filled, length - filled, from + filled);
    } catch (error) {
      throw this.failure(error);
    }
    [this.windowFrom, this.windowTo] = [from, from + filled];
  }

  private failure(error: unknown): ResourceError {
    return new ResourceError(`Could not read ${this.path}: ${messageOf(error)}`);
  }
}

/** One scan of a store's records, which closes the file however it ends. */
export function* recordsIn(
  folder: string,
  manifest: Manifest,
  warn: Warn,
): Generator<PlacedSpectrum, number | undefined> {
  const reader = new RecordReader(folder, manifest);
  try {
    return yield* reader.scan(warn);
  } finally {
    reader.close();
  }
}
