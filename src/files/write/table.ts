/** Data to write. The rows are made as they are written, so a file may be larger than memory. */

/** Text has room for this many characters. */
export type ColumnType = 'float' | 'integer' | { readonly characters: number };

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
}

export type Cell = number | string;

export interface Table<Value extends Cell = Cell> {
  readonly columns: readonly Column[];
  readonly length: number;
  readonly rows: () => Iterable<readonly Value[]>;
}

/** Numbers in C order. The parts may have any length. */
export interface NumberArray {
  /** A complex number is its real part and then its imaginary part. */
  readonly type: 'float' | 'integer' | 'complex';
  /** In Fortran's order instead. */
  readonly byColumns?: boolean;
  readonly shape: readonly number[];
  readonly parts: () => Iterable<Float64Array>;
}

/** The shortest text that reads back as the same double. `String` drops the sign of −0. */
export const exactText = (value: number): string => (Object.is(value, -0) ? '-0.0' : String(value));

export const exactList = (values: Float64Array): string => Array.from(values, exactText).join(',');
