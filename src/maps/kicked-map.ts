import * as t from 'io-ts';
import { finite } from '../base/codecs.js';

/** A point about which T and V are both even. The reflection there is the map's parity. */
export interface Mirror {
  readonly q: number;
  readonly p: number;
}

/** Names a map in plain data, as a result or a stored run records it. */
export interface MapDescription {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** `defineMap` records it where it finds one, so that results can warn of the parity. */
  readonly mirror?: Mirror;
}

export const mapDescription: t.Type<MapDescription> = t.intersection([
  t.type({ name: t.string, parameters: t.record(t.string, finite) }),
  t.partial({ mirror: t.type({ q: finite, p: finite }) }),
]);

/** A map without its functions. */
export const descriptionOf = ({ name, parameters, mirror }: MapDescription): MapDescription => ({
  name,
  parameters,
  ...(mirror && { mirror }),
});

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
