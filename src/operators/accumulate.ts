import { defer, map, scan, type OperatorFunction } from 'rxjs';
import type { Start } from '../analysis/accumulator.js';
import type { Spacings } from '../statistics/spacings.js';

/** Emits what `read` makes of the accumulator after each spectrum. `start` may throw, before the source is subscribed to. */
export const accumulate =
  <Result>(stage: string, start: () => Start<Result>): OperatorFunction<Spacings, Result> =>
  (source) =>
    defer(() => {
      const { empty, read } = start();
      return source.pipe(
        scan((sofar, spacings) => sofar.with(spacings, stage), empty),
        map((sofar) => read(sofar)),
      );
    });
