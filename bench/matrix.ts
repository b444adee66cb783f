/** A user's own matrix on one thread, beside LAPACK. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { complexLevelsOfMatrix, levelsOfMatrix, type FlatMatrix } from 'floodspec';
import { best, costOf, figure, inFolder, table } from './measure.js';
import { numpyMatrix } from './peers.js';

/** Each side runs so many times in each of two turns. */
const CASES = [
  { name: 'cue', title: 'Unitary', N: 1000, runs: 1 },
  { name: 'coe', title: 'Unitary and symmetric', N: 1000, runs: 1 },
  { name: 'gue', title: 'Complex Hermitian', N: 1000, runs: 2 },
  { name: 'goe', title: 'Real symmetric', N: 1000, runs: 10 },
  { name: 'goe', title: 'Real symmetric', N: 3432, runs: 1 },
];

/** The entries are the end of a .npy file. */
function matrixIn(file: string, N: number, complex: boolean): FlatMatrix {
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
    'A matrix on one thread',
    'Matrix',
    'Order',
    'Peer',
    'Its time',
    '`levelsOfMatrix`',
    'Speed-up',
    '`analyze --matrix`',
    'Speed-up',
    'Largest difference, in mean spacings',
  );
  for (const { name, title, N, runs } of CASES) {
    inFolder((folder) => {
      const file = join(folder, 'matrix.npy');
      const turns = [1, 2].map(() => {
        const theirs = numpyMatrix(name, N, file, runs);
        const given = matrixIn(file, N, name !== 'goe');
        return { theirs, ours: best(Array.from({ length: runs }, () => timedSolve(given))) };
      });
      const [peer, solve] = [best(turns.map(({ theirs }) => theirs)), best(turns.map(({ ours }) => ours))];
      const command = costOf(['analyze', '--matrix', file, '--threads', '1', '--json'], 2);
      const difference = Math.max(...peer.levels.map((level, n) => Math.abs(level - solve.values[n])));
      row(
        title,
        String(N),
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

export function nonNormal(): void {
  const N = 1000;
  const row = table(
    `A matrix of order ${N} that is not normal, on one thread`,
    'Matrix',
    'Peer',
    'Its time',
    '`complexLevelsOfMatrix`',
    'Ratio',
    'Largest difference in the moduli',
  );
  for (const [name, title] of Object.entries({ ginibre: 'Ginibre', open: 'Truncated unitary' })) {
    inFolder((folder) => {
      const file = join(folder, 'matrix.npy');
      const [peer, given] = [numpyMatrix(name, N, file, 2), matrixIn(file, N, true)];
      const runs = Array.from({ length: 2 }, () => {
        const start = performance.now();
        return { ...complexLevelsOfMatrix(given), seconds: (performance.now() - start) / 1000 };
      });
      const { seconds, re, im } = best(runs);
      const difference = Math.max(
        ...peer.levels.map((size, n) => Math.abs(size - Math.hypot(re[N - 1 - n], im[N - 1 - n]))),
      );
      row(
        title,
        peer.detail,
        `${figure(peer.seconds)} s`,
        `${figure(seconds)} s`,
        figure(seconds / peer.seconds),
        difference.toExponential(0),
      );
    });
  }
}
