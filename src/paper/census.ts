/** How far all eigenstates of an ensemble lie on the tori. */
import { orThrow } from '../base/decode.js';
import { asPart, type Task } from '../base/task.js';
import { allWeightsTask } from '../flooding/all-torus-weights.js';
import { homeTorus } from '../flooding/torus-weights.js';
import type { Estimate } from '../numerics/estimate.js';
import { ensembleFrom } from '../quantum/ensemble.js';
import type { Preset } from '../quantum/presets.js';
import { propagatorOf } from '../quantum/propagator.js';
import { estimateAt, noBatches, withBatches } from '../statistics/measures/batch-means.js';
import { inStretches } from '../statistics/measures/binned.js';
import { predictionAt } from './results.js';

export interface Census {
  /** The share of the states that lie more than half on the tori of one m. */
  readonly localized: Estimate;
  /** The mean weight on the innermost torus, over that of an even spread, of the states that the paper calls chaotic. */
  readonly filling: Estimate;
  /** The same for the states that are not localized. It owes nothing to the tunneling rates. */
  readonly strictFilling: Estimate;
}

/** On a longer chain, the tori of so many cells stand for all. */
export const WEIGHED_CELLS = 21;

/** States whose phases are further apart than this are all but independent. */
const NEAR_PHASES = 4;

export function* censusTask(ensemble: Preset): Task<Census> {
  const { M, N } = ensemble;
  const { flooding, tunneling } = predictionAt({ M, N });
  const { size, member } = ensembleFrom(ensemble);
  let sums = noBatches(3);
  for (let i = 0; i < size; i++) {
    const task = allWeightsTask(orThrow(propagatorOf(member(i))), tunneling.island, WEIGHED_CELLS);
    const { weights } = yield* asPart(task, i / size, (i + 1) / size);
    sums = withBatches(sums, [weights], (_, add) =>
      inStretches(N, NEAR_PHASES, (from, to) => {
        const states = weights
          .slice(from, to)
          .map((own) => ({ home: homeTorus(own), filling: (own[0] * N) / M }));
        const chaotic = states.filter(({ home }) => home < 0 || !flooding.survives[home]);
        const spread = states.filter(({ home }) => home < 0);
        add(0, states.length - spread.length, states.length);
        for (const [j, taken] of [chaotic, spread].entries())
          add(
            1 + j,
            taken.reduce((sum, { filling }) => sum + filling, 0),
            taken.length,
          );
      }),
    );
  }
  const [localized, filling, strictFilling] = [0, 1, 2].map((point) => {
    const { value, error } = estimateAt(sums, point);
    return { value, error };
  });
  return { localized, filling, strictFilling };
}
