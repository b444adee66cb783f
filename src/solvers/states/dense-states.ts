/**
 * All eigenvectors of U, from those of its Hermitian part Re(e^{−iα} U). With the mirror symmetry that is
 * done on the real Re(e^{−iα} W). The cosine cannot tell α + x from α − x, so where its values crowd, a
 * second Hermitian function of U is diagonalized among their vectors.
 */
import { asPart, type Task } from '../../base/task.js';
import { complexZeros, phaseFactors, type ComplexVector } from '../../numerics/complex.js';
import { hermitianEigenvectors } from '../../numerics/linalg/hermitian.js';
import { visitBand } from '../../quantum/band-entries.js';
import { circulantColumn } from '../../quantum/circulant.js';
import { unfoldRing } from '../../quantum/fold.js';
import { freeMotion } from '../../quantum/matrices.js';
import type { Turns } from '../../quantum/propagator.js';
import { addMultiple, innerProduct, onePeriod } from '../../quantum/state.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';

/** Away from simple fractions of a turn, a spectrum's own symmetries cause no ties. */
const ALPHA = 0.3;
/** Cosines closer than this over N form a crowd. The others' residuals are then about N times the rounding. */
const CROWD = 0.2;
const ENTRIES_SHARE = 0.05;
const MATRIX_SHARE = 0.85;

/** The matrix and the states, and as much again for a crowd that holds them all. */
export const denseStatesBytes = (N: number): number => 64 * N * N;

/** From a real eigenvector of W = A C^½ U C^−½ A⁻¹ to the one of U. */
export function fromFolded(turns: Turns): (folded: Float64Array) => ComplexVector {
  const back = freeMotion(turns, -0.5);
  return (re) => back(unfoldRing({ re, im: new Float64Array(re.length) }));
}

/** Adds the Hermitian part of (re + i im) e^{−iα} |row⟩⟨column| to a complex matrix of order n. */
function hermitianWriter(
  matrix: Float64Array,
  n: number,
  alpha: number,
): (row: number, column: number, re: number, im: number) => void {
  const [cos, sin] = [Math.cos(alpha) / 2, Math.sin(alpha) / 2];
  return (row, column, re, im) => {
    matrix[2 * (column * n + row)] += re * cos + im * sin;
    matrix[2 * (row * n + column)] += re * cos + im * sin;
    matrix[2 * (column * n + row) + 1] += im * cos - re * sin;
    matrix[2 * (row * n + column) + 1] -= im * cos - re * sin;
  };
}

function* writeFolded(matrix: Float64Array, turns: Turns): Task<void> {
  const N = turns.kick.length;
  const [cos, sin] = [Math.cos(ALPHA), Math.sin(ALPHA)];
  yield* visitBand(
    turns,
    (k, l, re, im) => void (matrix[k * N + l] = matrix[l * N + k] = re * cos + im * sin),
  );
}

function* writeGeneral(matrix: Float64Array, { kick, kinetic }: Turns): Task<void> {
  const N = kick.length;
  const [c, D, write] = [circulantColumn(kinetic), phaseFactors(kick, -1), hermitianWriter(matrix, N, ALPHA)];
  for (let k = 0; k < N; k++) {
    for (let l = 0; l < N; l++) {
      const d = (k - l + N) % N;
      write(k, l, D.re[k] * c.re[d] - D.im[k] * c.im[d], D.re[k] * c.im[d] + D.im[k] * c.re[d]);
    }
    yield k / N;
  }
}

function separated(interleaved: Float64Array): ComplexVector {
  const part = (first: number): Float64Array =>
    new Float64Array(interleaved.length / 2).map((_, k) => interleaved[2 * k + first]);
  return { re: part(0), im: part(1) };
}

/**
 * The eigenvectors of U among vectors with nearly the same cos x, x = φ − α. Where |cos x| is large, sin x
 * tells all their phases apart. Elsewhere sin(x − π/3) is steep at both x and −x, and differs between them.
 */
function* resolveCrowd(
  workspace: Workspace,
  crowd: readonly ComplexVector[],
  cosine: number,
  U: (x: ComplexVector) => ComplexVector,
): Task<ComplexVector[]> {
  const n = crowd.length;
  const address = workspace.allocate(2 * n * n);
  const angle = ALPHA + Math.PI / 2 + (Math.abs(cosine) < 0.5 ? Math.PI / 3 : 0);
  const write = hermitianWriter(workspace.doubles(address, 2 * n * n), n, angle);
  for (const [column, vector] of crowd.entries()) {
    const image = U(vector);
    crowd.forEach((other, row) => write(row, column, ...innerProduct(other, image)));
    yield 0;
  }
  const resolved: ComplexVector[] = [];
  for (const mixture of yield* hermitianEigenvectors(workspace, { address, n, parts: 2 })) {
    const shares = workspace.doubles(mixture.address, 2 * n);
    const sum = complexZeros(crowd[0].re.length);
    crowd.forEach((vector, j) => addMultiple(sum, shares[2 * j], shares[2 * j + 1], vector));
    resolved.push(sum);
    yield 1;
  }
  workspace.release(address);
  return resolved;
}

/** N orthonormal eigenvectors of U, in no particular order. O(N³). */
export const denseStates = (turns: Turns, mirrored: boolean): Task<ComplexVector[]> =>
  withWorkspace(function* (workspace) {
    const N = turns.kick.length;
    const parts = mirrored ? 1 : 2;
    const address = workspace.allocate(parts * N * N);
    const writing = (mirrored ? writeFolded : writeGeneral)(workspace.doubles(address, parts * N * N), turns);
    yield* asPart(writing, 0, ENTRIES_SHARE);
    const found = yield* asPart(
      hermitianEigenvectors(workspace, { address, n: N, parts }),
      ENTRIES_SHARE,
      MATRIX_SHARE,
    );
    const [stateOf, U] = [mirrored ? fromFolded(turns) : separated, onePeriod(turns)];
    const states: ComplexVector[] = [];
    for (let from = 0, to = 1; from < N; from = to++) {
      while (to < N && found[to].value - found[to - 1].value < CROWD / N) to++;
      const crowd = found.slice(from, to).map((one) => stateOf(workspace.doubles(one.address, parts * N)));
      const cosine = (found[from].value + found[to - 1].value) / 2;
      const done = MATRIX_SHARE + ((1 - MATRIX_SHARE) * from) / N;
      states.push(
        ...(crowd.length === 1
          ? crowd
          : yield* asPart(resolveCrowd(workspace, crowd, cosine, U), done, done)),
      );
      yield done;
    }
    return states;
  });
