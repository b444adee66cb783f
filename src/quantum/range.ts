/** Equidistant values of a parameter. */
import * as t from 'io-ts';
import { checked, integerIn, readNumber, record } from '../base/codecs.js';

export const MAX_SPECTRA = 100_000_000;
export const spectrumCount: t.Type<number> = integerIn(1, MAX_SPECTRA);

/** `count` equidistant values, both ends included. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

function rangeFault({ from, to, count }: Range): string | undefined {
  if (from > to) return `is empty: it runs from ${from} down to ${to}; give the smaller end first`;
  if (from === to && count > 1)
    return `repeats ${from} ${count} times: give two different ends, or one value`;
  if (from < to && count === 1)
    return `cannot reach from ${from} to ${to} with 1 value: give 2 or more, or one number`;
  return undefined;
}

/** One value or a range of them. */
export function valueOrRange(value: t.Type<number>): t.Type<number | Range> {
  const range = checked(record({ from: value, to: value, count: spectrumCount }), rangeFault);
  return new t.Type<number | Range>(
    `${value.name}, or a range from:to:count`,
    (input): input is number | Range => value.is(input) || range.is(input),
    (input, context) => (t.UnknownRecord.is(input) ? range : value).validate(input, context),
    t.identity,
  );
}

/** Also takes a number as text, and a range as 'from:to:count'. */
export function spelledRange(value: t.Type<number>): t.Type<number | Range> {
  const codec = valueOrRange(value);
  return new t.Type(
    codec.name,
    codec.is,
    (input, context) => {
      const parts = typeof input === 'string' ? input.split(':').map(readNumber) : [input];
      if (parts.length === 1) return codec.validate(parts[0], context);
      if (parts.length !== 3) return t.failure(input, context);
      return codec.validate({ from: parts[0], to: parts[1], count: parts[2] }, context);
    },
    t.identity,
  );
}

export const asRange = (given: number | Range): Range =>
  typeof given === 'number' ? { from: given, to: given, count: 1 } : given;

export const valueAt = ({ from, to, count }: Range, i: number): number =>
  i === count - 1 ? to : from + i * ((to - from) / (count - 1));
