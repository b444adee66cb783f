/** A measured number with its error bar. */
export interface Estimate {
  readonly value: number;
  /** One standard error. NaN if the data are too few to tell. */
  readonly error: number;
}
