import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  fromData,
  histogramMonoid,
  histogramOf,
  ksDistance,
  levelsOf,
  measure,
  measurementMonoid,
  propagatorOf,
  spacingsOf,
  spectrumOf,
  standardMap,
  toData,
  wigner,
} from '../../src/index.js';
import { STATISTIC_NAMES } from '../../src/statistics/measures/table.js';

const parameters = { M: 1, N: 40, theta: 0, thetaP: 0, index: 3, map: standardMap(10) };
const spectrum = orThrow(spectrumOf(orThrow(propagatorOf(parameters))));
const spacings = spacingsOf(spectrum);
const described = { ...parameters, map: { name: 'standard', parameters: { kick: 10 } } };

const withDescription = ({ census, ...tally }) => ({
  ...tally,
  census: { ...census, parameters: census.parameters && described },
});

describe.each([
  ['JSON', (data) => JSON.parse(JSON.stringify(data))],
  ['a message to a worker', structuredClone],
])('through %s', (_, carry) => {
  const restored = (value) => fromData(carry(toData(value)), value.kind);

  it('a spectrum keeps its bits, its certificate and its warning', () => {
    expect(restored(spectrum)).toEqual({ ...spectrum, parameters: described });
    expect(restored(spectrum).warnings).toHaveLength(1);
  });

  it('a histogram keeps its KS distance, and still merges', () => {
    const histogram = histogramOf(spacings, { scale: 'log', bins: 7 });
    const { concat, empty } = histogramMonoid({ scale: 'log', bins: 7 });
    expect(restored(histogram)).toEqual({
      ...histogram,
      parameters: described,
      census: { ...histogram.census, parameters: described },
      fineCounts: expect.any(Function),
    });
    expect(ksDistance(restored(histogram), wigner)).toBe(ksDistance(histogram, wigner));
    expect(toData(concat(restored(histogram), histogram))).toEqual(toData(concat(histogram, histogram)));
    expect(restored(empty).total).toBe(0);
  });

  it.each(STATISTIC_NAMES)('%s keeps its unknown errors and its curves, and still merges', (name) => {
    const { concat, empty } = measurementMonoid(name);
    const line = spacingsOf(levelsOf([0, 1, 2.5, 3, 4.2, 5]), { unfold: 'uniform' });
    for (const measurement of [measure(name, spacings), measure(name, line), empty]) {
      expect(restored(measurement)).toEqual({
        ...measurement,
        references: expect.any(Function),
        tally: withDescription(measurement.tally),
      });
      expect(restored(measurement).references()).toEqual(measurement.references());
      expect(toData(concat(restored(measurement), measurement))).toEqual(
        toData(concat(measurement, measurement)),
      );
    }
  });
});

it.each([
  [JSON.stringify(toData(spectrum)), undefined, 'parse JSON text first'],
  [{ ...toData(spectrum), format: 3 }, undefined, 'format 3 is newer than this release reads'],
  [toData(spectrum), 'histogram', 'kind is spectrum, not histogram'],
  [{ ...toData(spectrum), phases: [1, 2] }, undefined, 'must hold 40 phases'],
  [{ ...toData(histogramOf(spacings)), total: 41 }, undefined, 'counts that do not fit'],
  [{ ...toData(measure('ratios', spacings)), x: [] }, undefined, 'columns of different lengths'],
])('fromData refuses what it cannot restore: %#', (data, kind, message) =>
  expect(() => fromData(data, kind)).toThrow(message),
);

it('toData refuses other values', () =>
  expect(() => toData(spacings)).toThrow('takes a spectrum, a histogram or a measurement'));

it('what was saved in format 1 is restored, and merges with new results', () => {
  const saved = (kind) =>
    fromData(JSON.parse(readFileSync(`test/fixtures/saved-v1/${kind}.json`, 'utf8')), kind);
  expect([...saved('spectrum').phases]).toEqual(
    [...spectrum.phases].map((phase) => expect.closeTo(phase, 10)),
  );
  const histogram = histogramOf(spacings, { bins: 4 });
  expect(histogramMonoid({ bins: 4 }).concat(saved('histogram'), histogram).counts).toEqual(
    histogram.counts.map((count) => 2 * count),
  );
  const ratios = measure('ratios', spacings, { points: 2 });
  expect(measurementMonoid('ratios', { points: 2 }).concat(saved('measurement'), ratios)).toMatchObject({
    spectra: 2,
    mean: { value: expect.closeTo(ratios.mean.value, 10) },
  });
});
