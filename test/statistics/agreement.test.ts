import { lastValueFrom, toArray } from 'rxjs';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  buildPropagator,
  eigenphases,
  ensemble,
  fromData,
  histogramMonoid,
  histogramOf,
  measure,
  measurementMonoid,
  presets,
  toData,
  unfold,
} from '../../src/index.js';

const spacingsOf = (options) =>
  lastValueFrom(ensemble(options).pipe(buildPropagator(), eigenphases(), unfold(), toArray()));
const kicks = (from, to) => spacingsOf({ map: 'standard', N: 200, kick: { from, to, count: 20 } });
const pooled = (all) => all.map((one) => histogramOf(one)).reduce(histogramMonoid().concat);
const disagree = ({ diagnostics }) => diagnostics.some(({ code }) => code === 'members-disagree');
const DISAGREE = [expect.stringMatching(/members disagree.*sweep/)];

describe('the members of an ensemble', () => {
  let mixed;
  beforeAll(async () => void (mixed = await kicks(0.5, 10)));

  it('disagree across the transition to chaos, in a histogram and in a measurement', () => {
    expect(pooled(mixed).warnings).toEqual(DISAGREE);
    expect(
      mixed.map((one) => measure('ratios', one)).reduce(measurementMonoid('ratios').concat).warnings,
    ).toEqual(DISAGREE);
  });

  it('disagree in any order, and after halves that agree were saved and merged', () => {
    expect(pooled(mixed.toReversed()).census).toEqual(pooled(mixed).census);
    const halves = [mixed.slice(0, 2), mixed.slice(10)].map((half) =>
      fromData(JSON.parse(JSON.stringify(toData(pooled(half)))), 'histogram'),
    );
    expect(halves.map(disagree)).toEqual([false, false]);
    expect(disagree(halves.reduce(histogramMonoid().concat))).toBe(true);
  });

  it('agree again once an odd one is outweighed', () => {
    const odd = [0, 0, 0, 0, 19, 19, 19, 19].map((i) => mixed[i]);
    expect(disagree(pooled(odd))).toBe(true);
    expect(disagree(pooled([...odd, ...new Array(200).fill(mixed[19])]))).toBe(false);
  });

  it('agree if all are chaotic, if all are regular, and in an ensemble of the paper', async () => {
    const ensembles = [kicks(10, 10.5), kicks(0.3, 0.32), spacingsOf({ ...presets.fig5a, thetas: 4 })];
    for (const all of await Promise.all(ensembles)) expect(disagree(pooled(all))).toBe(false);
  });
});
