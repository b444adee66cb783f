/** Up to this length, insertion costs less than a call of the built-in sort. */
const INSERTION_LENGTH = 32;

/** Sorts in place, ascending. */
export function sorted(values: Float64Array): Float64Array {
  if (values.length > INSERTION_LENGTH) return values.sort();
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
  return values;
}
