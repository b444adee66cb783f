/** A statement of the paper beside what was computed. Its texts are in the markup of `math`. */
export interface Statement {
  /** Where the paper says it. */
  readonly source: string;
  readonly claim: string;
  /** What it takes to hold. Most of the paper's words are not numbers, so this is floodspec's reading. */
  readonly criterion: string;
  readonly computed: string;
  /** null: this run lacks what is needed to tell. */
  readonly holds: boolean | null;
}

export const NOT_CHECKED = { computed: 'left out of a quick run', holds: null } as const;

export const verdictOf = ({ holds }: Statement): string =>
  holds === null ? 'left open' : holds ? 'holds' : 'does not hold';

export const fixed = (value: number, digits = 3): string => value.toFixed(digits).replace('-', '−');

export const listed = (values: readonly number[], digits = 3): string =>
  values.map((value) => fixed(value, digits)).join(', ');

export const isRising = (values: readonly number[]): boolean =>
  values.every((value, i) => i === 0 || value > values[i - 1]);

export const isFalling = (values: readonly number[]): boolean => isRising(values.toReversed());
