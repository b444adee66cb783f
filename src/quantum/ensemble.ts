import type * as E from 'fp-ts/lib/Either.js';
import { finite, oneOf, optional, record } from '../base/codecs.js';
import { asEither, decode, orThrow } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';
import { mirrorOf, usualCells } from '../maps/families/table.js';
import type { KickedMap } from '../maps/kicked-map.js';
import { parityBreakingTheta } from './bloch-phases.js';
import { familyIndex } from './convergents.js';
import { mapFields, mapsOf, type MapOptions } from './ensemble-maps.js';
import { cellCount, dimension, inShape, type ParameterSet } from './parameters.js';
import { MAX_SPECTRA, spectrumCount, type Range } from './range.js';
import { groupedOrder, SHARING_FROM, spreadOrder } from './spread.js';
import { reducedPlanck, sizeIn, type SizeOptions } from './torus-size.js';

/** The Bloch phases that each map of an ensemble is solved with. */
export interface BlochOptions {
  /** The number n of Bloch phases for each map, θ = theta + j/n for j = 0 … n − 1. Default 1. */
  readonly thetas?: number;
  /** The first Bloch phase. Default 0, but a map given by name spreads its phases so as to break its parity. */
  readonly theta?: number;
  /** The Bloch phase of the positions. Default 0, which keeps the grid mirror symmetric; 1/4M for the rotor. */
  readonly thetaP?: number;
}

/** An ensemble of the paper's map, or of maps that are made already. */
export interface EnsembleOptions extends BlochOptions {
  /** The number of unit cells. */
  readonly M: number;
  /** The dimension of the Hilbert space. */
  readonly N: number;
  /** One value or a range. Default 10. */
  readonly s1?: number | Range;
  /** Default 2. */
  readonly s2?: number;
  /** Default 0.46. */
  readonly r?: number;
  /** Default 0.005. */
  readonly epsilon?: number;
  /** Other maps than the paper's. Excludes `s1`, `s2`, `r` and `epsilon`. */
  readonly map?: KickedMap | readonly KickedMap[];
}

/** Any ensemble, with the keys and the defaults of the command's flags. */
export interface AnyEnsembleOptions extends SizeOptions, MapOptions, BlochOptions {
  /**
   * In which order the members come. In 'grid', the default, the Bloch phase runs fastest. In 'spread' every
   * beginning covers all ranges evenly, but from N = 40,000 on up to 16 Bloch phases of a map stay together, since
   * they share their solve. A member has the same index in both.
   */
  readonly order?: 'grid' | 'spread';
}

/** Parameter sets that are made on demand. */
export interface Members {
  readonly size: number;
  /** The member at an index from 0 to size − 1. */
  readonly member: (index: number) => ParameterSet;
}

/** Every map with every Bloch phase. As the index grows, the Bloch phase runs fastest. */
export interface Ensemble extends Members {
  /** The lengths of its ranges that have several values, the fastest last. */
  readonly shape: readonly number[];
  /** The indices of the members, in the order that was asked for. */
  readonly indices: () => Iterable<number>;
  /** The family 1/(d + σ), if that gave the size. */
  readonly d?: number;
}

export const ensembleFields = {
  M: optional(cellCount),
  N: optional(dimension),
  d: optional(familyIndex),
  hbar: optional(reducedPlanck),
  ...mapFields,
  thetas: optional(spectrumCount),
  theta: optional(finite),
  thetaP: optional(finite),
  order: optional(oneOf(['grid', 'spread'])),
};
const ensembleOptions = record(ensembleFields);

function* upTo(size: number): Generator<number> {
  for (let index = 0; index < size; index++) yield index;
}

function assemble(options: AnyEnsembleOptions): Ensemble {
  const { family, count, at, ...maps } = mapsOf(options);
  const { M, N } = sizeIn(family ?? { M: usualCells(at(0)) }, options);
  const { thetas = 1, theta, thetaP = family?.thetaP?.(M) ?? 0 } = options;
  const size = count * thetas;
  if (size > MAX_SPECTRA)
    throw inputError('thetas', `makes ${size} spectra with ${count} maps: the limit is ${MAX_SPECTRA}`);

  // A user's family that does not fit the torus at an end of its range fails now, before any work.
  const [, firstMap] = [at(count - 1), at(0)];
  const mirror = family && theta === undefined ? mirrorOf(firstMap) : undefined;
  // Whole turns change no spectrum, and a huge θ would swallow the steps.
  const first = thetas > 1 ? (theta ?? 0) % 1 : (theta ?? 0);
  const thetaAt = (j: number): number =>
    mirror ? parityBreakingTheta(j, thetas, { M, N, thetaP }, mirror) : first + j / thetas;
  const shape = [...maps.shape, thetas].filter((length) => length > 1);
  const member = (index: number): ParameterSet =>
    inShape(
      {
        M,
        N,
        theta: thetaAt(index % thetas),
        thetaP,
        map: at(Math.floor(index / thetas)),
        index,
      },
      shape,
    );
  const isGrouped = N >= SHARING_FROM && count > 1 && thetas > 1;
  const spread = (): Iterable<number> =>
    isGrouped ? groupedOrder(shape.slice(0, -1), thetas) : spreadOrder(shape);
  const indices = (): Iterable<number> => (options.order === 'spread' ? spread() : upTo(size));
  return { size, shape, indices, member, d: options.d };
}

/** Checks the options of an ensemble, wherever they come from. Throws an `InputError`. */
export const ensembleFrom = (options: unknown): Ensemble =>
  assemble(orThrow(decode(ensembleOptions, options, 'ensemble')));

/** `ensembleFrom`, for a caller that composes decoders. */
export const decodeEnsemble = (options: unknown): E.Either<InputError, Ensemble> =>
  asEither(() => ensembleFrom(options));
