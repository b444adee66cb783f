/**
 * Times the built `floodspec analyze` at 10^5 and 10^6 levels, and fails if ten times the levels cost more
 * than twelve times the time.
 *
 *   tsx bench/analyze.ts [--large]          with --large, also 10^7 levels
 *   tsx bench/analyze.ts FILE RATIO LAW     checks ⟨r⟩ to five decimals, and the best law, of a file
 */
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '../src/numerics/random.js';
import type { Analysis } from '../src/statistics/analysis/analysis.js';

const BIN = fileURLToPath(new URL('../dist/bin/floodspec.js', import.meta.url));
const MOST_RATIO = 12;
const REPEATS = 3;
const LINES_PER_WRITE = 100_000;
/** Makes the command tell what it used. CPU time, unlike the clock, holds on a busy machine. */
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

function analyze(path: string): { analysis: Analysis; seconds: number; megabytes: number } {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, BIN, 'analyze', path, '--json'],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(
    stderr.trimEnd().split('\n').at(-1) ?? '',
  ) as NodeJS.ResourceUsage;
  return {
    analysis: JSON.parse(stdout) as Analysis,
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}

/** Independent spacings with Wigner's law, under a density that grows like a billiard's with k. */
function writeLevels(path: string, count: number): void {
  const random = seededRandom(1);
  let unfolded = 0;
  const next = (): number => Math.sqrt((unfolded += Math.sqrt((-4 / Math.PI) * Math.log(1 - random()))));
  for (let done = 0; done < count; done += LINES_PER_WRITE)
    appendFileSync(path, `${Array.from({ length: LINES_PER_WRITE }, next).join('\n')}\n`);
}

function scales(counts: readonly number[]): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'floodspec-'));
  try {
    const times = counts.map((count) => {
      const path = join(folder, `${count}.txt`);
      writeLevels(path, count);
      const runs = Array.from({ length: count > 1e6 ? 1 : REPEATS }, () => analyze(path));
      const [{ analysis, seconds, megabytes }] = runs.sort((a, b) => a.seconds - b.seconds);
      if (analysis.levels !== count || analysis.fits.best !== 'wigner')
        throw new Error(`${count} levels gave ${analysis.levels} and ${analysis.bestLaw}`);
      console.log(`${count} levels: ${seconds.toFixed(2)} s of CPU time, ${megabytes.toFixed(0)} MB`);
      return seconds;
    });
    const ratios = times.slice(1).map((seconds, i) => seconds / times[i]);
    console.log(
      `Ten times the levels cost ${ratios.map((ratio) => ratio.toFixed(1)).join(' and ')} times the time; the limit is ${MOST_RATIO}.`,
    );
    return ratios.every((ratio) => ratio <= MOST_RATIO);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function matches(path: string, ratio: string, law: string): boolean {
  const { levels, meanRatio, fits } = analyze(path).analysis;
  console.log(
    `${levels} levels: ⟨r⟩ = ${meanRatio.toFixed(5)} (expected ${ratio}), best law ${fits.best} (expected ${law})`,
  );
  return meanRatio.toFixed(5) === ratio && fits.best === law;
}

const [first = '', ratio, law] = process.argv.slice(2);
const passed =
  first === '' || first === '--large'
    ? scales([1e5, 1e6, ...(first === '' ? [] : [1e7])])
    : matches(first, ratio, law);
process.exitCode = passed ? 0 : 1;
