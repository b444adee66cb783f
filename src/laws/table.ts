/** Every law that a verdict can name. The fits, the JSON, the summaries and the plots follow from here. */
import type { DiagnosticCode } from '../base/diagnostic-codes.js';
import {
  MISSING_RANGE,
  missingLevels,
  sharesOf,
  SUPERPOSED_RANGE,
  superposedSpectra,
} from './altered-laws.js';
import { berryRobnik, poisson, wigner } from './classic-laws.js';
import { izrailevFamily } from './izrailev.js';
import type { Law } from './law.js';
import { brody, BRODY_RANGE, gseSurmise, gueSurmise, semiPoisson } from './spacing-laws.js';
import { matrixClass, type MatrixClass } from './universality.js';

/** The laws without a parameter, by name. */
export const FIXED_LAWS = { poisson, semiPoisson, wigner, gue: gueSurmise, gse: gseSurmise } as const;
/** The name of a law that has no parameter. */
export type FixedLawName = keyof typeof FIXED_LAWS;

/** One law of a family, as a fit finds it. */
export interface Member {
  readonly value: number;
  readonly interval: readonly [number, number];
  readonly ensemble?: MatrixClass;
}

/** Laws with one parameter. */
export interface Family {
  readonly label: string;
  readonly symbol: string;
  /** Where the parameter is sought. */
  readonly range: readonly [number, number];
  readonly law: (value: number, ensemble?: MatrixClass) => Law;
  /** "Brody with q = 0.512" */
  readonly describe: (member: Member) => string;
  /** It leads from Poisson's law at 0 to Wigner's at 1, and may be named the best law. */
  readonly isIntermediate?: boolean;
  /** Σ²(L), from that of the complete random-matrix spectrum, if the family predicts it. */
  readonly numberVariance?: (value: number, L: number, complete: (L: number) => number) => number;
  /** For a family that alters a random-matrix spectrum of any class: the cause, and how to check it. */
  readonly cause?: {
    readonly code: DiagnosticCode;
    readonly name: string;
    readonly guess: string;
    readonly check: string;
  };
}

const WORDS = ['two', 'three', 'four', 'five', 'six', 'seven', 'eight'];
/** Spectra whose k is this close to a whole number differ in size by less than their spacings show. */
const NEARLY_WHOLE = 0.25;

function describeSuperposed({ value, interval: [low, high], ensemble = 'goe' }: Member): string {
  const whole = Math.max(2, Math.round(value));
  const equal = Math.abs(value - whole) <= NEARLY_WHOLE || (low <= whole && whole <= high);
  const word = (count: number): string => WORDS[count - 2] ?? String(count);
  const spectra = `superposed ${matrixClass(ensemble).label} spectra`;
  if (equal)
    return `${whole > 2 && Math.floor(high) > Math.ceil(low) ? 'about ' : ''}${word(whole)} ${spectra}`;
  if (value < 2) return `two ${spectra} of unequal size`;
  return `${word(Math.floor(value))} or ${word(Math.ceil(value))} ${spectra}`;
}

const families = {
  brody: {
    label: 'Brody',
    symbol: 'q',
    range: BRODY_RANGE,
    law: brody,
    isIntermediate: true,
    describe: ({ value }) => `Brody with q = ${value.toFixed(3)}`,
  },
  berryRobnik: {
    label: 'Berry-Robnik',
    symbol: 'ρ',
    range: [0, 1],
    law: berryRobnik,
    isIntermediate: true,
    describe: ({ value }) => `Berry-Robnik with ρ = ${value.toFixed(3)}`,
    numberVariance: (rho, L, complete) => rho * L + complete((1 - rho) * L),
  },
  superposed: {
    label: 'Superposed',
    symbol: 'k',
    range: SUPERPOSED_RANGE,
    law: superposedSpectra,
    describe: describeSuperposed,
    numberVariance: (k, L, complete) =>
      sharesOf(k).reduce((sum, { share, count }) => sum + count * complete(share * L), 0),
    cause: {
      code: 'unresolved-symmetry',
      name: 'Unresolved symmetry',
      guess: 'a symmetry is unresolved',
      check:
        'To tell these apart, analyse each symmetry sector alone, or look at Σ²(L): for superposed spectra it grows ' +
        'as ln L, and with regular levels in proportion to L.',
    },
  },
  missing: {
    label: 'Missing',
    symbol: 'm',
    range: MISSING_RANGE,
    law: missingLevels,
    describe: ({ value, ensemble = 'goe' }) =>
      `${matrixClass(ensemble).label} with ${Math.round(100 * value)}% of its levels missing`,
    numberVariance: (m, L, complete) => m * L + (1 - m) ** 2 * complete(L / (1 - m)),
    cause: {
      code: 'missing-levels',
      name: 'Missing levels',
      guess: 'the list is incomplete',
      check:
        "To tell these apart, count the levels against Weyl's law or the size of the matrix, or look at Σ²(L): " +
        'a missing share m adds m L to it.',
    },
  },
  izrailev: izrailevFamily,
} satisfies Record<string, Family>;

/** The name of a law whose parameter is fitted. */
export type FamilyName = keyof typeof families;
export const FAMILIES: Readonly<Record<FamilyName, Family>> = families;
export const FAMILY_NAMES = Object.keys(families) as FamilyName[];
