/** Classical orbits that grow in the portrait, kick by kick at first and then ever faster. */
import {
  animationFrames,
  concat,
  distinctUntilChanged,
  EMPTY,
  map,
  of,
  takeWhile,
  type Observable,
} from 'rxjs';
import type { KickedMap } from '../../../maps/kicked-map.js';
import { orbit, type PhasePoint } from '../../../maps/orbit.js';
import type { Dots } from '../../../plots/chart.js';
import type { Tone } from '../../../plots/theme.js';
import { prefersStillness } from '../dom.js';

const KICKS = 800;
/** The first kicks take this long each. After some of them the pace doubles every second or so. */
const MILLISECONDS_PER_KICK = 220;
const SLOW_KICKS = 5;
const TONES: readonly Tone[] = ['red', 'purple', 'orange', 'ink'];
/** No more than this many stay. */
export const MOST_ORBITS = 8;

/** Emits the orbit so far, with a larger dot at its head, and completes after the whole of it, without the head. */
export function growingOrbit(kicked: KickedMap, start: PhasePoint, number: number): Observable<Dots[]> {
  const { q, p } = orbit(kicked, { ...start, steps: KICKS });
  const dots = (from: number, to: number, width: number): Dots => ({
    ...{ kind: 'dots', x: q.subarray(from, to), y: p.subarray(from, to) },
    ...{ tone: TONES[number % TONES.length], width },
  });
  const growth = animationFrames().pipe(
    map(({ elapsed }) => Math.floor(SLOW_KICKS * Math.sinh(elapsed / MILLISECONDS_PER_KICK / SLOW_KICKS))),
    takeWhile((kicks) => kicks < KICKS),
    distinctUntilChanged(),
    map((kicks) => [dots(0, kicks, 2.6), dots(kicks, kicks + 1, 8)]),
  );
  return concat(prefersStillness() ? EMPTY : growth, of([dots(0, KICKS, 2.6)]));
}
