/** What the solvers' model of costs says of an ensemble. */
import { orThrow } from '../../base/decode.js';
import type { Task } from '../../base/task.js';
import { cutOf } from '../../quantum/band-cut.js';
import type { Members } from '../../quantum/ensemble.js';
import { propagatorOf, turnsOf } from '../../quantum/propagator.js';
import { isMirrorSymmetric } from '../../quantum/symmetry.js';
import { dependsOnCut, secondsOf } from '../../solvers/choice.js';
import { DEFAULT_SEED, type Job } from '../../solvers/job.js';

/** The seconds for one spectrum on one thread. The member in the middle stands for all. */
export function* secondsTask({ size, member }: Members): Task<number> {
  const { kick, kinetic } = turnsOf(orThrow(propagatorOf(member(Math.floor(size / 2)))));
  const job: Job = { kick, kinetic, method: 'auto', seed: DEFAULT_SEED };
  // The cut can take seconds. Here it is found in steps that can be stopped, and it is then known.
  if (dependsOnCut(job.method, job, isMirrorSymmetric(job))) yield* cutOf(job);
  return secondsOf(job);
}
