/** Fourier sums over points off a grid, by Gaussian gridding (Dutt and Rokhlin; Greengard and Lee). */
import { complexZeros } from '../complex.js';
import { fourier, nextPowerOfTwo } from './fourier.js';

/** Each point is spread over this many cells to either side. The sums are then good to 1e-6 a point. */
const REACH = 6;

/** |Σ_n w_n exp(2πi t u_n)|² for t = 0 … modes − 1, for two sets of points at the price of one transform. */
export class PowerSpectrum {
  private readonly size: number;
  private readonly grid;
  /** The Gaussian is exp(−sharpness · cells²). */
  private readonly sharpness: number;
  private readonly profile: Float64Array;
  private readonly gains: Float64Array;
  /** The two sets' cells, with room on both sides for what wraps around. */
  private readonly cells: readonly Float64Array[];

  constructor(modes: number) {
    const size = (this.size = nextPowerOfTwo(Math.max(4 * modes, 2 * REACH)));
    const sharpness = (this.sharpness = (Math.PI * (1 - modes / size)) / REACH);
    this.grid = complexZeros(size);
    this.cells = [0, 1].map(() => new Float64Array(size + 2 * REACH));
    this.profile = new Float64Array(2 * REACH).map((_, j) => Math.exp(-sharpness * (j - REACH + 1) ** 2));
    this.gains = new Float64Array(modes).map(
      (_, t) => (sharpness / (4 * Math.PI)) * Math.exp((2 * ((Math.PI * t) / size) ** 2) / sharpness),
    );
  }

  /** Adds a point at 0 ≤ u ≤ 1 to set 0 or 1. */
  add(set: number, u: number, weight: number): void {
    const { profile, sharpness, size } = this;
    const cells = this.cells[set];
    const cell = Math.min(size - 1, Math.floor(u * size));
    const offset = u * size - cell;
    const growth = Math.exp(2 * sharpness * offset);
    let factor = weight * Math.exp(-sharpness * offset * (offset + 2 * (REACH - 1)));
    for (let j = 0; j < 2 * REACH; j++, factor *= growth) cells[cell + 1 + j] += factor * profile[j];
  }

  /** Adds the powers of both sets to `powers`, and empties the sets. */
  flush(powers: Float64Array): void {
    const { size, gains } = this;
    const { re, im } = this.grid;
    this.cells.forEach((cells, set) => {
      for (let j = 0; j < REACH; j++) {
        cells[size + j] += cells[j];
        cells[REACH + j] += cells[size + REACH + j];
      }
      (set === 0 ? re : im).set(cells.subarray(REACH, REACH + size));
      cells.fill(0);
    });
    fourier(this.grid);
    for (let t = 0; t < gains.length; t++) {
      const mirror = (size - t) & (size - 1);
      powers[t] +=
        2 * gains[t] * (re[t] * re[t] + im[t] * im[t] + re[mirror] * re[mirror] + im[mirror] * im[mirror]);
    }
  }
}
