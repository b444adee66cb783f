/** A user's own matrix on one thread, beside LAPACK. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { levelsOfMatrix, type FlatMatrix } from 'floodspec';
import { best, costOf, figure, inFolder, table } from './measure.js';
import { numpyMatrix } from './peers.js';

const N = 1000;
const RUNS = 2;
const CLASSES = {
  cue: 'Unitary',
  coe: 'Unitary and symmetric',
  gue: 'Complex Hermitian',
  goe: 'Real symmetric',
};

/** The entries are the end of a .npy file. */
function matrixIn(file: string, complex: boolean): FlatMatrix {
  const bytes = readFileSync(file).subarray(-(complex ? 16 : 8) * N * N);
  const entries = new Float64Array(new Uint8Array(bytes).buffer);
  const part = (which: number): Float64Array => new Float64Array(N * N).map((_, i) => entries[2 * i + which]);
  return complex ? { N, re: part(0), im: part(1) } : { N, re: entries };
}

function timedSolve(given: FlatMatrix): { seconds: number; values: Float64Array } {
  const start = performance.now();
  const { values } = levelsOfMatrix(given);
  return { seconds: (performance.now() - start) / 1000, values };
}

export function matrix(): void {
  const row = table(
    `A matrix of order ${N}, on one thread`,
    'Matrix',
    'Peer',
    'Its time',
    '`levelsOfMatrix`',
    'Speed-up',
    '`analyze --matrix`',
    'Speed-up',
    'Largest difference, in mean spacings',
  );
  for (const [name, title] of Object.entries(CLASSES)) {
    inFolder((folder) => {
      const file = join(folder, 'matrix.npy');
      const peer = numpyMatrix(name, N, file);
      const command = costOf(['analyze', '--matrix', file, '--threads', '1', '--json'], RUNS);
      const given = matrixIn(file, name !== 'goe');
      const solve = best(Array.from({ length: RUNS }, () => timedSolve(given)));
      const difference = Math.max(...peer.levels.map((level, n) => Math.abs(level - solve.values[n])));
      row(
        title,
        peer.detail,
        `${figure(peer.seconds)} s`,
        ...[solve, command].flatMap(({ seconds }) => [
          `${figure(seconds)} s`,
          figure(peer.seconds / seconds),
        ]),
        ((difference * (N - 1)) / (peer.levels[N - 1] - peer.levels[0])).toExponential(0),
      );
    });
  }
}
