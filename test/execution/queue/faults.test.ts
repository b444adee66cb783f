import { expect, it } from 'vitest';
import { failsEverywhere, finalOutcomes } from '../../../src/execution/queue/faults.js';
import { decodeHeartbeat, encodeHeartbeat } from '../../../src/execution/queue/queue-messages.js';

const failuresOn = (...workers: string[]) =>
  new Map(workers.map((worker) => [worker, { worker, outcomes: [{ failure: worker }], isFalse: false }]));

it.each([
  ['nobody has tried it', [], [], [], false],
  ['a living worker has not tried it', ['a/1'], ['a/1', 'b/1'], [], false],
  ['all living workers have failed', ['a/1', 'b/1'], ['a/1', 'b/1'], [], true],
  ['only a faulty worker has failed', ['a/1'], [], ['a/1'], false],
  ['only a faulty worker is left to try', ['a/1'], ['a/1', 'b/1'], ['b/1'], true],
  ['five machines have failed', ['a/1', 'b/1', 'c/1', 'd/1', 'e/1'], ['f/1'], [], true],
  ['five workers of one machine have failed', ['a/1', 'a/2', 'a/3', 'a/4', 'a/5'], ['f/1'], [], false],
])('whether a job fails everywhere when %s', (_, failed, living, faulty, expected) => {
  expect(failsEverywhere(failuresOn(...failed), living, new Set(faulty))).toBe(expected);
});

it("a job that fails everywhere reports a sound worker's reason", () => {
  expect(finalOutcomes(failuresOn('a', 'b', 'c'), new Set('a'))).toEqual([
    { failure: 'b, and 2 more workers failed too' },
  ]);
});

it('a heartbeat gives the threads and the name, and that of the first release its threads', () => {
  expect(decodeHeartbeat(encodeHeartbeat({ threads: 8, name: 'a/1/f' }))).toEqual({
    threads: 8,
    name: 'a/1/f',
  });
  expect(decodeHeartbeat('4:0b9e7c1a-5d2f')).toEqual({ threads: 4, name: '' });
});
