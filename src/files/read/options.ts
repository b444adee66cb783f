import { oneOf, optional, satisfying, yesOrNo } from '../../base/codecs.js';
import { inputError, type InputError } from '../../base/errors.js';
import { levelFields, MAX_LEVELS } from '../../statistics/levels.js';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', bar: '|', space: ' ' } as const;
/** What separates the columns of a text file. */
export type DelimiterName = keyof typeof DELIMITERS;
/** What stands before the decimals of a number in a text file. */
export type DecimalMark = 'point' | 'comma';

/** Each of these is found from the file where the file leaves no doubt. */
export interface ReadOptions {
  /** A name, a number counted from 1, or 'all' for every number in the file. */
  readonly column?: string | number;
  readonly delimiter?: DelimiterName;
  readonly decimal?: DecimalMark;
  /** The file holds several spectra: one a row, one a column, or a new one wherever the levels fall. */
  readonly split?: 'rows' | 'columns' | 'restarts';
  /** The file holds several spectra, told apart by the label in this column. */
  readonly group?: string | number;
  /** The levels are phases on a circle of this circumference. */
  readonly period?: number;
  /** Whether the numbers are the spacings between levels, in their order. */
  readonly spacings?: boolean;
}

const columnKey = satisfying('a name, or a number counted from 1', (input): input is string | number =>
  typeof input === 'string' ? input !== '' : Number.isInteger(input) && (input as number) >= 1,
);

export const readFields = {
  column: optional(columnKey),
  delimiter: optional(oneOf(Object.keys(DELIMITERS) as DelimiterName[])),
  decimal: optional(oneOf(['point', 'comma'])),
  split: optional(oneOf(['rows', 'columns', 'restarts'])),
  group: optional(columnKey),
  period: levelFields.period,
  spacings: optional(yesOrNo),
};

/** The text of a file must fit into one string, which V8 limits to 512 MiB. */
export const MAX_BYTES = 500 * 2 ** 20;
/** The numbers in all columns together. */
export const MAX_CELLS = 4 * MAX_LEVELS;

export const tooLarge = (): InputError =>
  inputError(
    'the file',
    `is past the limit of ${MAX_LEVELS} levels, ${MAX_CELLS} numbers in all, and ${MAX_BYTES / 2 ** 20} MiB: ` +
      'analyse it in parts',
  );

/** What a reader decided, and what it doubts. Both are told to the user. */
export interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
}
