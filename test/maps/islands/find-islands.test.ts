import { describe, expect, it } from 'vitest';
import { defineMap, findIslands, harperMap, invariantTorus, standardMap } from '../../../src/index.js';

describe('findIslands', () => {
  it("finds the standard map's tilted island across the edge of the cell, with the area of a plain count", () => {
    const map = standardMap(3);
    const [island, ...others] = findIslands(map).islands;
    expect(others).toEqual([]);
    expect(island).toMatchObject({ centre: { q: -0.5, p: 0 }, drift: 0, acceleration: 0 });
    expect(island.rotation).toBeCloseTo(Math.acos(1 - 3 / 2), 5);
    expect(island.tilt).toBeCloseTo(-3 / 2, 4);
    let trapped = 0;
    for (let i = 0; i < 2584; i++) {
      let [q, p, n] = [(i + 0.5) / 2584, ((i * 0.6180339887498949) % 1) - 0.5, 0];
      for (; n < 1000 && q > 0 && q < 1; n++) p -= map.dV((q += p));
      if (n === 1000) trapped++;
    }
    expect(Math.abs(island.area - trapped / 2584)).toBeLessThan(0.004);
    const { q, p } = invariantTorus(island, 0.05);
    const area =
      q.reduce((sum, x, i) => sum + x * p[(i + 1) % q.length] - p[i] * q[(i + 1) % q.length], 0) / 2;
    expect(area).toBeCloseTo(0.05, 3);
  });

  it('finds both accelerator modes, where K sin 2πq = ±2π', () => {
    const q = 0.5 - Math.asin((2 * Math.PI) / 6.6) / (2 * Math.PI);
    expect(findIslands(standardMap(6.6)).islands).toMatchObject([
      { centre: { q: expect.closeTo(q, 7), p: 0 }, acceleration: 1 },
      { centre: { q: expect.closeTo(-q, 7), p: 0 }, acceleration: -1 },
    ]);
  });

  it('finds the chain of period 2 that is left after the island has split', () => {
    const [{ centre, chain }] = findIslands(standardMap(5)).islands;
    const x = 2 * Math.PI * (0.5 - centre.q);
    expect(5 * Math.sin(x)).toBeCloseTo(4 * x, 6);
    expect(chain).toMatchObject([{ centre: { q: expect.closeTo(-centre.q, 7) } }]);
  });

  it('gives travelling islands their drift', () => {
    const rotor = defineMap({ T: harperMap(1, 6.6).T, V: (q) => (q * q) / 2 });
    expect(
      findIslands(rotor)
        .islands.map(({ drift }) => drift)
        .sort(),
    ).toEqual([-1, 1]);
  });

  it('finds none in chaos, nor in free motion', () => {
    expect(findIslands(standardMap(10))).toEqual({ islands: [], regularShare: 0 });
    expect(findIslands(standardMap(0))).toEqual({ islands: [], regularShare: 1 });
  });

  it('refuses what is no map', () => {
    expect(() => findIslands({ name: 'standard' })).toThrow('map must be a kicked map');
  });
});
