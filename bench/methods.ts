/** Each method on one spectrum, warm and in this process. `auto`'s crossovers come from this table. */
import { floodingMap, propagatorOf, rotorMap, spectrumOf, turnsOf, type Method } from 'floodspec';
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../src/base/decode.js';
import { finish } from '../src/base/task.js';
import { cutOf } from '../src/quantum/band-cut.js';
import { divideSeconds, filterSeconds } from '../src/solvers/cost.js';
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
const MILLISECONDS_EACH = 1000;
/** A small spectrum is solved again and again in its turn, or it would find the caches as the last method left them. */
const MILLISECONDS_A_TURN = 20;
const LEAST_ROUNDS = 5;

/**
 * The least time of one spectrum by each method, in milliseconds; NaN if it refuses the map. The methods take
 * turns, so that the machine's moods hit them alike, and one that is far behind drops out.
 */
function timesOf(M: number, N: number, thetaP: number, methods: readonly (Method | 'auto')[]): number[] {
  const parameters = { M, N, theta: 0.3, thetaP, map: floodingMap(), index: 0 };
  const least = methods.map(() => Infinity);
  const until = performance.now() + MILLISECONDS_EACH;
  for (let round = 0; round < LEAST_ROUNDS || performance.now() < until; round++) {
    methods.forEach((method, i) => {
      if (round > 1 && least[i] > 50 && least[i] > 3 * least[methods.length - 1]) return;
      for (const turnEnds = performance.now() + MILLISECONDS_A_TURN; performance.now() < turnEnds;) {
        const start = performance.now();
        const spectrum = E.flatMap(propagatorOf(parameters), (given) => spectrumOf(given, { method }));
        least[i] = E.isLeft(spectrum) ? NaN : Math.min(least[i], performance.now() - start);
      }
    });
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
      const [dense, band, filter, auto] = timesOf(M, N, thetaP, ['dense', 'band', 'filter', 'auto']);
      const times = [dense, band, filter];
      const best = Math.min(...times.filter((time) => time > 0));
      const thetas = Math.ceil(2e5 / N ** 2);
      const numpy = (1000 * (await numpyLoop({ M, N, theta: 0.3, thetaP, thetas })).seconds) / thetas;
      row(
        String(N),
        ...[...times, auto, auto / best, numpy / auto].map((value) =>
          Number.isNaN(value) ? '' : figure(value),
        ),
      );
    }
  }
}

/** `filter` and `divide` beside the model by which `auto` chooses between them. */
export function crossover(): void {
  const row = table(
    'Seconds for one spectrum',
    'Map',
    'N',
    'Rank',
    '`filter`',
    'its model',
    '`divide`',
    'its model',
  );
  for (const [map, M, N, thetaP] of [
    [floodingMap(), 1355, 17101, 0],
    [floodingMap(), 4620, 58301, 0],
    [floodingMap(), 987, 12454, ASYMMETRIC],
    [rotorMap(10), 2584, 6765, 0],
    [rotorMap(10), 6765, 17711, 0],
  ] as const) {
    const propagator = orThrow(propagatorOf({ M, N, theta: 0.3, thetaP, map, index: 0 }));
    const cut = finish(cutOf(turnsOf(propagator)));
    if (typeof cut === 'string') throw new Error(`divide needs ${cut}`);
    const [filter, divide] = (['filter', 'divide'] as const).map((method) => {
      const start = performance.now();
      orThrow(spectrumOf(propagator, { method }));
      return (performance.now() - start) / 1000;
    });
    const times = [filter, filterSeconds(N, thetaP === 0), divide, divideSeconds(N, cut, thetaP === 0)];
    row(`${map.name}, θ_p = ${thetaP}`, String(N), String(cut.channels.length), ...times.map(figure));
  }
}
