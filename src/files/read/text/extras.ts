/** What the rows of a text show besides their real numbers. Most files have none of it, and pay nothing. */
import type { Table } from '../table.js';

/** A spreadsheet's empty row keeps its delimiters. */
const BLANK_LINE = /^[ \t,;|"]*\n/m;

export class Extras {
  readonly marked = new Set<number>();
  private imaginary?: Float64Array;
  private readonly afterBlanks: number[] = [];
  private readonly afterComments: number[] = [];

  /** `next` is where the first row begins. */
  constructor(
    private readonly text: string,
    private next: number,
  ) {}

  /** Notes what lies between this row, which begins at `at`, and the one before. */
  seeRow(row: number, at: number, next: number): void {
    if (at > this.next) {
      const between = this.text.slice(this.next, at).replaceAll('\r', '');
      (BLANK_LINE.test(between) ? this.afterBlanks : this.afterComments).push(row);
    }
    this.next = next;
  }

  private withRoom(size: number): Float64Array {
    const larger = new Float64Array(size);
    larger.set(this.imaginary?.subarray(0, size) ?? []);
    return larger;
  }

  setImaginary(cell: number, part: number): void {
    if (this.imaginary === undefined || cell >= this.imaginary.length)
      this.imaginary = this.withRoom(2 * cell + 1);
    this.imaginary[cell] = part;
  }

  /** For a table of `size` cells. */
  of(size: number): Pick<Table, 'imaginary' | 'marked' | 'breaks'> {
    return {
      imaginary: this.imaginary && this.withRoom(size),
      marked: this.marked.size > 0 ? this.marked : undefined,
      breaks: this.afterBlanks.length > 0 ? this.afterBlanks : this.afterComments,
    };
  }
}
