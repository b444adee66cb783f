import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { decode, orThrow } from '../../../src/base/decode.js';
import { batchMessage, decodeAnswer, outcomeOf } from '../../../src/execution/queue/queue-messages.js';
import { redisUrl } from '../../../src/execution/queue/redis-address.js';
import { floodingMap, propagatorOf } from '../../../src/index.js';
import { queueExecutor } from '../../../src/node.js';
import { referenceSpectra } from '../../support/reference.js';

const { M, N, s1, theta, phases } = referenceSpectra.find(({ N }) => N === 63)!;
const propagator = orThrow(propagatorOf({ M, N, theta, thetaP: 0, map: floodingMap({ s1 }), index: 0 }));
const job = { ...propagator.phases(), method: 'auto' as const, seed: 1 };

describe('a Redis URL', () => {
  it('gives its parts', () => {
    expect(orThrow(decode(redisUrl, 'rediss://me:a%2Fb@c@[::1]:7000/3', 'url'))).toEqual({
      host: '::1',
      port: 7000,
      database: 3,
      tls: true,
      username: 'me',
      password: 'a/b@c',
    });
    expect(orThrow(decode(redisUrl, 'redis://node1', 'url'))).toEqual({
      host: 'node1',
      port: 6379,
      database: 0,
      tls: false,
    });
  });

  it.each([
    'redis://:s3cret@',
    'redis://:s3cret',
    'redis:/:s3cret@node1',
    ':s3cret@node1:6379',
    'http://:s3cret@node1',
    'redis://:s3cret%@node1',
    'redis://me:12/s3cret@node1',
    'redis://me:12#s3cret@node1',
    'redis://node1?password=s3cret',
    'redis://:s3cret@node1:99999',
    { password: 's3cret' },
  ])('is refused without being quoted: %j', (url) => {
    expect(() => queueExecutor(url as string)).toThrow(/^url must be a URL redis:(?!.*s3cret)/s);
  });
});

describe('a batch', () => {
  const batch = { protocol: 1, run: 'r', batch: 'b', jobs: [job] };
  const sent = (change = {}) =>
    JSON.parse(JSON.stringify(batchMessage.encode({ ...batch, jobs: [{ ...job, ...change }] })));

  it('keeps every bit through JSON', () => {
    const odd = {
      kick: Float64Array.of(NaN, -0, 5e-324),
      kinetic: Float64Array.of(9, Infinity, 0.1, 1).subarray(1),
    };
    expect(decode(batchMessage, sent(odd), 'job')).toEqual(E.right({ ...batch, jobs: [{ ...job, ...odd }] }));
  });

  it.each([
    [{ ...sent(), protocol: 2 }, 'install the same release'],
    [sent({ kick: new Float64Array(3) }), 'as many kinetic phases as kicks'],
    [sent({ method: 'eval' }), 'jobs.0.method must be one of'],
    [{ ...sent(), jobs: [{ ...sent().jobs[0], kick: 'not base64!!' }] }, 'jobs.0.kick must be'],
    [null, 'job must be an object'],
  ])('is refused if it is not sound: %#', (message, fault) => {
    expect(() => orThrow(decode(batchMessage, message, 'job'))).toThrow(fault);
  });
});

describe('an answer', () => {
  it.each(['', '[]', '{"batch":"b","progress":2}', '{"batch":"b","worker":"w","claims":[{"phases":[1]}]}'])(
    'is refused if it is %j',
    (text) => expect(E.isLeft(decodeAnswer(text))).toBe(true),
  );

  it('is believed only if it passes the certificate here', () => {
    const outcome = (levels: number[]) =>
      outcomeOf(job, { phases: Float64Array.from(levels), method: 'dense' }, 'w');
    expect(outcome(phases)).toMatchObject({ blocks: 1, certificate: { passed: true } });
    for (const wrong of [phases.with(5, phases[5] + 1e-6), phases.slice(1), phases.with(5, NaN)])
      expect(outcome(wrong)).toEqual({ failure: 'the answer of worker w failed the certificate' });
  });
});
