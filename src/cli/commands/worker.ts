import { fromEvent, merge } from 'rxjs';
import { work } from '../../execution/queue/queue-worker.js';
import { describeRedis, redisUrl } from '../../execution/queue/redis-address.js';
import { threadExecutor } from '../../execution/threads/thread-executor.js';
import { defineCommand, option, type Command } from '../command.js';
import { REDIS_HELP, withPassword } from '../options/redis.js';
import { threadsOption } from '../options/solver.js';
import { note, warn } from '../output.js';

/** Connections to a Redis that is gone may still be trying. They must not keep the process. */
const MILLISECONDS_TO_EXIT = 500;

export const command: Command = defineCommand({
  summary: 'Solve the jobs that spacings --redis puts on a queue, until it is stopped',
  options: { redis: option('--redis <url>', REDIS_HELP, redisUrl), threads: threadsOption },
  examples: ['worker --redis redis://node1:6379', 'worker --redis redis://node1:6379 --threads 8'],
  async run({ redis, threads }) {
    const executor = threadExecutor(threads);
    const count = executor.concurrency === 1 ? '1 thread' : `${executor.concurrency} threads`;
    try {
      const done = await work({
        address: withPassword(redis),
        executor,
        stop: merge(fromEvent(process, 'SIGINT'), fromEvent(process, 'SIGTERM')),
        onReady: () => note(`Taking jobs from ${describeRedis(redis)} on ${count}.`),
        warn,
      });
      note(`Stopped after ${done} ${done === 1 ? 'spectrum' : 'spectra'}.`);
    } finally {
      setTimeout(() => process.exit(), MILLISECONDS_TO_EXIT).unref();
    }
  },
});
