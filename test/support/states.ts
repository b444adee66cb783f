import { orThrow } from '../../src/base/decode.js';
import { floodingMap, propagatorOf } from '../../src/index.js';
import { innerProduct } from '../../src/quantum/state.js';

export const quantized = (M, N, { theta = 0, thetaP = 0, map = floodingMap() } = {}) =>
  orThrow(propagatorOf({ M, N, theta, thetaP, map, index: 0 }));

/** The largest entry of V†V − 1. */
export function orthonormalityError(states) {
  let worst = 0;
  for (const [i, a] of states.entries()) {
    for (const [j, b] of states.slice(0, i + 1).entries()) {
      const [re, im] = innerProduct(a, b);
      worst = Math.max(worst, Math.hypot(re - Number(i === j), im));
    }
  }
  return worst;
}

/** ‖U ψ − e^{iφ} ψ‖, with U as a full matrix. */
export function residualIn({ N, re, im }, state) {
  let squares = 0;
  for (let k = 0; k < N; k++) {
    let x = state.im[k] * Math.sin(state.phase) - state.re[k] * Math.cos(state.phase);
    let y = -state.re[k] * Math.sin(state.phase) - state.im[k] * Math.cos(state.phase);
    for (let l = 0; l < N; l++) {
      x += re[k * N + l] * state.re[l] - im[k * N + l] * state.im[l];
      y += re[k * N + l] * state.im[l] + im[k * N + l] * state.re[l];
    }
    squares += x * x + y * y;
  }
  return Math.sqrt(squares);
}

export const arcBetween = (a, b) => Math.abs(Math.atan2(Math.sin(a - b), Math.cos(a - b)));

/** The distances from a phase to the `count` nearest of a list, ascending. */
export const nearestArcs = (phases, near, count) =>
  Array.from(phases, (phase) => arcBetween(phase, near))
    .sort((a, b) => a - b)
    .slice(0, count);

export const largestDifference = (a, b) =>
  a.length === b.length
    ? Array.from(a).reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0)
    : Infinity;
