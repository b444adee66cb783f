import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { InputError, SolveError, type Issue } from './errors.js';

/** A message quotes no more of a value than this. */
const QUOTED_LENGTH = 60;

/** A value as a message quotes it: short, on one line, and without control characters. */
export function quote(value: unknown): string {
  let text: string;
  try {
    text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? typeof value);
  } catch {
    text = typeof value;
  }
  const shown = text.replaceAll(/\p{Cc}/gu, '\uFFFD');
  return shown.length > QUOTED_LENGTH ? `${shown.slice(0, QUOTED_LENGTH)}…` : shown;
}

/** A codec's name says what it allows, so the last name on the error's path gives the cure. */
function issueOf(root: string, { context, value, message }: t.ValidationError): Issue {
  const isBranch = (depth: number): boolean =>
    context[depth - 1].type instanceof t.IntersectionType || context[depth - 1].type instanceof t.UnionType;
  const keys = context.filter((_, depth) => depth > 0 && !isBranch(depth)).map(({ key }) => key);
  const allowed = context[context.length - 1].type.name;
  const fault =
    value === undefined ? `is missing: give ${allowed}` : `must be ${allowed}, not ${quote(value)}`;
  return { field: keys.join('.') || root, message: message ?? fault };
}

/** Decodes what comes from outside, with an error that names each field and what it allows. `root` names the whole value. */
export function decode<A>(
  codec: t.Decoder<unknown, A>,
  input: unknown,
  root: string,
): E.Either<InputError, A> {
  const result = codec.decode(input);
  return E.isRight(result)
    ? result
    : E.left(new InputError(result.left.map((error) => issueOf(root, error))));
}

/** For the edge of a stream or a command, where a failure travels as an exception. */
export function orThrow<A>(result: E.Either<Error, A>): A {
  if (E.isLeft(result)) throw result.left;
  return result.right;
}

/** For the released functions that return their failures. Any other error is a bug, and is thrown on. */
export function asEither<Failure extends InputError | SolveError, A>(compute: () => A): E.Either<Failure, A> {
  try {
    return E.right(compute());
  } catch (error) {
    if (error instanceof InputError || error instanceof SolveError) return E.left(error as Failure);
    throw error;
  }
}

/**
 * A function that throws floodspec's errors, as one that returns them. Any other error is a bug, and is thrown on.
 *
 * @example
 * pipe(propagatorOf(parameters), E.flatMap(spectrumOf), E.flatMap(inEither(spacingsOf)), E.flatMap(inEither(histogramOf)))
 */
export const inEither =
  <Arguments extends readonly unknown[], A>(step: (...given: Arguments) => A) =>
  (...given: Arguments): E.Either<InputError | SolveError, A> =>
    asEither(() => step(...given));
