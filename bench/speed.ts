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

/** This takes minutes, and so runs once. */
export function million(): void {
  const compare = comparisons('A million levels');
  const baseline = lapackBaseline(MEDIUM);
  const ours = inFolder((folder) =>
    costOf([
      ...`eigenphases -M 75025 -N ${MILLION} --threads 2 --out`.split(' '),
      join(folder, 'phases.npy'),
    ]),
  );
  const scaled = baseline.seconds * (MILLION / MEDIUM) ** 2;
  compare(`N = ${MILLION}, two threads`, ours, `LAPACK on one, scaled by N² from ${MEDIUM}`, scaled);
}

/** One Bloch phase is timed before and after the sixteen. */
export function bloch(): void {
  const row = table(
    'Bloch phases of one map, on one thread',
    'Phases',
    'Time',
    'Memory',
    'Time over that of one',
  );
  const on = (thetas: number): Cost =>
    costOf(`spacings -M 6765 -N ${LARGE} --thetas ${thetas} --threads 1 --json`);
  const [before, many, after] = [on(1), on(16), on(1)];
  const one = { ...before, seconds: (before.seconds + after.seconds) / 2 };
  for (const [count, { seconds, megabytes }] of [[1, one] as const, [16, many] as const])
    row(String(count), `${figure(seconds)} s`, `${figure(megabytes)} MB`, figure(seconds / one.seconds));
}

export function speed(): void {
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
  compare(`N = ${MEDIUM}, one thread`, medium, `LAPACK (${baseline.detail})`, baseline.seconds, 30);
  const scaled = baseline.seconds * (LARGE / MEDIUM) ** 2;
  compare(`N = ${LARGE}, one thread`, largeAlone, `LAPACK, scaled by N² from ${MEDIUM}`, scaled, 250);
  const largeShared = best(rounds.map((round) => round.shared));
  compare(`N = ${LARGE}, two threads`, largeShared, 'one thread', largeAlone.seconds, 1.6);
}

export async function ensembles(): Promise<void> {
  const compare = comparisons('Ensembles of small spectra');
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
