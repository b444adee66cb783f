/**
 * The current of each eigenstate through the cut that closes the ring: J = ⟨C†PC − P⟩, where P projects on the sites
 * to its right. With the coordinates u of w = (a + i b)/√2 and ũ of (a − i b)/√2, each channel adds
 *
 *     2 sin(θ/2) Im(e^{iθ/2} u ũ*).
 *
 * Before the last join both are known from the ends of the halves, so only that join has to carry them.
 */
import type { Channel } from '../../quantum/band-channels.js';
import type { Steps } from '../../wasm/team.js';
import { strengthOf, widthOf, type Panel, type PanelShape, type Segment } from './layout.js';
import { inBlocks, type Carried, type JoinContext } from './updates.js';

/**
 * Writes u and ũ to the ring's `crossing`, from the columns w that are about to be undone, and returns what to carry.
 * The rows before `middle` belong to the right of the cut. In a mirrored ring they are the sums of both sides' vectors
 * instead, and the others their differences, and w is the real part of a column.
 */
export function* crossingColumns(
  { team, shapes }: JoinContext,
  { crossing = [], order }: Segment,
  columns: readonly Panel[],
  channels: readonly Channel[],
  middle: number,
  isMirrored: boolean,
): Steps<Carried[]> {
  if (crossing.length === 0) return [];
  yield* inBlocks(team, order.length, (from, to) => {
    columns.forEach(({ values: w, single }, i) => {
      const [u, other, stride] = [crossing[2 * i].values, crossing[2 * i + 1].values, 2 * widthOf(single)];
      const edge = stride * middle;
      for (let at = stride * from; at < stride * to; at += 2) {
        const sign = at < edge ? -1 : 1;
        u[at] = w[at];
        u[at + 1] = isMirrored ? 0 : w[at + 1];
        other[at] = isMirrored ? 0 : sign * w[at];
        other[at + 1] = sign * w[isMirrored ? at - sign * edge : at + 1];
      }
    });
  });
  return crossing.flatMap((panel, i) => {
    const channel = channels.at(shapes[i >> 1].first);
    return channel === undefined ? [] : [{ panel, strength: strengthOf(channel), isGeneral: true }];
  });
}

/** The columns keep their norm of 1 within this, over their strength. */
const NORM_TOLERANCE = 1e-6;

/** J for each level in ascending order, or undefined if the columns have lost their norm. */
export function currentsOf(
  { crossing = [], order }: Segment,
  shapes: readonly PanelShape[],
  channels: readonly Channel[],
): Float64Array | undefined {
  const currents = new Float64Array(order.length);
  for (const [j, channel] of channels.entries()) {
    const i = shapes.findLastIndex(({ first }) => first <= j);
    const [u, other, stride] = [
      crossing[2 * i].values,
      crossing[2 * i + 1].values,
      2 * widthOf(shapes[i].single),
    ];
    const [sin, cos, column] = [strengthOf(channel), Math.cos(channel.angle / 2), 2 * (j - shapes[i].first)];
    let squares = 0;
    for (let n = 0; n < order.length; n++) {
      const at = stride * order[n] + column;
      const re = u[at] * other[at] + u[at + 1] * other[at + 1];
      const im = u[at + 1] * other[at] - u[at] * other[at + 1];
      currents[n] += 2 * sin * (sin * re + cos * im);
      squares += u[at] ** 2 + u[at + 1] ** 2 + other[at] ** 2 + other[at + 1] ** 2;
    }
    if (!(sin * Math.abs(squares / 2 - 1) <= NORM_TOLERANCE)) return undefined;
  }
  return currents;
}
