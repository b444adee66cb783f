import { closeSync, fdatasync, fdatasyncSync, mkdirSync, openSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { concat, defer, filter, Observable, tap } from 'rxjs';
import { InputError, messageOf, ResourceError } from '../base/errors.js';
import type { Warn } from '../base/node/warn.js';
import { pacedFrom } from '../operators/paced-from.js';
import type { IndexSet } from './index-set.js';
import { completeManifest, findManifest } from './manifest-file.js';
import { runDifference, type Manifest } from './manifest.js';
import { recordsIn } from './record-reader.js';
import { encodeRecord, type StoredSpectrum } from './record.js';
import { isNoRoom, patiently, RECORD_FILE, refusal, writeFailure } from './store-files.js';
import { lockStore, type Lock } from './store-lock.js';

/** A power cut costs at most the spectra of this many milliseconds. A killed process costs none. */
const SYNC_INTERVAL = 1000;

class RecordWriter {
  private readonly file: number;
  private timer: NodeJS.Timeout | undefined;
  private syncing: Promise<void> = Promise.resolve();
  private syncError: Error | null = null;

  constructor(
    private readonly path: string,
    private readonly lock: Lock,
    tornFrom: number | undefined,
  ) {
    // Windows cannot shorten a file through a handle that appends.
    if (tornFrom !== undefined) this.guarded(() => patiently(() => truncateSync(path, tornFrom)));
    this.file = this.guarded(() => patiently(() => openSync(path, 'a')));
  }

  append(bytes: Buffer): void {
    this.guarded(() => {
      for (let done = 0; done < bytes.length;) done += writeSync(this.file, bytes, done);
    });
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.syncing = this.syncing.then(() => this.syncInBackground());
    }, SYNC_INTERVAL);
  }

  /** A network disk may report only now that it is full. */
  sync(): void {
    this.guarded(() => fdatasyncSync(this.file));
  }

  close(): void {
    clearTimeout(this.timer);
    const isUnsynced = this.timer !== undefined;
    this.syncing
      .then(() => (isUnsynced ? this.syncInBackground() : undefined))
      .then(() => closeSync(this.file))
      .catch(() => undefined);
  }

  private syncInBackground(): Promise<void> {
    return new Promise((resolve) =>
      fdatasync(this.file, (error) => {
        this.syncError ??= error;
        resolve();
      }),
    );
  }

  private guarded<A>(action: () => A): A {
    if (!this.lock.isHeld()) {
      throw new ResourceError(
        `The lock on ${this.path} is gone: its folder was moved, or another writer took over while this one was silent.`,
      );
    }
    try {
      if (this.syncError !== null) throw this.syncError;
      return action();
    } catch (error) {
      throw writeFailure(this.path, error);
    }
  }
}

export const otherRun = (folder: string, difference: string): InputError =>
  refusal(
    folder,
    `was made with other parameters: it has ${difference}. Repeat its parameters to resume it, or take another folder`,
  );

/** The manifest that the folder has, or is to get. Throws an `InputError` if it holds another run. */
function agreedManifest(folder: string, wanted: Manifest, warn: Warn): Manifest {
  const held = findManifest(folder, warn) ?? wanted;
  const difference = runDifference(held, wanted);
  if (difference !== undefined) throw otherRun(folder, difference);
  return held;
}

async function lockFolder(folder: string): Promise<Lock> {
  try {
    mkdirSync(folder, { recursive: true });
    return await lockStore(folder);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (isNoRoom(error)) throw writeFailure(folder, error);
    throw refusal(folder, `cannot be written (${messageOf(error)}): take another folder`);
  }
}

export interface Extension {
  readonly manifest: Manifest;
  /** Takes the index of each spectrum that the store has or gets. */
  readonly held: IndexSet;
  /** Sees each record that was there, before anything is written, and may throw. */
  readonly check?: (record: StoredSpectrum) => void;
  /** What to add. It is called once `held` has all that was there. */
  readonly more: () => Observable<StoredSpectrum>;
  readonly warn: Warn;
}

/**
 * Emits what a store holds, and then each new spectrum as soon as it is written, every index once. It makes
 * the store if there is none. The lock is free by the time that it completes or fails.
 */
export function extendStore(folder: string, extension: Extension): Observable<StoredSpectrum> {
  const { held, check, more, warn } = extension;
  const isNew = ({ spectrum }: StoredSpectrum): boolean => held.add(spectrum.parameters.index);
  const whileLocked = (lock: Lock): Observable<StoredSpectrum> => {
    const manifest = agreedManifest(folder, extension.manifest, warn);
    let tornFrom: number | undefined;
    let writer: RecordWriter | undefined;
    const old = pacedFrom(function* () {
      tornFrom = yield* recordsIn(folder, manifest, warn);
    });
    const added = defer(() => {
      completeManifest(folder, manifest);
      const opened = (writer = new RecordWriter(join(folder, RECORD_FILE), lock, tornFrom));
      return more().pipe(
        filter(isNew),
        tap({
          next: (record) => opened.append(encodeRecord(record, manifest.id)),
          complete: () => opened.sync(),
        }),
      );
    });
    return concat(old.pipe(tap(check), filter(isNew)), added).pipe(tap({ finalize: () => writer?.close() }));
  };
  return new Observable((subscriber) => {
    // A store that is refused is not even locked.
    agreedManifest(folder, extension.manifest, () => undefined);
    lockFolder(folder).then(
      (lock) => {
        subscriber.add(lock.release);
        if (subscriber.closed) return;
        defer(() => whileLocked(lock))
          .pipe(tap({ error: lock.release, complete: lock.release }))
          .subscribe(subscriber);
      },
      (error: unknown) => subscriber.error(error),
    );
  });
}
