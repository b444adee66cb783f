/** Marble tests of the main stream's operators. */
import { map } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { describe, expect, it } from 'vitest';
import {
  buildPropagator,
  eigenphases,
  ensemble,
  histogram,
  resonances,
  stateDrifts,
  transformToBand,
  unfold,
} from '../../src/index.js';
import { parametersAt, propagatorAt, spectrumAt } from '../support/systems.js';

const marbles = (test) => () =>
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(test);
const size = { M: 1, N: 13 };
const spacings = { kind: 'spacings', values: Float64Array.of(1), closed: true };

const OPERATORS = [
  ['buildPropagator', buildPropagator, parametersAt(size), 'propagator'],
  ['transformToBand', transformToBand, propagatorAt(size), 'band'],
  ['eigenphases', eigenphases, propagatorAt(size), undefined],
  [
    'resonances',
    () => resonances({ open: [{ along: 'q', from: 0, to: 0.2 }] }),
    propagatorAt(size),
    undefined,
  ],
  ['stateDrifts', stateDrifts, propagatorAt(size), undefined],
  ['unfold', unfold, spectrumAt(size), 'spacings'],
  ['histogram', histogram, spacings, 'histogram'],
];

describe.each(OPERATORS)('%s', (_, operator, input, kind) => {
  const behaves = (source, expected, lifetime, leave?) =>
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const upstream = cold(source, { a: input });
      expectObservable(
        upstream.pipe(
          operator(),
          map((value) => value.kind),
        ),
        leave,
      ).toBe(expected, { x: kind });
      expectSubscriptions(upstream.subscriptions).toBe(lifetime);
    });

  it('completes with an empty source', behaves('--|', '--|', '^-!'));
  it('waits with a source that never ends', behaves('-', '-', '^'));
  it('passes an error on', behaves('--#', '--#', '^-!'));
  it('lets go of its source when unsubscribed', behaves('---a-|', '--', '^-!', '--!'));
  // `eigenphases` answers in real time; eigenphases.test.ts drives it with an executor of its own.
  if (kind !== undefined) it('answers each value at once', behaves('-a-a-a|', '-x-x', '^---!', '----!'));
});

describe('bad options fail the stream before it subscribes', () => {
  it.each([
    [() => histogram({ bins: 0 }), 'bins'],
    [() => eigenphases({ method: 'qr' }), 'method'],
    [() => eigenphases({ threads: 2 }), 'threads'],
  ])('%#', (operator, field) =>
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('--|');
      expectObservable(source.pipe(operator())).toBe(
        '#',
        {},
        expect.objectContaining({ issues: [expect.objectContaining({ field })] }),
      );
      expectSubscriptions(source.subscriptions).toBe([]);
    })(),
  );
});

it(
  'ensemble fails with bad options',
  marbles(({ expectObservable }) => {
    expectObservable(ensemble({ M: 0, N: 13 })).toBe(
      '#',
      {},
      expect.objectContaining({ _tag: 'InputError' }),
    );
  }),
);

it(
  'buildPropagator checks parameters that a user changed',
  marbles(({ cold, expectObservable }) => {
    const source = cold('-a|', { a: { ...parametersAt(size), N: 13.5 } });
    expectObservable(source.pipe(buildPropagator())).toBe(
      '-#',
      {},
      expect.objectContaining({
        message: 'N must be a whole number from 1 to 11000000, not 13.5 (in member 0)',
      }),
    );
  }),
);
