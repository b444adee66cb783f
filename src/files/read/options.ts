import { integerIn, oneOf, optional, satisfying, text, yesOrNo } from '../../base/codecs.js';
import type { Diagnostic } from '../../base/diagnostics.js';
import { inputError, type InputError } from '../../base/errors.js';
import { levelFields, MAX_LEVELS } from '../../statistics/levels.js';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', bar: '|', space: ' ' } as const;
/** What separates the cells of a text table. */
export type DelimiterName = keyof typeof DELIMITERS;
/** What separates a number's whole part from its fraction. */
export type DecimalMark = 'point' | 'comma';

export const RAW_TYPES = [
  'float64',
  'float32',
  'complex128',
  'complex64',
  'float64be',
  'float32be',
  'complex128be',
  'complex64be',
] as const;
/** The type of the numbers in a binary file without a header. Those that end in `be` are big-endian. */
export type RawType = (typeof RAW_TYPES)[number];

const SPLITS = ['rows', 'columns', 'blank', 'restarts'] as const;

/** How to read a file. The column, the delimiter and the decimal mark are found from it where it leaves no doubt. */
export interface ReadOptions {
  /** A column or an array: its name, a number counted from 1, or 'all'. A `*` in a name matches several arrays. */
  readonly column?: string | number;
  /** The column of the levels' imaginary parts. */
  readonly imaginary?: string | number;
  readonly delimiter?: DelimiterName;
  readonly decimal?: DecimalMark;
  /** The file holds nothing but binary numbers of this type. */
  readonly raw?: RawType;
  /**
   * The file holds several spectra: one a row, one a column, a new one after each blank line, a new one wherever
   * the levels fall, or one in each block of this many levels.
   */
  readonly split?: 'rows' | 'columns' | 'blank' | 'restarts' | number;
  /** The file holds several spectra, told apart by the labels in these columns: 'J', 'J,parity' or a list. */
  readonly group?: string | number | readonly (string | number)[];
  /** Keeps only the rows that meet every condition, such as 'J=3/2' or 'E<100'. */
  readonly where?: string | readonly string[];
  /** Leaves out and counts the levels that are no numbers, which are otherwise an error. */
  readonly skipBad?: boolean;
  /** The levels are phases on a circle of this circumference. */
  readonly period?: number;
  /** Whether the numbers are the spacings between levels, in their order. */
  readonly spacings?: boolean;
  /** The numbers are a Hermitian or unitary matrix, or a stack of them, whose eigenvalues are the levels. */
  readonly matrix?: boolean;
}

type ColumnKey = string | number;

const isColumnKey = (input: unknown): input is ColumnKey =>
  typeof input === 'string' ? input !== '' : Number.isInteger(input) && (input as number) >= 1;
const columnKey = satisfying('a name, or a number counted from 1', isColumnKey);

const oneOrMore =
  <A>(is: (input: unknown) => input is A) =>
  (input: unknown): input is A | readonly A[] =>
    Array.isArray(input) ? input.length > 0 && input.every(is) : is(input);

/** A spectrum needs 3 levels to have a spacing ratio. */
export const FEWEST_LEVELS = 3;
const blockLength = integerIn(FEWEST_LEVELS, MAX_LEVELS);

export const readFields = {
  column: optional(columnKey),
  imaginary: optional(columnKey),
  delimiter: optional(oneOf(Object.keys(DELIMITERS) as DelimiterName[])),
  decimal: optional(oneOf(['point', 'comma'])),
  raw: optional(oneOf(RAW_TYPES)),
  split: optional(
    satisfying(
      `one of ${SPLITS.join(', ')}, or a number of levels from ${FEWEST_LEVELS} on`,
      (input): input is NonNullable<ReadOptions['split']> => oneOf(SPLITS).is(input) || blockLength.is(input),
    ),
  ),
  group: optional(
    satisfying('the names of columns, or their numbers counted from 1', oneOrMore(isColumnKey)),
  ),
  where: optional(satisfying('a condition such as J=2 or E<100', oneOrMore(text.is))),
  skipBad: optional(yesOrNo),
  period: levelFields.period,
  spacings: optional(yesOrNo),
  matrix: optional(yesOrNo),
};

/** The text of a file must fit into one string, which V8 limits to 512 MiB. */
export const MAX_BYTES = 500 * 2 ** 20;
/** The numbers in all columns together. */
export const MAX_CELLS = 4 * MAX_LEVELS;
/** A list or a text may be this much longer than the limit on levels, for its titles and comments. */
export const ALLOWANCE = 1.001;

export const tooLarge = (): InputError =>
  inputError(
    'the file',
    `is past the limit of ${MAX_LEVELS} levels, ${MAX_CELLS} numbers in all, and ${MAX_BYTES / 2 ** 20} MiB: ` +
      'analyse it in parts',
  );

/** What a reader decided, and what it doubts. Both are told to the user. */
export interface Remarks {
  readonly notes: string[];
  readonly warnings: Diagnostic[];
}

/** A longer list would not be read. */
const MOST_LISTED = 12;

export const listed = (items: readonly string[]): string =>
  items.length > MOST_LISTED
    ? `${items.slice(0, MOST_LISTED).join(', ')} and ${items.length - MOST_LISTED} more`
    : items.join(', ');
