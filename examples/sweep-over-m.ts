/** Flooding at work: at a fixed h, more cells leave fewer regular states, and the repulsion grows. */
import { buildPropagator, eigenphases, ensemble, fitBrody, histogram, unfold } from 'floodspec';
import { concatMap, from, last, map } from 'rxjs';

// M/N tends to h = 1/(12 + σ), for the golden mean σ.
const sizes = [
  { M: 1, N: 13, thetas: 40 },
  { M: 5, N: 63, thetas: 8 },
  { M: 21, N: 265, thetas: 2 },
];

await from(sizes)
  .pipe(
    concatMap((size) =>
      ensemble({ ...size, s1: { from: 5, to: 20, count: 30 } }).pipe(
        buildPropagator(),
        eigenphases(),
        unfold(),
        histogram(),
        last(),
        map((total) => ({ M: size.M, q: fitBrody(total).value })),
      ),
    ),
  )
  .forEach(({ M, q }) => console.log(`M = ${M}: Brody q = ${q.toFixed(3)}`));
