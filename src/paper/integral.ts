import { antiderivative } from '../numerics/functions/antiderivative.js';

/** Panels that double in width from 1e-6 to 64, beyond which no law of mixed spectra has weight left. */
const PANEL_EDGES = [0, ...Array.from({ length: 27 }, (_, i) => 2 ** (i - 20))];

/** The integral of f(s) from 0 to infinity, for an f that falls as a spacing law does. */
export const overAllSpacings = (f: (s: number) => number): number =>
  antiderivative(f, PANEL_EDGES)(PANEL_EDGES[PANEL_EDGES.length - 1]);
