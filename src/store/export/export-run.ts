/** Stored spectra in the formats of other programs. */
import { Accumulator } from '../../analysis/accumulator.js';
import { diagnosticsOf } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import type { Warn } from '../../base/node/warn.js';
import type { Chunks } from '../../files/write/chunks.js';
import { csvOf } from '../../files/write/csv.js';
import { jsonOfObject, jsonOfRows, jsonOfTable } from '../../files/write/json.js';
import { npyOfArray, npyOfTable, type SizedFile } from '../../files/write/npy.js';
import { MAX_NPZ_BYTES, npzOf } from '../../files/write/npz.js';
import { histogramTable } from '../../files/write/result-tables.js';
import type { NumberArray, Table } from '../../files/write/table.js';
import type { Spectrum } from '../../solvers/spectrum.js';
import { attachingWarnings } from '../../solvers/warnings.js';
import type { Bins } from '../../statistics/bins.js';
import type { Histogram } from '../../statistics/histogram.js';
import { spacingsOf } from '../../statistics/spacings.js';
import type { Stores } from '../read-run.js';
import type { StoredSpectrum } from '../record.js';
import { OrderedRun } from './ordered-run.js';
import { ParameterColumns } from './parameter-table.js';

export const FORMATS = ['csv', 'json', 'npy', 'npz'] as const;
export const QUANTITIES = ['eigenphases', 'spacings', 'histogram', 'parameters'] as const;

export type Format = (typeof FORMATS)[number];
export type Quantity = (typeof QUANTITIES)[number];

export interface ExportSettings {
  readonly format: Format;
  /** By default all, in the formats that hold several, and else the eigenphases. */
  readonly what?: Quantity;
  readonly bins: Bins;
  readonly warn: Warn;
}

/** One quantity in each of the formats. Nothing is read until it is written. */
interface Forms {
  readonly csv: () => Chunks;
  readonly json: () => Iterable<string>;
  readonly npy: () => SizedFile;
  /** Its arrays in an .npz, if that is not the .npy under the quantity's name. */
  readonly npz?: () => Readonly<Record<string, SizedFile>>;
}

function levelForms(
  run: OrderedRun,
  N: number,
  name: string,
  valuesOf: (spectrum: Spectrum) => Float64Array,
): Forms {
  const parts = (): Iterable<Float64Array> => run.map(({ spectrum }) => valuesOf(spectrum));
  const table = (): Table => ({
    columns: [
      { name: 'index', type: 'integer' },
      ...Array.from({ length: N }, (_, n) => ({ name: `${name}_${n}`, type: 'float' as const })),
    ],
    length: run.count,
    rows: () => run.map(({ spectrum }) => [spectrum.parameters.index, ...valuesOf(spectrum)]),
  });
  return {
    csv: () => csvOf(table()),
    json: () => jsonOfRows(parts()),
    npy: () => npyOfArray({ type: 'float', shape: [run.count, N], parts }),
  };
}

const tableForms = (table: Table): Forms => ({
  csv: () => csvOf(table),
  json: () => jsonOfTable(table),
  npy: () => npyOfTable(table),
});

const smallArray = (type: NumberArray['type'], values: number | readonly number[]): SizedFile =>
  npyOfArray({
    type,
    shape: typeof values === 'number' ? [] : [values.length],
    parts: () => [Float64Array.from([values].flat())],
  });

function histogramForms(histogram: Histogram): Forms {
  const { total, scale, edges, counts, underflow, overflow, density, errors } = histogram;
  return {
    ...tableForms(histogramTable(histogram)),
    json: () => [JSON.stringify({ total, scale, edges, counts, underflow, overflow, density, errors })],
    npz: () => ({
      edges: smallArray('float', edges),
      counts: smallArray('integer', counts),
      density: smallArray('float', density),
      errors: smallArray('float', errors),
      underflow: smallArray('integer', underflow),
      overflow: smallArray('integer', overflow),
      total: smallArray('integer', total),
    }),
  };
}

function npzOfForms(forms: readonly (readonly [Quantity, Forms])[]): Promise<Chunks> {
  const arrays = forms.flatMap(([name, { npy, npz }]) => Object.entries(npz?.() ?? { [name]: npy() }));
  const bytes = arrays.reduce((sum, [, file]) => sum + file.bytes, 0);
  if (bytes > MAX_NPZ_BYTES) {
    throw inputError(
      'format',
      `npz holds at most 4 GiB, and this is ${(bytes / 2 ** 30).toFixed(1)}: write an .npy for each --what`,
    );
  }
  return npzOf(Object.fromEntries(arrays));
}

/** Hands `write` the file's content, with the spectra in the order of the ensemble. */
export async function exportRun(
  stores: Stores,
  { format, what, bins, warn }: ExportSettings,
  write: (chunks: Chunks) => Promise<void>,
): Promise<void> {
  const { size, method, seed, samples } = stores.manifest;
  const { M, N } = samples[0].parameters;
  const holdsSeveral = format === 'json' || format === 'npz';
  const wanted = what !== undefined ? [what] : holdsSeveral ? QUANTITIES : (['eigenphases'] as const);
  const isBinned = wanted.some((name) => name === 'histogram');
  const columns = new ParameterColumns();
  const withWarnings = attachingWarnings(method);
  let running = Accumulator.of({ bins: [bins], statistics: [] });
  const visit = (record: StoredSpectrum): void => {
    if (record.spectrum.phases.length !== N)
      throw inputError('store', 'holds spectra of several lengths, which make no array');
    for (const { message, code } of diagnosticsOf(withWarnings(record.spectrum))) warn(message, code);
    columns.visit(record);
    if (isBinned) running = running.with(spacingsOf(record.spectrum), 'export');
  };
  const run = new OrderedRun(stores, visit, warn);
  for (const { message, code } of diagnosticsOf(running.histogram())) warn(message, code);
  try {
    const all: Record<Quantity, Forms> = {
      eigenphases: levelForms(run, N, 'phase', ({ phases }) => phases),
      spacings: levelForms(run, N, 'spacing', (spectrum) => spacingsOf(spectrum).values),
      histogram: histogramForms(running.histogram()),
      parameters: tableForms(columns.tableOf(run)),
    };
    const forms = wanted.map((name) => [name, all[name]] as const);
    const head = { M, N, spectra: run.count, size, method, seed };
    const contents: Record<Format, () => Chunks | Promise<Chunks>> = {
      csv: () => forms[0][1].csv(),
      npy: () => forms[0][1].npy().chunks(),
      json: () => jsonOfObject(head, Object.fromEntries(forms.map(([name, { json }]) => [name, json()]))),
      npz: () => npzOfForms(forms),
    };
    await write(await contents[format]());
  } finally {
    run.close();
  }
}
