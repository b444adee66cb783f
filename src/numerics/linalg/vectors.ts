import { binary } from '../../wasm/generated/vectors.js';
import type { Workspace } from '../../wasm/workspace.js';

/** Operations on real vectors of n doubles, given by their addresses. */
export interface VectorKernels {
  dot(x: number, y: number, n: number): number;
  /** y ← y + factor x */
  addScaled(y: number, factor: number, x: number, n: number): void;
}

export const vectorKernels = (workspace: Workspace): VectorKernels =>
  workspace.kernels<VectorKernels>(binary);
