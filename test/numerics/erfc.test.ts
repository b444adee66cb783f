import fromPackage from '@stdlib/math-base-special-erfc';
import { expect, it } from 'vitest';
import { erfc } from '../../dist/numerics/functions/erfc.js';

it("the built erfc has the package's bits, on which the stores' fingerprints rest", () => {
  const points = [
    ...Array.from({ length: 5000 }, (_, i) => -7 + i * 0.00707),
    1e-20,
    Infinity,
    -Infinity,
    NaN,
  ];
  expect(points.map((x) => erfc(x))).toEqual(points.map((x) => fromPackage(x)));
});
