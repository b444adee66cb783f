import { from, lastValueFrom, toArray } from 'rxjs';
import { afterEach, expect, it, vi } from 'vitest';
import { orThrow } from '../../../src/base/decode.js';
import { batchMessage, besideMessage, decodeBatch } from '../../../src/execution/queue/queue-messages.js';
import { eigenphases, harperMap, inlineExecutor, transformToBand } from '../../../src/index.js';
import { differenceOf } from '../../../src/properties/spectra.js';
import { threadExecutor } from '../../../src/node.js';
import { ensembleFrom } from '../../../src/quantum/ensemble.js';
import { LeafSolver } from '../../../src/solvers/divide/leaf.js';
import { jobOf } from '../../../src/solvers/spectrum.js';
import { propagatorAt, spectrumAt } from '../../support/systems.js';

const METHOD = { method: 'divide', seed: 1 };
// This T is not even, so θ and −θ have different spectra.
const lopsided = (kick) => ({
  ...harperMap(kick),
  T: (p) => Math.cos(2 * Math.PI * p) / 9 + Math.sin(4 * Math.PI * p) / 30,
});

afterEach(() => vi.restoreAllMocks());

it.each([
  ['an odd N', { M: 117, N: 409 }],
  ['an even N', { M: 117, N: 404 }],
  ['no mirror symmetry', { M: 117, N: 409, thetaP: 0.2 }],
])('Bloch phases share their leaves at %s, with the bits of a solve by itself', async (_, size) => {
  const systems = [5, 6].flatMap((kick) =>
    [0.3, -0.3, 0, 7.6].map((theta) => ({ ...size, theta, map: lopsided(kick) })),
  );
  const leaves = vi.spyOn(LeafSolver.prototype, 'solve');
  const alone = systems.map((system) => spectrumAt(system, METHOD));
  const unshared = leaves.mock.calls.length;
  leaves.mockClear();
  const solving = eigenphases({ ...METHOD, executor: inlineExecutor });
  const together = await lastValueFrom(
    from(systems.map(propagatorAt)).pipe(transformToBand(), solving, toArray()),
  );
  expect(leaves).toHaveBeenCalledTimes(unshared / 4);
  expect(together.map(({ phases }) => phases)).toEqual(alone.map(({ phases }) => phases));
  for (const [i, system] of systems.slice(0, 4).entries()) {
    expect(together[i].method).toBe('divide');
    expect(differenceOf(together[i], spectrumAt(system, { method: 'dense' })).distance).toBeLessThan(1e-10);
  }
});

it('a team closes the ring that one of its threads has kept, to the same bits', async () => {
  const systems = [0.1, 0.4, 0.7].map((theta) => ({ M: 3001, N: 10_007, theta, map: harperMap(6, 0.01) }));
  const threads = threadExecutor(2);
  const executor = { concurrency: 1, run: (jobs) => threads.run(jobs, 2) };
  const solving = eigenphases({ ...METHOD, executor });
  const together = await lastValueFrom(from(systems.map(propagatorAt)).pipe(solving, toArray()));
  expect(together[2].method).toBe('divide');
  const alone = eigenphases({ ...METHOD, executor: threadExecutor(1) });
  const { phases } = await lastValueFrom(from([propagatorAt(systems[2])]).pipe(alone));
  expect(Buffer.from(together[2].phases.buffer).equals(Buffer.from(phases.buffer))).toBe(true);
});

it('a queue carries the Bloch phase beside a message that earlier workers read', () => {
  const propagator = propagatorAt({ M: 117, N: 409, theta: 0.3, map: harperMap(5) });
  const { bloch, ...plain } = jobOf(propagator, METHOD, () => true);
  const message = batchMessage.encode({ protocol: 1, run: 'a', batch: 'b', jobs: [plain] });
  const { metadata } = besideMessage([{ ...plain, bloch }]).telemetry;
  expect(bloch.keep).toBe(true);
  expect(orThrow(decodeBatch(message, metadata)).jobs).toEqual([{ ...plain, bloch }]);
  expect(orThrow(decodeBatch(message)).jobs).toEqual([plain]);
});

it("the spread order of a large system keeps groups of a map's Bloch phases together", () => {
  const indices = [
    ...ensembleFrom({
      M: 6765,
      N: 85361,
      s1: { from: 5, to: 20, count: 5 },
      thetas: 20,
      order: 'spread',
    }).indices(),
  ];
  expect(indices.toSorted((a, b) => a - b)).toEqual([...Array(100).keys()]);
  const maps = indices.map((index) => Math.floor(index / 20));
  expect(maps.filter((map, i) => map !== maps[i - 1])).toHaveLength(10);
  expect(new Set(maps.slice(0, 80)).size).toBe(5);
});
