/**
 * How the levels of U = D C move. With D = exp(ia) and C = exp(ib), U' = i G U for the Hermitian G = a' + D b' D†, and
 *
 *     φ_n' = G_nn,    φ_n'' = (G')_nn + Σ_(m≠n) |G_nm|² cot((φ_n − φ_m)/2).
 */
import { orThrow } from '../../base/decode.js';
import { inputError, SolveError } from '../../base/errors.js';
import { asPart, type Task } from '../../base/task.js';
import {
  complexCopy,
  complexZeros,
  multiplyBy,
  phaseFactors,
  TWO_PI,
  type ComplexVector,
} from '../../numerics/complex.js';
import { fourier, inverseFourier } from '../../numerics/fft/fourier.js';
import { hermitianEigenvectors } from '../../numerics/linalg/hermitian.js';
import type { LinearMap } from '../../quantum/matrices.js';
import { describeParameters, type ParameterSet } from '../../quantum/parameters.js';
import { turnsOf, type Turns } from '../../quantum/propagator.js';
import { addMultiple, innerProduct } from '../../quantum/state.js';
import type { TurnRates } from '../../quantum/turn-rates.js';
import { binary } from '../../wasm/generated/row-products.js';
import { withWorkspace, WORKSPACE_BYTES, type Workspace } from '../../wasm/workspace.js';
import type { Solvable } from '../spectrum.js';
import { denseStatesBytes } from './dense-states.js';
import { eigenstatesTask } from './eigenstates.js';

/** Levels closer than this count as equal: rounding would mix their states enough to show in the curvatures. */
export const EQUAL_LEVELS = 1e-9;
/** The velocities must sum to the trace of G within this share of N ‖G‖. */
const SUM_TOLERANCE = 1e-11;
/** Rows of G ψ that stay in the cache while all states pass. */
const PANEL = 16;
const STATES_SHARE = 0.7;

/** Throws an `InputError` unless all states of this dimension fit in memory. */
export function checkAllStatesFit(N: number): void {
  const most = Math.floor(Math.sqrt(WORKSPACE_BYTES / denseStatesBytes(1)));
  if (N > most)
    throw inputError(
      'N',
      `is too large for memory: this needs all ${N} eigenstates, so take N up to ${most}`,
    );
}

const scaled = ({ re, im }: ComplexVector, turns: Float64Array): ComplexVector => ({
  re: re.map((value, k) => -TWO_PI * turns[k] * value),
  im: im.map((value, k) => -TWO_PI * turns[k] * value),
});

/** x → a x and x → D b D† x, for the angles a and b of these turns. */
function partsOf({ kick }: Turns, angles: Turns): [LinearMap, LinearMap] {
  const [D, back] = [phaseFactors(kick, -1), phaseFactors(kick, 1)];
  const isStill = angles.kinetic.every((turns) => turns === 0);
  const onMomenta: LinearMap = (x) => {
    if (isStill) return complexZeros(kick.length);
    const before = complexCopy(x);
    multiplyBy(before, back);
    fourier(before);
    const image = scaled(before, angles.kinetic);
    inverseFourier(image);
    multiplyBy(image, D);
    return image;
  };
  return [(x) => scaled(x, angles.kick), onMomenta];
}

function generatorOf(turns: Turns, angles: Turns): LinearMap {
  const [a, b] = partsOf(turns, angles);
  return (x) => {
    const image = a(x);
    addMultiple(image, 1, 0, b(x));
    return image;
  };
}

/** The runs of two or more equal levels, also across 2π. */
export function equalLevels(phases: Float64Array): number[][] {
  const runs: number[][] = [];
  phases.forEach((phase, n) =>
    phase - phases[n - 1] < EQUAL_LEVELS ? runs[runs.length - 1].push(n) : runs.push([n]),
  );
  if (runs.length > 1 && phases[0] + TWO_PI - phases[phases.length - 1] < EQUAL_LEVELS)
    runs[0].unshift(...(runs.pop() as number[]));
  return runs.filter(({ length }) => length > 1);
}

/** The combinations of some states in which G is diagonal, ascending in it. */
function* diagonalizing(
  workspace: Workspace,
  states: readonly ComplexVector[],
  G: LinearMap,
): Task<ComplexVector[]> {
  const n = states.length;
  const address = workspace.allocate(2 * n * n);
  for (const [column, state] of states.entries()) {
    const image = G(state);
    workspace.heap.set(
      states.flatMap((other) => innerProduct(other, image)),
      address / 8 + 2 * n * column,
    );
    yield 0;
  }
  return (yield* hermitianEigenvectors(workspace, { address, n, parts: 2 })).map((mixture) => {
    const [shares, sum] = [workspace.doubles(mixture.address, 2 * n), complexZeros(states[0].re.length)];
    states.forEach((state, j) => addMultiple(sum, shares[2 * j], shares[2 * j + 1], state));
    return sum;
  });
}

export interface Velocities {
  /** Ascending in [0, 2π). */
  readonly phases: Float64Array;
  readonly states: readonly ComplexVector[];
  readonly velocities: Float64Array;
  /** |Σ φ_n' − tr G|, as a share of N ‖G‖. */
  readonly sumDefect: number;
}

