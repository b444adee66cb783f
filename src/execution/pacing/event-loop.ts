/** Gives the event loop its turns, in Node and in a browser. */
import { Observable } from 'rxjs';

/** A source or a solve gives the event loop a turn after this many milliseconds. */
export const TIME_SLICE = 25;

/** Runs an action in a later turn of the event loop, and returns how to cancel it. */
export function later(action: () => void): () => void {
  if (typeof setImmediate === 'function') {
    const handle = setImmediate(action);
    return () => clearImmediate(handle);
  }
  // A browser delays nested timers by 4 ms, and in a hidden tab by a second; it does not delay messages.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    action();
  };
  port2.postMessage(null);
  return () => {
    port1.onmessage = null;
    port1.close();
  };
}

/** Emits once, in a later turn of the event loop, and completes. */
export const nextTurn = new Observable<void>((subscriber) =>
  later(() => {
    subscriber.next();
    subscriber.complete();
  }),
);
