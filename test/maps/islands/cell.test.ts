/** Islands that would outgrow their cell, and edges for pictures. */
import { describe, expect, it } from 'vitest';
import { findIslands, standardMap } from '../../../src/index.js';
import { toPolar } from '../../../src/maps/islands/island-centre.js';
import { smoothEdge } from '../../../src/maps/islands/island.js';
import { ensembleFrom } from '../../../src/quantum/ensemble.js';
import { packetEvents } from '../../../src/web/compute/packet.js';
import { lastValueFrom, toArray } from 'rxjs';
import { settingsAt } from '../../support/page-settings.js';

describe.each(['q^2/2', 'q^2/2+0.1 cos(2 pi q)/(4 pi^2)'])('T = p²/2 with V = %s', (potential) => {
  it('has an island that ends where it touches its copies', () => {
    const { islands } = findIslands(ensembleFrom({ kinetic: 'p^2/2', potential, N: 100 }).member(0).map);
    // The ellipses of a rotation by 60° pack as circles do, and fill π/√12 of the plane.
    expect(islands[0].area).toBeCloseTo(Math.PI / Math.sqrt(12), potential === 'q^2/2' ? 6 : 0.5);
    expect(islands.reduce((sum, { area }) => sum + area, 0)).toBeLessThan(1);
  });

  it.each([0.45, 0.5])(
    'has fewer tori than states, whose weights sum to at most 1, from q = %d',
    async (q) => {
      const settings = settingsAt(`${new URLSearchParams({ kinetic: 'p^2/2', potential, N: '100' })}`);
      const [, ...frames] = await lastValueFrom(
        packetEvents({ settings, start: { q, p: 0 } }).pipe(toArray()),
      );
      const sums = frames.map(({ frame }) => frame.torusWeights.reduce((a, b) => a + b));
      expect(frames[0].frame.torusWeights.length).toBeLessThanOrEqual(91);
      expect(Math.max(...sums)).toSatisfy((sum) => sum > 0.5 && sum < 1 + 1e-9);
    },
  );
});

it('draws the edge of a ragged island without its spikes', () => {
  const [island] = findIslands(standardMap(2.5)).islands;
  const spike = ({ q, p }) => {
    const radii = Array.from(q, (_, i) => toPolar(island, q[i], p[i]).radius);
    return Math.max(...radii.map((radius, i) => radius / Math.max(radii.at(i - 1), radii[(i + 1) % 64])));
  };
  const spiked = {
    ...island,
    edge: {
      q: island.edge.q.with(9, 2 * island.edge.q[9] - island.centre.q),
      p: island.edge.p.with(9, 2 * island.edge.p[9] - island.centre.p),
    },
  };
  expect([spike(spiked.edge) > 1.5, spike(smoothEdge(spiked)) < 1.03]).toEqual([true, true]);
});
