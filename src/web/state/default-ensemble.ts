/** The ensemble that the page takes where the visitor has typed none. */
import * as E from 'fp-ts/lib/Either.js';
import { assignments, finite } from '../../base/codecs.js';
import { familyNamed, mirrorOf, type MapName } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import type { TorusSize } from '../../quantum/convergents.js';
import { decodeEnsemble } from '../../quantum/ensemble.js';
import { presets } from '../../quantum/presets.js';
import { spelledRange } from '../../quantum/range.js';
import type { Draft } from './draft.js';
import { familyOf, FORMULAS, parameterKeysOf, type PageMap } from './settings.js';

/** The spacings to aim at. The paper takes the first at its small sizes, and the second gives ⟨r⟩ to ±0.002. */
export const EFFORTS = { full: 250_000, quick: 20_000 } as const;

/** An analytic map whose island travels a cell a kick, as the paper's does. */
export const EXAMPLE_FORMULAS = {
  kinetic: '-A cos(2 pi p)/(2 pi) + (0.4 sin(4 pi p) - 0.15 cos(4 pi p))/(4 pi)',
  potential: '-q^2/2 - 0.7 cos(2 pi q)/(4 pi^2)',
} as const;
const EXAMPLE_RANGE = 'A=1.49:1.51';
/** Further values of that narrow range give spectra that resemble each other. */
const EXAMPLE_VALUES = 4;

/** So many values of a parameter, or so many Bloch phases, still give spectra that differ. */
const FEW_VALUES = 20;

/** Its ends change the levels by many spacings of a localized state, and its length hardly at all. */
export const NARROW_SLOPES = { from: 10, to: 10.05 } as const;

/**
 * Whether the paper's map is so long that its states localize, over lengths that differ with s1. The length is 150
 * cells at d = 6, and 25,000 at d = 12. That of the sea alone is some tens of cells.
 */
const isLocalized = ({ M, N }: TorusSize): boolean => M > Math.max(100, 400 * 2.35 ** (familyOf(M, N) - 6));

/** The family's own range, or one from another value that is as wide in proportion. */
function rangeFrom(map: MapName, start?: number): { ends: string; most: number } {
  const { from, to, most } = familyNamed(map).spread;
  const scale = (start ?? from) / from;
  return {
    ends: `${start ?? from}:${Number((to * scale).toPrecision(6))}`,
    most: Math.min(most, Math.max(FEW_VALUES, Math.round(most * scale))),
  };
}

function familyEnsemble(map: MapName, { M, N }: TorusSize, spectra: number, draft: Draft): Draft {
  const { mirror, thetaP } = familyNamed(map);
  const { ends, most } = rangeFrom(map, draft.from === undefined ? undefined : Number(draft.from));
  const takesPreset = map === FLOODING && draft.effort !== 'quick';
  const preset = Object.values(presets).find((some) => takesPreset && some.M === M && some.N === N);
  if (map === FLOODING && preset === undefined && isLocalized({ M, N }))
    return { s1: `${NARROW_SLOPES.from}:${NARROW_SLOPES.to}:${Math.min(most, spectra)}`, thetas: '1' };
  // Regular levels feel θ and not s1, so a small ensemble must not spend all its members on s1.
  const isShared = draft.effort === 'quick' && (mirror ?? thetaP) === undefined;
  const count = preset?.s1.count ?? Math.min(most, isShared ? Math.ceil(Math.sqrt(spectra)) : spectra);
  const range = { [parameterKeysOf(map)[0]]: `${ends}:${count}` };
  // Where θ_p breaks the parity, the states are localized and do not feel θ.
  if (thetaP !== undefined) return { ...range, thetas: '1' };
  // A map with a parity has few independent Bloch phases, and needs one that breaks it.
  return mirror === undefined
    ? { ...range, thetas: `${preset?.thetas ?? Math.ceil(spectra / count)}` }
    : { ...range, thetas: '1', theta: '0.25' };
}

/** θ stays blank, for the library to keep it clear of a parity. */
function formulaEnsemble(size: TorusSize, spectra: number, draft: Draft): Draft {
  const { kinetic, potential } = { ...EXAMPLE_FORMULAS, ...draft };
  const set = /\bA\b/.test(`${kinetic} ${potential}`)
    ? `${EXAMPLE_RANGE}:${Math.min(spectra, EXAMPLE_VALUES)}`
    : '';
  const values = E.getOrElse(() => ({}))(assignments(spelledRange(finite)).decode(draft.set ?? set));
  const maps = decodeEnsemble({ kinetic, potential, set: values, ...size });
  if (E.isLeft(maps)) return { set, thetas: '1', theta: '' };
  // Around a mirror the phases lie within a quarter turn, and must be 1/√N apart.
  const most = mirrorOf(maps.right.member(0).map) ? Math.floor(Math.sqrt(size.N) / 4) : FEW_VALUES;
  return { set, thetas: `${Math.max(1, Math.min(most, Math.ceil(spectra / maps.right.size)))}`, theta: '' };
}

/** The paper's ensemble where it has one of this size, and else one with about the draft's number of spacings. */
export function defaultEnsemble(map: PageMap, size: TorusSize, draft: Draft): Draft {
  const spectra = Math.max(2, Math.ceil(EFFORTS[draft.effort === 'quick' ? 'quick' : 'full'] / size.N));
  return map === FORMULAS ? formulaEnsemble(size, spectra, draft) : familyEnsemble(map, size, spectra, draft);
}
