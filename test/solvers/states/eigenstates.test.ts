import { EMPTY, filter, firstValueFrom, lastValueFrom, of, Subject, tap, toArray } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../../src/base/decode.js';
import {
  buildPropagator,
  defineMap,
  eigenstates,
  eigenstatesOf,
  ensemble,
  propagatorMatrix,
  spectrumOf,
  standardMap,
  transformToBand,
} from '../../../src/index.js';
import { floodingMap } from '../../../src/maps/flooding-map.js';
import { referenceSpectra } from '../../support/reference.js';
import {
  largestDifference,
  nearestArcs,
  orthonormalityError,
  quantized,
  residualIn,
} from '../../support/states.js';

const phasesOf = ({ states }) => states.map(({ phase }) => phase);
const turn = () => new Promise((resolve) => setImmediate(resolve));

describe('all eigenstates', () => {
  it.each(referenceSpectra.filter(({ N }) => N <= 265))(
    'are those of U at M = $M, N = $N, s1 = $s1, θ = $theta',
    ({ M, N, s1, theta, phases }) => {
      const propagator = quantized(M, N, { theta, map: floodingMap({ s1 }) });
      const found = orThrow(eigenstatesOf(propagator));
      const U = propagatorMatrix(propagator);
      expect(found.method).toBe('dense');
      expect(largestDifference(phasesOf(found), phases)).toBeLessThan(1e-12);
      expect(orthonormalityError(found.states)).toBeLessThan(1e-13);
      for (const state of found.states) {
        expect(state.residual).toBeLessThan(1e-11);
        expect(Math.abs(residualIn(U, state) - state.residual)).toBeLessThan(1e-14);
      }
    },
  );

  it('are found without the mirror symmetry too', () => {
    const propagator = quantized(1, 90, { theta: 0.2, thetaP: 0.3, map: standardMap(10) });
    const found = orThrow(eigenstatesOf(propagator));
    expect(largestDifference(phasesOf(found), orThrow(spectrumOf(propagator)).phases)).toBeLessThan(1e-12);
    const U = propagatorMatrix(propagator);
    expect(Math.max(...found.states.map((state) => residualIn(U, state)))).toBeLessThan(1e-11);
  });
});

describe('inverse iteration', () => {
  const { M, N, s1, theta, phases } = referenceSpectra.find((spectrum) => spectrum.N === 2458)!;

  it('finds the levels nearest a phase, across 2π too, in a true band', () => {
    const found = orThrow(
      eigenstatesOf(quantized(M, N, { theta, map: floodingMap({ s1 }) }), { near: 0, count: 12 }),
    );
    const expected = phases.filter(
      (phase) => nearestArcs([phase], 0, 1)[0] <= nearestArcs(phases, 0, 12)[11],
    );
    expect(found.method).toBe('inverse');
    expect(largestDifference(phasesOf(found), expected)).toBeLessThan(1e-12);
    expect(orthonormalityError(found.states)).toBeLessThan(1e-13);
    expect(Math.max(...found.states.map(({ residual }) => residual))).toBeLessThan(1e-11);
  });

  it('takes a phase that is an eigenphase to the last digit, and one with a level under its pole', () => {
    const propagator = quantized(21, 265, { theta: 0.3 });
    const levels = orThrow(spectrumOf(propagator)).phases;
    for (const near of [levels[100], levels[100] - (0.137 * 2 * Math.PI) / 265]) {
      const found = orThrow(eigenstatesOf(propagator, { near, count: 5, method: 'inverse' }));
      expect(found.method).toBe('inverse');
      expect(
        largestDifference(nearestArcs(phasesOf(found), near, 5), nearestArcs(levels, near, 5)),
      ).toBeLessThan(1e-12);
    }
  });

  it('finds all ten copies of a level, more than it has start vectors', () => {
    // Without a kick the levels are −2π N T(p_j), and T has the period 1/10.
    const map = defineMap({ T: (p) => Math.cos(20 * Math.PI * p) / 900, V: () => 0 });
    const level = (-2 * Math.PI * Math.cos((2 * Math.PI * 7.3) / 30)) / 3;
    const found = orThrow(
      eigenstatesOf(quantized(1, 300, { theta: 0.3, map }), { near: level, count: 10, method: 'inverse' }),
    );
    expect(found.method).toBe('inverse');
    expect(nearestArcs(phasesOf(found), level, 10)[9]).toBeLessThan(1e-12);
    expect(orthonormalityError(found.states)).toBeLessThan(1e-13);
  });
});

