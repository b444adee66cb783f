/** How many jobs travel together: enough to hide the cost of a message, few enough to keep a view live. */

/** The microseconds that a batch should take. */
const BATCH_TIME = 80_000;

/** Longer batches of tiny spectra outlive the garbage collector's young generation, which costs more than they save. */
const MAX_BATCH = 128;

/** A rough time for one spectrum, in microseconds. Only its order of magnitude matters. */
export const roughCost = (N: number): number =>
  Math.max(BATCH_TIME / MAX_BATCH, N * N * (0.03 + 1e-4 * Math.min(N, 1000)));

/** Whether work of this cost fits into one batch. */
export const isShort = (cost: number): boolean => cost <= BATCH_TIME;

/** Whether a queue of this cost fills a batch for each place of an executor, and one to spare. */
export const isEnough = (cost: number, count: number, places: number): boolean =>
  count > places && cost >= (places + 1) * BATCH_TIME;

/** How many jobs to take from the head of a queue, whose whole cost is shared among the idle places. */
export function batchSize(queue: readonly { readonly cost: number }[], share: number): number {
  const budget = Math.min(BATCH_TIME, share);
  let size = 1;
  for (let cost = queue[0].cost; size < queue.length && cost + queue[size].cost <= budget; size++) {
    cost += queue[size].cost;
  }
  return size;
}
