import fc from 'fast-check';
import { expect, it } from 'vitest';
import { finish } from '../src/base/task.js';
import { denseEigenvalues } from '../src/numerics/linalg/symmetric-pair.js';
import { seededRandom } from '../src/numerics/random.js';
import { Workspace } from '../src/wasm/workspace.js';

const clusters = fc.record({
  centres: fc.array(fc.constantFrom(0, 1, -1, 0.3, -0.7), { minLength: 1, maxLength: 4 }),
  spread: fc.constantFrom(0, 1e-16, 1e-15, 1e-14, 1e-12, 1e-8, 1),
});

/** The lower triangle of diag(values), turned by a random reflection 1 − v vᵀ. */
function withEigenvalues(values, random) {
  const raw = values.map(() => random() - 0.5);
  const v = raw.map((x) => (x * Math.SQRT2) / Math.hypot(...raw));
  const mean = values.reduce((sum, value, i) => sum + value * v[i] ** 2, 0);
  return values.flatMap((a, i) =>
    values.slice(0, i + 1).map((b, j) => (i === j ? a : 0) + v[i] * v[j] * (mean - a - b)),
  );
}

it('finds eigenvalues in clusters of any width, to rounding', () => {
  const workspace = new Workspace();
  const law = fc.property(
    fc.integer({ min: 1, max: 70 }),
    clusters,
    clusters,
    fc.nat(),
    (n, first, second, seed) => {
      const random = seededRandom(seed);
      const lanes = [first, second].map(({ centres, spread }) =>
        Array.from({ length: n }, (_, i) => centres[i % centres.length] + spread * (random() - 0.5)),
      );
      const [a, b] = lanes.map((values) => withEigenvalues(values, random));
      workspace.release();
      const matrix = workspace.allocate(n * (n + 1));
      workspace.heap.set(
        a.flatMap((entry, i) => [entry, b[i]]),
        matrix / 8,
      );
      const found = finish(denseEigenvalues(workspace, matrix, n));
      const errors = lanes.flatMap((values, lane) =>
        values.sort((x, y) => x - y).map((value, i) => Math.abs(value - found[lane][i])),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-13);
    },
  );
  fc.assert(law, { numRuns: 1000 });
});
