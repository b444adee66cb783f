import { diagnosticsOf, warned } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { descriptionOf } from '../../maps/kicked-map.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import type { Spectrum } from '../../solvers/spectrum.js';
import type { Census } from '../../statistics/census/census.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';
import { SAVED_FORMAT, type Savable, type SavedValue } from './saved-value.js';

/** JSON has no NaN. */
const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

const parameterData = ({ M, N, theta, thetaP, map, index }: ParameterRecord): ParameterRecord => ({
  ...{ M, N, theta, thetaP, index },
  map: descriptionOf(map),
});

function spectrumData({ parameters, phases, method, blocks, seed, certificate, accuracy }: Spectrum): object {
  return {
    parameters: parameterData(parameters),
    phases: [...phases],
    method,
    blocks,
    seed,
    certificate,
    accuracy,
  };
}

const censusData = (census?: Census): Census | undefined =>
  census && { ...census, parameters: census.parameters && parameterData(census.parameters) };

function histogramData(histogram: Histogram): object {
  const { scale, edges, spectra, total, counts, underflow, overflow, parameters, mixed, clusters } =
    histogram;
  return {
    ...{
      scale,
      edges,
      spectra,
      total,
      counts,
      underflow,
      overflow,
      mixed,
      clusters,
      census: censusData(histogram.census),
    },
    ...{ density: histogram.density, errors: histogram.errors, fineCounts: [...histogram.fineCounts()] },
    ...(parameters && { parameters: parameterData(parameters) }),
  };
}

function measurementData(measurement: Measurement): object {
  const { name, title, xLabel, yLabel, spectra, effectiveSpectra, x, values, errors, mean, tally } =
    measurement;
  return {
    ...{ name, title, xLabel, yLabel, spectra, effectiveSpectra, x, values, errors: errors.map(orNull) },
    ...(mean && { mean: { value: orNull(mean.value), error: orNull(mean.error) } }),
    references: measurement.references(),
    tally: {
      ...tally,
      circle: tally.circle === Infinity ? null : tally.circle,
      sums: [...tally.sums],
      clusters: tally.clusters && [...tally.clusters],
      census: censusData(tally.census),
    },
  };
}

function fieldsOf(value: Savable): object {
  switch (value?.kind) {
    case 'spectrum':
      return spectrumData(value);
    case 'histogram':
      return histogramData(value);
    case 'measurement':
      return measurementData(value);
    default:
      throw inputError('toData', 'takes a spectrum, a histogram or a measurement');
  }
}

/**
 * A spectrum, histogram or measurement as plain data, for `JSON.stringify` or `postMessage`. `fromData` restores
 * it, bit for bit, and it still merges with others. Throws an `InputError` for any other value.
 *
 * @example
 * await writeFile('run.json', JSON.stringify(toData(histogram)))
 */
export function toData<Value extends Savable | Spectrum<string>>(value: Value): SavedValue<Value['kind']> {
  const fields = fieldsOf(value as Savable);
  return { kind: value.kind, format: SAVED_FORMAT, ...fields, ...warned(diagnosticsOf(value)) };
}
