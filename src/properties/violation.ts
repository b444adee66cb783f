/** Throws unless the error is within the tolerance. NaN is not. */
export function demand(what: string, error: number, tolerance: number): void {
  if (!(error <= tolerance)) throw new Error(`${what}: off by ${error}, where ${tolerance} is allowed`);
}
