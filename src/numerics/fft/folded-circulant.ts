/** A circulant between two mirror-symmetric diagonals of phases, written as `denseEigenvalues` takes it. */
import type { Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/folded-circulant.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { ComplexVector } from '../complex.js';

interface Kernels {
  writeFactors(turns: number, count: number, scale: number, factors: number): void;
  writeFolded(
    matrix: number,
    n: number,
    x: number,
    re: number,
    im: number,
    turn: number,
    from: number,
    to: number,
  ): void;
}

const SITES_PER_STEP = 256;

/**
 * Writes e^{−iα} x_k c_(k−l) x_l, x_k = exp(−πi turns_k), in the basis of the even and odd combinations of the
 * sites ±k, where it is complex symmetric. It reads the turns up to k = n/2.
 */
export function* writeFoldedCirculant(
  workspace: Workspace,
  matrix: number,
  turns: Float64Array,
  column: ComplexVector,
  alpha: number,
): Task<void> {
  const kernels = workspace.kernels<Kernels>(binary);
  const n = turns.length;
  const sites = (n >> 1) + 1;
  const x = workspace.allocate(2 * sites + 2 * n);
  const re = x + 16 * sites;
  const im = re + 8 * n;
  workspace.heap.set(turns, re / 8);
  kernels.writeFactors(re, sites, -0.5, x);
  workspace.heap.set(column.re, re / 8);
  workspace.heap.set(column.im, im / 8);
  for (let from = 0; from < sites; from += SITES_PER_STEP) {
    if (from > 0) yield 0;
    kernels.writeFolded(
      matrix,
      n,
      x,
      re,
      im,
      -alpha / (2 * Math.PI),
      from,
      Math.min(sites, from + SITES_PER_STEP),
    );
  }
  workspace.release(x);
}
