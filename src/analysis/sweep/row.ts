/** What a sweep finds at one value. */
import * as E from 'fp-ts/lib/Either.js';
import type { FloodspecError } from '../../base/errors.js';
import type { Task } from '../../base/task.js';
import { theoryTask, WITHOUT_THEORY, type Theory, type TheoryOptions } from '../../flooding/prediction.js';
import { MIXED_WARNING } from '../../flooding/validity.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import type { SpacingSummary } from './summary.js';

/** The measures of the ensemble at one value of the swept parameter. */
export interface SweepRow extends SpacingSummary {
  readonly kind: 'row';
  /** The name of the parameter, as it was given. */
  readonly name: string;
  readonly value: number;
  readonly M: number;
  readonly N: number;
  /** The laws that are predicted for the ensemble's first member. Their doubts are in its own `warnings`. */
  readonly theory: Theory;
  /** The KS distance to each of the theory's laws, by its name. */
  readonly ks: Readonly<Record<string, number>>;
}

/** A value at which a sweep has no result. */
export interface SweepFailure {
  readonly kind: 'failure';
  readonly name: string;
  readonly value: number;
  readonly error: FloodspecError;
}

/** An h or an island that does not fit this value costs the row its laws, and not its measures. */
function* theoryAt(first: ParameterSet, options?: TheoryOptions): Task<Theory> {
  if (options === undefined) return { laws: WITHOUT_THEORY.laws, warnings: [] };
  const found = yield* theoryTask(first, options);
  if (E.isRight(found)) return found.right;
  return {
    laws: WITHOUT_THEORY.laws,
    warnings: [`The laws of flooding are left out: ${found.left.message}.`],
  };
}

/** Without options for the theory, the row is compared with Poisson's and Wigner's laws alone. */
export function* rowTask(
  place: Pick<SweepRow, 'name' | 'value'>,
  first: ParameterSet,
  summary: SpacingSummary,
  options?: TheoryOptions,
): Task<SweepRow> {
  const { histogram } = summary;
  const found = yield* theoryAt(first, options);
  const theory =
    histogram.mixed && found.island ? { ...found, warnings: [...found.warnings, MIXED_WARNING] } : found;
  const ks = Object.fromEntries(theory.laws.map((law) => [law.name, ksDistance(histogram, law)]));
  return { kind: 'row', ...place, M: first.M, N: first.N, ...summary, theory, ks };
}
