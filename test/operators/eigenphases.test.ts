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
import { sharingExecutor } from '../../src/execution/threads/thread-executor.js';
import { eigenphases as onAllCores } from '../../src/index-node.js';
import {
  buildPropagator,
  certify,
  eigenphases,
  ensemble,
  floodingMap,
  histogram,
  inlineExecutor,
  transformToBand,
  unfold,
} from '../../src/index.js';
import { threadExecutor } from '../../src/node.js';
import { reference, referenceSpectra } from '../support/reference.js';
import { phaseError, propagatorAt } from '../support/systems.js';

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

it('an executor that asks for batches ahead gets them of small jobs only', async () => {
  const batchesOut = async (options) => {
    const executor = { ...manualExecutor(2), ahead: 2 };
    const subscription = ensemble(options).pipe(buildPropagator(), eigenphases({ executor })).subscribe();
    for (let i = 0; i < 50; i++) await turn();
    subscription.unsubscribe();
    return executor.batches.length;
  };
  expect(await batchesOut({ M: 21, N: 265, thetas: 1e5 })).toBe(4);
  expect(await batchesOut({ M: 610, N: 7697, thetas: 1e5 })).toBe(2);
});

it.each([-1, NaN, 0.5])('an executor with %d batches ahead is refused', async (ahead) => {
  const executor = { ...inlineExecutor, ahead };
  await expect(lastValueFrom(EMPTY.pipe(eigenphases({ executor })))).rejects.toThrow(
    'executor must be an executor',
  );
});

it('a worker thread that fails is an error, and its successor works', async () => {
  const executor = threadExecutor(1);
  const expected = referenceSpectra.find(({ N }) => N === 265)!;
  const job = { ...propagatorAt(expected).phases(), method: 'auto', seed: 1 };
  await expect(lastValueFrom(executor.run([{ ...job, kinetic: undefined }], 1))).rejects.toMatchObject({
    _tag: 'ResourceError',
    message: expect.stringContaining('A worker thread failed'),
  });
  const { outcomes } = await lastValueFrom(executor.run([job], 1));
  expect(phaseError(outcomes[0].phases, expected.phases)).toBeLessThan(1e-5);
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
  ['on this thread and another', () => sharingExecutor(2)],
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

  it('a stream loses no spectrum when others on its executor are stopped', async () => {
    const executor = makeExecutor();
    const spectra = (options) => ensemble(options).pipe(buildPropagator(), eigenphases({ executor }));
    const stopped = () => lastValueFrom(spectra({ M: 21, N: 265, thetas: 1e6 }).pipe(take(1)));
    const [kept] = await Promise.all([
      lastValueFrom(spectra({ M: 5, N: 63, thetas: 1500 }).pipe(toArray())),
      stopped().then(stopped).then(stopped),
    ]);
    kept.sort((a, b) => a.parameters.index - b.parameters.index);
    expect(kept.map(({ parameters }) => parameters.index)).toEqual([...Array(1500).keys()]);
    expect(
      kept.filter(({ parameters, phases }) => !certify(propagatorAt(parameters), phases).passed),
    ).toEqual([]);
  });
});

it.each([
  { M: 1597, N: 15_013, thetaP: 0, teams: [2, 3] },
  { M: 797, N: 10_007, thetaP: 0.2, teams: [2] },
])('a team of threads finds the same bits as one thread, at θ_p = $thetaP', async ({ teams, ...system }) => {
  const solveOn = (threads) =>
    lastValueFrom(
      of(propagatorAt(system)).pipe(eigenphases({ method: 'filter', executor: threadExecutor(threads) })),
    );
  const one = await solveOn(1);
  for (const threads of teams) {
    const team = await solveOn(threads);
    expect(team.method).toBe('filter');
    expect(phaseError(team.phases, one.phases)).toBe(0);
  }
});
