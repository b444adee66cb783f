import { ReplaySubject } from 'rxjs';
import { work } from '../../execution/queue/queue-worker.js';
import { describeRedis, redisUrl } from '../../execution/queue/redis-address.js';
import { threadExecutor } from '../../execution/threads/thread-executor.js';
import { defineCommand, option, type Command } from '../command.js';
import { connectionOf, REDIS_HELP, tlsOptions } from '../options/redis.js';
import { threadsOption } from '../options/solver.js';
import { note } from '../output.js';

/** Connections to a Redis that is gone may still be trying. They must not keep the process. */
const MILLISECONDS_TO_EXIT = 500;

export const command: Command = defineCommand({
  summary: 'Solve the jobs that spacings --redis puts on a queue, until it is stopped',
  options: { redis: option('--redis <url>', REDIS_HELP, redisUrl), ...tlsOptions, threads: threadsOption },
  examples: ['worker --redis redis://node1:6379', 'worker --redis redis://node1:6379 --threads 8'],
  async run({ redis, threads, ...tls }, _, { warn }) {
    const address = await connectionOf(redis, tls);
    // A terminal signals every process of a job, so one Ctrl-C may come twice. The second must not cut the end short.
    const stop = new ReplaySubject<void>(1);
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.next());
    const executor = threadExecutor(threads);
    const count = executor.concurrency === 1 ? '1 thread' : `${executor.concurrency} threads`;
    try {
      const done = await work({
        address,
        executor,
        stop,
        onReady: (name) =>
          note(`Taking jobs from ${describeRedis(redis)} on ${count}. This is worker ${name}.`),
        warn,
      });
      note(`Stopped after ${done} ${done === 1 ? 'spectrum' : 'spectra'}.`);
    } finally {
      setTimeout(() => process.exit(), MILLISECONDS_TO_EXIT).unref();
    }
  },
});
