import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { floodingMap, harperMap, packetHistory, standardMap, theoryFor } from '../../src/index.js';
import { genericMap } from '../support/generic-map.js';
import { quantized } from '../support/states.js';

const containing = (text) => expect.stringContaining(text);

describe('the theory of a generic map', () => {
  // The rates are those of an independent computation. A shift in p carries the island across the cell's edge.
  it.each([0, 0.2])('has the known island and rates, when shifted by %f', (shift) => {
    const { island, flooding, laws, warnings } = orThrow(
      theoryFor({ M: 144, N: 3545, map: genericMap(shift) }),
    );
    expect(island).toMatchObject({
      drift: 1,
      centre: { q: 0, p: expect.closeTo(shift ? -0.48972 : 0.31028, 5) },
    });
    expect(Math.abs(island.area - 0.147)).toBeLessThan(0.006);
    [1.3e-4, 4.2e-4, 8.3e-4].forEach((rate, m) => expect(flooding.rates[m] / rate).toBeCloseTo(1, 1));
    expect([flooding.surviving, laws.length, warnings]).toEqual([1, 5, [containing('sticky')]]);
  });

  it('counts each torus of a chain once for each link, and warns of the twin chain', () => {
    const { flooding, warnings } = orThrow(theoryFor({ M: 1, N: 61, map: harperMap(3) }));
    expect(flooding).toMatchObject({ period: 2, tori: 1, heisenbergTime: 59, semiclassicalDensity: 2 / 61 });
    expect(warnings).toContainEqual(containing('several islands'));
  });

  it('takes the island at a point, whose rate a packet confirms', () => {
    const [M, N, map, point] = [34, 5121, harperMap(1, 6.6), { q: 0, p: -0.2 }];
    const { island, flooding } = orThrow(theoryFor({ M, N, map }, { island: point }));
    const { decay } = packetHistory(quantized(M, N, { map }), {
      start: { torus: 0 },
      steps: 40,
      island: point,
    });
    expect(island.drift).toBe(1);
    expect(Math.abs(decay.rate / flooding.rates[0] - 1)).toBeLessThan(0.3);
  });

  it.each([
    [10, 'has no island'],
    [0.3, 'has no sea'],
  ])('is not given for the standard map at K = %f', (kick, warning) => {
    const { laws, island, warnings } = orThrow(theoryFor({ M: 1, N: 101, map: standardMap(kick) }));
    expect([laws.length, island, warnings]).toEqual([2, undefined, [containing(warning)]]);
  });

  it('fails for a point in the sea', () => {
    const theory = theoryFor({ M: 1, N: 101, map: standardMap(10) }, { island: { q: 0.1, p: 0.1 } });
    expect(theory.left.message).toContain('island is (0.1, 0.1), which lies on no island');
  });
});

describe('localization', () => {
  it.each([
    [377, 2495, false],
    [987, 6532, true],
    [6765, 44771, true],
  ])('has the length 1/γ_0 at (%i, %i), and matters: %s', (M, N, matters) => {
    const { localization, warnings } = orThrow(theoryFor({ M, N, map: floodingMap() }));
    expect(localization).toEqual({ length: expect.closeTo(1 / 6.8e-3, 0), carrier: 'island', matters });
    expect(warnings).toEqual(matters ? [containing('eigenstates localize')] : []);
  });

  it('is that of the sea around an island that stands still', () => {
    const { localization, warnings } = orThrow(theoryFor({ M: 55, N: 1134, map: standardMap(3) }));
    expect(localization).toMatchObject({ carrier: 'sea', matters: true });
    expect(warnings).toContainEqual(containing('the sea localizes'));
  });
});
