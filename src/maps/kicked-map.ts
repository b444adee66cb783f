import * as t from 'io-ts';
import { finite, satisfying } from '../base/codecs.js';

/** A point about which T and V are both even. The reflection there is the map's parity. */
export interface Mirror {
  readonly q: number;
  readonly p: number;
}

/** T and V of a map, as text. */
export interface Formulas {
  /** T, in the variable p. */
  readonly kinetic: string;
  /** V, in the variable q. */
  readonly potential: string;
}

export const formulaText: t.Type<string> = satisfying(
  'a formula as a text, such as "p^2/2"',
  (input): input is string => typeof input === 'string' && input.trim() !== '',
);

/** Names a map in plain data, as a result or a stored run records it. */
export interface MapDescription {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** `defineMap` records it where it finds one, so that results can warn of the parity. */
  readonly mirror?: Mirror;
  /** Only a map from formulas has them. With its parameters they let `mapFrom` make it again. */
  readonly formulas?: Formulas;
}

export const mapDescription: t.Type<MapDescription> = t.intersection([
  t.type({ name: t.string, parameters: t.record(t.string, finite) }),
  t.partial({
    mirror: t.type({ q: finite, p: finite }),
    formulas: t.type({ kinetic: formulaText, potential: formulaText }),
  }),
]);

/** A map without its functions. */
export const descriptionOf = ({ name, parameters, mirror, formulas }: MapDescription): MapDescription => ({
  name,
  parameters,
  ...(mirror && { mirror }),
  ...(formulas && { formulas }),
});

/** A map as the JSON of a command names it. */
export const mapJson = (map: MapDescription): MapDescription => descriptionOf({ ...map, mirror: undefined });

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

export const kickedMap: t.Type<KickedMap> = satisfying(
  'a kicked map, such as defineMap and floodingMap return',
  (input): input is KickedMap => {
    const map = (input ?? {}) as Partial<KickedMap>;
    return (
      typeof map.name === 'string' &&
      t.UnknownRecord.is(map.parameters) &&
      [map.T, map.dT, map.V, map.dV].every((part) => typeof part === 'function') &&
      Number.isInteger(map.kineticCurvature) &&
      Number.isInteger(map.potentialCurvature)
    );
  },
);
