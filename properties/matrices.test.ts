import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/base/decode.js';
import {
  bandMatrix,
  bandOf,
  floodingMap,
  foldedMatrix,
  foldMatrix,
  propagatorMatrix,
  propagatorOf,
  symmetrizedMatrix,
} from '../src/index.js';
import {
  checkMirrorSymmetry,
  checkNoCorners,
  checkSymmetric,
  checkUnitary,
  parameterSets,
  uniform,
} from '../src/properties/index.js';
import { propagatorAt } from '../test/support/systems.js';

const propagators = parameterSets().map((parameters) => orThrow(propagatorOf(parameters)));
const forAll = (check) => fc.assert(fc.property(propagators, check));

/** Wide smoothing makes the band narrow, so that a small matrix has room for corners. */
const banded = fc
  .record({
    N: fc.integer({ min: 150, max: 200 }),
    M: fc.integer({ min: 30, max: 50 }),
    theta: uniform(0, 1),
  })
  .map((size) => propagatorAt({ ...size, map: floodingMap({ epsilon: 0.15 }) }));

describe('for any valid parameters', () => {
  it('U is unitary', () => forAll((propagator) => checkUnitary(propagatorMatrix(propagator))));
  it('U^sym is unitary', () => forAll((propagator) => checkUnitary(symmetrizedMatrix(propagator))));
  it('U^sym has the mirror symmetry', () =>
    forAll((propagator) => checkMirrorSymmetry(symmetrizedMatrix(propagator))));
  it('A is unitary', () => forAll(({ parameters }) => checkUnitary(foldMatrix(parameters.N))));
  it('W is symmetric', () => forAll((propagator) => checkSymmetric(foldedMatrix(propagator))));

  it('W has no corners, where U^sym has them', () => {
    const law = fc.property(banded, (propagator) => {
      const symmetrized = symmetrizedMatrix(propagator);
      checkNoCorners(foldedMatrix(propagator), symmetrized);
      expect(() => checkNoCorners(symmetrized, symmetrized)).toThrow('outside its band');
    });
    fc.assert(law, { numRuns: 10 });
  });

  it('the band matrix holds every entry of A U^sym A⁻¹', () => {
    const law = fc.property(fc.oneof(propagators, banded), (propagator) => {
      const { N, halfBandwidth: b, re, im } = orThrow(bandMatrix(orThrow(bandOf(propagator))));
      const W = foldedMatrix(propagator);
      let error = 0;
      for (let k = 0; k < N; k++) {
        for (let l = 0; l <= k; l++) {
          const [real, imaginary] = k - l <= b ? [re[l * (b + 1) + k - l], im[l * (b + 1) + k - l]] : [0, 0];
          error = Math.max(error, Math.hypot(real - W.re[k * N + l], imaginary - W.im[k * N + l]));
        }
      }
      expect(error).toBeLessThan(1.1e-13);
    });
    fc.assert(law, { numRuns: 40 });
  });
});

it('one corrupted entry breaks unitarity and the mirror symmetry', () => {
  const law = fc.property(propagators, fc.nat(), fc.nat(), (propagator, row, column) => {
    const matrix = symmetrizedMatrix(propagator);
    const { N, re, im } = matrix;
    const [k, l] = [row % N, column % N];
    // An entry with k + l ≡ 0 is its own mirror image.
    fc.pre((k + l) % N !== 0);
    const angle = Math.atan2(im[k * N + l], re[k * N + l]);
    re[k * N + l] += 1e-9 * Math.cos(angle);
    im[k * N + l] += 1e-9 * Math.sin(angle);
    expect(() => checkUnitary(matrix)).toThrow('not unitary');
    expect(() => checkMirrorSymmetry(matrix)).toThrow('mirror symmetry');
  });
  fc.assert(law);
});
