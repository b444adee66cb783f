import { from } from 'rxjs';
import { spacingsOf, type RandomEnsemble, type RandomOptions, type Spacings } from '../../src/index.js';
import { randomLevels } from '../../src/statistics/random-levels.js';

export const spacings = (values: ArrayLike<number>, closed = false): Spacings => ({
  kind: 'spacings',
  values: Float64Array.from(values),
  closed,
});

export const drawLevels = (ensemble: RandomEnsemble, options: RandomOptions) =>
  [...randomLevels(ensemble, options)].filter((step) => typeof step !== 'number');

export const drawSpacings = (ensemble: RandomEnsemble, options: RandomOptions) =>
  drawLevels(ensemble, options).map((levels) => spacingsOf(levels));

export const mean = (values: readonly number[]) => values.reduce((a, b) => a + b, 0) / values.length;

/** The last value of a stream of spacings that ends at once. */
export function lastOf(spectra, ...operators) {
  let [last, failure] = [];
  from(spectra)
    .pipe(...(operators as []))
    .subscribe({ next: (value) => (last = value), error: (error) => (failure = error) });
  if (failure) throw failure;
  return last;
}
