/**
 * The ring before its last join is the same for all Bloch phases of a map. A thread keeps the latest, so that the next
 * Bloch phase need only close it. It is the very state that a solve from the leaves arrives at, so no bit depends on it.
 */
import { isSame } from '../../numerics/samples.js';
import { isSameKernel, type Cut } from '../../quantum/band-cut.js';

/** All that the state depends on. */
interface Origin {
  readonly kick: Float64Array;
  readonly cut: Cut;
}

/** Copies of the levels and of the columns at the ends of both halves. */
export type OpenRing = readonly (Float64Array | Int32Array)[];

/** A thread that has solved nothing for so long gives the memory back. */
const KEPT_MILLISECONDS = 10_000;

let kept: (Origin & { readonly arrays: OpenRing }) | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** The open ring of this map, if it is kept. Any other is dropped, to make room for the solve. */
export function takeOpenRing({ kick, cut }: Origin): OpenRing | undefined {
  const latest = kept;
  kept = undefined;
  const fits =
    latest !== undefined && isSame(latest.kick, kick) && isSameKernel(latest.cut.kernel, cut.kernel);
  return fits ? latest.arrays : undefined;
}

export function keepOpenRing({ kick, cut }: Origin, arrays: OpenRing): void {
  kept = { kick: kick.slice(), cut, arrays };
  clearTimeout(timer);
  timer = setTimeout(() => (kept = undefined), KEPT_MILLISECONDS);
  // In Node it must not keep the process alive.
  timer.unref?.();
}
