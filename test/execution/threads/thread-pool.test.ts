import { Observable } from 'rxjs';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { ThreadPool } from '../../../src/execution/threads/thread-pool.js';

/** A pool of two threads that the test answers for. A batch is its name. */
function setUp() {
  const holdings = [[], []];
  const threads = holdings.map(
    (held) => (batch) =>
      new Observable((subscriber) => {
        const entry = { batch, subscriber };
        held.push(entry);
        return () => void held.splice(held.indexOf(entry), 1);
      }),
  );
  const pool = new ThreadPool();
  const heard = [];
  const submit = (batches, mayWaitOn) =>
    pool.run({ batches, threads, mayWaitOn }).subscribe({
      next: (event) => heard.push(event),
      error: (error) => heard.push(error),
    });
  return {
    heard,
    short: (name) => submit([name], threads),
    long: (...names) => submit(names, []),
    held: () => holdings.map((held) => held.map(({ batch }) => batch).join(' ')),
    async answer(thread) {
      const { batch, subscriber } = holdings[thread][0];
      subscriber.next({ outcomes: batch });
      subscriber.complete();
      await turn();
    },
    fail: (thread) => holdings[thread][0].subscriber.error('failed'),
  };
}

it('short batches fill the idle threads, then wait one deep', async () => {
  const { short, held, answer, heard } = setUp();
  [...'abcde'].forEach(short);
  expect(held()).toEqual(['a c', 'b d']);
  await answer(1);
  expect([held(), heard]).toEqual([['a c', 'd e'], [{ outcomes: 'b' }]]);
});

it('nothing waits inside a thread behind a long batch', async () => {
  const { short, long, held, answer } = setUp();
  long('a');
  long('b');
  short('c');
  expect(held()).toEqual(['a', 'b']);
  await answer(1);
  expect(held()).toEqual(['a', 'c']);
});

it("a team starts together, is not overtaken, and gives its first member's answer when all are done", async () => {
  const { short, long, held, answer, heard } = setUp();
  short('a');
  long('first', 'second');
  short('b');
  expect(held()).toEqual(['a', '']);
  await answer(0);
  expect(held()).toEqual(['first', 'second']);
  await answer(0);
  expect(heard).toEqual([{ outcomes: 'a' }]);
  await answer(1);
  expect(heard).toEqual([{ outcomes: 'a' }, { outcomes: 'first' }]);
});

it('a batch that is given up makes room for the next that is still wanted', async () => {
  const { short, held } = setUp();
  const [a, , , , e] = [...'abcdefg'].map(short);
  a.unsubscribe();
  e.unsubscribe();
  await turn();
  expect(held()).toEqual(['c f', 'b d']);
});

it('a member that fails stops its team, which frees the threads', async () => {
  const { short, long, held, fail, heard } = setUp();
  long('first', 'second');
  short('a');
  fail(1);
  await turn();
  expect([held(), heard]).toEqual([['a', ''], ['failed']]);
});
