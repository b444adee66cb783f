import { ResourceError } from '../../base/errors.js';
import type { Warn } from '../../base/node/warn.js';
import { IndexSet } from '../index-set.js';
import { reportMissing, type Stores } from '../read-run.js';
import { RecordReader } from '../record-reader.js';
import type { StoredSpectrum } from '../record.js';

/** The spectra of stores in the order of the ensemble, as often as they are wanted, at 8 bytes of memory each. */
export class OrderedRun {
  readonly count: number;
  private readonly readers: RecordReader[] = [];
  private readonly held: IndexSet;
  /** For each index: the record's first byte, times the number of stores, plus its store. */
  private readonly places: Float64Array;

  /** Reads all once, and shows `visit` each spectrum, in the order of the files. */
  constructor(
    private readonly stores: Stores,
    visit: (record: StoredSpectrum) => void,
    warn: Warn,
  ) {
    const { folders, manifest } = stores;
    this.held = new IndexSet(manifest.size);
    this.places = new Float64Array(manifest.size);
    for (const [store, folder] of folders.entries()) {
      this.readers.push(new RecordReader(folder, manifest));
      for (const record of this.readers[store].scan(warn)) {
        const { index } = record.spectrum.parameters;
        if (!this.held.add(index)) continue;
        this.places[index] = record.from * folders.length + store;
        visit(record);
      }
    }
    this.count = this.held.count;
    reportMissing(this.held, stores, warn);
  }

  *map<A>(project: (record: StoredSpectrum) => A): Generator<A> {
    const { folders } = this.stores;
    for (let index = 0; index < this.held.size; index++) {
      if (!this.held.has(index)) continue;
      const store = this.places[index] % folders.length;
      const record = this.readers[store].recordAt((this.places[index] - store) / folders.length);
      if (record?.spectrum.parameters.index !== index)
        throw new ResourceError(`The store ${folders[store]} changed while it was read: try again`);
      yield project(record);
    }
  }

  close(): void {
    this.readers.forEach((reader) => reader.close());
  }
}
