/**
 * RxJS has no back-pressure, and an ensemble can have 10^8 members. A paced source emits as fast as it
 * can until an operator downstream, while it handles a value, asks it to wait. That works through any
 * synchronous operators in between, and an operator that never asks need not know.
 */
import {
  concat,
  ignoreElements,
  materialize,
  NEVER,
  Observable,
  tap,
  type ObservableNotification,
  type Subscriber,
  type Subscription,
} from 'rxjs';
import { later, TIME_SLICE } from './event-loop.js';

/** Lets the sources go on. */
export type Release = () => void;

/** The valve of each source that is in the middle of emitting, innermost last. */
const emitting: Valve[] = [];

/** Asks the paced sources that the present value came from to wait until they are released. */
export function holdSources(): Release {
  const releases = emitting.map((valve) => valve.hold());
  return () => releases.splice(0).forEach((release) => release());
}

/** Where a source, or a step that emits in its own time, can be held. Such a step holds its own sources in turn. */
export class Valve {
  private holds = 0;
  private readonly releases: Release[] = [];
  private cancel: (() => void) | undefined;

  /** `goOn` is called in a later turn, once nobody holds the valve any more. It ends with the subscription. */
  constructor(
    private readonly subscription: Subscription,
    private readonly goOn: () => void,
  ) {
    subscription.add(() => {
      this.cancel?.();
      this.releaseSources();
    });
  }

  get isHeld(): boolean {
    return this.holds > 0;
  }

  hold(): Release {
    this.holds++;
    return () => {
      if (--this.holds === 0) this.goOnLater();
    };
  }

  goOnLater(): void {
    if (this.subscription.closed) return;
    this.cancel ??= later(() => {
      this.cancel = undefined;
      this.goOn();
    });
  }

  /** Whoever takes what `emit` sends can hold this valve. */
  pass(emit: () => void): void {
    emitting.push(this);
    try {
      emit();
    } finally {
      emitting.pop();
    }
  }

  holdSources(): void {
    if (!this.subscription.closed) this.releases.push(holdSources());
  }

  releaseSources(): void {
    this.releases.splice(0).forEach((release) => release());
  }
}

/** Emits the values, in order, at the pace of whoever takes them. It begins synchronously. */
export const paced = <A>(values: () => Iterable<A>): Observable<A> =>
  new Observable<A>((subscriber) => {
    const iterator = values()[Symbol.iterator]();
    const valve = new Valve(subscriber, () => valve.pass(emit));
    function emit(): void {
      const until = performance.now() + TIME_SLICE;
      try {
        while (!valve.isHeld && !subscriber.closed) {
          const step = iterator.next();
          if (step.done === true) return subscriber.complete();
          subscriber.next(step.value);
          if (performance.now() > until) return valve.goOnLater();
        }
      } catch (error) {
        subscriber.error(error);
      }
    }
    valve.pass(emit);
    return () => void iterator.return?.();
  });

/**
 * Subscribes a step to its source. `end` gets the action that passes the source's completion or error on. Handing
 * over the step's own subscriber lets unsubscribing stop a synchronous source too.
 */
export function feed<A, B>(
  source: Observable<A>,
  subscriber: Subscriber<B>,
  next: (value: A) => void,
  end: (passOn: () => void) => void,
): Subscription {
  const take = (event: ObservableNotification<A>): void => {
    if (event.kind === 'N') next(event.value);
    else end(() => (event.kind === 'C' ? subscriber.complete() : subscriber.error(event.error)));
  };
  return concat(source.pipe(materialize(), tap(take), ignoreElements()), NEVER).subscribe(subscriber);
}
