/** What the visitor has seen along the slider: the ghosts of earlier curves, and ⟨r⟩ at each place. */
import { familyNamed, type MapName } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import type { Estimate } from '../../numerics/estimate.js';
import type { Coordinates } from '../../plots/chart.js';
import { dimensionFor } from '../../quantum/convergents.js';
import { asRange } from '../../quantum/range.js';
import { NARROW_SLOPES } from './default-ensemble.js';
import { Recent } from './recent.js';
import { ensembleOptionsOf, familyOf, isChain, parameterKeysOf, type Settings } from './settings.js';

export interface Visit {
  /** M, or the start of the range of the slider's parameter. */
  readonly at: number;
  readonly ratio?: Estimate;
  /** The spectra that it rests on, and those of the whole ensemble. */
  readonly spectra: number;
  readonly size: number;
  readonly stat: string;
  /** The data of each panel, as a curve. */
  readonly outlines: readonly Coordinates[];
}

const MOST_TRAILS = 12;
const MOST_VISITS = 100;
const MOST_GHOSTS = 8;
/** A range may be this much wider than the page's own, and still count as one point. */
const SLACK = 1.01;

/** Ensembles that differ only in their numbers of members belong together. */
const keyOf = (options: object): string =>
  JSON.stringify({ ...options, thetas: 0 }, (_, value: Record<string, unknown> | null) =>
    typeof value?.from === 'number' && typeof value.count === 'number' ? [value.from, value.to] : value,
  );

/** The trail that these settings lie on, and their place there. A wide range of the slider's parameter has none. */
export function placeOf(settings: Settings): { readonly trail: string; readonly at?: number } {
  const { map, M, N } = settings;
  const options = ensembleOptionsOf(settings);
  if (isChain(map)) {
    const d = familyOf(M, N);
    // The page's own ensembles lie on one trail, though it narrows the slopes for a long ring.
    const isNarrowed = keyOf({ s1: settings.s1 }) === keyOf({ s1: { ...NARROW_SLOPES, count: 1 } });
    const slopes = isNarrowed && { s1: { ...familyNamed(FLOODING).spread, count: 1 } };
    return { trail: keyOf({ ...options, ...slopes, M: d, N: N - dimensionFor(M, d) }), at: M };
  }
  const [key] = parameterKeysOf(map);
  const [{ from, to }, { spread }] = [asRange(settings[key] ?? NaN), familyNamed(map as MapName)];
  const isNarrow = to - from <= SLACK * Math.abs(from) * (spread.to / spread.from - 1);
  // These maps have a parity, which some Bloch phases keep and others break.
  return { trail: `${keyOf({ ...options, [key]: 0 })} ${settings.thetas}`, at: isNarrow ? from : undefined };
}

export class Trails {
  private readonly trails = new Recent<Recent<Visit>>(MOST_TRAILS);

  /** A run that is not finished leaves nothing behind. */
  record(settings: Settings, seen: Omit<Visit, 'at'>): void {
    const { trail, at } = placeOf(settings);
    if (at === undefined || seen.spectra < seen.size) return;
    (this.trails.get(trail) ?? this.trails.set(trail, new Recent(MOST_VISITS))).set(`${at}`, { ...seen, at });
  }

  /** On the trail of these settings, the earliest first. */
  visits(settings: Settings): Visit[] {
    return [...(this.trails.get(placeOf(settings).trail)?.entries.values() ?? [])];
  }

  /** The last few other places that were seen in the same statistic, the earliest first. */
  ghosts(settings: Settings): Visit[] {
    const { at } = placeOf(settings);
    return this.visits(settings)
      .filter((visit) => visit.at !== at && visit.stat === settings.stat)
      .slice(-MOST_GHOSTS);
  }

  forget(settings: Settings): void {
    this.trails.entries.delete(placeOf(settings).trail);
  }
}
