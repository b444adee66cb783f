/** How the time of `floodspec analyze` grows with the number of levels. */
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/numerics/random.js';
import { costOf, figure, inFolder, table } from './measure.js';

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
