/**
 * Your own operator: the quantum baker's map, B = G_N⁻¹ diag(G_(N/2), G_(N/2)), with the antiperiodic Fourier
 * transform G_N(k, l) = e^(−2πi (k + ½)(l + ½)/N)/√N. It commutes with the parity k → N − 1 − k, so each parity is
 * solved alone. Together they hide the repulsion of levels.
 */
import { matrixLevels, phasesOf, spacingRatios, unfold, type FlatMatrix } from 'floodspec';
import { from, lastValueFrom, toArray } from 'rxjs';

/** B(k, l) for l < N/2, as its real and imaginary part. The product of the transforms is a geometric sum. */
function entry(N: number, k: number, l: number): [number, number] {
  const angle = (Math.PI / 2) * ((k - 2 * l - 0.5) % 4);
  const size = (Math.SQRT2 * Math.sin(angle)) / (N * Math.sin((Math.PI * (k - 2 * l - 0.5)) / N));
  return [size * Math.cos(angle), size * Math.sin(angle)];
}

/** The block of B between the states |k⟩ + parity |N − 1 − k⟩. */
function bakersMap(N: number, parity: 1 | -1): FlatMatrix {
  const half = N / 2;
  const [re, im] = [new Float64Array(half * half), new Float64Array(half * half)];
  for (let k = 0; k < half; k++) {
    for (let l = 0; l < half; l++) {
      const [direct, mirrored] = [entry(N, k, l), entry(N, N - 1 - k, l)];
      re[k * half + l] = direct[0] + parity * mirrored[0];
      im[k * half + l] = direct[1] + parity * mirrored[1];
    }
  }
  return { N: half, re, im };
}

// Each N is twice an odd number. Where a high power of 2 divides N, the statistics are not universal.
const sizes = Array.from({ length: 10 }, (_, i) => 302 + 12 * i);
const blocks = sizes.flatMap((N) => [bakersMap(N, 1), bakersMap(N, -1)]);
const resolved = await lastValueFrom(from(blocks).pipe(matrixLevels(), toArray()));
resolved.sort((a, b) => a.index - b.index);
const mixed = sizes.map((_, i) => phasesOf([...resolved[2 * i].values, ...resolved[2 * i + 1].values]));

for (const [name, spectra] of Object.entries({ 'Each parity alone': resolved, 'Both together': mixed })) {
  const { mean } = await lastValueFrom(from(spectra).pipe(unfold(), spacingRatios()));
  console.log(`${name}: ⟨r⟩ = ${mean?.value.toFixed(4)} ± ${mean?.error.toFixed(4)}`);
}
