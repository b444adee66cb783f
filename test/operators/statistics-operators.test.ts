import { map } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { describe, expect, it } from 'vitest';
import * as floodspec from '../../src/index.js';
import { spacings } from '../support/spacings.js';

const marbles = (run) => new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(run);
const values = { s: spacings([0.5, 1.5, 1, 1], true) };

describe.each([
  ['neighbours', floodspec.neighbourSpacings],
  ['cumulative', floodspec.cumulativeDistribution],
  ['residual', floodspec.cumulativeResidual],
  ['ratios', floodspec.spacingRatios],
  ['numberVariance', floodspec.numberVariance],
  ['rigidity', floodspec.spectralRigidity],
  ['formFactor', floodspec.formFactor],
])('the operator for %s', (name, operator) => {
  it.each([
    ['emits after each spectrum', '-s-s|', '-1-2|', '^---!', undefined],
    ['emits nothing for an empty source', '--|', '--|', '^-!', undefined],
    ['waits for a source that never ends', '-', '-', '^', undefined],
    ['fails with its source', '-s#', '-1#', '^-!', undefined],
    ['lets go when it is unsubscribed from', '-s-s|', '-1', '^-!', '--!'],
  ])('%s', (_, input, output, lifetime, unsubscribe) => {
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold(input, values);
      const result = source.pipe(
        operator(),
        map((measurement: floodspec.Measurement) => `${measurement.name} ${measurement.spectra}`),
      );
      expectObservable(result, unsubscribe).toBe(output, { 1: `${name} 1`, 2: `${name} 2` });
      expectSubscriptions(source.subscriptions).toBe(lifetime);
    });
  });

  it('fails for bad options before it subscribes', () => {
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('-s|', values);
      const error = expect.objectContaining({
        message: 'points must be a whole number from 1 to 1000, not 0',
      });
      expectObservable(source.pipe(operator({ points: 0 }))).toBe('#', undefined, error);
      expectSubscriptions(source.subscriptions).toBe([]);
    });
  });
});
