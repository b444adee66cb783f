/** One solve shared by three statistics. `connect` subscribes to the spectra once, for all of them. */
import {
  buildPropagator,
  eigenphases,
  ensemble,
  numberVariance,
  spacingRatios,
  spectralRigidity,
  standardMap,
  unfold,
} from 'floodspec';
import { connect, forkJoin, lastValueFrom, tap } from 'rxjs';

const maps = Array.from({ length: 30 }, (_, i) => standardMap(10 + i / 50));
let solved = 0;

const statistics = await lastValueFrom(
  ensemble({ M: 1, N: 200, map: maps, theta: 0.25 }).pipe(
    buildPropagator(),
    eigenphases(),
    tap(() => solved++),
    unfold(),
    connect((spacings) =>
      forkJoin([
        spacings.pipe(spacingRatios()),
        spacings.pipe(numberVariance({ lengths: [2] })),
        spacings.pipe(spectralRigidity({ lengths: [10] })),
      ]),
    ),
  ),
);

console.log(`${solved} spectra solved`);
for (const { title, mean, values, errors, references } of statistics) {
  const { value, error } = mean ?? { value: values[0], error: errors[0] };
  const [, goe] = references();
  console.log(
    `${title}: ${value.toFixed(4)} ± ${error.toFixed(4)}, COE ${(goe.mean ?? goe.values[0]).toFixed(4)}`,
  );
}
