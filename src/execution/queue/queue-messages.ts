/**
 * What passes through Redis. BullMQ carries a batch to a worker, and the answer comes back on a list of
 * the run's own, so that no run reads another's spectra. Arrays travel as base64, which keeps every bit.
 */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { checked, integerIn, numberIn, oneOf, record, satisfying } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import { MAX_N } from '../../quantum/parameters.js';
import { blockCount } from '../../quantum/symmetry.js';
import { certificateOf } from '../../solvers/certificate.js';
import { MAX_SEED, METHOD_CHOICES, METHODS, type Job, type Outcome } from '../../solvers/job.js';

export const QUEUE = 'floodspec';
export const PROTOCOL = 1;

/** The workers' heartbeats, scored with the second of their last heartbeat on Redis's clock. */
export const WORKERS_KEY = 'floodspec:workers';
/** The batches that a run still waits for. It expires with the run, and workers drop all others. */
export const wantedKey = (run: string): string => `floodspec:wanted:${run}`;
/** A further member of that set, which asks a worker to leave a batch to the others. */
export const barring = (batch: string, worker: string): string => `${batch} not ${worker}`;
export const answersKey = (run: string): string => `floodspec:answers:${run}`;
/** Why a worker must stop. */
export const dismissalKey = (worker: string): string => `floodspec:dismissed:${worker}`;

export interface Heartbeat {
  readonly threads: number;
  /** Empty for a worker of release 1.0. */
  readonly name: string;
}

export const encodeHeartbeat = ({ threads, name }: Heartbeat): string => `${threads}:named:${name}`;

export const decodeHeartbeat = (member: string): Heartbeat => ({
  threads: Number.parseInt(member),
  name: /^\d+:named:(.*)$/s.exec(member)?.[1] ?? '',
});

const doubles = new t.Type<Float64Array, string>(
  `1 to ${MAX_N} doubles in base64`,
  (input): input is Float64Array => input instanceof Float64Array,
  (input, context) => {
    const bytes = Buffer.from(typeof input === 'string' ? input : '', 'base64');
    const count = bytes.length / 8;
    if (!Number.isInteger(count) || count < 1 || count > MAX_N || bytes.toString('base64') !== input)
      return t.failure(input, context);
    const values = new Float64Array(count);
    bytes.copy(new Uint8Array(values.buffer));
    return t.success(values);
  },
  (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('base64'),
);

const name = satisfying(
  'a name of letters, digits and hyphens',
  (input): input is string => typeof input === 'string' && /^[\w-]{1,80}$/.test(input),
);

const job = checked(
  record({ kick: doubles, kinetic: doubles, method: oneOf(METHOD_CHOICES), seed: integerIn(0, MAX_SEED) }),
  ({ kick, kinetic }) =>
    kick.length === kinetic.length ? undefined : 'must have as many kinetic phases as kicks',
);

export const batchMessage = record({
  protocol: satisfying(
    `${PROTOCOL} (install the same release of floodspec on every machine)`,
    (input): input is number => input === PROTOCOL,
  ),
  run: name,
  batch: name,
  jobs: t.array(job),
});

export type Batch = Omit<t.TypeOf<typeof batchMessage>, 'jobs'> & { readonly jobs: readonly Job[] };

const blochList = t.array(
  t.union([t.null, t.strict({ theta: numberIn(-1, 1), kinetic: doubles, keep: t.boolean })]),
);

/**
 * Each job's `bloch`, in the free text of BullMQ's options. Workers of earlier releases refuse a key in the message
 * that they do not know, but never look here, and solve each Bloch phase by itself.
 */
export function besideMessage(jobs: readonly Job[]): { readonly telemetry?: { readonly metadata: string } } {
  if (jobs.every(({ bloch }) => bloch === undefined)) return {};
  const list = jobs.map(({ bloch }) =>
    bloch === undefined ? null : { ...bloch, keep: bloch.keep === true },
  );
  return { telemetry: { metadata: JSON.stringify(blochList.encode(list)) } };
}

/** A message, with what `besideMessage` sent along. */
export const decodeBatch = (message: unknown, beside = '[]'): E.Either<InputError, Batch> =>
  E.flatMap(decode(batchMessage, message, 'job'), (batch) =>
    E.map((list: t.TypeOf<typeof blochList>) => ({
      ...batch,
      jobs: batch.jobs.map((one, i) => ({ ...one, bloch: list[i] ?? undefined })),
    }))(decodeJson(blochList, beside, 'bloch')),
  );

const claim = t.union([
  t.strict({ failure: t.string }),
  t.strict({ phases: doubles, method: oneOf(METHODS) }),
]);

/** What a worker says that it found. */
export type Claim = t.TypeOf<typeof claim>;

const answerMessage = t.union([
  t.strict({ batch: name, worker: t.string, claims: t.array(claim) }),
  t.strict({ batch: name, progress: numberIn(0, 1) }),
]);

export type Answer = t.TypeOf<typeof answerMessage>;

export const encodeAnswer = (answer: Answer): string => JSON.stringify(answerMessage.encode(answer));

function decodeJson<A, O>(codec: t.Type<A, O>, text: string, field: string): E.Either<InputError, A> {
  const parsed = E.tryCatch(
    (): unknown => JSON.parse(text),
    () => inputError(field, 'is not JSON'),
  );
  return E.flatMap(parsed, (value) => decode(codec, value, field));
}

export const decodeAnswer = (text: string): E.Either<InputError, Answer> =>
  decodeJson(answerMessage, text, 'answer');

/** The batch and the worker of an answer that cannot be decoded, as far as they can be made out. */
export function senderOf(text: string): { readonly batch?: string; readonly worker?: string } {
  const [batch, worker] = ['batch', 'worker'].map(
    (key) => new RegExp(`"${key}":"([^"]{1,300})"`).exec(text)?.[1],
  );
  return { batch, worker };
}

/** Believes a worker only as far as the certificate, computed here, bears it out. */
export function outcomeOf(asked: Job, given: Claim, worker: string): Outcome {
  if ('failure' in given) return { failure: `${given.failure} (on worker ${worker})` };
  const certificate = certificateOf(asked, given.phases, given.method);
  if (!certificate.passed) return { failure: `the answer of worker ${worker} failed the certificate` };
  return { phases: given.phases, method: given.method, blocks: blockCount(asked), certificate };
}
