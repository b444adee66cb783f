/** Laws of accumulators, distributions and codecs. Each check returns nothing, or throws. */
import * as E from 'fp-ts/lib/Either.js';
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import type * as t from 'io-ts';
import type { Law } from '../laws/law.js';
import { demand } from './violation.js';

/** Equality of data, bit for bit. A getter such as `fineCounts`, which takes no argument, counts by its result. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === 'function' && typeof b === 'function')
    return a.length + b.length === 0 && isSame(a(), b());
  if (a instanceof Float64Array && b instanceof Float64Array) {
    return a.length === b.length && a.every((value, i) => Object.is(value, b[i]));
  }
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  return Object.keys({ ...a, ...b }).every((key) => isSame(a[key as keyof object], b[key as keyof object]));
}

/** Identity, associativity and commutativity, bit for bit: the order of arrival cannot matter. */
export function checkMonoid<A>({ empty, concat }: Monoid<A>, a: A, b: A, c: A): void {
  const laws = {
    'left identity': [concat(empty, a), a],
    'right identity': [concat(a, empty), a],
    associativity: [concat(concat(a, b), c), concat(a, concat(b, c))],
    commutativity: [concat(a, b), concat(b, a)],
  };
  for (const [name, [left, right]] of Object.entries(laws)) {
    if (!isSame(left, right)) throw new Error(`The monoid breaks ${name}`);
  }
}

/** Checks that decoding what was encoded gives the value back. */
export function checkRoundTrip<A, Encoded>(codec: t.Type<A, Encoded>, value: A): void {
  const decoded = codec.decode(codec.encode(value));
  if (E.isLeft(decoded) || !isSame(decoded.right, value))
    throw new Error(`A value does not survive ${codec.name}`);
}

/** The trapezoidal rule in ln s, which converges geometrically for a smooth density and resolves a cusp at 0. */
const LOG_RANGE = { from: -40, to: 6, step: 1 / 64 };
const QUADRATURE_ERROR = 1e-9;

/** Checks that the density has norm 1 and mean 1, and that so has the cumulative distribution. */
export function checkLaw({ label, density, cumulative }: Law): void {
  let [norm, mean, meanFromCumulative] = [0, 0, 0];
  for (let x = LOG_RANGE.from; x < LOG_RANGE.to; x += LOG_RANGE.step) {
    const s = Math.exp(x);
    norm += density(s) * s * LOG_RANGE.step;
    mean += density(s) * s * s * LOG_RANGE.step;
    meanFromCumulative += (1 - cumulative(s)) * s * LOG_RANGE.step;
  }
  demand(`${label} does not have norm 1`, Math.abs(norm - 1), QUADRATURE_ERROR);
  demand(`${label} does not have mean 1`, Math.abs(mean - 1), QUADRATURE_ERROR);
  demand(
    `${label}'s cumulative distribution does not match`,
    Math.abs(meanFromCumulative - 1),
    QUADRATURE_ERROR,
  );
}
