/** Stops as soon as every bin of the histogram is known to 0.03. Unsubscribing ends the solves under way. */
import { buildPropagator, eigenphases, ensemble, floodingMap, histogram, unfold } from 'floodspec';
import { first, firstValueFrom } from 'rxjs';

// Golden-ratio steps cover the range of s1 evenly, wherever the run stops.
const maps = Array.from({ length: 10_000 }, (_, i) => floodingMap({ s1: 5 + 15 * ((i * 0.6180339887) % 1) }));

const { spectra, errors } = await firstValueFrom(
  ensemble({ M: 5, N: 63, map: maps, thetas: 4 }).pipe(
    buildPropagator(),
    eigenphases(),
    unfold(),
    histogram(),
    first((total) => Math.max(...total.errors) < 0.03),
  ),
);

console.log(`Stopped after ${spectra} of 40000 spectra, with errors up to ${Math.max(...errors).toFixed(3)}`);
