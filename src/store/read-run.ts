/** Stores as a source: one, or several of the same run. */
import { existsSync } from 'node:fs';
import { defer, filter, map, tap, type Observable } from 'rxjs';
import { optional, record, satisfying, text } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { DiagnosticCode } from '../base/diagnostic-codes.js';
import { warnOption, type Warn } from '../base/node/warn.js';
import { pacedFrom } from '../operators/paced-from.js';
import { inShape } from '../quantum/parameters.js';
import type { Spectrum } from '../solvers/spectrum.js';
import { attachingWarnings } from '../solvers/warnings.js';
import { IndexSet } from './index-set.js';
import { findManifest } from './manifest-file.js';
import { runDifference, type Manifest } from './manifest.js';
import { describeMissing, missingFrom, type Missing } from './missing.js';
import { recordsIn } from './record-reader.js';
import type { StoredSpectrum } from './record.js';
import { MANIFEST_FILES, refusal } from './store-files.js';
import { extendStore } from './store-writer.js';

/** Stores that were found to hold the same run. */
export interface Stores {
  readonly folders: readonly string[];
  readonly manifest: Manifest;
}

/** Throws an `InputError` unless each folder is a store, and all are of one run. */
export function openStores(folders: readonly string[], warn: Warn): Stores {
  const manifests = folders.map((folder) => {
    const manifest = findManifest(folder, warn);
    if (manifest !== undefined) return manifest;
    const fault = existsSync(folder) ? `has no ${MANIFEST_FILES[0]}` : 'does not exist';
    throw refusal(folder, `${fault}: give a folder that a run was stored in`);
  });
  manifests.forEach((manifest, i) => {
    const difference = runDifference(manifest, manifests[0]);
    if (difference === undefined) return;
    throw refusal(
      folders[i],
      `was made with other parameters than ${folders[0]}: it has ${difference}. Only stores of one run can be joined`,
    );
  });
  const shards = manifests.reduce((most, manifest) => Math.max(most, manifest.shards), 1);
  return { folders, manifest: { ...manifests[0], shards } };
}

/** Warns if anything is missing. */
export function reportMissing(held: IndexSet, { manifest }: Stores, warn: Warn): Missing {
  const missing = missingFrom(held, manifest.shards);
  if (missing.count > 0) warn(describeMissing(missing, held.size), 'missing-spectra');
  return missing;
}

interface Joining {
  readonly out?: string;
  readonly warn: Warn;
  readonly onEnd?: (missing: Missing) => void;
}

/** `readRun` for stores that are open already. */
export const joinStores = (stores: Stores, { out, warn, onEnd }: Joining): Observable<Spectrum> =>
  defer(() => {
    const { folders, manifest } = stores;
    const held = new IndexSet(manifest.size);
    // The manifest does not tell the ranges apart, so they count as one.
    const shape = [manifest.size];
    const all: Observable<StoredSpectrum> = pacedFrom(function* () {
      for (const folder of folders) yield* recordsIn(folder, manifest, warn);
    });
    const distinct =
      out === undefined
        ? all.pipe(filter(({ spectrum }) => held.add(spectrum.parameters.index)))
        : extendStore(out, { manifest, held, more: () => all, warn });
    const complete = (): void => {
      const missing = reportMissing(held, stores, warn);
      onEnd?.(missing);
    };
    return distinct.pipe(
      map(({ spectrum }) => ({ ...spectrum, parameters: inShape(spectrum.parameters, shape) })),
      map(attachingWarnings(manifest.method)),
      tap({ complete }),
    );
  });

/** The options of `readRun`. */
export interface ReadRunOptions {
  /** A store to join them into. What it holds already is emitted too. */
  readonly out?: string;
  /** Takes each report of damage, and at the end one of missing spectra. Default: `process.emitWarning`. */
  readonly warn?: (text: string, code: DiagnosticCode) => void;
}

const folderList = satisfying(
  'a folder, or a list of one or more',
  (input): input is string[] => Array.isArray(input) && input.length > 0 && input.every(text.is),
);
const readRunOptions = record({ out: optional(text), warn: warnOption });

/**
 * Emits the spectra in a store, or in several stores of one run, each once and in the order of the files,
 * and completes. It solves nothing, and keeps one spectrum in memory at a time. It fails with an
 * `InputError` if a folder is no store, has a newer format or holds another run than the first.
 *
 * @example
 * readRun(['shard-1', 'shard-2']).pipe(unfold(), histogram({ bins: 100 }))
 */
export const readRun = (
  folders: string | readonly string[],
  options: ReadRunOptions = {},
): Observable<Spectrum> =>
  defer(() => {
    const settings = orThrow(decode(readRunOptions, options, 'readRun'));
    return joinStores(
      openStores(orThrow(decode(folderList, [folders].flat(), 'folders')), settings.warn),
      settings,
    );
  });
