/** Marble tests of pacing, and of the operators that work in later turns. A turn takes no virtual time. */
import * as E from 'fp-ts/lib/Either.js';
import { asyncScheduler, map, of, tap, timer } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { describe, expect, it, vi } from 'vitest';
import {
  eigenphases,
  eigenphasesBy,
  eigenstates,
  evolvePacket,
  histogram,
  matrixLevels,
  overlaps,
  pacedFrom,
  pacedMap,
  pausable,
  solveEach,
  spacingSummary,
  spacingsOf,
  sweep,
  totals,
  withTheory,
  histogramOf,
} from '../../src/index.js';
import { parametersAt, propagatorAt, spectrumAt } from '../support/systems.js';

vi.mock('../../src/execution/pacing/event-loop.js', async (original) => ({
  ...(await original<object>()),
  later(action) {
    const turn = asyncScheduler.schedule(action);
    return () => turn.unsubscribe();
  },
}));

const marbles = (test) => () =>
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(test);
const size = { M: 1, N: 13 };
const [spectrum, propagator] = [spectrumAt(size), propagatorAt(size)];
const spacings = spacingsOf(spectrum);
const vector = { re: new Float64Array(13).fill(1), im: new Float64Array(13) };

describe.each([
  ['solveEach', () => solveEach(), parametersAt(size), ({ right }) => right.phases.length, 13],
  ['eigenphasesBy', () => eigenphasesBy(() => spectrum.phases), propagator, ({ method }) => method, 'custom'],
  ['overlaps', () => overlaps(() => [vector]), propagator, (found) => found.overlaps.length, 1],
  ['eigenstates', () => eigenstates(), propagator, ({ states }) => states.length, 13],
  [
    'matrixLevels',
    () => matrixLevels(),
    [
      [2, 0],
      [0, 1],
    ],
    ({ values }) => [...values],
    [1, 2],
  ],
  [
    'withTheory',
    () => withTheory(),
    histogramOf({ ...spacings, parameters: undefined }),
    ({ theory }) => theory.laws.length,
    2,
  ],
  ['totals', () => totals(), spacings, (all) => all.histogram().counts.length, 40],
  ['a window', () => histogram({ window: 1 }), spacings, ({ total }) => total, 13],
  ['pacedMap', () => pacedMap((value) => of(value)), 7, (value) => value, 7],
  ['pausable', () => pausable(of(false)), 7, (value) => value, 7],
])('%s', (_, operator, a, shown, x) => {
  it.each([
    ['emits for each value, and completes with its source', '-a-a-|', '-x-x-|', '^----!'],
    ['completes with an empty source', '--|', '--|', '^-!'],
    ['waits with a silent source', '-', '-', '^'],
    ['fails with its source', '-a-#', '-x-#', '^--!'],
    ['lets go early', '-a--a|', '-x', '^-!', '--!'],
  ])('%s', (__, source, expected, lifetime, leave?) =>
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const upstream = cold(source, { a });
      expectObservable(
        upstream.pipe(operator(), map(shown)),
        typeof leave === 'string' ? leave : undefined,
      ).toBe(expected, { x });
      expectSubscriptions(upstream.subscriptions).toBe(lifetime);
    })(),
  );
});

describe.each([
  [
    'spacingSummary',
    () => spacingSummary(),
    spacings,
    ({ histogram: { spectra } }) => spectra,
    '-a-a-|',
    '-----(2|)',
    '-a-#',
    '---#',
  ],
  [
    'evolvePacket',
    () => evolvePacket({ start: { q: 0, p: 0.25 }, steps: 1 }),
    propagator,
    ({ time }) => time,
    '-a----a----|',
    '-(01)-(01)-|',
    '-a-----#',
    '-(01)--#',
  ],
])('%s', (_, operator, a, shown, source, expected, failing, failed) => {
  it.each([
    [source, expected, undefined],
    [failing, failed, undefined],
    ['--|', '--|', undefined],
    ['---a|', '-', '--!'],
  ])('takes %s to %s', (from, to, leave) =>
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const upstream = cold(from, { a });
      expectObservable(
        upstream.pipe(
          operator(),
          map((value) => String(shown(value))),
        ),
        leave,
      ).toBe(to);
      expectSubscriptions(upstream.subscriptions).toBe(leave ? '^-!' : `^${'-'.repeat(from.length - 2)}!`);
    })(),
  );
});

