import { firstValueFrom, tap } from 'rxjs';
import { expect, it } from 'vitest';
import { TIME_SLICE } from '../../src/execution/pacing/event-loop.js';
import { buildPropagator, eigenphases, ensemble, inlineExecutor } from '../../src/index.js';

it('a lone member is offered every thread, however long it took to prepare', async () => {
  const offers: number[] = [];
  const executor = {
    concurrency: 4,
    run: (jobs, threads) => (offers.push(threads), inlineExecutor.run(jobs, 1)),
  };
  const dawdle = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 * TIME_SLICE);
  await firstValueFrom(
    ensemble({ M: 1, N: 5 }).pipe(tap(dawdle), buildPropagator(), eigenphases({ executor })),
  );
  expect(offers).toEqual([4]);
});
