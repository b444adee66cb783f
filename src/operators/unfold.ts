import { defer, map, type OperatorFunction } from 'rxjs';
import { orThrow } from '../base/decode.js';
import { naming } from '../quantum/naming.js';
import type { Spectrum } from '../solvers/spectrum.js';
import type { Levels } from '../statistics/levels.js';
import { spacingsWith, type Spacings } from '../statistics/spacings.js';
import { decodeUnfolding, type UnfoldOptions } from '../statistics/unfolding/options.js';

/**
 * Emits the spacings of each spectrum at once, in units of their local mean, and warns of repeated, mirrored or
 * rounded levels, of gaps and of a poor fit. It completes and fails with its source. It fails with an `InputError` for bad options, before it subscribes, and for levels that they
 * cannot unfold.
 *
 * @example
 * of(levelsOf(energies)).pipe(unfold({ degree: 7, trim: 0.05 }), histogram())
 */
export const unfold =
  (options: UnfoldOptions = {}): OperatorFunction<Spectrum<string> | Levels, Spacings> =>
  (source) =>
    defer(() => {
      const settings = orThrow(decodeUnfolding(options));
      return source.pipe(
        map(
          naming((levels: Spectrum<string> | (Levels & { parameters?: undefined })) =>
            spacingsWith(levels, settings),
          ),
        ),
      );
    });
