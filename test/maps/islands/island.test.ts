import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../../src/base/decode.js';
import {
  driftOf,
  floodingMap,
  invariantTorus,
  islandOf,
  orbit,
  oscillatorStates,
  phasePortrait,
  propagatorMatrix,
  propagatorOf,
  type PhasePoints,
} from '../../../src/index.js';

const island = orThrow(islandOf());

const shoelace = ({ q, p }: PhasePoints) =>
  q.reduce((sum, _, i) => sum + q[i] * p[(i + 1) % q.length] - p[i] * q[(i + 1) % q.length], 0) / 2;

/** The quadratic form that the default map keeps where it is linear. */
const invariant = (q: number, p: number) => 0.46 * q * q - 0.92 * q * (p - 0.25) + 2 * (p - 0.25) ** 2;

describe('orbit', () => {
  it('carries the centre one cell on at each kick, and around the torus', () => {
    const { q, p } = orbit(floodingMap(), { q: 0, p: 0.25, steps: 4, M: 3 });
    [0, 1, -1, 0, 1].forEach((cell, n) => expect(q[n]).toBeCloseTo(cell, 12));
    p.forEach((momentum) => expect(momentum).toBeCloseTo(0.25, 12));
  });

  it('moves first and kicks afterwards', () => {
    const { q, p } = orbit(floodingMap(), { q: 0.1, p: 0.3, steps: 1 });
    expect(q[1]).toBeCloseTo(0, 12);
    expect(p[1]).toBeCloseTo(0.3, 12);
  });

  it('names a bad option', () => {
    expect(() => orbit(floodingMap(), { q: NaN, p: 0, steps: 1 })).toThrow('q must be a finite number');
  });
});

describe('islandOf', () => {
  it("measures the paper's area, whatever s1", () => {
    for (const s1 of [5, 10, 20])
      expect(Math.abs(orThrow(islandOf({ s1 })).area - 0.317)).toBeLessThan(0.001);
  });

  it.each([{ r: 0.3 }, { r: 0.5 }, { r: 1.4 }, { s2: 3 }, { epsilon: 0.04 }, { r: -0.46, s2: -2 }])(
    'agrees with a count of trapped points at %o',
    (parameters) => {
      const { dT, dV } = floodingMap(parameters);
      const points = 4181;
      let trapped = 0;
      for (let i = 0; i < points; i++) {
        let [q, p, n] = [(1.1 * (i + 0.5)) / points - 0.55, ((i * 0.6180339887498949) % 1) * 0.5, 0];
        for (; n < 2000 && Math.abs(q) < 1 && Math.abs(p - 0.25) < 0.5; n++) p -= dV((q += dT(p) - 1));
        if (n === 2000) trapped++;
      }
      const { area } = orThrow(islandOf(parameters));
      expect(Math.abs(area - (0.55 * trapped) / points)).toBeLessThan(0.003);
    },
  );

  it('holds the largest ellipse that fits a cell when nothing is smoothed', () => {
    const ellipse = ((Math.PI * 0.46) / 4) * Math.sqrt(0.77 / 0.92);
    expect(orThrow(islandOf({ epsilon: 1e-9 })).area).toBeGreaterThan(0.996 * ellipse);
  });

  it.each([
    [{ r: 2.5 }, 'r times s2 is 5, so the map has no island'],
    [{ r: -0.1 }, 'r times s2 is -0.2, so the map has no island'],
    [{ s2: 0 }, 'r times s2 is 0, so the map has no island'],
    [{ epsilon: 0.5 }, 'epsilon is 0.5, which smooths the map until it has no island'],
    [{ epsilon: 0 }, 'epsilon must be a number above 0'],
  ])('fails at %o', (parameters, message) => {
    const result = islandOf(parameters);
    expect(E.isLeft(result) && result.left.message).toContain(message);
  });
});

describe('invariantTorus', () => {
  it.each([0, 1 / 13, 3 / 13, 4 / 13])('encloses the area %f', (area) => {
    expect(shoelace(invariantTorus(island, area))).toBeCloseTo(area, 3);
  });

  it('is an ellipse of the linear map near the centre', () => {
    const { q, p } = invariantTorus(island, 0.1);
    q.forEach((_, i) =>
      expect(invariant(q[i], p[i])).toBeCloseTo((0.1 * Math.sqrt(0.92 * 0.77)) / Math.PI, 8),
    );
  });

  it('is a whole curve at an exact resonance, where an orbit has six points', () => {
    expect(shoelace(invariantTorus(orThrow(islandOf({ r: 0.5 })), 0.1))).toBeCloseTo(0.1, 4);
  });

  it('stops at the edge', () => {
    expect(shoelace(invariantTorus(island, 0.9))).toBeCloseTo(island.area, 2);
  });
});

it('finds that the island drifts forward, and the sea back so that the torus stands still', () => {
  const drift = driftOf(island);
  expect(drift.island).toBeCloseTo(1, 3);
  expect(drift.seaError).toBeLessThan(0.01);
  expect(Math.abs(drift.sea + 0.317 / 0.683)).toBeLessThan(3 * drift.seaError);
});

describe('phasePortrait', () => {
  it('puts an island in each cell, and the sea around them', () => {
    const { tori, sea } = orThrow(phasePortrait({ M: 3, tori: 2, points: 3050 }));
    const centres = tori.map(({ q }) => Math.round(q.reduce((sum, x) => sum + x) / q.length) + 0);
    expect(centres).toEqual([-1, -1, 0, 0, 1, 1]);
    expect(sea.q).toHaveLength(3050);
    for (const cell of [-1, 0, 1])
      expect(sea.q.filter((q) => Math.round(q) === cell).length).toBeGreaterThan(850);
    const nearest = Math.min(...sea.q.map((q, i) => invariant(q - Math.round(q), sea.p[i])));
    expect((Math.PI * nearest) / Math.sqrt(0.92 * 0.77)).toBeGreaterThan(0.3);
  });

  it('shows only the sea of a map without an island', () => {
    const portrait = orThrow(phasePortrait({ r: 3 }));
    expect([portrait.island, portrait.tori, portrait.sea.q.length]).toEqual([undefined, [], 4000]);
  });
});

it('has oscillator states that U carries to the next cell in +q', () => {
  const [M, N] = [3, 151];
  const system = { M, N, theta: 0, thetaP: 0, index: 0, map: floodingMap() };
  const U = propagatorMatrix(orThrow(propagatorOf(system)));
  const around = (cell: number) => new Float64Array(N).map((_, k) => M * (k / N - 0.5) - cell);
  const [here, next] = [0, 1].map((cell) => oscillatorStates(island, M / N, around(cell), 5));
  here.forEach((state, m) => {
    let [re, im] = [0, 0];
    for (let k = 0; k < N; k++) {
      for (let l = 0; l < N; l++) {
        const x = U.re[k * N + l] * state.re[l] - U.im[k * N + l] * state.im[l];
        const y = U.re[k * N + l] * state.im[l] + U.im[k * N + l] * state.re[l];
        re += next[m].re[k] * x + next[m].im[k] * y;
        im += next[m].re[k] * y - next[m].im[k] * x;
      }
    }
    expect(Math.hypot(re, im)).toBeCloseTo(1, 6);
  });
});
