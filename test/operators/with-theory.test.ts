import { concat, from, lastValueFrom, map, NEVER, of, repeat, take, tap, throwError, toArray } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { describe, expect, it, vi } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  floodingMap,
  goldenPlanck,
  histogramOf,
  theoryFor,
  withTheory,
  type Histogram,
  type Spacings,
  type TheorySystem,
} from '../../src/index.js';
import { referenceSpectra } from '../support/reference.js';

const histogramAt = (system?: TheorySystem, values = [0.5, 1.5]) =>
  histogramOf({
    kind: 'spacings',
    values: Float64Array.from(values),
    parameters: system && { theta: 0, thetaP: 0, index: 0, ...system },
  } as Spacings);
const paper = (M: number, N: number, parameters = {}) => ({ M, N, map: floodingMap(parameters) });
const FIVE = ['poisson', 'wigner', 'berryRobnik', 'flooding', 'floodingTunneling'];

describe('theoryFor', () => {
  it("is the same for every s1 of the paper's ensemble", () => {
    const [first, last] = [5, 20].map((s1) => orThrow(theoryFor(paper(1, 13, { s1 }))));
    expect(first.flooding).toEqual(last.flooding);
    expect(first.flooding).toMatchObject({ h: goldenPlanck(12), surviving: 3 });
    expect(first.warnings).toEqual([]);
  });

  it.each<[string, TheorySystem, number, number?]>([
    ['has no island', paper(1, 13, { r: 3 }), 2],
    ['only by its name', { M: 1, N: 13, map: { name: 'standard', parameters: { K: 10 } } }, 2],
    ['share the factor 2', paper(2, 26), 3],
    ['need an h of 1/200 or more', paper(1, 5000), 3],
    ['is too large', paper(1, 5), 5, 0.1],
    ['far from', paper(1, 13), 5, 0.05],
    ["outside the paper's range", paper(1, 13, { s1: 1 }), 5],
    ['breaks the antiunitary symmetry', { ...paper(1, 13), thetaP: 0.2 }, 5],
  ])('warns: %s', (warning, system, count, h) => {
    const { laws, warnings } = orThrow(theoryFor(system, { h }));
    expect(laws.map(({ name }) => name)).toEqual(FIVE.slice(0, count));
    expect(warnings).toContainEqual(expect.stringContaining(warning));
  });
});

describe('withTheory', () => {
  it.each([
    ['values', '-a-a|', '-x-x|', '', '^---!'],
    ['an empty source', '--|', '--|', '', '^-!'],
    ['a silent source', '-', '-', '', '^'],
    ['an error', '-a#', '-x#', '', '^-!'],
    ['early unsubscribing', '-a--a|', '-x-', '---!', '^--!'],
  ])('follows %s', (_, input, output, leaving, lifetime) => {
    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run((marbles) => {
      const source = marbles.cold(input, { a: histogramAt() });
      const names = source.pipe(
        withTheory(),
        map(({ ks }) => Object.keys(ks())),
      );
      marbles.expectObservable(names, leaving || null).toBe(output, { x: FIVE.slice(0, 2) });
      marbles.expectSubscriptions(source.subscriptions).toBe(lifetime);
    });
  });

  it('keeps the order of a long queue, and computes a theory once', async () => {
    const [small, large] = [histogramAt(paper(1, 13)), histogramAt(paper(21, 265))];
    const queue = [...Array<Histogram>(20_000).fill(small), large];
    const compared = await lastValueFrom(from(queue).pipe(withTheory(), toArray()));
    expect(compared).toHaveLength(20_001);
    expect(
      [...new Set(compared.map(({ theory }) => theory))].map(({ flooding }) => flooding?.surviving),
    ).toEqual([3, 2]);
  });

  it('delivers what waits before it fails', async () => {
    const seen = vi.fn();
    const source = concat(
      of(histogramAt(paper(1, 13))),
      throwError(() => new Error('lost')),
    );
    await expect(lastValueFrom(source.pipe(withTheory(), tap(seen)))).rejects.toThrow('lost');
    expect(seen).toHaveBeenCalledOnce();
  });

  it('stops a synchronous source that never ends', async () => {
    const taken = of(histogramAt()).pipe(repeat(), withTheory(), take(3), toArray());
    expect(await lastValueFrom(taken)).toHaveLength(3);
  });

  it('fails for a bad h, and for one that does not fit the system', async () => {
    await expect(lastValueFrom(NEVER.pipe(withTheory({ h: -1 })))).rejects.toThrow('h must be');
    const unfit = of(histogramAt(paper(1, 3))).pipe(withTheory({ h: 0.08 }));
    await expect(lastValueFrom(unfit)).rejects.toThrow('do not fit');
  });

  it("explains LAPACK's spectrum at M = 610", async () => {
    const { phases, M, N } = referenceSpectra.find(({ N }) => N === 7697)!;
    const spacings = phases.map(
      (phase, n) => (((phases[n + 1] ?? phases[0] + 2 * Math.PI) - phase) * N) / (2 * Math.PI),
    );
    const { ks, theory, density } = await lastValueFrom(
      of(histogramAt(paper(M, N), spacings)).pipe(withTheory()),
    );
    expect(ks().floodingTunneling).toBeLessThan(Math.min(0.025, ks().berryRobnik));
    expect(Math.abs((0.1 * density[0]) / theory.laws[4].cumulative(0.1) - 1)).toBeLessThan(0.2);
  });
});
