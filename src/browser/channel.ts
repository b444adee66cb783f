/** An observable across the boundary of a web worker: `ask` on the outside, `answer` within. */
import { defer, Observable, ReplaySubject, tap, type Subscription } from 'rxjs';
import { InputError, messageOf, ResourceError, type Issue } from '../base/errors.js';

type Question<Request, Steering> =
  | { readonly id: number; readonly request: Request }
  | { readonly steering: Steering }
  | { readonly stop: number };

type Reply<Value> =
  | { readonly value: Value }
  | { readonly issues: readonly Issue[] }
  | { readonly failure: string }
  | { readonly complete: true };

/** A computation in a worker. The steering reaches it while it runs: for most, whether to rest. */
export type Remote<Request, Value, Steering = boolean> = (
  request: Request,
  steering: Observable<Steering>,
) => Observable<Value>;

/** An idle worker is ended after this long, which gives its memory back. */
const MILLISECONDS_IDLE = 10_000;

let requests = 0;

/** Emits, completes and fails as the worker's answer does. A worker takes one request at a time. */
const ask = <Request, Value, Steering>(
  worker: Worker,
  request: Request,
  steering: Observable<Steering>,
): Observable<Value> =>
  new Observable((subscriber) => {
    const id = ++requests;
    const post = (question: Question<Request, Steering>): void => worker.postMessage(question);
    worker.onmessage = ({ data }: MessageEvent<Reply<Value> & { readonly id: number }>) => {
      if (data.id !== id) return;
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
    post({ id, request });
    subscriber.add(steering.subscribe((value) => post({ steering: value })));
    return () => post({ stop: id });
  });

/** Each request has a worker to itself. One that is stopped is ended at once, and one that finishes is used again. */
export function pooled<Request, Value>(spawn: () => Worker): Remote<Request, Value> {
  const idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  function take(): Worker {
    const [worker = spawn()] = idle.keys();
    clearTimeout(idle.get(worker));
    idle.delete(worker);
    return worker;
  }
  return (request, paused) =>
    defer(() => {
      const worker = take();
      const end = (): void => {
        idle.delete(worker);
        worker.terminate();
      };
      const rest = (): unknown => idle.set(worker, setTimeout(end, MILLISECONDS_IDLE));
      return ask<Request, Value, boolean>(worker, request, paused).pipe(
        tap({ complete: rest, error: end, unsubscribe: end }),
      );
    });
}

/** All requests go to one worker, which keeps its memory between them. It is replaced only if it breaks. */
export function lasting<Request, Value, Steering>(spawn: () => Worker): Remote<Request, Value, Steering> {
  let worker: Worker | undefined;
  function dropIfBroken(error: unknown): void {
    if (!(error instanceof ResourceError)) return;
    worker?.terminate();
    worker = undefined;
  }
  return (request, steering) =>
    defer(() => ask<Request, Value, Steering>((worker ??= spawn()), request, steering)).pipe(
      tap({ error: dropIfBroken }),
    );
}

/** Makes this worker answer each request with the values of an observable, which must be plain data. */
export function answer<Request, Value, Steering = boolean>(
  respond: (request: Request, steering: Observable<Steering>) => Observable<Value>,
): void {
  let steering = new ReplaySubject<Steering>(1);
  let current: { readonly id: number; readonly work: Subscription } | undefined;
  self.onmessage = ({ data }: MessageEvent<Question<Request, Steering>>) => {
    if ('steering' in data) return steering.next(data.steering);
    // The end of one request can arrive after the start of the next.
    if ('stop' in data) return data.stop === current?.id ? current.work.unsubscribe() : undefined;
    current?.work.unsubscribe();
    const post = (reply: Reply<Value>): void => self.postMessage({ ...reply, id: data.id });
    steering = new ReplaySubject(1);
    const work = defer(() => respond(data.request, steering)).subscribe({
      next: (value) => post({ value }),
      error: (error: unknown) =>
        post(error instanceof InputError ? { issues: error.issues } : { failure: messageOf(error) }),
      complete: () => post({ complete: true }),
    });
    current = { id: data.id, work };
  };
}
