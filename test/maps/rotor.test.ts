import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { propagatorOf, turnsOf } from '../../src/index.js';
import { symmetryWarnings } from '../../src/quantum/bloch-phases.js';
import { ensembleFrom } from '../../src/quantum/ensemble.js';

const rotor = (options) => ensembleFrom({ map: 'rotor', ...options }).member(0);

describe('the kicked rotor', () => {
  it('has the kick K cos(x)/ħ and the free phases ħ (n + β)²/2', () => {
    const system = rotor({ kick: 5, hbar: 1.07, N: 100 });
    const [{ kick, kinetic }, hbar] = [turnsOf(orThrow(propagatorOf(system))), (2 * Math.PI * 17) / 100];
    expect(system).toMatchObject({ M: 17, theta: 0, thetaP: 1 / 68 });
    for (const k of [0, 13, 50, 77]) {
      expect(2 * Math.PI * kinetic[k]).toBeCloseTo((5 * Math.cos((2 * Math.PI * k) / 100)) / hbar, 12);
      expect(Math.cos(2 * Math.PI * kick[k] - (hbar * (k - 50 + 1 / 68) ** 2) / 2)).toBeCloseTo(1, 12);
    }
  });

  it.each([
    [{ N: 2000 }, 319, 2000],
    [{ N: 2000, hbar: 2 }, 637, 2000],
    [{ M: 100 }, 100, 629],
    [{ M: 21, d: 12 }, 21, 265],
    [{ M: 3, N: 10 }, 3, 10],
  ])('takes %j to M = %d and N = %d', (options, M, N) => expect(rotor(options)).toMatchObject({ M, N }));

  it.each([
    [{ N: 10, hbar: 0.1 }, 'hbar of 0.1 is out of reach'],
    [{ M: 3, N: 10, hbar: 1 }, 'give it with N alone'],
    [{}, 'N is missing'],
  ])('refuses %j', (options, message) => expect(() => rotor(options)).toThrow(message));

  it('has nothing to warn of at its defaults', () => {
    for (const N of [301, 1000, 4096, 100_000]) expect(symmetryWarnings(rotor({ N }))).toEqual([]);
  });

  it.each([
    [{ thetaP: 0 }, 'keeps its parity'],
    [{ hbar: Math.PI }, 'close to 1/2, a quantum resonance'],
    [{ hbar: 4 * Math.PI }, 'close to 2/1, a quantum resonance'],
    [{ kick: 40 }, 'shorter than 10 localization lengths'],
  ])('warns at %j', (options, text) => {
    expect(symmetryWarnings(rotor({ N: 2001, ...options }))).toMatchObject([
      { message: expect.stringContaining(text) },
    ]);
  });
});
