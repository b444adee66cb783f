/** How far along the chain of cells the chaotic eigenstates reach. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { diffusionOf } from '../maps/islands/drift.js';
import type { Island } from '../maps/islands/island.js';
import type { KickedMap } from '../maps/kicked-map.js';
import type { TorusSize } from '../quantum/convergents.js';

/** An estimate of the length over which the eigenstates localize in q. It is good to a factor of 2 or 3. */
export interface Localization {
  /** In cells. */
  readonly length: number;
  /**
   * A travelling island carries a state as far as |drift|/γ, with the rate of its slowest torus. A sea that
   * spreads as Var q = D t carries it as far as (1 − A_r) D/2h. The longer of the two is the length.
   */
  readonly carrier: 'island' | 'sea';
  /** Whether the chain is so much longer that the spacings no longer follow the laws. */
  readonly matters: boolean;
}

/** At d = 6, ⟨r⟩ is still that of the COE on a chain of 2.6 lengths, and has fallen to 0.46 on one of 6.7. */
const MATTERS_FROM = 4;

export function localizationOf(
  { M, N }: TorusSize,
  map: KickedMap,
  island?: Island,
  rates: readonly number[] = [],
): Localization {
  const byIsland = Math.abs(island?.drift ?? 0) / Math.min(...rates);
  const bySea = ((1 - (island?.area ?? 0)) * diffusionOf(map, island) * N) / (2 * M);
  const length = Math.max(byIsland, bySea);
  return {
    length,
    carrier: byIsland > bySea ? 'island' : 'sea',
    matters: M > 1 && M > MATTERS_FROM * length,
  };
}

export function localizationWarnings(
  { M }: TorusSize,
  { length, carrier, matters }: Localization,
  hasTori = true,
): Diagnostic[] {
  if (!matters) return [];
  const cells = `about ${Number(length.toPrecision(2))} cells`;
  const cause =
    carrier === 'island'
      ? `The eigenstates localize: the island carries them over ${cells}, and the chain has M = ${M}.`
      : `By its diffusion, the sea localizes over ${cells}, and the chain has M = ${M}.${hasTori ? ' A torus meets only that part of the sea, so fewer may flood than are counted.' : ''}`;
  return [
    diagnostic(
      'localization',
      `${cause} Distant states do not repel, so small spacings are more common than Wigner's law and those ` +
        'built on it predict. With a mirror symmetry the levels also pair up.',
      { length, M },
    ),
  ];
}
