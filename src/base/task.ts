/**
 * A long computation in steps of at most some tens of milliseconds. It yields the fraction done, so
 * whoever drives it can report progress, and stops it by calling `return`.
 */
export type Task<Result> = Generator<number, Result, void>;

/** Runs a task to its end, without a break. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done === true) return step.value;
  }
}

/** Runs a task as the part of a larger one that spans the fractions `from` to `to`. */
export function* asPart<Result>(task: Task<Result>, from: number, to: number): Task<Result> {
  try {
    for (;;) {
      const step = task.next();
      if (step.done === true) return step.value;
      yield from + (to - from) * step.value;
    }
  } finally {
    task.return(undefined as never);
  }
}

export const isPromise = <A>(value: A | PromiseLike<A>): value is PromiseLike<A> =>
  typeof (value as Partial<PromiseLike<A>> | undefined)?.then === 'function';
