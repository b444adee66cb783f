/** The formulas of an analysis: a staircase in the level, and a constant such as a period. */
import type { Diagnostic } from '../../base/diagnostics.js';
import { compile } from './compile.js';
import { parseFormula, type Scope } from './parse.js';

/** What a formula gives, and the places at which it could have meant something else. */
export interface Parsed<A> {
  readonly value: A;
  readonly doubts: readonly Diagnostic[];
}

function functionIn(formula: string, scope: Scope): Parsed<(x: number) => number> {
  const doubts: Diagnostic[] = [];
  return { value: compile(parseFormula(formula, scope, doubts), {}), doubts };
}

/** N̄(E), where the level may also be called x or k. Throws an `InputError`. */
export const staircaseIn = (formula: string): Parsed<(level: number) => number> =>
  functionIn(formula, { field: 'staircase', variable: 'E', synonyms: ['x', 'k'] });

/** A number such as 2pi/0.7. Throws an `InputError`. */
export function constantIn(formula: string, field: string): Parsed<number> {
  const { value, doubts } = functionIn(formula, { field });
  return { value: value(NaN), doubts };
}
