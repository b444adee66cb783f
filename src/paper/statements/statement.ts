import type { Estimate } from '../../numerics/estimate.js';

/** A formula as the paper prints it, and as it must read. */
export interface Misprint {
  readonly printed: string;
  readonly corrected: string;
}

/** A statement of the paper beside what was computed. Its texts are in the markup of `math`. */
export interface Statement {
  /** Where the paper says it. */
  readonly source: string;
  readonly claim: string;
  /** What it takes to hold. Most of the paper's words are not numbers, so this is floodspec's reading. */
  readonly criterion: string;
  readonly computed: string;
  /** null: this run cannot tell. */
  readonly holds: boolean | null;
  /** Where it fails only as printed, and the paper's results stand with the correction. */
  readonly misprint?: Misprint;
}

export type Verdict = 'holds' | 'misprint' | 'differs' | 'left open';

export const NOT_CHECKED = { computed: 'left out of a quick run', holds: null } as const;

export function verdictOf({ holds, misprint }: Statement): Verdict {
  if (holds === null) return 'left open';
  if (holds) return 'holds';
  return misprint === undefined ? 'differs' : 'misprint';
}

/** "P_fti" and "10^−12" for a terminal or JSON. */
const plain = (markup: string): string => markup.replaceAll(/[*{}]/g, '');

export const inPlainText = (statement: Statement): Statement & { readonly verdict: Verdict } => ({
  ...statement,
  claim: plain(statement.claim),
  criterion: plain(statement.criterion),
  computed: plain(statement.computed),
  ...(statement.misprint && {
    misprint: { printed: plain(statement.misprint.printed), corrected: plain(statement.misprint.corrected) },
  }),
  verdict: verdictOf(statement),
});

export const valuesOf = (estimates: readonly Estimate[]): number[] => estimates.map(({ value }) => value);

export const isRising = (values: readonly number[]): boolean =>
  values.every((value, i) => i === 0 || value > values[i - 1]);

export const isFalling = (values: readonly number[]): boolean => isRising(values.toReversed());
