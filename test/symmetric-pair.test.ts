import { expect, it } from 'vitest';
import { finish } from '../src/base/task.js';
import { seededRandom } from '../src/numerics/random.js';
import { denseEigenvalues } from '../src/numerics/symmetric-pair.js';
import { Workspace } from '../src/numerics/workspace.js';

it('converges where nearly all eigenvalues are equal but for rounding', () => {
  const random = seededRandom(3);
  for (let n = 2; n < 80; n++) {
    // The reflection 1 − 2 v vᵀ, and 0.7 times its negative.
    const v = Array.from({ length: n }, () => random() - 0.5);
    const squares = v.reduce((sum, x) => sum + x * x, 0);
    const entries = v.flatMap((a, i) =>
      v.slice(0, i + 1).map((b, j) => Number(i === j) - (2 * a * b) / squares),
    );
    const workspace = new Workspace();
    const matrix = workspace.allocate(n * (n + 1));
    workspace.heap.set(
      entries.flatMap((entry) => [entry, -0.7 * entry]),
      matrix / 8,
    );
    const [first, second] = finish(denseEigenvalues(workspace, matrix, n));
    first.forEach((value, i) => expect(value).toBeCloseTo(i === 0 ? -1 : 1, 13));
    second.forEach((value, i) => expect(value).toBeCloseTo(i === n - 1 ? 0.7 : -0.7, 13));
  }
});
