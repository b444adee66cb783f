/**
 * Threads that compute one result together. Each runs the same deterministic code on the same input, does
 * its own share of the heavy loops in one shared memory, and waits for the others where it needs theirs.
 */
import { asPart, type Task } from '../base/task.js';
import { allocating, MAX_PAGES, newMemory } from './memory.js';
import { withWorkspace, Workspace } from './workspace.js';

/** What one thread needs to take part. It can be posted to a worker. */
export interface Membership {
  /** From 0 to size − 1. */
  readonly rank: number;
  readonly size: number;
  readonly memory: WebAssembly.Memory;
  /** For arrays that no WebAssembly memory could hold. Its pages cost nothing until they are touched. */
  readonly arena: SharedArrayBuffer;
  /** The arrivals at the barrier, the times it has opened, and the pieces of work that were asked for. */
  readonly barrier: Int32Array;
}

/** A computation in short steps that leaves it to its caller to say how far it is. */
export type Steps<Result = void> = Generator<void, Result, void>;

export function* stepsOf<Result>(task: Task<Result>): Steps<Result> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done === true) return step.value;
    yield;
  }
}

export interface Team {
  readonly rank: number;
  readonly size: number;
  /** Returns once every member has called it. */
  readonly meet: () => void;
  /** `meet`, in steps: a member that waits for long can still report. */
  readonly meeting: () => Steps;
  /** The numbers below `count` that this member is the first to ask for. The team must meet between two calls. */
  readonly share: (count: number) => Iterable<number>;
  /** Starts to hand out arrays that all members see, of any content. All must ask alike. It ends the earlier ones. */
  readonly arrays: () => (length: number) => Float64Array;
  /** Lends the memory that all members see. All must allocate alike. */
  readonly withShared: <Result>(use: (workspace: Workspace) => Task<Result>) => Task<Result>;
}

export const alone: Team = {
  rank: 0,
  size: 1,
  meet: () => undefined,
  *meeting() {},
  *share(count) {
    for (let i = 0; i < count; i++) yield i;
  },
  arrays: () => (length) => allocating(() => new Float64Array(length)),
  withShared: withWorkspace,
};

export const teamMemory = (pages: number = MAX_PAGES): WebAssembly.Memory =>
  newMemory({ initial: 1, maximum: pages, shared: true });

/** The room for a team's `arrays`. */
export const teamArena = (bytes: number): SharedArrayBuffer => allocating(() => new SharedArrayBuffer(bytes));

export function memberships(
  size: number,
  memory: WebAssembly.Memory = teamMemory(),
  arena: SharedArrayBuffer = teamArena(0),
): Membership[] {
  const barrier = new Int32Array(new SharedArrayBuffer(12));
  return Array.from({ length: size }, (_, rank) => ({ rank, size, memory, arena, barrier }));
}

const ARRIVALS = 0;
const OPENINGS = 1;
const REQUESTS = 2;
/**
 * A member polls for this share of the time that it last worked, and only then sleeps. A sleeper is slow to
 * wake, and may be woken onto the core of the thread that woke it.
 */
const POLLING_SHARE = 0.5;
const MAX_POLLING_MILLISECONDS = 5;
const MAX_SLEEP_MILLISECONDS = 100;

export function joinTeam({ rank, size, memory, arena, barrier }: Membership): Team {
  let released = performance.now();
  function* meeting(): Steps {
    const arrived = performance.now();
    const sleepAt = arrived + Math.min(MAX_POLLING_MILLISECONDS, POLLING_SHARE * (arrived - released));
    const openings = Atomics.load(barrier, OPENINGS);
    if (Atomics.add(barrier, ARRIVALS, 1) === size - 1) {
      Atomics.store(barrier, ARRIVALS, 0);
      Atomics.add(barrier, OPENINGS, 1);
      Atomics.notify(barrier, OPENINGS);
    }
    while (Atomics.load(barrier, OPENINGS) === openings) {
      if (performance.now() <= sleepAt) continue;
      if (Atomics.wait(barrier, OPENINGS, openings, MAX_SLEEP_MILLISECONDS) === 'timed-out') yield;
    }
    released = performance.now();
  }
  const meet = (): void => {
    for (const steps = meeting(); steps.next().done !== true;);
  };
  let requested = 0;
  function* share(count: number): Generator<number> {
    const first = requested;
    // Each member asks once in vain.
    requested = (requested + count + size) | 0;
    const next = (): number => (Atomics.add(barrier, REQUESTS, 1) - first) | 0;
    for (let i = next(); i < count; i = next()) yield i;
  }
  const arrays = (): ((length: number) => Float64Array) => {
    let used = 0;
    return (length) => new Float64Array(arena, 8 * ((used += length) - length), length);
  };
  const once = (action: () => void): void => {
    meet();
    if (rank === 0) action();
    meet();
  };
  return { rank, size, meet, meeting, share, arrays, withShared: (use) => use(new Workspace(memory, once)) };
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
