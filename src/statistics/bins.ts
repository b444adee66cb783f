import * as E from 'fp-ts/lib/Either.js';
import { integerIn, numberIn, oneOf, optional, positiveUpTo, record } from '../base/codecs.js';
import { decode } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';

/** Whether bins are equally wide in s or in log s. */
export type Scale = 'linear' | 'log';

/** The bins of a histogram. */
export interface BinOptions {
  /** The number of bins, at most 10,000. Default 40. */
  readonly bins?: number;
  /** The lower edge. Default 0, or 0.001 on a logarithmic scale. */
  readonly min?: number;
  /** The upper edge. Default 4. */
  readonly max?: number;
  /** Default 'linear'. */
  readonly scale?: Scale;
}

/** Bin i holds edges[i] ≤ s < edges[i + 1]. */
export interface Bins {
  readonly scale: Scale;
  readonly edges: readonly number[];
}

/** Five bins a decade, for the inset. */
export const INSET_BINS = { scale: 'log', min: 1e-3, max: 10, bins: 20 } as const satisfies BinOptions;

export const binFields = {
  bins: optional(integerIn(1, 10_000)),
  min: optional(numberIn(0, 1e9)),
  max: optional(positiveUpTo(1e9)),
  scale: optional(oneOf(['linear', 'log'])),
};
const binOptions = record(binFields);

function layOut(options: BinOptions): E.Either<InputError, Bins> {
  const { bins = 40, scale = 'linear', min = scale === 'log' ? 1e-3 : 0, max = 4 } = options;
  if (scale === 'log' && min === 0)
    return E.left(inputError('min', 'must be above 0 on a logarithmic scale'));
  if (min >= max) return E.left(inputError('max', `must be above min, which is ${min}, not ${max}`));
  const inner = (i: number): number =>
    scale === 'log'
      ? Math.exp(Math.log(min) + ((Math.log(max) - Math.log(min)) * i) / bins)
      : min + ((max - min) * i) / bins;
  const edges = Array.from({ length: bins + 1 }, (_, i) => (i === 0 ? min : i === bins ? max : inner(i)));
  if (edges.some((edge, i) => i > 0 && !Number.isFinite(1 / Math.max(0, edge - edges[i - 1])))) {
    return E.left(inputError('bins', `are too narrow to tell apart between ${min} and ${max}: take fewer`));
  }
  return E.right({ scale, edges });
}

export const decodeBins = (options: unknown): E.Either<InputError, Bins> =>
  E.flatMap(decode(binOptions, options, 'histogram'), layOut);

/** The bin of a value: −1 below the first edge, and the number of bins from the last edge on. */
export function binOf({ edges }: Bins, value: number): number {
  let low = 0;
  for (let high = edges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
