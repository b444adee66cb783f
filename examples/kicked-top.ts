/**
 * Your own operator: the kicked top, U = exp(−i p J_z) exp(−i k J_x²/2j). It commutes with the parity (−1)^(j−m),
 * so each parity is solved alone. Together they hide the repulsion of levels.
 */
import { matrixLevels, phasesOf, spacingRatios, unfold, type FlatMatrix } from 'floodspec';
import { from, lastValueFrom, toArray } from 'rxjs';

const j = 80;
const size = 2 * j + 1;
/** At p = π/2 the top would have a further symmetry. */
const p = 1.7;

/** The state with J_x = j − n, in the basis m = j … −j. The recurrence is stable from the edge to the middle. */
function stateAlongX(n: number): number[] {
  const ladder = (i: number): number => Math.sqrt(i * (size - i));
  const state = [1];
  for (let i = 0; i < j; i++)
    state.push((2 * (j - n) * state[i] - ladder(i) * (state[i - 1] ?? 0)) / ladder(i + 1));
  for (let i = j - 1; i >= 0; i--) state.push((-1) ** n * state[i]);
  const norm = Math.hypot(...state);
  return state.map((amplitude) => amplitude / norm);
}
const states = Array.from({ length: size }, (_, n) => stateAlongX(n));

/** The block of U between the states with j − m = parity, parity + 2, … */
function kickedTop(k: number, parity: number): FlatMatrix {
  const N = j + 1 - parity;
  const [re, im] = [new Float64Array(N * N), new Float64Array(N * N)];
  states.forEach((state, n) => {
    for (let row = 0; row < N; row++) {
      const phase = -p * (j - 2 * row - parity) - (k * (j - n) ** 2) / (2 * j);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      for (let column = 0; column < N; column++) {
        const weight = state[2 * row + parity] * state[2 * column + parity];
        re[row * N + column] += weight * cos;
        im[row * N + column] += weight * sin;
      }
    }
  });
  return { N, re, im };
}

const kicks = Array.from({ length: 20 }, (_, i) => 10 + i / 4);
const blocks = kicks.flatMap((k) => [kickedTop(k, 0), kickedTop(k, 1)]);
const resolved = await lastValueFrom(from(blocks).pipe(matrixLevels(), toArray()));
resolved.sort((a, b) => a.index - b.index);
const mixed = kicks.map((_, i) => phasesOf([...resolved[2 * i].values, ...resolved[2 * i + 1].values]));

for (const [name, spectra] of Object.entries({ 'Each parity alone': resolved, 'Both together': mixed })) {
  const { mean } = await lastValueFrom(from(spectra).pipe(unfold(), spacingRatios()));
  console.log(`${name}: ⟨r⟩ = ${mean?.value.toFixed(4)} ± ${mean?.error.toFixed(4)}`);
}
