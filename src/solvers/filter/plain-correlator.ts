/** For any map: a step gives one correlation, the symmetric part of y_0† y_t. Each level then shows twice. */
import { addOverlaps, type Correlator } from './correlator.js';
import type { Evolution } from './evolution.js';
import { Records } from './records.js';
import { lowerTriangle, Shares, type Place } from './shares.js';

export function plainCorrelator(evolution: Evolution): Correlator {
  const { workspace, team, vectors: p } = evolution;
  const start = evolution.newRings();
  if (team.rank === 0)
    workspace.heap.copyWithin(start / 8, evolution.now / 8, evolution.now / 8 + 2 * p * evolution.N);
  team.meet();
  const shares = new Shares(workspace, p, evolution.parts, 1);
  const below = lowerTriangle(p);
  const above = below.map(([i, j]): Place => [j, i]);
  const transposed = new Float64Array(2 * above.length);
  const records = new Records(below.length);
  return {
    pieces: [],
    prepare: (last) => {
      records.reserve(last + 1);
      return last + 1;
    },
    observe: (_, part, block, pair) =>
      addOverlaps(evolution, [start, evolution.now], block, pair, shares.begin(part)),
    finishStep: (step) => {
      const row = records.row(step);
      shares.addUp(0, below, row);
      shares.addUp(0, above, transposed);
      for (let n = 0; n < row.length; n++) row[n] = (row[n] + transposed[n]) / 2;
      shares.finishStep();
    },
    series: () => records.columns(),
  };
}
