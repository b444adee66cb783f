/**
 * The discrete Fourier transform of any length, in place, for the work that is done once a spectrum.
 * It shares no transform with the kernels that the solvers iterate, so the certificate is independent of them.
 * Its bits are the same in every runtime, as the theory and the statistics rest on it too.
 */
import { binary } from '../../wasm/generated/fourier.js';
import { Workspace } from '../../wasm/workspace.js';
import type { ComplexVector } from '../complex.js';

type Arguments = [re: number, im: number, n: number, divisor: number, roots: number, work: number];

interface Kernels {
  writeRoots(roots: number, size: number): void;
  writeChirp(chirp: number, n: number, symbol: number, size: number, roots: number): void;
  powerOfTwoTransform(...args: Arguments): void;
  chirpTransform(...args: [...Arguments, chirp: number, symbol: number, size: number]): void;
}

/** Transforms vectors of one length, and divides the result. */
type Plan = (x: ComplexVector, divisor: number) => void;

export const nextPowerOfTwo = (n: number): number => (n <= 1 ? 1 : 2 ** (32 - Math.clz32(n - 1)));

function newPlan(workspace: Workspace, n: number): Plan {
  const kernels = workspace.kernels<Kernels>(binary);
  const size = n === nextPowerOfTwo(n) ? n : nextPowerOfTwo(2 * n - 1);
  const [re, im, roots, work] = [n, n, size, 2 * size].map((count) => workspace.allocate(count));
  kernels.writeRoots(roots, size);
  const [chirp, symbol] = size === n ? [0, 0] : [workspace.allocate(2 * n), workspace.allocate(2 * size)];
  if (size > n) kernels.writeChirp(chirp, n, symbol, size, roots);
  let [real, imaginary] = [workspace.doubles(re, n), workspace.doubles(im, n)];
  return (x, divisor) => {
    // A later plan may have grown the memory, which empties its views.
    if (real.length === 0) [real, imaginary] = [workspace.doubles(re, n), workspace.doubles(im, n)];
    real.set(x.re);
    imaginary.set(x.im);
    if (size === n) kernels.powerOfTwoTransform(re, im, n, divisor, roots, work);
    else kernels.chirpTransform(re, im, n, divisor, roots, work, chirp, symbol, size);
    x.re.set(real);
    x.im.set(imaginary);
  };
}

/** A memory cannot shrink, so past this size it is dropped with its plans. Two lengths can always take turns. */
const KEPT_BYTES = 32 * 2 ** 20;

const plans = new Map<number, Plan>();
let plansMemory: Workspace | undefined;

function planFor(n: number): Plan {
  let plan = plans.get(n);
  if (plan === undefined) {
    if (plansMemory === undefined || (plansMemory.heap.byteLength > KEPT_BYTES && plans.size > 1)) {
      plansMemory = new Workspace();
      plans.clear();
    }
    plan = newPlan(plansMemory, n);
    plans.set(n, plan);
  }
  return plan;
}

/** x_j ← Σ_k x_k exp(−2πi jk/n) */
export function fourier(x: ComplexVector): void {
  planFor(x.re.length)(x, 1);
}

/** x_k ← (1/n) Σ_j x_j exp(2πi jk/n). Exchanging the two parts reverses the sign of the exponent. */
export function inverseFourier({ re, im }: ComplexVector): void {
  planFor(re.length)({ re: im, im: re }, re.length);
}
