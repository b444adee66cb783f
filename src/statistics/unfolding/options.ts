import * as E from 'fp-ts/lib/Either.js';
import { finite, integerIn, numberWhere, oneOf, optional, record, satisfying } from '../../base/codecs.js';
import { asEither, decode } from '../../base/decode.js';
import type { Diagnostic } from '../../base/diagnostics.js';
import { inputError, type InputError } from '../../base/errors.js';
import { staircaseIn } from '../../maps/formulas/levels.js';
import { levelFields, type Staircase } from '../levels.js';
import { selectionFields, type SelectionOptions } from './selection.js';

export const UNFOLDING_RULES = [
  'auto',
  'uniform',
  'polynomial',
  'local',
  'weyl',
  'weyl-k',
  'staircase',
] as const;
/** How the smooth density of levels on a line is found. */
export type UnfoldingRule = (typeof UNFOLDING_RULES)[number];

/** Which levels are unfolded, and how. Phases on a circle have a uniform density, and take no rule. */
export interface UnfoldOptions extends SelectionOptions {
  /** By default the rule that the other options belong to, or else the levels' own staircase, or else 'auto'. */
  readonly unfold?: UnfoldingRule;
  /** For 'polynomial'. Default 5. */
  readonly degree?: number;
  /** For 'local': the spacings on each side that the mean is taken over. Default 25. */
  readonly window?: number;
  /** For 'weyl' and 'weyl-k', with `perimeter`. Without them, both are fitted. */
  readonly area?: number;
  /** The length of the Dirichlet walls less that of the Neumann walls. */
  readonly perimeter?: number;
  /** N̄(E), as a function or as a formula such as 'E^2/4'. */
  readonly staircase?: Staircase | string;
  /** The share of the levels to leave out at each end. Default 0, or the levels' own. */
  readonly trim?: number;
}

export type UnfoldSettings = Omit<UnfoldOptions, 'staircase'> & {
  readonly staircase?: Staircase;
  /** Where the staircase's formula could have meant something else. */
  readonly doubts?: readonly Diagnostic[];
};

export const unfoldFields = {
  ...selectionFields,
  unfold: optional(oneOf(UNFOLDING_RULES)),
  degree: optional(integerIn(1, 40)),
  window: optional(integerIn(1, 1_000_000)),
  area: optional(numberWhere('a number above 0', (value) => value > 0)),
  perimeter: optional(finite),
  staircase: optional(
    satisfying('a formula in E, or a function', (input): input is Staircase | string =>
      ['string', 'function'].includes(typeof input),
    ),
  ),
  trim: levelFields.trim,
};
const unfoldOptions = record(unfoldFields);

const RULES_OF = {
  degree: ['polynomial'],
  window: ['local'],
  area: ['weyl', 'weyl-k'],
  perimeter: ['weyl', 'weyl-k'],
  staircase: ['staircase'],
} as const;

function settle(options: UnfoldOptions): E.Either<InputError, UnfoldSettings> {
  const given = (Object.keys(RULES_OF) as (keyof typeof RULES_OF)[]).filter(
    (key) => options[key] !== undefined,
  );
  const {
    unfold = given.length > 0 ? RULES_OF[given[0]][0] : undefined,
    area,
    perimeter,
    staircase,
  } = options;
  const stray = given.find((key) => !RULES_OF[key].some((rule) => rule === unfold));
  if (stray !== undefined)
    return E.left(
      inputError(stray, `belongs to the unfolding ${RULES_OF[stray].join(' or ')}, not to ${unfold}`),
    );
  if ((area === undefined) !== (perimeter === undefined)) {
    const missing = area === undefined ? 'area' : 'perimeter';
    return E.left(
      inputError(missing, 'is missing: give the area and the perimeter, or neither to have both fitted'),
    );
  }
  if (typeof staircase !== 'string') return E.right({ ...options, unfold, staircase });
  return asEither(() => {
    const { value, doubts } = staircaseIn(staircase);
    return { ...options, unfold, staircase: value, doubts };
  });
}

export const decodeUnfolding = (options: unknown): E.Either<InputError, UnfoldSettings> =>
  E.flatMap(decode(unfoldOptions, options, 'options'), settle);
