/**
 * The values at the points x of the least-squares polynomial through (x_n, y_n). Its basis is orthonormal
 * on the points themselves (Forsythe's recurrence), so no matrix is formed and no offset or clustering of
 * the points costs accuracy. The points ascend, and more than `degree` of them differ.
 */
export function fitPolynomial(x: Float64Array, y: (n: number) => number, degree: number): Float64Array {
  const count = x.length;
  const half = (x[count - 1] - x[0]) / 2;
  const u = x.map((value) => (value - x[0]) / half - 1);
  const fitted = new Float64Array(count);
  let previous = new Float64Array(count);
  let current = new Float64Array(count).fill(1);
  for (let order = 0; order <= degree; order++) {
    let [square, moment, projection] = [0, 0, 0];
    for (let n = 0; n < count; n++) {
      square += current[n] * current[n];
      moment += u[n] * current[n] * current[n];
      projection += (y(n) - fitted[n]) * current[n];
    }
    const norm = Math.sqrt(square);
    for (let n = 0; n < count; n++) {
      fitted[n] += (projection / square) * current[n];
      current[n] /= norm;
      previous[n] = (u[n] - moment / square) * current[n] - norm * previous[n];
    }
    [previous, current] = [current, previous];
  }
  return fitted;
}
