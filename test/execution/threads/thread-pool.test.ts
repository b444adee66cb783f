import { setImmediate as turn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { ThreadPool } from '../../../src/execution/threads/thread-pool.js';

/** A pool of two lanes that the test answers for. A batch is its name. */
function setUp() {
  const lanes = [0, 1].map(() => {
    const orders = [];
    return { orders, add: (order) => orders.push(order), clear: () => orders.splice(0) };
  });
  const pool = new ThreadPool();
  const heard = [];
  const submit = (batches, queues) =>
    pool.run({ batches, lanes, queues }).subscribe({
      next: (event) => heard.push(event),
      error: (error) => heard.push(error),
    });
  return {
    heard,
    short: (name) => submit([name], lanes),
    long: (...names) => submit(names, []),
    held: () => lanes.map(({ orders }) => orders.map(({ batch }) => batch).join(' ')),
    answer(lane) {
      const { batch, observer } = lanes[lane].orders.shift();
      observer.next({ outcomes: batch });
      observer.complete();
    },
    fail: (lane) => lanes[lane].clear().forEach(({ observer }) => observer.error('failed')),
  };
}

it('short batches fill the idle lanes, then wait one deep', () => {
  const { short, held, answer, heard } = setUp();
  [...'abcde'].forEach(short);
  expect(held()).toEqual(['a c', 'b d']);
  answer(1);
  expect([held(), heard]).toEqual([['a c', 'd e'], [{ outcomes: 'b' }]]);
});

it('nothing waits inside a lane behind a long batch', () => {
  const { short, long, held, answer } = setUp();
  long('a');
  long('b');
  short('c');
  expect(held()).toEqual(['a', 'b']);
  answer(1);
  expect(held()).toEqual(['a', 'c']);
});

it("a team starts together, is not overtaken, and gives its first member's answer when all are done", () => {
  const { short, long, held, answer, heard } = setUp();
  short('a');
  long('first', 'second');
  short('b');
  expect(held()).toEqual(['a', '']);
  answer(0);
  expect(held()).toEqual(['first', 'second']);
  answer(0);
  expect(heard).toEqual([{ outcomes: 'a' }]);
  answer(1);
  expect(heard).toEqual([{ outcomes: 'a' }, { outcomes: 'first' }]);
});

it('a batch that shared a lane with a withdrawn one runs again, ahead of later ones', async () => {
  const { short, held } = setUp();
  const [a, , , , e] = [...'abcdefg'].map(short);
  a.unsubscribe();
  e.unsubscribe();
  await turn();
  expect(held()).toEqual(['c f', 'b d']);
});

it('a member that fails stops its team, which frees the lanes', async () => {
  const { short, long, held, fail, heard } = setUp();
  long('first', 'second');
  short('a');
  fail(1);
  await turn();
  expect([held(), heard]).toEqual([['a', ''], ['failed']]);
});
