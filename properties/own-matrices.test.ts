import fc from 'fast-check';
import { expect, it } from 'vitest';
import { levelsOfMatrix } from '../src/solvers/matrix/levels.js';
import { distance, hermitianWith, phaseDistance, unitaryWith } from '../test/support/matrices.js';

/** Levels on a coarse grid, so that they repeat, each moved by anything from nothing to a step. */
const spectra = fc.array(
  fc
    .tuple(fc.integer({ min: -8, max: 8 }), fc.double({ min: -1, max: 1, noNaN: true }), fc.nat(18))
    .map(([step, offset, digits]) => (Math.PI / 8) * (step + offset * 10 ** -digits)),
  { minLength: 1, maxLength: 24, size: 'max' },
);
const bases = fc.record({ real: fc.boolean(), seed: fc.nat(1000) });

it('a Hermitian matrix gives back the levels that it was built from', () => {
  const law = fc.property(spectra, bases, (levels, basis) => {
    const { values } = levelsOfMatrix(hermitianWith([...levels, 2], basis));
    expect(distance(values, [...levels, 2])).toBeLessThan(1e-12);
  });
  fc.assert(law, { numRuns: 200 });
});

it('a unitary matrix gives back the phases that it was built from', () => {
  const law = fc.property(spectra, bases, (phases, basis) => {
    // The phase 1 keeps the matrix from being Hermitian too.
    const { values } = levelsOfMatrix(unitaryWith([...phases, 1], basis));
    expect(phaseDistance(values, [...phases, 1])).toBeLessThan(1e-9);
  });
  fc.assert(law, { numRuns: 200 });
});
