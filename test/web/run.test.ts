import { filter, lastValueFrom, of, Subject, tap } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { asFlag, respelled } from '../../src/base/mentions.js';
import { inlineExecutor } from '../../src/execution/dispatch/executor.js';
import { enableRelaxedSimd } from '../../src/execution/threads/v8-flags.js';
import { KeptSpectra } from '../../src/web/compute/kept.js';
import { runEvents } from '../../src/web/compute/run.js';
import { recipesFor } from '../../src/web/state/recipes.js';
import { settingsAt } from '../support/page-settings.js';
import { columnsOf, runCommand, runProgram } from '../support/recipes.js';

// The command fuses multiply and add. Only the same arithmetic gives its bits.
enableRelaxedSimd();

describe('the command and the program to copy', () => {
  it.each([
    'M=5&N=63&s1=6:19:4&thetas=3&theta=-0.1&s2=2.1&r=0.4&epsilon=0.01&bins=17&max=2.5',
    'map=standard&N=61&kick=-7:-3.3:4&thetas=2',
    'map=harper&N=41&kick=3&kickP=7&theta=0&stat=ratios',
    'kinetic=p^2/2&potential=-K cos(2 pi q)/(4 pi^2) - c&set=K=9:10:3,c=-1&N=41',
  ])("give the page's numbers at %s", async (query) => {
    const settings = settingsAt(query);
    const { command, program } = recipesFor(settings);
    const results = runEvents(settings, of(settings), inlineExecutor, new KeptSpectra()).pipe(
      filter((event) => 'result' in event),
    );
    const [{ result }, report, printed] = await Promise.all([
      lastValueFrom(results),
      runCommand(command),
      runProgram(program),
    ]);
    const columns = columnsOf(result.csv);
    if (settings.stat === 'spacings') {
      expect([report.counts, printed.counts]).toEqual([columns.count, columns.count]);
      expect(columns.wigner).toEqual(report.laws.wigner.density);
    } else expect([report.statistics.ratios.values, printed.values]).toEqual([columns.value, columns.value]);
    expect(result.distances.map(({ name, ks }) => [name, ks])).toEqual(
      Object.entries<{ ks: number }>(report.laws).map(([name, { ks }]) => [name, ks]),
    );
    expect([result.spacings, result.warnings.map((text) => respelled(text, asFlag))]).toEqual([
      report.total,
      report.warnings,
    ]);
  });
});

describe('the kept spectra', () => {
  const QUERY = 'M=5&N=63&s1=5:20:30&thetas=10';
  const counts = async (bins: number) =>
    (await runCommand(`floodspec spacings -M 5 -N 63 --s1 5:20:30 --thetas 10 --bins ${bins} --threads 1`))
      .counts;

  /** Runs to the end. With `bins`, the view changes to them once the solvers have begun their second batch. */
  async function run(kept, query, bins?) {
    const [settings, views, seen] = [settingsAt(query), new Subject(), { batches: 0, solved: 0 }];
    const executor = {
      concurrency: 1,
      run: (jobs) => {
        if (++seen.batches === 2 && bins)
          setTimeout(() => (views.next({ ...settings, bins }), views.complete()));
        return inlineExecutor.run(jobs, 1).pipe(tap((event) => (seen.solved += event.outcomes?.length ?? 0)));
      },
    };
    const last = lastValueFrom(
      runEvents(settings, views, executor, kept).pipe(filter((event) => 'result' in event)),
    );
    views.next(settings);
    if (!bins) views.complete();
    const { result, isFinal, memory } = await last;
    return { solved: seen.solved, counts: columnsOf(result.csv).count, isFinal, memory, result };
  }

  it('are counted anew for other bins, in the middle of a run and after it, with no new solve', async () => {
    const kept = new KeptSpectra();
    expect(await run(kept, QUERY, 7)).toMatchObject({ solved: 300, counts: await counts(7), isFinal: true });
    expect(await run(kept, `${QUERY}&bins=9`)).toMatchObject({ solved: 0, counts: await counts(9) });
    expect(await run(kept, `${QUERY}&stat=rigidity`)).toMatchObject({ solved: 0, result: { spectra: 300 } });
  });

  it('stay within their memory, beyond which only the rest is solved again', async () => {
    // A spectrum of 63 spacings is reckoned at 504 + 500 bytes.
    const [kept, expected] = [new KeptSpectra(20 * 1004), await counts(7)];
    const first = await run(kept, QUERY, 7);
    expect(first).toMatchObject({ counts: expected, memory: { bytes: 20 * 1004, overflows: true } });
    expect(await run(kept, `${QUERY}&bins=7`)).toMatchObject({ solved: 280, counts: expected });
  });

  it('make room by dropping the ensemble that was used longest ago', async () => {
    const [kept, solved] = [new KeptSpectra(4 * 1004), []];
    for (const s1 of [5, 6, 5, 7, 5, 6]) solved.push((await run(kept, `M=5&N=63&s1=${s1}&thetas=2`)).solved);
    expect(solved).toEqual([2, 2, 0, 2, 0, 2]);
  });
});
