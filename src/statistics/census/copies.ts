/** Spectra that are copies of others, also if they are shifted, scaled, turned or mirrored. */
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';

/** @internal The smallest fingerprints, ascending, each with the spectra that have it. They are a random sample of all. */
export type Prints = readonly (readonly [print: number, spectra: number])[];

const MOST_PRINTS = 256;
/** Shorter spectra agree by design. */
const FEWEST_RATIOS = 8;
/** ⟨r⟩ and ⟨r²⟩ are compared in this many steps, which are far above rounding and far below chance. */
const STEPS = 2 ** 26;
/** The last digits of one of them come first, so that the order has nothing to do with the physics. */
const SHUFFLED = 2 ** 10;

/** From the sums of r and r² over a spectrum. */
export function printsOf(ratios: number, sum: number, squares: number): Prints {
  if (ratios < FEWEST_RATIOS) return [];
  const [a, b] = [Math.round(((STEPS - 1) * sum) / ratios), Math.round(((STEPS - 1) * squares) / ratios)];
  return [[((b % SHUFFLED) * (STEPS / SHUFFLED) + Math.floor(b / SHUFFLED)) * STEPS + a, 1]];
}

export function addPrints(a: Prints, b: Prints): Prints {
  if (b.length === 0 || (a.length === MOST_PRINTS && b[0][0] > a[MOST_PRINTS - 1][0])) return a;
  const both: Prints[number][] = [];
  for (let i = 0, j = 0; both.length < MOST_PRINTS && i + j < a.length + b.length;) {
    const order = (a[i]?.[0] ?? Infinity) - (b[j]?.[0] ?? Infinity);
    both.push(order < 0 ? a[i++] : order > 0 ? b[j++] : [a[i][0], a[i++][1] + b[j++][1]]);
  }
  return both;
}

/** The factor by which the copies raise the variance of a mean. */
export function copyEffect(prints: Prints): number {
  let [spectra, squares] = [0, 0];
  for (let i = 0; i < prints.length; i++) {
    spectra += prints[i][1];
    squares += prints[i][1] ** 2;
  }
  return spectra === 0 ? 1 : squares / spectra;
}

export function copyWarning(prints: Prints, spectra: number, areMaps: boolean): Diagnostic {
  const sampled = prints.reduce((sum, [, count]) => sum + count, 0);
  const isSample = prints.length === MOST_PRINTS;
  const copies = Math.round((sampled - prints.length) * (isSample ? spectra / sampled : 1));
  return diagnostic(
    'repeated-spectra',
    `Repeated spectra: ${isSample ? 'about ' : ''}${copies} of ${spectra} repeat others, as those at ${areMaps ? 'two Bloch phases can' : 'k and −k do'}. ` +
      'They add nothing, and the error bars allow for that.',
    { copies, spectra },
  );
}
