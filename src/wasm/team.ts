/**
 * Threads that compute one result together. Each runs the same deterministic code on the same input, does
 * its own share of the heavy loops in one shared memory, and waits for the others where it needs theirs.
 */
import { asPart, type Task } from '../base/task.js';
import { MAX_PAGES, newMemory } from './memory.js';
import { withWorkspace, Workspace } from './workspace.js';

/** What one thread needs to take part. It can be posted to a worker. */
export interface Membership {
  /** From 0 to size − 1. */
  readonly rank: number;
  readonly size: number;
  readonly memory: WebAssembly.Memory;
  /** The number of arrivals at the barrier, and the number of times it has opened. */
  readonly barrier: Int32Array;
}

export interface Team {
  readonly rank: number;
  readonly size: number;
  /** Returns once every member has called it. */
  readonly meet: () => void;
  /** Lends the memory that all members see. All must allocate alike. */
  readonly withShared: <Result>(use: (workspace: Workspace) => Task<Result>) => Task<Result>;
}

export const alone: Team = { rank: 0, size: 1, meet: () => undefined, withShared: withWorkspace };

export const teamMemory = (pages: number = MAX_PAGES): WebAssembly.Memory =>
  newMemory({ initial: 1, maximum: pages, shared: true });

export function memberships(size: number, memory: WebAssembly.Memory = teamMemory()): Membership[] {
  const barrier = new Int32Array(new SharedArrayBuffer(8));
  return Array.from({ length: size }, (_, rank) => ({ rank, size, memory, barrier }));
}

const ARRIVALS = 0;
const OPENINGS = 1;
/**
 * A member polls for this share of the time that it last worked, and only then sleeps. A sleeper is slow to
 * wake, and may be woken onto the core of the thread that woke it.
 */
const POLLING_SHARE = 0.5;
const MAX_POLLING_MILLISECONDS = 5;

export function joinTeam({ rank, size, memory, barrier }: Membership): Team {
  let released = performance.now();
  const meet = (): void => {
    const arrived = performance.now();
    const sleepAt = arrived + Math.min(MAX_POLLING_MILLISECONDS, POLLING_SHARE * (arrived - released));
    const openings = Atomics.load(barrier, OPENINGS);
    if (Atomics.add(barrier, ARRIVALS, 1) === size - 1) {
      Atomics.store(barrier, ARRIVALS, 0);
      Atomics.add(barrier, OPENINGS, 1);
      Atomics.notify(barrier, OPENINGS);
    }
    while (Atomics.load(barrier, OPENINGS) === openings) {
      if (performance.now() > sleepAt) Atomics.wait(barrier, OPENINGS, openings);
    }
    released = performance.now();
  };
  const once = (action: () => void): void => {
    meet();
    if (rank === 0) action();
    meet();
  };
  return { rank, size, meet, withShared: (use) => use(new Workspace(memory, once)) };
}

/**
 * Computes `count` arrays, each by the first member that is free, and gives every member all of them.
 * An array longer than `capacity` comes back empty.
 */
export function* shareOut(
  { meet }: Team,
  shared: Workspace,
  { count, capacity }: { readonly count: number; readonly capacity: number },
  compute: (i: number) => Task<Float64Array>,
): Task<Float64Array[]> {
  const table = shared.allocate(count * (capacity + 1));
  const slot = (i: number): number => table / 8 + i * (capacity + 1);
  const taken = shared.allocate(1);
  const take = (): number => Atomics.add(new Int32Array(shared.heap.buffer, taken, 1), 0, 1);
  for (let i = take(); i < count; i = take()) {
    const result = yield* asPart(compute(i), i / count, (i + 1) / count);
    if (result.length > capacity) continue;
    shared.heap[slot(i)] = result.length;
    shared.heap.set(result, slot(i) + 1);
  }
  meet();
  const { heap } = shared;
  const results = Array.from({ length: count }, (_, i) =>
    heap.slice(slot(i) + 1, slot(i) + 1 + heap[slot(i)]),
  );
  shared.release(table);
  return results;
}
