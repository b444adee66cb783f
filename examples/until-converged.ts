/** Stops as soon as every bin of the histogram is known to 0.03. Unsubscribing ends the solves under way. */
import { buildPropagator, eigenphases, histogram, sampleEnsemble, transformToBand, unfold } from 'floodspec';
import { first, firstValueFrom } from 'rxjs';

// The members cover the range of s1 and the Bloch phase evenly, wherever the run stops.
const { spectra, errors } = await firstValueFrom(
  sampleEnsemble({ M: 5, N: 63, s1: { from: 5, to: 20 } }).pipe(
    buildPropagator(),
    transformToBand(),
    eigenphases(),
    unfold(),
    histogram(),
    first((total) => Math.max(...total.errors) < 0.03),
  ),
);

console.log(`Stopped after ${spectra} spectra, with errors up to ${Math.max(...errors).toFixed(3)}`);
