/** The final histogram as JSON, and as a table that `numpy.loadtxt` and gnuplot read. */
import { aligned } from '../../base/aligned.js';
import { rounded } from '../../base/numbers.js';
import { histogramTable } from '../../files/write/result-tables.js';
import type { Theory } from '../../flooding/prediction.js';
import { binnedDensity, type Law } from '../../laws/law.js';
import { mapJson } from '../../maps/kicked-map.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import { describeExponent, smallSpacingExponent } from '../../statistics/fits/exponent.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import { histogramJson, type Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';
import { describeThouless, thoulessTime } from '../../statistics/measures/thouless.js';
import { fittedTable, widthOf } from '../terminal/fit.js';

export function headline({ M, N }: ParameterRecord, histogram: Histogram): string {
  const { spectra, effectiveSpectra = spectra, total, underflow, overflow } = histogram;
  const worth =
    effectiveSpectra < spectra ? ` (worth ${Math.round(rounded(effectiveSpectra))} independent)` : '';
  return (
    `P(s) at M = ${M}, N = ${N}: ${spectra} ${spectra === 1 ? 'spectrum' : 'spectra'}${worth}, ${total} spacings, ` +
    `${underflow + overflow} outside the bins`
  );
}

/** What the laws of flooding rest on, in a line or none. */
export function basisOf({ flooding, localization }: Theory): string[] {
  const facts = [
    flooding &&
      `${flooding.surviving} of ${flooding.tori} tori survive, by the rates at h = ${flooding.h.toPrecision(4)}`,
    localization?.matters && `the states localize over about ${rounded(localization.length)} cells`,
  ].filter((fact) => typeof fact === 'string');
  return facts.length === 0 ? [] : [facts.join('; ')];
}

export function spacingsJson(
  { M, N, map }: ParameterRecord,
  histogram: Histogram,
  laws: readonly Law[],
): object {
  const { spectra, effectiveSpectra, total, edges } = histogram;
  const compared = laws.map((law) => [
    law.name,
    { ks: ksDistance(histogram, law), density: binnedDensity(law, edges) },
  ]);
  return {
    ...{ M, N, firstMap: mapJson(map), spectra, effectiveSpectra, total, ...histogramJson(histogram) },
    laws: Object.fromEntries(compared) as object,
  };
}

export function histogramLines(first: ParameterRecord, histogram: Histogram, theory: Theory): string[] {
  const [{ laws }, exponent] = [theory, smallSpacingExponent(histogram)];
  const table = histogramTable(histogram, laws);
  const header = table.columns.map(({ name }, column) => (column === 0 ? `# ${name}` : name));
  const rows = [...table.rows()].map(([from, to, count, ...densities]) => [
    ...[from, to].map((edge) => String(Number(edge.toPrecision(10)))),
    String(count),
    ...densities.map((density) => density.toPrecision(6)),
  ]);
  return [
    ...[headline(first, histogram), ...basisOf(theory)].map((line) => `# ${line}`),
    ...laws.map((law) => `# KS distance to ${law.label}: ${ksDistance(histogram, law).toFixed(4)}`),
    ...(exponent ? [`# ${describeExponent(exponent)}`] : []),
    ...aligned([header, ...rows]),
  ];
}

/** Each is to be printed as a comment, so that the histogram stays one table for `numpy.loadtxt`. */
export function measurementLines(measurement: Measurement): string[] {
  const { title, xLabel, yLabel, x, values, errors, mean, references } = measurement;
  const thouless = thoulessTime(measurement);
  const curves = references();
  const columns = [x, values, errors, ...curves.map((curve) => curve.values)];
  const expected = curves.map((curve) => `${curve.label} ${curve.mean?.toFixed(4)}`).join(', ');
  return [
    '',
    title,
    ...(mean ? [`⟨r⟩ = ${mean.value.toFixed(5)} ± ${mean.error.toFixed(5)} (${expected})`] : []),
    ...(thouless ? [`Thouless time: ${describeThouless(thouless)}`] : []),
    ...fittedTable(
      (digits) => [
        [xLabel, yLabel, 'error', ...curves.map(({ label }) => label)],
        ...x.map((_, i) => columns.map((column) => column[i].toPrecision(digits))),
      ],
      widthOf(process.stdout) - '# '.length,
    ),
  ];
}

export const asComments = (lines: readonly string[]): string[] => lines.map((line) => `# ${line}`.trimEnd());
