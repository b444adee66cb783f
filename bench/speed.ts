/** The whole command against its peers. The two sides of a ratio take turns, so that the machine's moods hit both. */
import { join } from 'node:path';
import { presets } from 'floodspec';
import { costOf, figure, best, inFolder, table, type Cost } from './measure.js';
import { lapackBaseline, numpyLoop, type PeerTime } from './peers.js';

const MEDIUM = 7697;
const LARGE = 85361;
const MILLION = 946_668;

/** Starts a table, and returns how to print a row of it. */
function comparisons(
  title: string,
): (work: string, ours: Cost, peer: string, seconds: number, target?: number) => void {
  const row = table(title, 'Work', 'floodspec', 'Memory', 'Peer', "Peer's time", 'Ratio', 'Target');
  return (work, ours, peer, seconds, target) => {
    const ratio = seconds / ours.seconds;
    const verdict = target === undefined ? '' : `${target}, ${ratio >= target ? 'met' : 'missed'}`;
    row(
      work,
      `${figure(ours.seconds)} s`,
      `${figure(ours.megabytes)} MB`,
      peer,
      `${figure(seconds)} s`,
      figure(ratio),
      verdict,
    );
  };
}

/** These take minutes, and so run once. */
export function million(): void {
  const compare = comparisons('A million levels');
  const on = (threads: number): Cost =>
    inFolder((folder) =>
      costOf([
        ...`eigenphases -M 75025 -N ${MILLION} --threads ${threads} --out`.split(' '),
        join(folder, 'phases.npy'),
      ]),
    );
  const [baseline, alone, shared] = [lapackBaseline(MEDIUM), on(1), on(2)];
  const scaled = baseline.seconds * (MILLION / MEDIUM) ** 2;
  compare(`N = ${MILLION}, one thread`, alone, `LAPACK, scaled by N² from ${MEDIUM}`, scaled, 1500);
  compare(`N = ${MILLION}, two threads`, shared, 'one thread', alone.seconds, 1.7);
}

export async function speed(): Promise<void> {
  const compare = comparisons('Speed');
  const large = (threads: number): Cost => costOf(`eigenphases -M 6765 -N ${LARGE} --threads ${threads}`);
  const rounds = [1, 2].map(() => ({
    baseline: lapackBaseline(MEDIUM),
    medium: costOf(`eigenphases -M 610 -N ${MEDIUM} --threads 1`, 5),
    large: large(1),
    shared: large(2),
  }));
  const baseline = best(rounds.map((round) => round.baseline));
  const medium = best(rounds.map((round) => round.medium));
  const largeAlone = best(rounds.map((round) => round.large));
  compare(`N = ${MEDIUM}, one thread`, medium, `LAPACK (OpenBLAS, ${baseline.detail})`, baseline.seconds, 30);
  const scaled = baseline.seconds * (LARGE / MEDIUM) ** 2;
  compare(`N = ${LARGE}, one thread`, largeAlone, `LAPACK, scaled by N² from ${MEDIUM}`, scaled, 200);
  const largeShared = best(rounds.map((round) => round.shared));
  compare(`N = ${LARGE}, two threads`, largeShared, 'one thread', largeAlone.seconds, 1.6);

  const onOneAndTwo = (flags: string, turns: number): Cost[] => {
    const costs = Array.from({ length: turns }, () =>
      [1, 2].map((threads) => costOf(`spacings ${flags} --threads ${threads} --json`)),
    );
    return [0, 1].map((i) => best(costs.map((pair) => pair[i])));
  };
  const small = await numpyLoop(presets.fig3b);
  const [smallAlone, smallShared] = onOneAndTwo('--preset fig3b', 9);
  compare('(21, 265) ensemble, one thread', smallAlone, small.detail, small.seconds, 4);
  compare('(21, 265) ensemble, two threads', smallShared, 'one thread', smallAlone.seconds);
  const [longerAlone, longerShared] = onOneAndTwo('--preset fig3b --thetas 57', 3);
  compare('(21, 265), three times the spectra, two threads', longerShared, 'one thread', longerAlone.seconds);

  const [ours, theirs]: [Cost[], PeerTime[]] = [[], []];
  for (let round = 0; round < 9; round++) {
    ours.push(costOf('spacings --preset fig3a --threads 1 --json'));
    theirs.push(await numpyLoop(presets.fig3a));
  }
  compare('(1, 13) ensemble, one thread', best(ours), theirs[0].detail, best(theirs).seconds, 1);
}
