import { expect, it } from 'vitest';
import { finish } from '../../src/base/task.js';
import { inTwoStages } from '../../src/numerics/linalg/symmetric.js';
import { seededRandom } from '../../src/numerics/random.js';
import { withWorkspace } from '../../src/wasm/workspace.js';

/** H diag(values) H for the reflection H = 1 − 2 u uᵀ, three times over, which fills the matrix. */
function withEigenvalues(values: number[], isDiagonal: boolean) {
  const random = seededRandom(values.length);
  let A = values.map((value, k) => values.map((_, l) => (k === l ? value : 0)));
  for (let round = 0; round < (isDiagonal ? 0 : 3); round++) {
    const raw = values.map(() => random() - 0.5);
    const u = raw.map((x) => x / Math.hypot(...raw));
    const y = A.map((row) => row.reduce((sum, a, l) => sum + a * u[l], 0));
    const uy = y.reduce((sum, a, l) => sum + a * u[l], 0);
    A = A.map((row, k) => row.map((a, l) => a - 2 * u[k] * y[l] - 2 * y[k] * u[l] + 4 * uy * u[k] * u[l]));
  }
  return A;
}

it.each([
  ['distinct', (k: number) => Math.sin(k * k), false],
  ['many equal', (k: number) => (k % 3) / 2, false],
  ['graded', (k: number) => 10 ** -k, false],
  ['those of a diagonal matrix', (k: number) => Math.cos(k), true],
])('two stages find eigenvalues that are %s, whatever is left in the last tile', (_, valueAt, isDiagonal) => {
  for (const n of [1, 7, 8, 9, 16, 17, 31, 90, 165]) {
    const values = Array.from({ length: n }, (_, k) => valueAt(k));
    const A = withEigenvalues(values, isDiagonal);
    const writeRow = (k, row) => row.set(A[k].slice(0, row.length));
    const found = finish(withWorkspace((workspace) => inTwoStages(workspace, n, writeRow)));
    const errors = values.sort((a, b) => a - b).map((value, k) => Math.abs(value - found[k]));
    expect(Math.max(...errors), `n = ${n}`).toBeLessThan(2e-14);
  }
});
