/** What a sweep finds at one value. */
import * as E from 'fp-ts/lib/Either.js';
import { allDiagnostics, diagnostic, UNWARNED, warned } from '../../base/diagnostics.js';
import { InputError, SolveError, type FloodspecError } from '../../base/errors.js';
import type { Task } from '../../base/task.js';
import {
  meanMeasuresTask,
  type MeanStateMeasures,
  type StateMeasureOptions,
} from '../../flooding/mean-measures.js';
import {
  planckOf,
  theoryTask,
  WITHOUT_THEORY,
  type Theory,
  type TheoryOptions,
} from '../../flooding/prediction.js';
import type { Ensemble } from '../../quantum/ensemble.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { compareWith, lawNamedIn, withoutResidual } from '../comparison.js';
import type { SpacingSummary, Summarize } from '../spacing-summary.js';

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
  /** The measures of the eigenstates, if they were asked for and found. */
  readonly states?: MeanStateMeasures;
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
  if (options === undefined) return { laws: WITHOUT_THEORY.laws, ...UNWARNED };
  const found = yield* theoryTask(first, options);
  if (E.isRight(found)) return found.right;
  return {
    laws: WITHOUT_THEORY.laws,
    ...warned([diagnostic('no-rates', `The laws of flooding are left out: ${found.left.message}.`)]),
  };
}

/** Eigenstates cost far more than eigenphases, and this many maps give their means to a few percent. */
const MOST_MAPS_FOR_STATES = 16;

/** States that cannot be found cost the row their measures, and not those of its spacings. */
function* statesAt(
  { size, member }: Ensemble,
  options: StateMeasureOptions,
): Task<Pick<SweepRow, 'states' | 'diagnostics'>> {
  const count = Math.min(size, MOST_MAPS_FOR_STATES);
  const some = {
    size: count,
    member: (i: number) => member(Math.round((i * (size - 1)) / (count - 1)) || 0),
  };
  try {
    const states = yield* meanMeasuresTask(some, options);
    return {
      states: { ...states, sampled: states.sampled || count < size },
      diagnostics: states.diagnostics,
    };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error;
    return {
      diagnostics: [diagnostic('omitted', `The measures of the eigenstates are left out: ${error.message}.`)],
    };
  }
}

/** What to find beside the spacings. What has no options is left out. */
export interface RowOptions {
  readonly theory?: TheoryOptions;
  readonly states?: StateMeasureOptions;
  readonly against?: string;
}

export function* rowTask(
  place: Pick<SweepRow, 'name' | 'value'>,
  ensemble: Ensemble,
  summarize: Summarize,
  options: RowOptions,
): Task<SweepRow> {
  const first = ensemble.member(0);
  const found = yield* theoryAt(
    first,
    options.theory && { ...options.theory, h: options.theory.h ?? planckOf(ensemble) },
  );
  const { law, diagnostics } = lawNamedIn(found, options.against);
  const summary = summarize(law);
  const measured = options.states && (yield* statesAt(ensemble, options.states));
  const { theory, ks } = compareWith(summary.histogram, found);
  const statistics = summary.statistics && withoutResidual(summary.statistics, diagnostics.length > 0);
  const warnings = warned(allDiagnostics([summary, measured, { diagnostics }]));
  return {
    kind: 'row',
    ...place,
    M: first.M,
    N: first.N,
    ...summary,
    ...(statistics && { statistics }),
    theory,
    ks: ks(),
    ...measured,
    ...warnings,
  };
}
