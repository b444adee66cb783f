/** What a panel needs of the eigenstates, from the disk if it is there. */
import * as t from 'io-ts';
import { finite, yesOrNo } from '../../base/codecs.js';
import { averagedHusimiTask, type AveragedHusimi } from '../../flooding/averaged-husimi.js';
import { censusTask, WEIGHED_CELLS, type Census } from '../../paper/census.js';
import type { AveragePlan } from '../../paper/plan.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { note } from '../output.js';
import { runTask } from '../terminal/run-task.js';
import { lookUp, type Shelf } from './stored-result.js';

/** Raised whenever the same settings come to mean another result. */
const FORMAT = 1;
const RESOLUTION = 96;

const stored = t.type({
  ...{ cells: finite, columns: finite, rows: finite, values: t.array(finite) },
  ...{ states: finite, examined: finite, localized: finite, regular: finite, sampled: yesOrNo },
  ...{ residual: finite, weights: t.readonlyArray(finite), strictWeights: t.readonlyArray(finite) },
});

export async function storedHusimi({ ensemble, count }: AveragePlan, shelf: Shelf): Promise<AveragedHusimi> {
  const { M, N } = ensemble;
  const options = { count, resolution: RESOLUTION, seed: 1 };
  const settings = { format: FORMAT, ensemble, options };
  const { earlier, keep } = await lookUp(shelf, { kind: 'husimi', M, settings, is: stored.is });
  note(`Husimi function at M = ${M}, N = ${N}${earlier === undefined ? '' : ': stored'}`);
  if (earlier !== undefined) return { ...earlier, values: Float64Array.from(earlier.values) };
  const result = await runTask(() => averagedHusimiTask(ensembleFrom(ensemble), options));
  await keep({ ...result, values: [...result.values] });
  return result;
}

const estimate = t.type({ value: finite, error: finite });
const census = t.type({ localized: estimate, filling: estimate, strictFilling: estimate });

export async function storedCensus({ ensemble }: AveragePlan, shelf: Shelf): Promise<Census> {
  const { M, N } = ensemble;
  const settings = { format: FORMAT, ensemble, cells: WEIGHED_CELLS };
  const { earlier, keep } = await lookUp(shelf, { kind: 'weights', M, settings, is: census.is });
  note(`Weights on the tori at M = ${M}, N = ${N}${earlier === undefined ? '' : ': stored'}`);
  return earlier ?? keep(await runTask(() => censusTask(ensemble)));
}
