import { firstValueFrom, from, lastValueFrom, map, of, toArray } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { bandMatrix, foldedMatrix, harperMap, standardMap, transformToBand } from '../../src/index.js';
import { orThrow } from '../../src/base/decode.js';
import { prepared } from '../../src/operators/prepared.js';
import { propagatorAt } from '../support/systems.js';

const FOLDS = { M: 5, N: 63 };

it('with `optional` it passes on the maps that have no band form', async () => {
  const systems = [FOLDS, { ...FOLDS, thetaP: 0.2 }, { ...FOLDS, map: standardMap(2) }];
  const kinds = from(systems.map(propagatorAt)).pipe(
    transformToBand({ optional: true }),
    map(({ kind }) => kind),
    toArray(),
  );
  expect(await lastValueFrom(kinds)).toEqual(['band', 'propagator', 'propagator']);
});

it.each([
  [FOLDS, true, false],
  [{ M: 21, N: 265, thetaP: 0.2, map: harperMap(0.5) }, false, false],
  [{ M: 1, N: 40, map: standardMap(2) }, true, true],
  [{ M: 1, N: 41, theta: 0.1, thetaP: 0.3, map: standardMap(2) }, false, true],
])(
  'folds any map, says what kind of band it has, and gives all its entries: %#',
  async (system, symmetric, wide) => {
    const propagator = propagatorAt(system);
    const band = await firstValueFrom(of(propagator).pipe(transformToBand()));
    expect(band).toMatchObject({ kind: 'band', symmetric, wide });
    const [{ N, halfBandwidth: b, upper, ...lower }, dense] = [
      orThrow(bandMatrix(band)),
      foldedMatrix(propagator),
    ];
    let worst = 0;
    for (let k = 0; k < N; k++)
      for (let l = 0; l < N; l++)
        for (const part of ['re', 'im']) {
          const entry =
            Math.abs(k - l) > b ? 0 : k >= l ? lower[part][l * b + k] : (upper ?? lower)[part][k * b + l];
          worst = Math.max(worst, Math.abs(entry - dense[part][k * N + l]));
        }
    expect([worst < 1e-12, upper === undefined]).toEqual([true, symmetric]);
    if (N === 265) expect(b).toBeLessThan(100);
  },
);

it('names an option that is wrong', async () => {
  await expect(
    firstValueFrom(of(propagatorAt(FOLDS)).pipe(transformToBand({ optional: 1 }))),
  ).rejects.toThrow(/optional must be true or false/);
});

it('a long ring keeps its place in the stream while it is prepared', async () => {
  const rings = [70_001, 63].map((N) => propagatorAt({ M: 31, N, map: harperMap(0.001) }));
  expect(await lastValueFrom(from(rings).pipe(prepared(1000), toArray()))).toEqual(rings);
});

it('unsubscribing stops the work on the kick of a long ring', async () => {
  const [N, harper] = [10_000_019, harperMap(2)];
  let calls = 0;
  const ring = propagatorAt({ M: 800_011, N, map: { ...harper, T: (p) => (calls++, harper.T(p)) } });
  const subscription = of(ring).pipe(transformToBand()).subscribe();
  await vi.waitUntil(() => calls > 10_000, { interval: 1 });
  subscription.unsubscribe();
  const atTheEnd = calls;
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(calls).toBe(atTheEnd);
  expect(calls).toBeLessThan(N);
});