describe('sweep', () => {
  /** Each batch takes 3 frames. */
  const slow = (log) => ({
    concurrency: 1,
    run: (jobs) =>
      timer(3).pipe(
        map(() => ({ outcomes: jobs.map(() => spectrum) })),
        tap({ unsubscribe: () => log.push('stopped') }),
      ),
  });
  const kinds = (values, log = []) =>
    sweep({ ...size, over: { s1: values } }, { executor: slow(log), theory: false }).pipe(
      map(({ kind }) => kind[0]),
    );

  it(
    'emits its rows in order, a failure in its place, and completes',
    marbles(({ expectObservable }) => {
      expectObservable(kinds([10, 1e9])).toBe('---(rf|)');
      expectObservable(kinds([1e9])).toBe('#', undefined, expect.objectContaining({ _tag: 'InputError' }));
    }),
  );

  it('stops its work when it is unsubscribed', () => {
    const log = [];
    marbles(({ expectObservable }) => expectObservable(kinds([10], log), '-!').toBe('-'))();
    expect(log).toEqual(['stopped']);
  });
});

describe('pacing', () => {
  const after = (frames) => (value) => timer(frames).pipe(map(() => value));
  /** The letters, and the frames in which they were taken from their iterator. */
  function letters(text, taken = []) {
    return pacedFrom(function* () {
      for (const letter of text) yield (taken.push(asyncScheduler.now()), letter);
    });
  }

  it('pacedMap takes a value only when it has room', () => {
    const [one, two] = [[], []];
    marbles(({ expectObservable }) => {
      expectObservable(letters('abc', one).pipe(pacedMap(after(4)))).toBe('----a---b---(c|)');
      expectObservable(letters('abc', two).pipe(pacedMap(after(5), { concurrency: 2 }))).toBe(
        '-----(ab)-(c|)',
      );
    })();
    expect([one, two]).toEqual([
      [0, 4, 8],
      [0, 0, 5],
    ]);
  });

  it('a slow step holds the source through a fast one before it', () => {
    const taken = [];
    marbles(({ expectObservable }) =>
      expectObservable(letters('abcd', taken).pipe(pacedMap(after(1)), pacedMap(after(5)))).toBe(
        '------a-----b-----c-----(d|)',
      ),
    )();
    expect(taken.at(-1)).toBeGreaterThan(5);
  });

  it(
    'pacedMap queues a source that cannot wait, and passes its error on after the work',
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('ab#').pipe(pacedMap(after(3)))).toBe('---a--(b#)');
      expectObservable(cold('ab|').pipe(pacedMap(() => cold('--#')))).toBe('--#');
      expectObservable(cold('a|').pipe(pacedMap(after(1), { concurrency: 0 }))).toBe(
        '#',
        undefined,
        expect.objectContaining({ _tag: 'InputError' }),
      );
    }),
  );

  it(
    'pausable keeps what comes during a pause, and loses nothing',
    marbles(({ cold, hot, expectObservable }) => {
      const paused = hot('--t----f', { t: true, f: false });
      expectObservable(cold('-a-b-c|').pipe(pausable(paused))).toBe('-a-----(bc|)');
      expectObservable(cold('-a-b-c|').pipe(pausable(cold('--#')))).toBe('-a#');
    }),
  );

  it('pausable makes a paced source wait', () => {
    const taken = [];
    marbles(({ cold, expectObservable }) =>
      expectObservable(
        timer(1).pipe(
          pacedMap(() => letters('abc', taken)),
          pausable(cold('t----f', { t: true, f: false })),
        ),
      ).toBe('-----(abc|)'),
    )();
    expect(taken).toEqual([1, 5, 5]);
  });

  it('eigenphases solves no more while its consumer is busy', () => {
    let [solved, consumed, lead] = [0, 0, 0];
    const executor = {
      concurrency: 1,
      run: (jobs) => timer(1).pipe(map(() => ({ outcomes: jobs.map(() => (solved++, spectrum)) }))),
    };
    marbles(({ flush }) => {
      pacedFrom(Array(2000).fill(propagator))
        .pipe(eigenphases({ executor }), pacedMap(after(5)))
        .subscribe(() => (lead = Math.max(lead, solved - ++consumed)));
      flush();
    })();
    // A batch has at most 128 members.
    expect([consumed, lead <= 256]).toEqual([2000, true]);
  });

  it(
    'solveEach puts a failure in the place of its member',
    marbles(({ cold, expectObservable }) =>
      expectObservable(
        cold('-a-b-a|', { a: parametersAt(size), b: parametersAt({ M: 1, N: 0 }) }).pipe(
          solveEach(),
          map((one) => (E.isLeft(one) ? 'l' : 'r')),
        ),
      ).toBe('-r-l-r|'),
    ),
  );
});
