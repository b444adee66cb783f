import type * as t from 'io-ts';
import type { Observer } from 'rxjs';
import { optional, withMethod } from '../../base/codecs.js';

/** How far a stream has come with its solving. */
export interface Progress {
  /** The spectra emitted so far. */
  readonly solved: number;
  /** The work done on those in hand, in spectra: 0.5 for one that is half way. */
  readonly partial: number;
  /** The highest attempt that a spectrum in hand is on, if one had to start again. `partial` then falls back. */
  readonly attempt?: number;
}

/** The `progress` of an operator's options. */
export const progressOption: t.Type<Pick<Observer<Progress>, 'next'> | undefined> = optional(
  withMethod<Pick<Observer<Progress>, 'next'>>('an observer', 'next'),
);
