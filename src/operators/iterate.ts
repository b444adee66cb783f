import { materialize, Subscription, type Observable, type ObservableNotification } from 'rxjs';
import { Valve } from '../execution/pacing/pacing.js';

/**
 * The values of a stream for `for await`. The stream starts with the loop, and waits while the loop's body is busy.
 * The loop ends when the stream completes, and throws its error after the values before it. Leaving the loop unsubscribes.
 *
 * @example
 * for await (const spectrum of iterate(spectra)) await database.insert(toData(spectrum));
 */
export async function* iterate<A>(stream: Observable<A>): AsyncGenerator<A, void, undefined> {
  const subscription = new Subscription();
  const valve = new Valve(subscription, () => undefined);
  const events: ObservableNotification<A>[] = [];
  let wake: (() => void) | undefined;
  subscription.add(
    stream.pipe(materialize()).subscribe((event) => {
      events.push(event);
      valve.holdSources();
      wake?.();
    }),
  );
  try {
    for (;;) {
      if (events.length === 0) {
        valve.releaseSources();
        await new Promise<void>((resolve) => (wake = resolve));
      }
      for (const event of events.splice(0)) {
        if (event.kind === 'C') return;
        if (event.kind === 'E') throw event.error;
        yield event.value;
      }
    }
  } finally {
    subscription.unsubscribe();
  }
}
