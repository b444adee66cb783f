/** Checks the spectrum of a matrix against the traces of the matrix and of its square, which need no eigensolver. */
import type { Task } from '../../base/task.js';
import { CompensatedSum } from '../../numerics/summation.js';
import type { MatrixJob } from './job.js';
import { eachRow } from './passes.js';

/**
 * How well the eigenvalues λ add up to the traces of the matrix A, once A is rid of its defect. Errors are in the
 * unit of the levels: one level that is off by δ adds δ to the first.
 */
export interface MatrixCertificate {
  /** Both errors are within the tolerance. */
  readonly passed: boolean;
  /** The number of levels. */
  readonly levels: number;
  /** |Σ λ − tr A| */
  readonly trace: number;
  /** |Σ λ² − tr A²| / (2 max |λ|) */
  readonly traceOfSquare: number;
  readonly tolerance: number;
}

/** What rounding may add to a sum for each level, as a share of the largest. */
const ROUNDING = 1e-14;
/** In radians: less than 1e-5 mean spacings at every order. */
const PHASE_TOLERANCE = 1e-9;

type Complex = readonly [re: number, im: number];

/** tr U and tr U². */
export type Traces = readonly [Complex, Complex];

export function* unitaryTraces({ N, re, im }: MatrixJob): Task<Traces> {
  const sums = Array.from({ length: 4 }, () => new CompensatedSum());
  yield* eachRow(N, (k) => {
    let real = 0;
    let imaginary = 0;
    for (let l = 0; l <= k; l++) {
      const weight = l < k ? 2 : 1;
      const a = im === undefined ? 0 : im[k * N + l];
      const b = im === undefined ? 0 : im[l * N + k];
      real += weight * (re[k * N + l] * re[l * N + k] - a * b);
      imaginary += weight * (re[k * N + l] * b + a * re[l * N + k]);
    }
    [re[k * N + k], im?.[k * N + k] ?? 0, real, imaginary].forEach((term, i) => sums[i].add(term));
  });
  const [a, b, c, d] = sums.map(({ value }) => value);
  return [
    [a, b],
    [c, d],
  ];
}

/** Σ (scale (a + sign b))², for `count` entries a from `own` on, and b from `other` on in steps. */
function squaresOf(
  part: Float64Array,
  own: number,
  other: number,
  step: number,
  count: number,
  scale: number,
  sign: number,
): number {
  let squares = 0;
  for (let l = 0; l < count; l++) {
    const sum = scale * (part[own + l] + sign * part[other + l * step]);
    squares += sum * sum;
  }
  return squares;
}

/** tr H and tr H² for H = scale (A + A†)/2. The scale keeps the squares in range. If A = A† exactly, its rows will do. */
export function* hermitianTraces(
  { N, re, im }: MatrixJob,
  scale: number,
  isExact: boolean,
): Task<readonly [number, number]> {
  const [trace, traceOfSquare] = [new CompensatedSum(), new CompensatedSum()];
  yield* eachRow(N, (k) => {
    const squares =
      squaresOf(re, k * N, isExact ? k * N : k, isExact ? 1 : N, k, scale, 1) +
      (im === undefined ? 0 : squaresOf(im, k * N, k, N, k, scale, -1));
    const own = scale * re[k * N + k];
    trace.add(own);
    traceOfSquare.add(squares / 2 + own * own);
  });
  return [trace.value, traceOfSquare.value];
}

const sumOf = (levels: Float64Array, term: (level: number) => number): number =>
  new CompensatedSum().addAll(levels.map(term)).value;

function judged(levels: number, trace: number, traceOfSquare: number, tolerance: number): MatrixCertificate {
  return { passed: Math.max(trace, traceOfSquare) <= tolerance, levels, trace, traceOfSquare, tolerance };
}

/** For the ascending eigenvalues and the traces of a matrix that was multiplied by `scale`. */
export function hermitianCertificate(
  levels: Float64Array,
  [trace, traceOfSquare]: readonly [number, number],
  scale: number,
): MatrixCertificate {
  const N = levels.length;
  const radius = Math.max(-levels[0], levels[N - 1]) || 1;
  return judged(
    N,
    Math.abs(sumOf(levels, (level) => level) - trace) / scale,
    Math.abs(sumOf(levels, (level) => level * level) - traceOfSquare) / (2 * radius) / scale,
    (ROUNDING * N * radius) / scale,
  );
}

/** For eigenphases, and the traces of a matrix that is still off by `defect` from being unitary. */
export function unitaryCertificate(phases: Float64Array, traces: Traces, defect: number): MatrixCertificate {
  const [trace, traceOfSquare] = traces.map(([re, im], i) => {
    const power = i + 1;
    const real = sumOf(phases, (phase) => Math.cos(power * phase));
    return Math.hypot(real - re, sumOf(phases, (phase) => Math.sin(power * phase)) - im) / power;
  });
  return judged(phases.length, trace, traceOfSquare, PHASE_TOLERANCE + 4 * phases.length * defect);
}
