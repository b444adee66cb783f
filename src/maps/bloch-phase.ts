import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { mention } from '../base/mentions.js';

/** Bloch phases are in turns, and θ and −θ give the same spectrum. */

/** Phases that differ by less than this are the same. */
export const SAME_PHASE = 1e-9;

/** The distance from 0, in [0, 1/2]. */
export const foldedPhase = (phase: number): number => Math.abs(phase - Math.round(phase));

export const NO_TIME_REVERSAL: Diagnostic = diagnostic(
  'time-reversal',
  "With both Bloch phases off the map's mirror, time reversal is broken: chaos then gives the CUE's statistics, not " +
    `Wigner's law. To keep it, leave out ${mention('thetas')} and ${mention('theta')}, or put one phase on the mirror.`,
);
