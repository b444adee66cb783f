/** An operator of your own between two of ours: lose every tenth level, as a poor detector would. */
import { fitBrody, histogram, phasesOf, randomSpectra, unfold, type Levels } from 'floodspec';
import { lastValueFrom, map, type MonoTypeOperatorFunction } from 'rxjs';

const missEvery = (period: number): MonoTypeOperatorFunction<Levels> =>
  map(({ values }) => phasesOf(values.filter((_, n) => (n + 1) % period !== 0)));

const spectra = randomSpectra('coe', { N: 100, count: 200 });
const whole = await lastValueFrom(spectra.pipe(unfold(), histogram()));
const thinned = await lastValueFrom(spectra.pipe(missEvery(10), unfold(), histogram()));

console.log(`All levels: Brody q = ${fitBrody(whole).value.toFixed(3)}`);
console.log(`Every tenth missing: Brody q = ${fitBrody(thinned).value.toFixed(3)}`);
