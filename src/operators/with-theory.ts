import { defer, map, of, tap, type Observable, type OperatorFunction } from 'rxjs';
import { compareWith, type ComparedHistogram } from '../analysis/comparison.js';
import { decode, orThrow } from '../base/decode.js';
import { resultInSlices } from '../execution/pacing/slices.js';
import { sharesIslands } from '../flooding/chosen-island.js';
import {
  theoryOptions,
  theoryTask,
  WITHOUT_THEORY,
  type Theory,
  type TheoryOptions,
  type TheorySystem,
} from '../flooding/prediction.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import type { Histogram } from '../statistics/histogram.js';
import { pacedMap } from './paced-map.js';

/** Emits the theory of a system and completes. It works in slices, so that spectra can be solved beside it. */
export const theoryOf = (system: TheorySystem, options: TheoryOptions = {}): Observable<Theory> =>
  resultInSlices(() => theoryTask(system, options)).pipe(map(orThrow));

const isSameSystem = (a?: ParameterRecord, b?: ParameterRecord): boolean =>
  a === undefined || b === undefined
    ? a === b
    : a.M === b.M && a.N === b.N && a.thetaP === b.thetaP && sharesIslands(a.map, b.map);

/**
 * Emits each histogram, in order, with the theory of the system in its `parameters`. The theory is computed
 * once, in slices, and histograms wait for it; after that they pass at once. Where it does not apply they
 * still come, with `theory.warnings`. It completes and fails with its source, after the histograms that wait,
 * and fails with an `InputError` for bad options, before it subscribes, or for an `h` or an `island`
 * that does not fit.
 *
 * @example
 * spacings.pipe(histogram(), withTheory(), last()).subscribe(({ ks }) => console.log(ks().floodingTunneling))
 */
export const withTheory =
  (options: TheoryOptions = {}): OperatorFunction<Histogram, ComparedHistogram> =>
  (source) =>
    defer(() => {
      orThrow(decode(theoryOptions, options, 'options'));
      let known = { system: undefined as ParameterRecord | undefined, theory: WITHOUT_THEORY };
      return source.pipe(
        pacedMap((histogram) => {
          const system = histogram.parameters;
          if (isSameSystem(system, known.system)) return of(compareWith(histogram, known.theory));
          return (system === undefined ? of(WITHOUT_THEORY) : theoryOf(system, options)).pipe(
            tap((theory) => (known = { system, theory })),
            map((theory) => compareWith(histogram, theory)),
          );
        }),
      );
    });
