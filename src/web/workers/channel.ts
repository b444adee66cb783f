/** An observable across the boundary of a web worker: `ask` on the outside, `answer` within. */
import { BehaviorSubject, defer, finalize, NEVER, Observable } from 'rxjs';
import { InputError, messageOf, ResourceError, type Issue } from '../../base/errors.js';

type Question<Request> = { readonly request: Request } | { readonly paused: boolean };

type Reply<Value> =
  | { readonly value: Value }
  | { readonly issues: readonly Issue[] }
  | { readonly failure: string }
  | { readonly complete: true };

/** Emits, completes and fails as the worker's answer does. A worker takes one request at a time. */
export const ask = <Request, Value>(
  worker: Worker,
  request: Request,
  paused: Observable<boolean>,
): Observable<Value> =>
  new Observable((subscriber) => {
    const post = (question: Question<Request>): void => worker.postMessage(question);
    worker.onmessage = ({ data }: MessageEvent<Reply<Value>>) => {
      if ('value' in data) subscriber.next(data.value);
      else if ('issues' in data) subscriber.error(new InputError(data.issues));
      else if ('failure' in data) subscriber.error(new Error(data.failure));
      else subscriber.complete();
    };
    worker.onerror = (event) => {
      event.preventDefault();
      const reason = event.message ?? 'its script could not be loaded. Is the server still running?';
      subscriber.error(new ResourceError(`A web worker failed: ${reason}`));
    };
    subscriber.add(paused.subscribe((value) => post({ paused: value })));
    post({ request });
  });

/** `ask`, of a worker that lives as long as the subscription. The workers that it starts end with it. */
export const askNew = <Request, Value>(
  spawn: () => Worker,
  request: Request,
  paused: Observable<boolean> = NEVER,
): Observable<Value> =>
  defer(() => {
    const worker = spawn();
    return ask<Request, Value>(worker, request, paused).pipe(finalize(() => worker.terminate()));
  });

/** Makes this worker answer each request with the values of an observable, which must be plain data. */
export function answer<Request, Value>(
  respond: (request: Request, paused: Observable<boolean>) => Observable<Value>,
): void {
  const paused = new BehaviorSubject(false);
  const post = (reply: Reply<Value>): void => self.postMessage(reply);
  self.onmessage = ({ data }: MessageEvent<Question<Request>>) => {
    if ('paused' in data) return paused.next(data.paused);
    defer(() => respond(data.request, paused)).subscribe({
      next: (value) => post({ value }),
      error: (error: unknown) =>
        post(error instanceof InputError ? { issues: error.issues } : { failure: messageOf(error) }),
      complete: () => post({ complete: true }),
    });
  };
}
