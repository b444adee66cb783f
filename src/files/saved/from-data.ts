import * as t from 'io-ts';
import { checked, finite, integerIn, oneOf, optional, satisfying, yesOrNo } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { diagnosticCode } from '../../base/diagnostic-codes.js';
import { diagnosticsOf, warned } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { TWO_PI } from '../../numerics/complex.js';
import { parameterRecord } from '../../quantum/parameters.js';
import { MAX_SEED, METHODS, type Method } from '../../solvers/job.js';
import type { Spectrum } from '../../solvers/spectrum.js';
import { staleWarnings } from '../../solvers/warnings.js';
import { NO_SCATTER, scatterCodec } from '../../statistics/census/agreement.js';
import { NO_CENSUS, type Census } from '../../statistics/census/census.js';
import { CLUSTERS } from '../../statistics/census/clusters.js';
import { KINSHIP_SUMS } from '../../statistics/census/kinship.js';
import { FINE_BINS } from '../../statistics/fine-counts.js';
import { binCountsOf, histogramFrom, type Histogram } from '../../statistics/histogram.js';
import type { Measurement, Reference } from '../../statistics/measures/measurement.js';
import { SAVED_FORMAT, type Savable, type SavedValue } from './saved-value.js';

/** One message for a whole list, where `t.array` would give one for each of a million entries. */
const listOf = <A>(allowed: string, entry: { readonly is: (input: unknown) => input is A }): t.Type<A[]> =>
  satisfying(
    `a list of ${allowed}`,
    (input): input is A[] => Array.isArray(input) && input.every((value) => entry.is(value)),
  );

const count = integerIn(0, Number.MAX_SAFE_INTEGER);
const numberOrNull = satisfying(
  'a finite number or null',
  (input): input is number | null => input === null || finite.is(input),
);
const [numbers, counts] = [listOf('finite numbers', finite), listOf('counts', count)];
const warnings = listOf('texts', t.string);
const diagnosticList = t.array(t.type({ code: diagnosticCode, message: t.string }));
const diagnostics = optional(diagnosticList);
const orNaN = (value: number | null): number => value ?? NaN;
const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
const ascends = (values: readonly number[]): boolean => values.every((x, n) => n === 0 || x >= values[n - 1]);

const listOfLength = (length: number): t.Type<number[]> =>
  checked(numbers, (list) =>
    list.length === length ? undefined : `must be ${length} numbers: it was changed after it was saved`,
  );
const finding = t.type({ spectra: count, sums: numbers, example: numbers });
const census = t.type({
  ...{ spectra: count, levels: count, whole: count, mixed: yesOrNo, scatter: scatterCodec },
  parameters: optional(parameterRecord),
  kinship: t.type({
    ...{
      members: count,
      cells: count,
      width: integerIn(1, 2 ** 53),
      cellSquares: finite,
      memberSquares: finite,
    },
    ...{ table: listOfLength(KINSHIP_SUMS) },
    prints: t.array(t.tuple([count, count])),
  }),
  coverage: optional(t.type({ shape: counts, counts })),
  findings: t.record(t.string, finding),
  inherited: diagnosticList,
});

/** Format 1 has no codes. Of its warnings, this one follows from the `scatter`, and is worded anew. */
const isDisagreement = (text: string): boolean => text.startsWith("The ensemble's members disagree");

/** All that format 1 knows of the spectra. It has no arcs, so they count as independent. */
const censusOfFormat1 = (
  known: Pick<Census, 'spectra'> & Partial<Census>,
  texts: readonly string[],
): Census => ({
  ...NO_CENSUS,
  ...known,
  scatter: known.scatter ?? NO_SCATTER,
  inherited: diagnosticsOf({ warnings: texts.filter((text) => !isDisagreement(text)) }),
});

const header = t.type(
  { kind: oneOf(['spectrum', 'histogram', 'measurement']), format: integerIn(1, Number.MAX_SAFE_INTEGER) },
  'an object that toData made; parse JSON text first',
);

const savedSpectrum = checked(
  t.type({
    parameters: parameterRecord,
    phases: numbers,
    method: oneOf([...METHODS, 'custom' as Method]),
    blocks: count,
    seed: integerIn(0, MAX_SEED),
    certificate: t.type({
      passed: yesOrNo,
      levels: count,
      determinant: finite,
      trace: finite,
      traceOfSquare: finite,
      tolerance: finite,
    }),
    accuracy: optional(finite),
    warnings,
    diagnostics,
  }),
  ({ phases, parameters: { N } }) =>
    phases.length === N && ascends(phases) && phases[0] >= 0 && phases[N - 1] < TWO_PI
      ? undefined
      : `must hold ${N} phases, ascending in [0, 2π): it was changed after it was saved`,
);

const savedHistogram = checked(
  t.intersection([
    t.type({
      scale: oneOf(['linear', 'log']),
      edges: numbers,
      ...{ spectra: count, total: count, counts, underflow: count, overflow: count, fineCounts: counts },
      mixed: yesOrNo,
      warnings,
      diagnostics,
    }),
    t.partial({ parameters: parameterRecord, scatter: scatterCodec, census, clusters: counts }),
  ]),
  ({ edges, counts: binned, underflow, overflow, total, fineCounts, clusters }) =>
    (clusters === undefined || clusters.length === CLUSTERS * edges.length) &&
    ascends(edges) &&
    edges.length === binned.length + 1 &&
    fineCounts.length === FINE_BINS &&
    [sumOf(binned) + underflow + overflow, sumOf(fineCounts)].every((sum) => sum === total)
      ? undefined
      : 'has counts that do not fit its edges or its total: it was changed after it was saved',
);

