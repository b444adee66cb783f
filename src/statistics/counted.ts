/** One spectrum, as every total takes it. */
import { diagnosticsOf, type Diagnostic } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { meanOf } from '../numerics/samples.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import { NO_FINDINGS, type Findings } from './flaws/finding.js';
import type { Part } from './flaws/redundancy.js';
import type { Spacings } from './spacings.js';

/** Spacings in their order. */
export type Run = Pick<Spacings, 'values' | 'closed'>;

/** Its `values` are the spacings that count: each once, where the spectrum repeats them. */
export interface Counted extends Run {
  /** The same before unfolding, for their ratios. */
  readonly raw: Run;
  /** Where only a part counts: ⟨r⟩ of the whole, which has the ratios at the part's ends too. */
  readonly wholeRatio?: number;
  readonly levels: number;
  readonly isWhole: boolean;
  readonly findings: Findings;
  readonly parameters?: ParameterRecord;
  readonly diagnostics: readonly Diagnostic[];
}

/** The number of ratios in a run. */
export const ratioCount = ({ values: { length }, closed }: Run): number =>
  closed && length > 1 ? length : length - 1;

/** r_n = min(s_n, s_(n+1))/max(s_n, s_(n+1)). Two spacings of 0 give NaN. */
export function ratioAt(values: Float64Array, n: number): number {
  const next = values[n + 1 < values.length ? n + 1 : 0];
  return values[n] < next ? values[n] / next : next / values[n];
}

export const meanRatioOf = (run: Run): number =>
  meanOf(
    Float64Array.from({ length: ratioCount(run) }, (_, n) => ratioAt(run.values, n)).filter(
      (ratio) => ratio >= 0,
    ),
  );

const stretch = (values: Float64Array, from: number, count: number): Float64Array =>
  new Float64Array(count).map((_, n) => values[(from + n) % values.length]);

function partOf(whole: Counted, { from, count, closed }: Part): Counted {
  const raw = { values: stretch(whole.raw.values, from, count), closed };
  const mean = meanOf(raw.values);
  // One period has a uniform density, whatever was fitted to all. A half may have lost its gaps.
  const values = closed
    ? raw.values.map((distance) => distance / mean)
    : stretch(whole.values, from, Math.max(1, whole.values.length >> 1));
  return { ...whole, values, closed, raw, wholeRatio: meanRatioOf(whole.raw) };
}

/** `stage` names the caller. Throws an `InputError` for a spacing that is negative or not finite. */
export function countedOf(spacings: Spacings, stage: string): Counted {
  expectKind(spacings, stage, ['spacings']);
  const { values, closed, parameters, examination } = spacings;
  for (let n = 0; n < values.length; n++) {
    if (!(values[n] >= 0 && values[n] < Infinity))
      throw inputError(
        'spacings',
        `must be ${values[n] < 0 ? '' : 'finite and '}0 or more, but number ${n + 1} is ${values[n]}`,
      );
  }
  const current = examination?.of === values ? examination : undefined;
  const findings = examination?.findings ?? NO_FINDINGS;
  const whole = {
    values,
    closed,
    raw: current?.distances ? { values: current.distances, closed } : spacings,
    levels: examination?.levels ?? values.length,
    isWhole: current?.isWhole ?? parameters !== undefined,
    findings:
      examination?.part && !current ? { ...findings, mirrored: undefined, periodic: undefined } : findings,
    parameters,
    diagnostics: diagnosticsOf(spacings),
  };
  return current?.part ? partOf(whole, current.part) : whole;
}
