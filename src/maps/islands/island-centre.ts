/** The periodic point at the heart of an island, and the linear motion around it. */
import * as E from 'fp-ts/lib/Either.js';
import { inputError, type InputError } from '../../base/errors.js';
import type { KickedMap } from '../kicked-map.js';
import type { PhasePoint } from '../orbit.js';

/**
 * Near the centre, and just after a kick, the map turns the plane x = δq/width, y = (δp − tilt δq) width,
 * with δ the distance from the centre, which has the same areas as phase space.
 */
export interface IslandCentre {
  /** The centre in the cell around q = 0. */
  readonly centre: PhasePoint;
  /** The torus of area πR² reaches to q = ±R width. */
  readonly width: number;
  readonly tilt: number;
  /** The angle turned in one period, between 0 and π. */
  readonly rotation: number;
}

const DIFFERENCE_STEP = 1e-6;
const NEWTON_STEPS = 40;
/** This close to the border of stability, one turn around the centre takes 600 kicks. */
const STABILITY_MARGIN = 1e-4;

const slopeOf = (f: (x: number) => number, x: number): number =>
  (f(x + DIFFERENCE_STEP) - f(x - DIFFERENCE_STEP)) / (2 * DIFFERENCE_STEP);

/** The momentum near 1/4 that travels one cell a kick. Wide smoothing moves it, and then removes it. */
function travellingMomentum({ dT }: KickedMap): number | undefined {
  for (let step = 0, p = 0.25; step < NEWTON_STEPS && p > 0 && p < 0.5; step++) {
    const excess = dT(p) - 1;
    if (Math.abs(excess) < 1e-13) return p;
    p -= excess / slopeOf(dT, p);
  }
  return undefined;
}

const isStable = (product: number): boolean => product > STABILITY_MARGIN && product < 4 - STABILITY_MARGIN;

/** The error for a map without an island. It names the parameter that is to blame. */
export function noIsland({ parameters: { r, s2, epsilon } }: KickedMap): InputError {
  return isStable(r * s2)
    ? inputError('epsilon', `is ${epsilon}, which smooths the map until it has no island: give less`)
    : inputError(
        'r',
        `times s2 is ${Number((r * s2).toPrecision(6))}, so the map has no island: ` +
          `give r and s2 whose product lies between ${STABILITY_MARGIN} and ${4 - STABILITY_MARGIN}`,
      );
}

/**
 * With a = −T'' and b = −V'' at the centre, the linear map keeps b q² − a b q p + a p², and is stable
 * for 0 < a b < 4. Unless the smoothing reaches the centre, a = s2 and b = r. Takes a `floodingMap`.
 */
export function islandCentre(map: KickedMap): E.Either<InputError, IslandCentre> {
  const p = travellingMomentum(map);
  if (p === undefined) return E.left(noIsland(map));
  const a = -slopeOf(map.dT, p);
  const b = -slopeOf(map.dV, 0);
  if (!isStable(a * b)) return E.left(noIsland(map));
  return E.right({
    centre: { q: 0, p },
    width: (a / (b * (1 - (a * b) / 4))) ** 0.25,
    tilt: b / 2,
    rotation: Math.acos(1 - (a * b) / 2),
  });
}

/** The point at a radius and an angle of the plane that the map turns. */
export function fromPolar({ centre, width, tilt }: IslandCentre, radius: number, angle: number): PhasePoint {
  const q = radius * Math.cos(angle) * width;
  return { q: centre.q + q, p: centre.p + tilt * q + (radius * Math.sin(angle)) / width };
}

/** The inverse of `fromPolar`, with the angle in turns, from 0 to 1. */
export function toPolar(
  { centre, width, tilt }: IslandCentre,
  q: number,
  p: number,
): { readonly radius: number; readonly turn: number } {
  const x = (q - centre.q) / width;
  const y = (p - centre.p - tilt * (q - centre.q)) * width;
  const turn = Math.atan2(y, x) / (2 * Math.PI);
  return { radius: Math.sqrt(x * x + y * y), turn: turn < 0 ? turn + 1 : turn };
}
