/** The time of `floodspec analyze`: against the number of levels, and on many small spectra. */
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/numerics/random.js';
import { costOf, figure, inFolder, table } from './measure.js';
import { numpyStack } from './peers.js';

const LINES_PER_WRITE = 100_000;

/** Independent spacings with Wigner's law, under a density that grows like a billiard's with k. */
function writeLevels(path: string, count: number): void {
  const random = seededRandom(1);
  let unfolded = 0;
  const next = (): number => Math.sqrt((unfolded += Math.sqrt((-4 / Math.PI) * Math.log(1 - random()))));
  for (let done = 0; done < count; done += LINES_PER_WRITE)
    appendFileSync(path, `${Array.from({ length: LINES_PER_WRITE }, next).join('\n')}\n`);
}

export function analyze(): void {
  const row = table(
    '`analyze` on a text file',
    'Levels',
    'Time',
    'Ratio to the row above',
    'Memory',
    'Best law',
  );
  let before: number | undefined;
  for (const count of [1e5, 1e6, 1e7]) {
    const { seconds, megabytes, stdout } = inFolder((folder) => {
      const path = join(folder, 'levels.txt');
      writeLevels(path, count);
      return costOf(['analyze', path, '--json'], count > 1e6 ? 1 : 3);
    });
    const { levels, fits } = JSON.parse(stdout);
    row(
      String(levels),
      `${figure(seconds)} s`,
      before === undefined ? '' : figure(seconds / before),
      `${figure(megabytes)} MB`,
      fits.best,
    );
    before = seconds;
  }
}

export function stacks(): void {
  const row = table(
    '`analyze` on many spectra, on one thread',
    'Work',
    'Time',
    'Compared with',
    'Its time',
    'Ratio',
  );
  const compare = (work: string, ours: number, peer: string, theirs: number): void =>
    row(work, `${figure(ours)} s`, peer, `${figure(theirs)} s`, figure(ours / theirs));
  inFolder((folder) => {
    const [matrices, levels] = [join(folder, 'matrices.npy'), join(folder, 'levels.npy')];
    const peer = numpyStack(20, 924, matrices, levels);
    const solving = costOf(['analyze', matrices, '--matrix', '--stat', 'ratios', '--threads', '1'], 3);
    compare('20 real matrices of order 924, ratios', solving.seconds, peer.detail, peer.seconds);
    numpyStack(100, 252, matrices, levels);
    const start = costOf('--version', 5).seconds;
    for (const [work, ...flags] of [['all statistics'], ['ratios', '--stat', 'ratios']]) {
      const { seconds } = costOf(['analyze', levels, '--split', 'rows', ...flags], 5);
      compare(`100 spectra of 252 levels, ${work}`, seconds, '`floodspec --version`', start);
    }
  });
}
