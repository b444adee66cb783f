/** What a sweep finds at one value. */
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../../base/decode.js';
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
import type { Absorber } from '../../flooding/opened-map.js';
import { tunnelingTask, type Tunneling } from '../../flooding/tunneling.js';
import { spreadIndices } from '../../numerics/samples.js';
import type { Ensemble, Members } from '../../quantum/ensemble.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { propagatorOf } from '../../quantum/propagator.js';
import { resonancesTask, type OpenOptions, type Resonances } from '../../solvers/open/resonances.js';
import { compareWith, lawNamedIn, withoutResidual } from '../comparison.js';
import type { SpacingSummary, Summarize } from '../spacing-summary.js';
import { longLivedIn, type LongLived } from './long-lived.js';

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
  /** With `open`: the number of long-lived resonances. */
  readonly longLived?: LongLived;
  /** With `rates`: γ_m of each torus, where the map has an island and h allows it. */
  readonly tunneling?: Pick<Tunneling, 'h' | 'rates' | 'rateFactors'> & { readonly absorber: Absorber };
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

/** Eigenstates and resonances cost far more than eigenphases, and this many maps give their means to a few percent. */
const MOST_MAPS = 16;

function someOf({ size, member }: Ensemble): Members {
  const indices = spreadIndices(size, MOST_MAPS);
  return { size: indices.length, member: (i) => member(indices[i]) };
}

function* longLivedAt(
  ensemble: Ensemble,
  { open, maxRate }: NonNullable<RowOptions['resonances']>,
): Task<LongLived> {
  const [{ size, member }, found] = [someOf(ensemble), [] as Resonances[]];
  for (let i = 0; i < size; i++)
    found.push(yield* resonancesTask(orThrow(propagatorOf(member(i))), { open }));
  return longLivedIn(found, maxRate);
}

function* tunnelingAt(
  { island }: Theory,
  h: number,
  absorber: Absorber,
): Task<Pick<SweepRow, 'tunneling' | 'diagnostics'>> {
  const found = island && (yield* tunnelingTask(island, h, absorber));
  if (found === undefined || E.isLeft(found))
    return {
      diagnostics: [
        diagnostic(
          'no-rates',
          `The tunneling rates are left out: ${found?.left.message ?? 'the map has no island'}.`,
        ),
      ],
    };
  const { rates, rateFactors, diagnostics } = found.right;
  return { tunneling: { h, absorber, rates, rateFactors }, diagnostics };
}

/** States that cannot be found cost the row their measures, and not those of its spacings. */
function* statesAt(
  ensemble: Ensemble,
  options: StateMeasureOptions,
): Task<Pick<SweepRow, 'states' | 'diagnostics'>> {
  const some = someOf(ensemble);
  try {
    const states = yield* meanMeasuresTask(some, options);
    return {
      states: { ...states, sampled: states.sampled || some.size < ensemble.size },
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
  readonly resonances?: OpenOptions & { readonly maxRate?: number };
  /** For the tunneling rates. They need the theory too. */
  readonly absorber?: Absorber;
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
  const longLived = options.resonances && (yield* longLivedAt(ensemble, options.resonances));
  const h = options.theory?.h ?? planckOf(ensemble) ?? first.M / first.N;
  const rates = options.absorber && (yield* tunnelingAt(found, h, options.absorber));
  const { theory, ks } = compareWith(summary.histogram, found);
  const statistics = summary.statistics && withoutResidual(summary.statistics, diagnostics.length > 0);
  const warnings = warned(allDiagnostics([summary, measured, longLived, rates, { diagnostics }]));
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
    ...(longLived && { longLived }),
    ...rates,
    ...warnings,
  };
}
