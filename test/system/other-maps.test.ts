import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { floodspecJson } from '../support/cli.js';

/** The textbook construction, in the plane waves ⟨q|p⟩ = exp(2πi N p q)/√N, with no FFT and no gauge. */
const NUMPY = `
import json, sys
import numpy as np
N, K, L, theta, theta_p = json.loads(sys.argv[1])
q = (np.arange(N) + theta_p) / N - 0.5
p = (np.arange(N) + theta) / N
p -= np.floor(p + 0.5)
T = p**2 / 2 if L is None else L * np.cos(2 * np.pi * p) / (4 * np.pi**2)
V = K * np.cos(2 * np.pi * q) / (4 * np.pi**2)
F = np.exp(2j * np.pi * N * np.outer(q, p)) / np.sqrt(N)
U = np.diag(np.exp(-2j * np.pi * N * V)) @ F @ np.diag(np.exp(-2j * np.pi * N * T)) @ F.conj().T
print(json.dumps(sorted(np.angle(np.linalg.eigvals(U)) % (2 * np.pi))))
`;

const cases = [100, 101].flatMap((N) =>
  [null, 7].flatMap((L) =>
    [
      [0, 0],
      [0.25, 0],
      [0.7, -0.3],
    ].map(([theta, thetaP]) => ({ N, L, theta, thetaP })),
  ),
);

it.each(cases)(
  'agrees with NumPy at N = $N, L = $L, θ = $theta, θ_p = $thetaP',
  async ({ N, L, theta, thetaP }) => {
    const input = JSON.stringify([N, 10, L, theta, thetaP]);
    const expected = JSON.parse(execFileSync('/usr/bin/python3', ['-c', NUMPY, input], { encoding: 'utf8' }));
    const map = L === null ? 'standard' : `harper --kick-p ${L}`;
    const { phases } = await floodspecJson(
      `eigenphases --map ${map} --kick 10 -N ${N} --theta ${theta} --theta-p ${thetaP} --threads 1`,
    );
    expect(phases).toEqual(expected.map((phase) => expect.closeTo(phase, 11)));
  },
);
