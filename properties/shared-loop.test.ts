import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SharedLoop } from '../src/wasm/shared-loop.js';

/** The loops of one team, on the same claims. */
function loopsFor(size, costs) {
  const shared = { allocate: () => 0, heap: new Float64Array(8 * costs.length) };
  return Array.from({ length: size }, (_, rank) => new SharedLoop({ rank, size }, shared, costs));
}

it('each piece is done once a round, wherever the other members break in', () => {
  const costs = fc.array(fc.integer({ min: 1, max: 16 }), { minLength: 1, maxLength: 40 });
  const law = fc.property(costs, fc.array(fc.nat(10), { minLength: 1, maxLength: 6 }), (given, pauses) => {
    const loops = loopsFor(pauses.length, given);
    for (let round = 0; round < 3; round++) {
      const done = [];
      const work = (rank) => {
        if (rank === loops.length) return;
        let own = 0;
        loops[rank].round((piece) => {
          done.push(piece);
          if (own++ === pauses[rank]) work(rank + 1);
        });
        if (own <= pauses[rank]) work(rank + 1);
      };
      work(0);
      expect(done.sort((a, b) => a - b)).toEqual([...given.keys()]);
    }
  });
  fc.assert(law);
});

it('two members start from the two ends', () => {
  const orderOf = (rank) => {
    const done = [];
    loopsFor(2, [1, 1, 1, 1, 1, 1])[rank].round((piece) => done.push(piece));
    return done;
  };
  expect([orderOf(0), orderOf(1)]).toEqual([
    [0, 1, 2, 3, 4, 5],
    [5, 4, 3, 2, 1, 0],
  ]);
});