describe('eigenstatesOf refuses', () => {
  it.each([
    [quantized(1, 13), { count: 2 }, /^near is missing/],
    [quantized(1, 13), { method: 'inverse' }, /^near is missing/],
    [quantized(1, 13), { near: 1, count: 14 }, /^count must be at most N = 13/],
    [quantized(1, 13), { near: NaN }, /^near must be a finite number/],
    [quantized(1, 13), { phase: 1 }, /^phase is not known/],
    [
      quantized(1, 13, { thetaP: 0.3 }),
      { near: 1, method: 'inverse' },
      /^map lacks the mirror symmetry.*dense/,
    ],
    [quantized(1, 8000, { thetaP: 0.3 }), { near: 1 }, /^map lacks the mirror symmetry.*up to 7094/],
    [quantized(6765, 85361), {}, /^N is too large: all 85361 states/],
    [quantized(1, 20001), { near: 1 }, /^N is too large: the inverse iteration would take 6\.0 GiB/],
    [quantized(317811, 4_000_000), { near: 1 }, /^N is too large/],
  ])('case %#, naming the field', (propagator, options, message) => {
    expect(eigenstatesOf(propagator, options).left?.message).toMatch(message);
  });
});

describe('the operator eigenstates', () => {
  it.each([
    ['empty', '--|', undefined, '--|', '^-!'],
    ['never', '---', undefined, '---', '^--'],
    ['error', '--#', undefined, '--#', '^-!'],
    ['unsubscribed', '----|', '--!', '---', '^-!'],
  ])('follows a source that is %s', (_, marbles, leaving, expected, lifetime) => {
    new TestScheduler((actual, wanted) => expect(actual).toEqual(wanted)).run(
      ({ cold, expectObservable, expectSubscriptions }) => {
        const source = cold(marbles);
        expectObservable(source.pipe(eigenstates()), leaving).toBe(expected);
        expectSubscriptions(source.subscriptions).toBe(lifetime);
      },
    );
  });

  it('emits the states of each propagator in order, and reports its progress', async () => {
    const reports = [];
    const options = { near: 2, count: 3, progress: { next: (report) => reports.push(report) } };
    const all = await lastValueFrom(
      ensemble({ M: 5, N: 63, thetas: 3 }).pipe(
        buildPropagator(),
        transformToBand(),
        eigenstates(options),
        toArray(),
      ),
    );
    expect(all.map(({ parameters, states }) => [parameters.index, states.length])).toEqual([
      [0, 3],
      [1, 3],
      [2, 3],
    ]);
    expect(reports.at(-1)).toEqual({ solved: 3, partial: 0 });
  });

  it('holds a huge ensemble back', async () => {
    let drawn = 0;
    const states = ensemble({ M: 1, N: 13, thetas: 1e8 }).pipe(
      tap(() => drawn++),
      buildPropagator(),
      eigenstates(),
    );
    await firstValueFrom(states.pipe(filter(({ parameters }) => parameters.index === 4)));
    expect(drawn).toBe(5);
  });

  it('stops in the middle of a solve', async () => {
    const [progress, seen] = [new Subject(), []];
    const subscription = of(quantized(610, 7697))
      .pipe(eigenstates({ near: 1, progress }))
      .subscribe((found) => seen.push(found));
    const { partial } = await firstValueFrom(progress);
    subscription.unsubscribe();
    progress.subscribe((report) => seen.push(report));
    for (let i = 0; i < 5; i++) await turn();
    expect([partial < 1, seen]).toEqual([true, []]);
  });

  it('fails for bad options, and for states that do not fit', async () => {
    await expect(lastValueFrom(EMPTY.pipe(eigenstates({ count: 0 })))).rejects.toThrow(/^count must be/);
    await expect(lastValueFrom(of(quantized(6765, 85361)).pipe(eigenstates()))).rejects.toThrow(
      /^N is too large/,
    );
  });
});
