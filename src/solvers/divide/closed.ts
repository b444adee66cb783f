/** C on a segment whose two ends are closed by the factors G of their cuts: a small unitary matrix. */
import type { Task } from '../../base/task.js';
import { complexZeros, type ComplexVector } from '../../numerics/complex.js';
import { addMultiple, inner, multiple } from '../../numerics/linalg/orthogonal.js';
import { withOrthonormalEnds, type Channel } from '../../quantum/band-cut.js';
import { convolutionWith } from '../../quantum/band-kernel.js';
import type { Kernel } from '../../quantum/circulant.js';

export interface Closed {
  readonly columns: readonly ComplexVector[];
  /** The part of each w that lies inside, at the left end and at the right end, on all of the segment's sites. */
  readonly first: readonly ComplexVector[];
  readonly last: readonly ComplexVector[];
}

/** w = (a + i b)/√2, from the site −reach on. */
function mixed({ left, right }: Channel): ComplexVector {
  const w = complexZeros(2 * left.re.length);
  addMultiple(w, Math.SQRT1_2, 0, left);
  addMultiple(w, 0, Math.SQRT1_2, right, left.re.length);
  return w;
}

function placed(x: ComplexVector, re: number, im: number, at: number, size: number): ComplexVector {
  const whole = complexZeros(size);
  addMultiple(whole, re, im, x, at);
  return whole;
}

/** The block of C G_left G_right on `size` sites, which must be a reach or more. */
export function* closedSegment(
  kernel: Kernel,
  size: number,
  atLeft: readonly Channel[],
  atRight: readonly Channel[],
): Task<Closed> {
  const reach = atLeft[0]?.left.re.length ?? 0;
  const first = atLeft.map(({ right }) => placed(right, 0, Math.SQRT1_2, 0, size));
  const last = atRight.map(({ left }) => placed(left, Math.SQRT1_2, 0, size - reach, size));
  const columns = Array.from({ length: size }, (_, l) => {
    const column = complexZeros(size);
    for (let k = 0; k < size; k++) {
      column.re[k] = kernel.re[k - l - kernel.first] ?? 0;
      column.im[k] = kernel.im[k - l - kernel.first] ?? 0;
    }
    return column;
  });

  // A factor adds (e^{iθ} − 1) (C' w) w† to the matrix C' before it.
  const C = convolutionWith(kernel, size + reach);
  const imageOf = (channel: Channel, cut: number): ComplexVector =>
    C(mixed(channel), cut - reach, { from: 0, count: size });
  const turned = (x: ComplexVector, { angle }: Channel): ComplexVector =>
    multiple(x, -2 * Math.sin(angle / 2) ** 2, Math.sin(angle));
  const leftImages = atLeft.map((channel) => turned(imageOf(channel, 0), channel));
  const rightImages = atRight.map((channel, j) => {
    const image = imageOf(channel, size);
    leftImages.forEach((other, i) => addMultiple(image, ...inner(first[i], last[j]), other));
    return turned(image, channel);
  });
  const [images, ends] = [
    [...leftImages, ...rightImages],
    [...first, ...last],
  ];
  for (const [j, image] of images.entries()) {
    const { re, im } = ends[j];
    for (let l = 0; l < size; l++) addMultiple(columns[l], re[l], -im[l], image);
    yield j / images.length;
  }
  return { columns, first, last };
}

export function applied({ columns }: Closed, x: ComplexVector): ComplexVector {
  const image = complexZeros(columns.length);
  columns.forEach((column, l) => addMultiple(image, x.re[l], x.im[l], column));
  return image;
}

/**
 * The channels that close the mirror image of a segment. With R x_k = conj x_−k and the closed matrix B they are
 * R B b and R B a. The image's eigenvectors are R B ψ, so its coordinates are the conjugates, ends exchanged.
 */
export function mirroredChannels(closed: Closed, channels: readonly Channel[]): Channel[] {
  const size = closed.columns.length;
  const reflected = (x: ComplexVector, at: number): ComplexVector => {
    const { re, im } = applied(closed, placed(x, 1, 0, at, size));
    const end = at + x.re.length;
    return {
      re: re.slice(at, end).reverse(),
      im: im
        .slice(at, end)
        .reverse()
        .map((value) => -value),
    };
  };
  return withOrthonormalEnds(
    channels.map(({ angle, left, right }) => ({
      angle,
      left: reflected(right, 0),
      right: reflected(left, size - left.re.length),
    })),
  );
}
