/** How many jobs travel together: enough to hide the cost of a message, few enough to keep a view live. */

/** The seconds that a batch should take. */
const BATCH_SECONDS = 0.08;

/** Longer batches of tiny spectra outlive the garbage collector's young generation, which costs more than they save. */
const MAX_BATCH = 128;

/** The share of a batch that a job of so many seconds fills. Above 1 the job is long, and travels alone. */
export const loadOf = (seconds: number): number => Math.max(1 / MAX_BATCH, seconds / BATCH_SECONDS);

/** How many jobs from the head of a queue make a batch of at most this load, and of at most 1. One always does. */
export function batchSize(queue: readonly { readonly load: number }[], most: number): number {
  const budget = Math.min(1, most);
  let size = 1;
  for (let load = queue[0].load; size < queue.length && load + queue[size].load <= budget; size++) {
    load += queue[size].load;
  }
  return size;
}
