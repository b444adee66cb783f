/** Laws of accumulators, distributions and codecs. Each check returns nothing, or throws. */
import * as E from 'fp-ts/lib/Either.js';
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import type * as t from 'io-ts';
import { rounded } from '../base/numbers.js';
import type { Law } from '../laws/law.js';
import { demand } from './violation.js';

const pairUp = (a: readonly unknown[], b: unknown[]): boolean =>
  a.length === b.length &&
  a.every((one) => b.splice(b.findIndex((other) => isSame(one, other)) >>> 0, 1).length === 1);

/** Equality of data, bit for bit. A getter such as `fineCounts`, which takes no argument, counts by its result. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === 'function' && typeof b === 'function')
    return a.length + b.length === 0 && isSame(a(), b());
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.prototype.toString.call(a) !== Object.prototype.toString.call(b)) return false;
  if (a instanceof Map || a instanceof Set) return pairUp([...a], [...(b as Iterable<unknown>)]);
  if (a instanceof Date || a instanceof RegExp) return String(a.valueOf()) === String(b.valueOf());
  if (Symbol.iterator in a) {
    const [ours, theirs] = [a, b].map((list) => [...(list as Iterable<unknown>)]);
    return ours.length === theirs.length && ours.every((value, i) => isSame(value, theirs[i]));
  }
  const keys = Object.keys({ ...a, ...b });
  if (keys.length === 0 && ![Object.prototype, null].includes(Object.getPrototypeOf(a) as null))
    throw new Error(
      `Two values of the class ${a.constructor.name} show no fields to compare: give a function that compares them.`,
    );
  return keys.every((key) => isSame(a[key as keyof object], b[key as keyof object]));
}

/** Identity, associativity and commutativity, bit for bit: the order of arrival cannot matter. */
export function checkMonoid<A>(
  { empty, concat }: Monoid<A>,
  a: A,
  b: A,
  c: A,
  equals: (x: A, y: A) => boolean = isSame,
): void {
  const laws = {
    'left identity': [concat(empty, a), a],
    'right identity': [concat(a, empty), a],
    associativity: [concat(concat(a, b), c), concat(a, concat(b, c))],
    commutativity: [concat(a, b), concat(b, a)],
  };
  for (const [name, [left, right]] of Object.entries(laws)) {
    if (!equals(left, right)) throw new Error(`The monoid breaks ${name}.`);
  }
}

/** Checks that decoding what was encoded gives the value back. */
export function checkRoundTrip<A, Encoded>(codec: t.Type<A, Encoded>, value: A): void {
  const decoded = codec.decode(codec.encode(value));
  if (E.isLeft(decoded) || !isSame(decoded.right, value))
    throw new Error(`A value does not survive ${codec.name}.`);
}

/** The integrals run in ln s, which resolves a cusp at 0. */
const LOG_RANGE = { from: -40, to: 6, step: 1 / 8 };
const QUADRATURE_ERROR = 1e-9;
/** A panel is halved until its halves agree this well, or is so narrow that a jump in it weighs no more. */
const PANEL_ERROR = 1e-13;

/** ∫ f by Simpson's rule, with as many halvings as each place needs. It looks at the ends too, and so finds every jump. */
function integral(
  f: (x: number) => number,
  a: number,
  b: number,
  [left, middle, right] = [f(a), f((a + b) / 2), f(b)],
): number {
  const [first, third] = [f((3 * a + b) / 4), f((a + 3 * b) / 4)];
  const whole = ((b - a) * (left + 4 * middle + right)) / 6;
  const halves = ((b - a) * (left + 4 * first + 2 * middle + 4 * third + right)) / 12;
  if (!(Math.abs(halves - whole) > 15 * PANEL_ERROR) || b - a < PANEL_ERROR)
    return halves + (halves - whole) / 15;
  return (
    integral(f, a, (a + b) / 2, [left, first, middle]) + integral(f, (a + b) / 2, b, [middle, third, right])
  );
}

/** Checks that the density is nowhere negative, has norm 1 and mean 1, and integrates to the cumulative distribution. */
export function checkLaw({ label, density, cumulative }: Law): void {
  function weight(x: number): number {
    const value = density(Math.exp(x));
    if (!(value >= -QUADRATURE_ERROR))
      throw new Error(`${label} has the density ${value} at s = ${rounded(Math.exp(x), 3)}.`);
    return value * Math.exp(x);
  }
  let [norm, mean, worst] = [0, 0, { gap: 0, s: 0 }];
  for (let x = LOG_RANGE.from; x < LOG_RANGE.to; x += LOG_RANGE.step) {
    const s = Math.exp(x + LOG_RANGE.step);
    norm += integral(weight, x, x + LOG_RANGE.step);
    mean += integral((y) => weight(y) * Math.exp(y), x, x + LOG_RANGE.step);
    const gap = Math.abs(cumulative(s) - norm);
    if (!(gap <= worst.gap) && !Number.isNaN(worst.gap)) worst = { gap, s };
  }
  demand(`${label} does not have norm 1`, Math.abs(norm - 1), QUADRATURE_ERROR);
  demand(`${label} does not have mean 1`, Math.abs(mean - 1), QUADRATURE_ERROR);
  demand(
    `${label}'s cumulative distribution does not match its density at s = ${rounded(worst.s, 3)}`,
    worst.gap,
    QUADRATURE_ERROR,
  );
}
