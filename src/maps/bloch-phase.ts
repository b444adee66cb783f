/** Bloch phases are in turns, and θ and −θ give the same spectrum. */

/** Phases that differ by less than this are the same. */
export const SAME_PHASE = 1e-9;

/** The distance from 0, in [0, 1/2]. */
export const foldedPhase = (phase: number): number => Math.abs(phase - Math.round(phase));
