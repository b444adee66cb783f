/** What a run knows of the workers: which are alive, and which it has found faulty. */
import type { Redis } from 'ioredis';
import { mention } from '../../base/mentions.js';
import { NAMELESS, reasonOf, type Failure } from './faults.js';
import { decodeHeartbeat, dismissalKey, WORKERS_KEY } from './queue-messages.js';
import type { QueueSettings } from './queue-settings.js';
import { describeRedis } from './redis-address.js';
import { ignore } from './redis-link.js';

/** In seconds. */
const WORKER_EXPIRY = 5;
const DISMISSAL_EXPIRY = 3600;
const ROUNDS_BEFORE_WARNING = 3;

export class Roster {
  /** The names of the workers with a recent heartbeat. */
  living: readonly string[] = [];
  readonly faulty = new Set<string>();
  private roundsWithoutWorkers = 0;
  private hasWarnedOfIdleThreads = false;
  private hasWarnedOfNameless = false;

  constructor(private readonly settings: QueueSettings) {}

  /** Reads the heartbeats, and warns if there are too few workers, or too many for the batches in the queue. */
  async update(client: Redis, queued: number): Promise<void> {
    const { address, batches, warn } = this.settings;
    const [now] = await client.time();
    const workers = (await client.zrangebyscore(WORKERS_KEY, Number(now) - WORKER_EXPIRY, '+inf'))
      .map(decodeHeartbeat)
      .filter(({ name }) => !this.faulty.has(name));
    this.living = workers.map(({ name }) => name).filter((name) => name !== '');
    this.roundsWithoutWorkers = workers.length === 0 ? this.roundsWithoutWorkers + 1 : 0;
    if (this.roundsWithoutWorkers === ROUNDS_BEFORE_WARNING)
      warn(
        `${describeRedis(address)} has no workers. Waiting for one: start floodspec worker --redis URL.`,
        'queue',
      );
    const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
    if (threads > batches && queued >= batches && !this.hasWarnedOfIdleThreads) {
      this.hasWarnedOfIdleThreads = true;
      warn(
        `The workers have ${threads} threads, and this run keeps only ${batches} busy: raise ${mention('batches')}.`,
        'queue',
      );
    }
  }

  /** Names the worker in a warning, once, and tells it to stop. */
  dismiss(client: Redis, failure: Failure): void {
    const { worker } = failure;
    const reason = reasonOf(failure) ?? '';
    if (worker === NAMELESS) {
      if (!this.hasWarnedOfNameless)
        this.settings.warn(
          `A faulty worker gives no name, and cannot be told to stop: ${reason}. Install the same release of floodspec on every machine.`,
          'queue',
        );
      this.hasWarnedOfNameless = true;
    } else if (!this.faulty.has(worker)) {
      this.faulty.add(worker);
      client.set(dismissalKey(worker), reason, 'EX', DISMISSAL_EXPIRY).catch(ignore);
      this.settings.warn(
        `Worker ${worker} is faulty, and was told to stop: ${reason}. None of its failed answers was counted.`,
        'queue',
      );
    }
  }
}
