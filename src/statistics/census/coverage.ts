/** Whether the members so far are a fair sample of their ensemble's ranges. */
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';
import type { ParameterRecord } from '../../quantum/parameters.js';

/** @internal For each range, the members in each of its eighths. */
export interface Coverage {
  /** That of the ensemble. It is empty once members of several have met. */
  readonly shape: readonly number[];
  readonly counts: readonly number[];
}

const PARTS = 8;
/** The spread order is never further from an even share than these members, and this share of all. */
const SLACK = { members: 2.5, share: 0.1 };

export function coverageOf({ shape, index }: Partial<ParameterRecord> = {}): Coverage | undefined {
  if (shape === undefined || index === undefined) return undefined;
  const counts = new Array<number>(PARTS * shape.length).fill(0);
  for (let axis = shape.length - 1, rest = index; axis >= 0; rest = Math.floor(rest / shape[axis--]))
    counts[PARTS * axis + Math.floor((PARTS * (rest % shape[axis])) / shape[axis])] = 1;
  return { shape, counts };
}

export function addCoverage(a?: Coverage, b?: Coverage): Coverage | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  if (a.shape !== b.shape && a.shape.join() !== b.shape.join()) return { shape: [], counts: [] };
  return { shape: a.shape, counts: a.counts.map((count, i) => count + b.counts[i]) };
}

/** Whether, in some range, far too many or too few of the members lie below one of its eighths. */
export function isLopsided({ shape, counts }: Coverage): boolean {
  let members = 0;
  for (let part = 0; part < PARTS; part++) members += counts[part];
  return shape.some((values, axis) => {
    for (let part = 1, below = 0; part < PARTS; part++) {
      below += counts[PARTS * axis + part - 1];
      const due = (members * Math.ceil((part * values) / PARTS)) / values;
      if (Math.abs(below - due) > SLACK.members + SLACK.share * members) return true;
    }
    return false;
  });
}

export const LOPSIDED: Diagnostic = diagnostic(
  'partial-ensemble',
  'The members so far cover only a part of the ranges of their ensemble, so this total can be far from the ' +
    'final one, whatever its error bars say. Wait for the rest, or take the members in the spread order.',
);
