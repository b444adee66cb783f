/** The oscillator states of every copy of an island, on the grid of a quantum map. */
import type { Task } from '../base/task.js';
import { linksOf, type Island, type IslandLink } from '../maps/islands/island.js';
import { oscillatorStates } from '../maps/islands/oscillator-states.js';
import { complexZeros, multiplyBy, phaseFactors, TWO_PI, type ComplexVector } from '../numerics/complex.js';
import { modulo } from '../numerics/integers.js';
import { indexAt, innerProduct, squaredNorm, type Torus } from '../quantum/state.js';
import { toriOn } from './tunneling.js';

/** This many oscillator lengths beyond its turning point, a state of the island is below 1e-10. */
const TAIL = 6;
/** Products in one step of a task: some milliseconds. */
const STEP_PRODUCTS = 2e6;
/** The states are kept for the next use up to so many entries, 64 MiB. */
const KEPT_ENTRIES = 2 ** 22;

/** The states of one copy, in the periodic gauge, on the sites from `first` on. */
interface Copy {
  readonly first: number;
  readonly states: readonly ComplexVector[];
}

/**
 * Where an island nearly touches its copies, their outer states overlap, and count a part of ψ twice. The inner ones
 * do not, so what exceeds the norm is taken from the outermost.
 */
function withinNorm(weights: readonly number[], norm: number): number[] {
  let left = norm;
  return weights.map((weight) => {
    const taken = Math.min(weight, left);
    left -= taken;
    return taken;
  });
}

export class TorusStates {
  readonly tori: number;
  /** One for each cell and link. Copy 0 is the island itself. */
  readonly copies: number;
  private readonly links: readonly IslandLink[];
  private readonly reach: number;
  private readonly gauge: ComplexVector;
  private readonly kept: Copy[] = [];

  constructor(
    private readonly torus: Torus,
    island: Island,
    mostTori = Infinity,
  ) {
    const { M, N, theta } = torus;
    this.links = linksOf(island);
    this.tori = Math.min(mostTori, toriOn(island, M / N));
    this.copies = M * this.links.length;
    const widest = Math.max(...this.links.map(({ width }) => width));
    this.reach = Math.ceil(((Math.sqrt(2 * this.tori) + TAIL) * widest) / Math.sqrt((TWO_PI * M) / N));
    this.gauge = phaseFactors(
      new Float64Array(2 * this.reach + 1).map((_, i) => ((theta % N) * i) / N),
      -1,
    );
  }

  private copy(index: number): Copy {
    if (index in this.kept) return this.kept[index];
    const { torus, links, reach, tori, gauge } = this;
    const [link, h] = [links[index % links.length], torus.M / torus.N];
    const centre = indexAt(torus, Math.floor(index / links.length) + link.centre.q);
    const first = Math.round(centre) - reach;
    const states = oscillatorStates(
      link,
      h,
      gauge.re.map((_, i) => (first + i - centre) * h),
      tori,
    );
    for (const state of states) multiplyBy(state, gauge);
    if (this.copies * tori * gauge.re.length <= KEPT_ENTRIES) this.kept[index] = { first, states };
    return { first, states };
  }

  /** The state m of one copy, on all N sites, with norm 1. */
  state(m: number, copy = 0): ComplexVector {
    const { first, states } = this.copy(copy);
    const whole = complexZeros(this.torus.N);
    states[m].re.forEach((re, i) => {
      whole.re[modulo(first + i, this.torus.N)] += re;
      whole.im[modulo(first + i, this.torus.N)] += states[m].im[i];
    });
    const norm = Math.sqrt(squaredNorm(whole));
    return { re: whole.re.map((value) => value / norm), im: whole.im.map((value) => value / norm) };
  }

  /** Σ_copies |⟨m, copy|ψ⟩|², for each ψ and each m. */
  *weights(vectors: readonly ComplexVector[]): Task<number[][]> {
    const { tori, copies, torus } = this;
    const weights = vectors.map(() => new Array<number>(tori).fill(0));
    const near = complexZeros(this.gauge.re.length);
    for (let copy = 0, products = 0; copy < copies && tori > 0; copy++) {
      const { first, states } = this.copy(copy);
      for (const [n, { re, im }] of vectors.entries()) {
        for (
          let i = 0, k = modulo(first, torus.N);
          i < near.re.length;
          i++, k = k + 1 === torus.N ? 0 : k + 1
        ) {
          near.re[i] = re[k];
          near.im[i] = im[k];
        }
        states.forEach((regular, m) => {
          const overlap = innerProduct(regular, near);
          weights[n][m] += overlap[0] ** 2 + overlap[1] ** 2;
        });
        products += tori * near.re.length;
        if (products < STEP_PRODUCTS) continue;
        products = 0;
        yield (copy + n / vectors.length) / copies;
      }
    }
    return weights.map((some, n) => withinNorm(some, squaredNorm(vectors[n])));
  }
}
