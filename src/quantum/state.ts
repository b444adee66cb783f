/** States on the position grid, in the periodic gauge: ψ(q_k) = e^{2πi θ k/N} ψ_k, with Σ |ψ_k|² = 1. */
import * as t from 'io-ts';
import { finite, integerIn, record, satisfying } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { complexCopy, complexZeros, TWO_PI, type ComplexVector } from '../numerics/complex.js';
import { fourier } from '../numerics/fft/fourier.js';
import { modulo } from '../numerics/integers.js';
import { freeMotion, kicking } from './matrices.js';
import { cellCount, dimension, type ParameterRecord } from './parameters.js';
import { turnsOf, type Propagator, type Turns } from './propagator.js';

/** What a state needs to know of its system. */
export type Torus = Pick<ParameterRecord, 'M' | 'N' | 'theta' | 'thetaP'>;

export const torusCodec: t.Type<Torus> = t.type(
  { M: cellCount, N: dimension, theta: finite, thetaP: finite },
  'the parameters of a quantum map',
);

/** A vector of N finite numbers that are not all zero. */
export const stateCodec = (N: number): t.Type<ComplexVector> =>
  satisfying(
    `a state { re, im } of two Float64Arrays of length ${N}, finite and not zero`,
    (input): input is ComplexVector => {
      const { re, im } = (input ?? {}) as Partial<ComplexVector>;
      if (!(re instanceof Float64Array && im instanceof Float64Array) || re.length !== N || im.length !== N)
        return false;
      const squares = squaredNorm({ re, im });
      return squares > 0 && Number.isFinite(squares);
    },
  );

/** ⟨x, y⟩ = Σ conj(x_k) y_k, as its real and imaginary part. */
export function innerProduct(x: ComplexVector, y: ComplexVector): [number, number] {
  let re = 0;
  let im = 0;
  for (let k = 0; k < x.re.length; k++) {
    re += x.re[k] * y.re[k] + x.im[k] * y.im[k];
    im += x.re[k] * y.im[k] - x.im[k] * y.re[k];
  }
  return [re, im];
}

export const squaredNorm = (x: ComplexVector): number => innerProduct(x, x)[0];

/** y ← y + (re + i im) x */
export function addMultiple(y: ComplexVector, re: number, im: number, x: ComplexVector): void {
  for (let k = 0; k < x.re.length; k++) {
    y.re[k] += re * x.re[k] - im * x.im[k];
    y.im[k] += re * x.im[k] + im * x.re[k];
  }
}

/** x → U x, as a new vector. */
export function onePeriod(turns: Turns): (x: ComplexVector) => ComplexVector {
  const [move, kick] = [freeMotion(turns), kicking(turns)];
  return (x) => kick(move(complexCopy(x)));
}

const stepCount = integerIn(0, Number.MAX_SAFE_INTEGER);

/** U^steps ψ, as a new vector: the state just after that many more kicks. Throws an `InputError` for bad arguments. */
export function evolve(
  propagator: Pick<Propagator, 'parameters' | 'phases'>,
  state: ComplexVector,
  steps = 1,
): ComplexVector {
  let evolved = complexCopy(orThrow(decode(stateCodec(propagator.parameters.N), state, 'state')));
  const count = orThrow(decode(stepCount, steps, 'steps'));
  const step = onePeriod(turnsOf(propagator));
  for (let n = 0; n < count; n++) evolved = step(evolved);
  return evolved;
}

/** The index k, not whole in general, at which q_k = q. */
export const indexAt = ({ M, N, thetaP }: Torus, q: number): number => (q / M + 0.5) * N - thetaP;

/** Beyond this many √h from its centre a packet is below 1e-16 of its peak. */
const PACKET_REACH = 3.5;
const pointCodec = record({ q: finite, p: finite });

/**
 * The packet exp(−π (x − q)²/h + 2πi p x/h), wrapped around the torus and normalized. Throws an
 * `InputError` for bad arguments.
 */
export function coherentState(
  torus: Torus,
  point: { readonly q: number; readonly p: number },
): ComplexVector {
  const { M, N, theta } = orThrow(decode(torusCodec, torus, 'parameters'));
  const { q, p } = orThrow(decode(pointCodec, point, 'point'));
  const [h, centre] = [M / N, indexAt({ ...torus, thetaP: torus.thetaP % N }, q % M)];
  const packet = complexZeros(N);
  for (
    let k = Math.floor(centre - PACKET_REACH / Math.sqrt(h));
    k < centre + 1 + PACKET_REACH / Math.sqrt(h);
    k++
  ) {
    const size = Math.exp(-Math.PI * h * (k - centre) ** 2);
    const angle = TWO_PI * ((p % 1) - (theta % N) / N) * (k - centre);
    packet.re[modulo(k, N)] += size * Math.cos(angle);
    packet.im[modulo(k, N)] += size * Math.sin(angle);
  }
  const norm = Math.sqrt(squaredNorm(packet));
  if (!(norm > 1e-12))
    throw inputError('point', `holds no packet on a grid as coarse as h = ${h}: take a larger N`);
  return { re: packet.re.map((value) => value / norm), im: packet.im.map((value) => value / norm) };
}

/**
 * A state on the momenta p_j = (j + θ)/N, as a new vector: ψ̃_j = N^−½ Σ_k exp(−2πi j k/N) ψ_k. Throws an
 * `InputError` for a bad state.
 */
export function onMomenta(state: ComplexVector): ComplexVector {
  const moved = complexCopy(orThrow(decode(stateCodec(state?.re?.length), state, 'state')));
  fourier(moved);
  const norm = Math.sqrt(moved.re.length);
  return { re: moved.re.map((value) => value / norm), im: moved.im.map((value) => value / norm) };
}