/** The defect of velocities whose sum should be that of the `terms`. Throws a `SolveError` if it is too large. */
export function sumDefectOf(
  velocities: Float64Array,
  terms: readonly Float64Array[],
  parameters: ParameterSet,
  tolerance = SUM_TOLERANCE,
): number {
  const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const size = terms.reduce(
    (sum, values) => sum + values.reduce((most, x) => Math.max(most, Math.abs(x)), 0),
    0,
  );
  const missing = terms.reduce((rest, values) => rest - sumOf(values), sumOf(velocities));
  const defect = Math.abs(missing) / (velocities.length * size || 1);
  if (defect <= tolerance) return defect;
  throw new SolveError(
    `The velocities of ${describeParameters(parameters)} miss their exact sum by ${missing.toExponential(1)}`,
    parameters,
  );
}

/** Equal levels get the velocities with which they part, in ascending order. Throws an `InputError` or a `SolveError`. */
export function* velocitiesTask(propagator: Solvable, first: Turns): Task<Velocities> {
  checkAllStatesFit(propagator.parameters.N);
  const found = orThrow(yield* asPart(eigenstatesTask(propagator), 0, 0.95)).states;
  const [phases, G] = [
    Float64Array.from(found, ({ phase }) => phase),
    generatorOf(turnsOf(propagator), first),
  ];
  const states: ComplexVector[] = [...found];
  for (const run of equalLevels(phases)) {
    const parting = withWorkspace((workspace) =>
      diagonalizing(
        workspace,
        run.map((n) => states[n]),
        G,
      ),
    );
    (yield* asPart(parting, 0.95, 0.95)).forEach((state, i) => (states[run[i]] = state));
  }
  const velocities = new Float64Array(states.length);
  for (const [n, state] of states.entries()) {
    [velocities[n]] = innerProduct(state, G(state));
    yield 0.95 + (0.05 * n) / states.length;
  }
  const terms = [first.kick, first.kinetic].map((turns) => turns.map((value) => -TWO_PI * value));
  return { phases, states, velocities, sumDefect: sumDefectOf(velocities, terms, propagator.parameters) };
}

interface Kernels {
  rowProducts(a: number, rowsOfA: number, b: number, rowsOfB: number, c: number, n: number): void;
}

function* curvaturesIn(
  workspace: Workspace,
  turns: Turns,
  rates: TurnRates,
  { phases, states }: Velocities,
): Task<Float64Array> {
  const N = phases.length;
  const width = N + (N % 2);
  const [basis, images, products] = [width, PANEL, PANEL].map((rows) => workspace.allocate(2 * width * rows));
  const put = ({ re, im }: ComplexVector, address: number, row: number): void => {
    workspace.heap.set(re, address / 8 + 2 * width * row);
    workspace.heap.set(im, address / 8 + 2 * width * row + width);
  };
  states.forEach((state, n) => put(state, basis, n));
  const [[a, b], bending] = [partsOf(turns, rates.first), generatorOf(turns, rates.second)];
  const [curvatures, { re: cos, im: sin }] = [new Float64Array(N), phaseFactors(phases, 0.5 / TWO_PI)];
  for (let from = 0; from < N; from += PANEL) {
    const panel = states.slice(from, from + PANEL);
    panel.forEach((state, i) => {
      const [image, other] = [a(state), b(state)];
      // G' = a'' + D b'' D† + i [a', D b' D†]
      curvatures[from + i] = innerProduct(state, bending(state))[0] - 2 * innerProduct(image, other)[1];
      addMultiple(image, 1, 0, other);
      put(image, images, i);
    });
    workspace.kernels<Kernels>(binary).rowProducts(images, panel.length, basis, width, products, width);
    for (let n = from; n < from + panel.length; n++) {
      const G = workspace.doubles(products + 16 * width * (n - from), 2 * width);
      for (let m = 0; m < N; m++) {
        const sine = Math.sin((phases[n] - phases[m]) / 2);
        if (2 * Math.abs(sine) >= EQUAL_LEVELS)
          curvatures[n] += ((G[m] ** 2 + G[width + m] ** 2) * (cos[n] * cos[m] + sin[n] * sin[m])) / sine;
      }
    }
    yield from / N;
  }
  return curvatures;
}

/** The velocities and the curvatures. Equal levels that have equal velocities too get the curvature NaN. */
export function* motionTask(
  propagator: Solvable,
  rates: TurnRates,
): Task<Omit<Velocities, 'states'> & { readonly curvatures: Float64Array }> {
  const found = yield* asPart(velocitiesTask(propagator, rates.first), 0, STATES_SHARE);
  const bending = withWorkspace((workspace) => curvaturesIn(workspace, turnsOf(propagator), rates, found));
  const curvatures = yield* asPart(bending, STATES_SHARE, 1);
  const { phases, velocities, sumDefect } = found;
  for (const run of equalLevels(phases))
    for (const n of run)
      if (run.some((m) => m !== n && Math.abs(velocities[m] - velocities[n]) < EQUAL_LEVELS))
        curvatures[n] = NaN;
  return { phases, velocities, curvatures, sumDefect };
}
