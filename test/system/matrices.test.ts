/** The levels of random matrices, beside LAPACK's. */
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { levelsOfMatrix } from '../../src/index.js';
import { distance, phaseDistance, TWO_PI } from '../support/matrices.js';

const N = 150;
const SCRIPT = `
import json
import numpy as np
N, random = ${N}, np.random.default_rng(1)
real, imaginary = random.normal(size=(2, N, N))
gaussian = real + 1j * imaginary
U = np.linalg.qr(gaussian)[0]
twice = np.repeat(random.uniform(-3, 3, N // 2), 2)
hermitian = {'goe': real + real.T, 'gue': gaussian + gaussian.conj().T, 'doublets': (U * twice) @ U.conj().T}
unitary = {'complex': U, 'symmetric': U @ U.T, 'orthogonal': np.linalg.qr(real)[0], 'single': U.astype('c8'),
           'six decimals': U.round(6), 'doubled phases': (U * np.exp(1j * twice)) @ U.conj().T}
def case(name, kind, A):
    A = A.astype(complex)
    levels = np.linalg.eigvalsh(A) if kind == 'hermitian' else np.angle(np.linalg.eigvals(A))
    return dict(name=name, kind=kind, re=A.real.ravel().tolist(), im=A.imag.ravel().tolist(), levels=levels.tolist())
print(json.dumps([case(name, 'hermitian', A) for name, A in hermitian.items()]
                 + [case(name, 'unitary', A) for name, A in unitary.items()]))
`;
const cases = JSON.parse(
  execFileSync('/usr/bin/python3', ['-c', SCRIPT], { encoding: 'utf8', maxBuffer: Infinity }),
);

it.each(cases)('$kind, $name: the levels match to 1e-7 mean spacings', ({ kind, re, im, levels }) => {
  const { matrix, values } = levelsOfMatrix({ N, re, im });
  const error =
    kind === 'unitary'
      ? phaseDistance(values, levels) / TWO_PI
      : distance(values, levels) / (levels[N - 1] - levels[0]);
  expect(matrix).toBe(kind);
  expect(N * error).toBeLessThan(1e-7);
});
