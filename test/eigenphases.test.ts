import { setImmediate as turn } from 'node:timers/promises';
import {
  concat,
  EMPTY,
  filter,
  firstValueFrom,
  lastValueFrom,
  map,
  mergeMap,
  of,
  Subject,
  take,
  tap,
  throwError,
  toArray,
} from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import {
  buildPropagator,
  eigenphases,
  ensemble,
  floodingMap,
  histogram,
  inlineExecutor,
  transformToBand,
  unfold,
} from '../src/index.js';
import { eigenphases as onAllCores } from '../src/index-node.js';
import { threadExecutor } from '../src/node.js';
import { reference, referenceSpectra } from './support/reference.js';
import { phaseError, propagatorAt } from './support/systems.js';

/** An executor whose batches the test answers. */
function manualExecutor(concurrency) {
  const batches = [];
  const run = (jobs, threads) => {
    batches.push({ jobs, threads, events: new Subject() });
    return batches.at(-1).events;
  };
  return { batches, concurrency, run };
}

it("the five operators reproduce the paper's (21, 265) ensemble, on all cores by default", async () => {
  const totals = ensemble({ M: 21, N: 265, s1: { from: 5, to: 20, count: 50 }, thetas: 19 }).pipe(
    buildPropagator(),
    transformToBand(),
    onAllCores(),
    unfold(),
    histogram(),
  );
  expect(await lastValueFrom(totals)).toMatchObject({
    spectra: 950,
    counts: reference('histograms')[1].counts,
  });
});

it.each([
  ['directly', (source) => source],
  [
    "through a user's operators",
    (source) =>
      of(1).pipe(
        mergeMap(() => source),
        filter(() => true),
      ),
  ],
])('an ensemble of 10^8 waits for a busy executor, %s', async (_, through) => {
  const executor = manualExecutor(2);
  let emitted = 0;
  const source = ensemble({ M: 21, N: 265, thetas: 1e8 }).pipe(tap(() => emitted++));
  const subscription = through(source).pipe(buildPropagator(), eigenphases({ executor })).subscribe();
  for (let i = 0; i < 200; i++) await turn();
  subscription.unsubscribe();
  expect(executor.batches).toHaveLength(2);
  // Two batches are out and three wait, each of 20 spectra or fewer.
  expect(emitted).toBeLessThanOrEqual(5 * 20 + 1);
});

it('an ensemble stops when enough was taken', async () => {
  const first = ensemble({ M: 1, N: 13, thetas: 1e8 }).pipe(
    take(2),
    map(({ index }) => index),
    toArray(),
  );
  expect(await lastValueFrom(first)).toEqual([0, 1]);
});

it('small jobs travel together, and a last large one gets every thread', async () => {
  const shapes = async (options) => {
    const executor = manualExecutor(4);
    const subscription = ensemble(options).pipe(buildPropagator(), eigenphases({ executor })).subscribe();
    await vi.waitUntil(() => executor.batches.length > 0);
    subscription.unsubscribe();
    expect(executor.batches.some(({ events }) => events.observed)).toBe(false);
    return executor.batches.map(({ jobs, threads }) => [jobs.length, threads]);
  };
  expect((await shapes({ M: 1, N: 13, thetas: 1e5 }))[0][0]).toBeGreaterThan(1);
  expect(await shapes({ M: 610, N: 7697 })).toEqual([[1, 4]]);
});

it('emits what was solved before a failure, which carries its parameters', async () => {
  const broken = { ...floodingMap(), name: 'broken', T: () => NaN };
  const seen = [];
  const spectra = ensemble({ M: 1, N: 13, map: [floodingMap(), broken] }).pipe(
    buildPropagator(),
    eigenphases(),
    tap((s) => seen.push(s)),
  );
  await expect(lastValueFrom(spectra)).rejects.toMatchObject({
    _tag: 'SolveError',
    parameters: { index: 1, map: broken },
  });
  expect(seen).toHaveLength(1);
});

it("solves what it received before it passes on its source's error", async () => {
  const seen = [];
  const source = concat(
    of(propagatorAt({ M: 1, N: 13 })),
    throwError(() => new Error('upstream')),
  );
  await expect(
    lastValueFrom(
      source.pipe(
        eigenphases(),
        tap((s) => seen.push(s)),
      ),
    ),
  ).rejects.toThrow('upstream');
  expect(seen).toHaveLength(1);
});

it('an executor that drops a batch is an error', async () => {
  const spectra = of(propagatorAt({ M: 1, N: 13 })).pipe(
    eigenphases({ executor: { concurrency: 1, run: () => EMPTY } }),
  );
  await expect(lastValueFrom(spectra)).rejects.toThrow(
    'gave no answer for the flooding map at M = 1, N = 13',
  );
});

describe.each([
  ['in line', () => inlineExecutor],
  ['on one thread', () => threadExecutor(1)],
  ['on two threads', () => threadExecutor(2)],
])('%s', (_, makeExecutor) => {
  it('unsubscribing in the middle of an hours-long spectrum frees the executor', async () => {
    const executor = makeExecutor();
    const progress = new Subject();
    const subscription = of(propagatorAt({ M: 46368, N: 585073 }))
      .pipe(eigenphases({ executor, progress }))
      .subscribe();
    const { solved, partial } = await firstValueFrom(progress.pipe(filter((now) => now.partial > 0)));
    subscription.unsubscribe();
    expect([solved, partial < 0.5]).toEqual([0, true]);
    const expected = referenceSpectra.find(({ N }) => N === 265)!;
    const spectrum = await lastValueFrom(of(propagatorAt(expected)).pipe(eigenphases({ executor })));
    expect(phaseError(spectrum.phases, expected.phases)).toBeLessThan(1e-5);
  });
});

it('a team of threads finds the same bits as one thread', async () => {
  const solveOn = (threads) =>
    lastValueFrom(
      of(propagatorAt({ M: 1597, N: 15_013 })).pipe(eigenphases({ executor: threadExecutor(threads) })),
    );
  const [one, team] = [await solveOn(1), await solveOn(2)];
  expect(team.method).toBe('filter');
  expect(phaseError(team.phases, one.phases)).toBe(0);
});
