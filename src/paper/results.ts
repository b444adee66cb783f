/** Everything that the figures, the tables and the report are made from. */
import { orThrow } from '../base/decode.js';
import type { Warned } from '../base/diagnostics.js';
import { SolveError } from '../base/errors.js';
import type { AveragedHusimi } from '../flooding/averaged-husimi.js';
import type { Flooding } from '../flooding/flooding.js';
import { theoryFor, type TheorySystem } from '../flooding/prediction.js';
import type { Tunneling } from '../flooding/tunneling.js';
import type { Law } from '../laws/law.js';
import { floodingMap } from '../maps/flooding-map.js';
import type { Island } from '../maps/islands/island.js';
import type { PhasePortrait } from '../maps/phase-portrait.js';
import type { TorusSize } from '../quantum/convergents.js';
import type { Histogram } from '../statistics/histogram.js';
import type { Census } from './census.js';
import type { PanelPlan } from './plan.js';

/** The laws in the paper's figures, in the order of drawing. */
export const LAW_NAMES = ['wigner', 'berryRobnik', 'flooding', 'floodingTunneling'] as const;
export type LawName = (typeof LAW_NAMES)[number];
/** Their headings in a table, in the markup of `math`. */
export const LAW_TITLES = ['Wigner', 'Berry-Robnik', '*P*_{fi}', '*P*_{fti}'];

export interface Prediction extends Warned {
  readonly flooding: Flooding;
  readonly tunneling: Tunneling;
  readonly laws: Readonly<Record<LawName, Law>>;
}

export interface Panel extends PanelPlan, Prediction {
  readonly linear: Histogram;
  readonly logarithmic: Histogram;
}

export interface Results {
  readonly quick: boolean;
  readonly island: Island;
  readonly portraits: readonly PhasePortrait[];
  readonly figure3: readonly Panel[];
  readonly figure5: readonly Panel[];
  /** One for each panel of Figure 3. */
  readonly averages: readonly AveragedHusimi[];
  readonly censuses: readonly Census[];
}

/** The theory at one size: by default of the paper's map, with the rates at the h of the size's family. */
export function predictionAt(
  { M, N, map = floodingMap() }: TorusSize & Partial<TheorySystem>,
  h?: number,
): Prediction {
  const { laws, flooding, tunneling, warnings, diagnostics } = orThrow(theoryFor({ M, N, map }, { h }));
  if (flooding === undefined || tunneling === undefined) throw new SolveError(warnings.join(' '), { M, N });
  const byName = Object.fromEntries(laws.map((law) => [law.name, law])) as Prediction['laws'];
  return { flooding, tunneling, laws: byName, warnings, diagnostics };
}
