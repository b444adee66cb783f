/** One pattern of `bench/streams.ts`, written against the built package as a user would. It prints its figures as JSON. */
import { appendFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import * as floodspec from 'floodspec';
import { from, interval, lastValueFrom, map, pipe, takeUntil, tap, timer, toArray } from 'rxjs';

const {
  buildPropagator,
  eigenphases,
  ensemble,
  histogram,
  inlineExecutor,
  pacedFrom,
  pacedMap,
  solveEach,
  transformToBand,
  unfold,
} = floodspec;
const [name, seconds] = process.argv.slice(2);
const figures = { made: 0, consumed: 0, heap: 0 };

const HUGE = { M: 1, N: 13, s1: { from: 5, to: 20, count: 10_000 }, thetas: 10_000, order: 'spread' };
const members = ensemble(HUGE).pipe(tap(() => figures.made++));
/** @param {object} [options] @returns {import('rxjs').OperatorFunction} from parameters to spectra */
const solving = (options) => pipe(buildPropagator(), transformToBand(), eigenphases(options));
const slowly = pacedMap(() => sleep(100));

/** @returns {Generator<number[][]>} 10^8 symmetric matrices */
function* matrices() {
  for (; figures.made++ < 1e8;)
    yield Array.from({ length: 60 }, (_, k) =>
      Array.from({ length: 60 }, (_, l) => Math.sin(k * l + figures.made)),
    );
}

const PATTERNS = {
  'pacedMap(appendFile) before eigenphases': () =>
    members.pipe(
      pacedMap((member) => appendFile('log.txt', `${member.index}\n`).then(() => member)),
      solving(),
      unfold(),
      histogram(),
    ),
  'pacedMap, 100 ms for each spectrum': () => members.pipe(solving(), slowly),
  'iterate, 100 ms for each spectrum': () =>
    from(
      (async function* () {
        for await (const spectrum of floodspec.iterate(members.pipe(solving()))) yield sleep(100, spectrum);
      })(),
    ),
  'pausable, paused every other second': () =>
    members.pipe(
      solving(),
      floodspec.pausable(interval(1000).pipe(map((i) => i % 2 === 0))),
      unfold(),
      histogram({ window: 1000 }),
    ),
  'pacedFrom(generator), matrixLevels': () => pacedFrom(matrices).pipe(floodspec.matrixLevels(), slowly),
  'pacedFrom(Node stream), matrixLevels': () =>
    pacedFrom(Readable.from(matrices())).pipe(floodspec.matrixLevels(), slowly),
  'solveEach, every other member failing': () =>
    members.pipe(
      map((member, i) => (i % 2 === 0 ? member : { ...member, N: 0 })),
      solveEach(),
      slowly,
    ),
  'eigenphasesBy, 100 ms for each promise': () =>
    members.pipe(
      buildPropagator(),
      floodspec.eigenphasesBy((propagator) => sleep(100, floodspec.spectrumOf(propagator).right.phases), {
        concurrency: 4,
      }),
    ),
};

/** @param {import('rxjs').Observable[]} streams @returns {Promise<number>} the best time of the first over that of the second */
async function ratioOf(...streams) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < 14; round++) {
    const start = performance.now();
    await lastValueFrom(streams[round % 2]);
    best[round % 2] = Math.min(best[round % 2], performance.now() - start);
  }
  return best[0] / best[1];
}

/** @returns {Promise<[string, string, number][]>} each piece of work, its peer and their ratio */
async function costs() {
  const [small, executor] = [
    ensemble({ M: 1, N: 13, s1: { from: 5, to: 20, count: 50 }, thetas: 200 }),
    inlineExecutor,
  ];
  const spacings = from(await lastValueFrom(small.pipe(solving({ executor }), unfold(), toArray())));
  return [
    [
      'solveEach at N = 13',
      'the plain chain',
      await ratioOf(small.pipe(solveEach({ executor })), small.pipe(solving({ executor }))),
    ],
    [
      'a window of 3000',
      'a window of 30',
      await ratioOf(...[3000, 30].map((window) => spacings.pipe(histogram({ window })))),
    ],
  ];
}

if (name === 'names') console.log(JSON.stringify(Object.keys(PATTERNS)));
else if (name === 'costs') console.log(JSON.stringify(await costs()));
else {
  setInterval(() => (figures.heap = Math.max(figures.heap, process.memoryUsage().heapUsed)), 50);
  await lastValueFrom(
    PATTERNS[name]().pipe(
      tap(() => figures.consumed++),
      takeUntil(timer(1000 * Number(seconds))),
    ),
  );
  console.log(JSON.stringify(figures));
  process.exit();
}
