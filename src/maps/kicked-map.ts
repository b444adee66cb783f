/** Names a map in plain data, as a result or a stored run records it. */
export interface MapDescription {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number>>;
}

/**
 * H = T(p) + V(q) Σ δ(t − n), whose map is q' = q + T'(p), p' = p − V'(q').
 *
 * It fits the torus when T and V are each a parabola of whole curvature plus a function of period 1.
 */
export interface KickedMap extends MapDescription {
  readonly T: (p: number) => number;
  readonly dT: (p: number) => number;
  readonly V: (q: number) => number;
  readonly dV: (q: number) => number;
  /** The integer a in T(p) = a p²/2 + periodic. */
  readonly kineticCurvature: number;
  /** The integer b in V(q) = b q²/2 + periodic. */
  readonly potentialCurvature: number;
}
