/** Each method on one spectrum, warm and in this process. `auto`'s crossovers come from this table. */
import { floodingMap, propagatorOf, spectrumOf, type Method } from 'floodspec';
import * as E from 'fp-ts/lib/Either.js';
import { figure, table } from './measure.js';
import { numpyLoop } from './peers.js';

const SIZES = [
  [1, 13],
  [5, 63],
  [13, 164],
  [21, 265],
  [34, 429],
  [39, 493],
  [47, 593],
  [55, 694],
  [89, 1123],
  [144, 1817],
] as const;
/** A shift of the positions that breaks the mirror symmetry. */
const ASYMMETRIC = 0.2;
const MILLISECONDS_EACH = 400;

/** The least time of several spectra, in milliseconds; undefined if the method refuses the map. */
function timeOf(M: number, N: number, thetaP: number, method: Method | 'auto'): number | undefined {
  const map = floodingMap();
  let least = Infinity;
  for (
    let runs = 0, until = performance.now() + MILLISECONDS_EACH;
    runs < 2 || performance.now() < until;
    runs++
  ) {
    const start = performance.now();
    const propagator = propagatorOf({ M, N, theta: 0.3, thetaP, map, index: 0 });
    if (E.isLeft(E.flatMap(propagator, (given) => spectrumOf(given, { method })))) return undefined;
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

export async function methods(): Promise<void> {
  for (const thetaP of [0, ASYMMETRIC]) {
    const title = `Milliseconds for one spectrum, ${thetaP === 0 ? 'with' : 'without'} the mirror symmetry`;
    const row = table(
      title,
      'N',
      '`dense`',
      '`band`',
      '`filter`',
      '`auto`',
      '`auto` / best',
      'NumPy / `auto`',
    );
    for (const [M, N] of thetaP === 0 ? SIZES : SIZES.slice(0, -1)) {
      const times = (['dense', 'band', 'filter'] as const).map((method) => timeOf(M, N, thetaP, method));
      const auto = timeOf(M, N, thetaP, 'auto') ?? NaN;
      const best = Math.min(...times.filter((time) => time !== undefined));
      const thetas = Math.ceil(2e5 / N ** 2);
      const numpy = (1000 * (await numpyLoop({ M, N, theta: 0.3, thetaP, thetas })).seconds) / thetas;
      row(
        String(N),
        ...[...times, auto, auto / best, numpy / auto].map((value) =>
          value === undefined ? '' : figure(value),
        ),
      );
    }
  }
}
