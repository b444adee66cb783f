import { runningSums } from '../../src/numerics/samples.js';
import { firstValueFrom } from 'rxjs';
import { randomSpectra, spacingsOf } from '../../src/index.js';

/** Seeded levels of a circular ensemble with a mean spacing of 1, above 0: what a perfect unfolding gives. */
export async function unitLevels(ensemble: 'poisson' | 'coe' | 'cue', N: number, seed = 1) {
  const levels = await firstValueFrom(randomSpectra(ensemble, { N, seed }));
  return [...runningSums(spacingsOf(levels).values).subarray(0, N)].map((x) => x + 0.7);
}