const savedMeasurement = checked(
  t.intersection([
    t.type({
      ...{ name: t.string, title: t.string, xLabel: t.string, yLabel: t.string },
      ...{ spectra: count, x: numbers, values: numbers, errors: listOf('errors', numberOrNull) },
      references: t.array(t.type({ name: t.string, label: t.string, values: numbers })),
      tally: t.type({
        settings: t.string,
        circle: numberOrNull,
        sums: numbers,
        scatter: optional(scatterCodec),
        clusters: optional(numbers),
        census: optional(census),
        warnings,
      }),
      warnings,
      diagnostics,
    }),
    t.partial({ effectiveSpectra: finite, mean: t.type({ value: numberOrNull, error: numberOrNull }) }),
  ]),
  ({ x, values, errors, references }) =>
    [values, errors, ...references.map((curve) => curve.values)].every(({ length }) => length === x.length)
      ? undefined
      : 'has columns of different lengths: it was changed after it was saved',
);

function spectrumFromData(data: unknown): Spectrum {
  const saved = orThrow(decode(savedSpectrum, data, 'data'));
  const { parameters, method, blocks, seed, certificate, accuracy } = saved;
  const phases = Float64Array.from(saved.phases);
  const spectrum: Spectrum = {
    kind: 'spectrum',
    parameters,
    phases,
    method,
    blocks,
    seed,
    certificate,
    accuracy,
  };
  const known = diagnosticsOf(saved);
  const stale = staleWarnings(spectrum).filter(({ code }) => !known.some((one) => one.code === code));
  return { ...spectrum, ...warned([...known, ...stale]) };
}

function histogramFromData(data: unknown): Histogram {
  const saved = orThrow(decode(savedHistogram, data, 'data'));
  const { spectra, total, parameters, mixed, scatter } = saved;
  const known = { spectra, levels: total, whole: parameters ? spectra : 0, parameters, mixed, scatter };
  const counted = binCountsOf({ ...saved, fineCounts: () => Float64Array.from(saved.fineCounts) });
  if (saved.census === undefined) return histogramFrom(counted, censusOfFormat1(known, saved.warnings));
  return { ...histogramFrom(counted, saved.census), ...warned(diagnosticsOf(saved)) };
}

function measurementFromData(data: unknown): Measurement {
  const saved = orThrow(decode(savedMeasurement, data, 'data'));
  const { name, title, xLabel, yLabel, spectra, x, values, errors, mean, references, tally } = saved;
  return {
    kind: 'measurement',
    ...{
      name,
      title,
      xLabel,
      yLabel,
      spectra,
      x,
      values,
      errors: errors.map(orNaN),
      ...warned(diagnosticsOf(saved)),
    },
    ...(tally.settings.endsWith(' log') && { xScale: 'log' as const }),
    ...(mean && { mean: { value: orNaN(mean.value), error: orNaN(mean.error) } }),
    references: () => references as readonly Reference[],
    effectiveSpectra: saved.effectiveSpectra ?? spectra,
    tally: {
      ...{ settings: tally.settings, circle: tally.circle ?? Infinity, warnings: tally.warnings },
      ...{
        sums: Float64Array.from(tally.sums),
        clusters: tally.clusters && Float64Array.from(tally.clusters),
      },
      census: tally.census ?? censusOfFormat1({ spectra, scatter: tally.scatter }, tally.warnings),
    },
  };
}

const RESTORERS = {
  spectrum: spectrumFromData,
  histogram: histogramFromData,
  measurement: measurementFromData,
};

/**
 * Restores what `toData` made, in this release or an earlier one. Give the `kind` to have it checked and typed.
 * Throws an `InputError` for data of another kind, of a later release, or that does not add up.
 *
 * @example
 * const histogram = fromData(JSON.parse(await readFile('run.json', 'utf8')), 'histogram')
 */
export function fromData<Kind extends Savable['kind']>(
  data: SavedValue<Kind>,
  kind?: Kind,
): Extract<Savable, { readonly kind: Kind }>;
/** The same for data of which nothing is known. */
export function fromData<Kind extends Savable['kind']>(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a union with unknown would lose the kind
  data: unknown,
  kind?: Kind,
): Extract<Savable, { readonly kind: Kind }>;
export function fromData<Kind extends Savable['kind']>(
  data: unknown,
  kind?: Kind,
): Extract<Savable, { readonly kind: Kind }> {
  const found = orThrow(decode(header, data, 'data'));
  if (found.format > SAVED_FORMAT)
    throw inputError('format', `${found.format} is newer than this release reads: upgrade floodspec`);
  if (kind !== undefined && found.kind !== kind) throw inputError('kind', `is ${found.kind}, not ${kind}`);
  return RESTORERS[found.kind](data) as Extract<Savable, { readonly kind: Kind }>;
}
