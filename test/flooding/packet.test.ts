import { EMPTY, lastValueFrom, NEVER, of, take, throwError, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  coherentState,
  evolve,
  evolvePacket,
  husimiOf,
  islandOf,
  packetHistory,
  standardMap,
  torusWeights,
} from '../../src/index.js';
import { largestDifference, quantized } from '../support/states.js';

const sea = { q: 0, p: -0.25 };

describe('packetHistory', () => {
  // The rates are the reference values at d = 12.
  it.each([
    [0, 4.0e-5],
    [1, 9.0e-4],
    [2, 1.2e-2],
  ])('loses the weight of torus %i at its tunneling rate', (torus, rate) => {
    const { decay, torusWeights: weights } = packetHistory(quantized(144, 1817, { theta: 0.3 }), {
      start: { torus },
      steps: 300,
      samples: 60,
    });
    expect(weights[torus][0]).toBeCloseTo(1, 2);
    expect(Math.abs(decay.rate / rate - 1)).toBeLessThan(0.3);
  });

  it('fills the tori from the sea as an independent computation does', () => {
    const { torusWeights: weights } = packetHistory(quantized(21, 265), { start: sea, steps: 10_000 });
    const late = weights.map(
      (list) => ((265 / 21) * list.slice(51).reduce((sum, weight) => sum + weight)) / 150,
    );
    expect(largestDifference(late, [0.04, 0.38, 0.65, 1.19])).toBeLessThan(0.05);
  });

  it('moves the same state as evolve', () => {
    const U = quantized(55, 694, { theta: 0.3, thetaP: 0.2 });
    const { frames, torusWeights: weights } = packetHistory(U, {
      start: sea,
      steps: 50,
      samples: 1,
      frames: 1,
      resolution: 8,
    });
    const state = evolve(U, coherentState(U.parameters, sea), 50);
    expect(
      largestDifference(frames[0].husimi.values, husimiOf(U.parameters, state, { resolution: 8 }).values),
    ).toBeLessThan(1e-10);
    expect(
      largestDifference(
        weights.map((list) => list[1]),
        torusWeights(U.parameters, orThrow(islandOf()), state),
      ),
    ).toBeLessThan(1e-10);
  });

  it('gives the spread of a free packet, across the end of the ring and without an island', () => {
    const history = packetHistory(quantized(1, 1000, { map: standardMap(0) }), {
      start: { q: 0.4, p: 0.1 },
      steps: 4,
    });
    const width = Math.sqrt(1e-3 / (4 * Math.PI));
    expect(
      largestDifference(
        history.spread,
        history.times.map((t) => width * Math.hypot(1, t)),
      ),
    ).toBeLessThan(1e-9);
    expect(history.momentumSpread[4]).toBeCloseTo(width, 9);
    expect(history.position[4]).toBeCloseTo(-0.2, 9);
    expect(history).toMatchObject({ torusWeights: [], warnings: [expect.stringContaining('no island')] });
  });

  it.each([
    [{ steps: 0 }, [0]],
    [{ steps: 10, samples: 4 }, [0, 3, 5, 8, 10]],
    [{ steps: 1000, samples: 4, scale: 'log' }, [0, 1, 10, 100, 1000]],
    [{ steps: 9, samples: 1, scale: 'log' }, [0, 9]],
  ])('takes its times from %o', (options, times) => {
    expect(packetHistory(quantized(1, 13), { start: sea, ...options }).times).toEqual(times);
  });

  it.each([
    [quantized(1, 13), { torus: 4 }, 'start is torus 4: at this h, give one from 0 to 3'],
    [quantized(1, 13, { map: standardMap(10) }), { torus: 0 }, 'start is a torus, but the map has no island'],
    [quantized(1, 13), { q: 0 }, 'start must be a torus'],
  ])('refuses a bad start, case %#', (U, start, message) => {
    expect(() => packetHistory(U, { start, steps: 1 })).toThrow(message);
  });
});

describe('evolvePacket', () => {
  const times = async (source, options, count = Infinity) =>
    (await lastValueFrom(source.pipe(evolvePacket({ start: sea, ...options }), take(count), toArray()))).map(
      ({ time }) => time,
    );

  it('follows one propagator after the other', async () => {
    expect(await times(of(quantized(1, 13), quantized(2, 25)), { steps: 2 })).toEqual([0, 1, 2, 0, 1, 2]);
    expect(await times(EMPTY, { steps: 2 })).toEqual([]);
  });

  it('emits while it works, and stops when unsubscribed', async () => {
    expect(await times(of(quantized(1, 13)), { steps: 1e9, samples: 1e5 }, 2)).toEqual([0, 1e4]);
  });

  it('fails with its source, and for bad options before it subscribes', async () => {
    await expect(
      times(
        throwError(() => new Error('lost')),
        { steps: 1 },
      ),
    ).rejects.toThrow('lost');
    await expect(times(NEVER, { steps: -1 })).rejects.toThrow('steps must be');
  });
});
