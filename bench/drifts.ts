/** The drifts of all states of a long ring, beside its phases alone. */
import { join } from 'node:path';
import { costOf, figure, inFolder, table } from './measure.js';

export function drifts(): void {
  const row = table('N = 85361 by divide, on one thread', '`eigenphases`', '`drifts`', 'Ratio');
  const system = '-M 6765 -N 85361 --theta 0.3 --threads 1 --out';
  inFolder((folder) => {
    const phases = costOf(`eigenphases --method divide ${system} ${join(folder, 'phases.npy')}`);
    const all = costOf(`drifts ${system} ${join(folder, 'drifts.npz')}`);
    row(`${figure(phases.seconds)} s`, `${figure(all.seconds)} s`, figure(all.seconds / phases.seconds));
  });
}
