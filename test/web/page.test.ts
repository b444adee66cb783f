/** The parts of the page that need no browser. */
import * as E from 'fp-ts/lib/Either.js';
import { BehaviorSubject, filter, lastValueFrom, of, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { inlineExecutor } from '../../src/execution/dispatch/executor.js';
import { plainText } from '../../src/plots/text.js';
import { convergents } from '../../src/quantum/convergents.js';
import { PRESET_NAMES, presets } from '../../src/quantum/presets.js';
import { phaseSpaceEvents } from '../../src/web/compute/phase-space.js';
import { runEvents } from '../../src/web/compute/run.js';
import {
  completed,
  draftFrom,
  edited,
  presetOf,
  queryOf,
  sliderOf,
  withPreset,
} from '../../src/web/state/draft.js';
import { Forecast, isLong, typicalSeconds } from '../../src/web/state/estimate.js';
import { recipesFor } from '../../src/web/state/recipes.js';
import { decodeSettings } from '../../src/web/state/settings.js';
import { pausable } from '../../src/web/workers/pausable.js';
import { columnsOf, runCommand, runProgram } from '../support/recipes.js';

const decoded = (draft) => decodeSettings(completed(draft));
const settingsAt = (query: string) => orThrow(decoded(draftFrom(query).draft));

describe('the draft', () => {
  it("starts at the paper's (21, 265) ensemble", () => expect(settingsAt('')).toMatchObject(presets.fig3b));

  it.each(PRESET_NAMES)('has the preset %s, as a button and in a link', (name) => {
    const draft = withPreset({ r: '0.3', bins: '20' }, name);
    expect(orThrow(decoded(draft))).toMatchObject({ ...presets[name], r: 0.46, bins: 20 });
    expect(presetOf(draftFrom(`?preset=${name}`).draft)).toBe(name);
    expect(presetOf(edited(draft, 'r', '0.3'))).toBeUndefined();
  });

  it.each([1, 12, 21, 48])('slides through the convergents of d = %i', (d) => {
    const draft = edited({}, 'd', `${d}`);
    const sizes = sliderOf(draft).sizes.map((M) => orThrow(decoded(edited(draft, 'M', `${M}`))));
    expect(sizes).toMatchObject(convergents(d).filter(({ N }) => N <= 150_000));
  });

  it('fits the ensemble to the size, also after a link, unless the visitor chose one', () => {
    const slid = (draft) => completed(edited(draftFrom(queryOf(draft)).draft, 'M', '610'));
    expect(slid({})).toMatchObject({ N: '7697', s1: '5:20:10', thetas: '10' });
    expect(slid({ s1: '8', thetas: '3' })).toMatchObject({ N: '7697', s1: '8', thetas: '3' });
  });

  it('takes any N, and keeps it while a bad M is mended', () => {
    expect(completed(edited({ d: '12' }, 'N', '500'))).toMatchObject({ M: '21', N: '500', d: '23' });
    expect(completed(edited({ M: '6l0', N: '7697' }, 'M', '610'))).toMatchObject({ N: '7697', d: '12' });
  });

  it.each([
    {},
    { M: '8', d: '21', r: '0.30000000000000004', s1: '-3:1e1:4', stat: 'rigidity' },
    { map: 'harper', kickP: '7' },
    { M: '<b>&=#', d: 'x' },
  ])('comes back from its link: %j', (draft) => {
    const link = draftFrom(queryOf(draft));
    expect([completed(link.draft), link.ignored]).toEqual([completed(draft), []]);
  });

  it.each([
    ['M=abc', 'M'],
    ['M=0x10', 'M'],
    ['N=150001', 'N'],
    ['d=1.5', 'd'],
    ['d=13&N=265', 'd'],
    ['s1=5:20', 's1'],
    ['s1=20:5:3', 's1'],
    ['s1=5:20:0', 's1.count'],
    ['epsilon=0', 'epsilon'],
    ['theta=NaN', 'theta'],
    ['thetas=100000000', 'thetas'],
    ['max=1e-320', 'bins'],
    ['map=constructor', 'map'],
    ['map=standard&kick=1:2:100000001', 'kick.count'],
    ['stat=fits', 'stat'],
  ])('blames %s on %s alone', (query, field) => {
    const result = decoded(draftFrom(query).draft);
    expect(E.isLeft(result) && result.left.issues.map((issue) => issue.field)).toEqual([field]);
  });

  it('tells of the keys that it has no field for', () => {
    expect(draftFrom('?m=5&kick=3&preset=fig9').ignored).toEqual([
      expect.stringContaining('"m, kick" was ignored'),
      expect.stringContaining('preset "fig9" was ignored'),
    ]);
  });
});

describe('the estimate', () => {
  const work = { N: 7697, spectra: 100 };

  it('starts from the table, and counts whole rounds of the threads', () => {
    expect(new Forecast(work, 2).secondsLeft).toBeCloseTo(40);
    expect(new Forecast({ N: 7697, spectra: 4 }, 3, 2).secondsLeft).toBeCloseTo(3.2);
    // Ten times the levels take little more than ten times as long.
    expect(typicalSeconds({ N: 1e7, spectra: 1 }) / typicalSeconds({ N: 1e6, spectra: 1 })).toBeLessThan(13);
    expect(typicalSeconds({ N: Math.sqrt(265 * 735), spectra: 1 })).toBeCloseTo(Math.sqrt(0.005 * 0.04), 9);
  });

  it("learns the machine's pace, and forgets a slow start", () => {
    const forecast = new Forecast(work, 2);
    for (let done = 0; done <= 50; done++) forecast.advance({ done, seconds: 20 + 1.2 * done });
    expect(Math.abs(forecast.secondsLeft / 60 - 1)).toBeLessThan(0.1);
    expect(Math.abs(forecast.slowness / 3 - 1)).toBeLessThan(0.1);
  });

  it('holds back the two largest presets only', () => {
    const held = PRESET_NAMES.filter((name) => {
      const { N, s1, thetas } = presets[name];
      return isLong({ N, spectra: s1.count * thetas });
    });
    expect(held).toEqual(['fig3d', 'fig5d']);
  });
});

describe('pausable', () => {
  const turns = async () => {
    for (let i = 0; i < 5; i++) await new Promise(setImmediate);
  };

  function counting() {
    const state = { starts: 0, steps: 0, ended: false, enough: false };
    function* task() {
      state.starts++;
      try {
        for (; !state.enough; state.steps++) yield 0.5;
        return 'result';
      } finally {
        state.ended = true;
      }
    }
    return { state, task, paused: new BehaviorSubject(false) };
  }

  it('rests in the middle of a task, and goes on from there', async () => {
    const { state, task, paused } = counting();
    const last = lastValueFrom(pausable(task, paused));
    await turns();
    paused.next(true);
    const before = { ...state };
    await turns();
    expect([state, state.steps > 0, state.ended]).toEqual([before, true, false]);
    state.enough = true;
    paused.next(false);
    expect([await last, state.starts, paused.observed]).toEqual([{ result: 'result' }, 1, false]);
  });

  it('ends a resting task on unsubscribing', async () => {
    const { state, task, paused } = counting();
    const subscription = pausable(task, paused).subscribe();
    await turns();
    paused.next(true);
    subscription.unsubscribe();
    expect(state.ended).toBe(true);
  });
});

describe('the command and the program to copy', () => {
  it.each([
    'M=5&N=63&s1=6:19:4&thetas=3&theta=-0.1&s2=2.1&r=0.4&epsilon=0.01&bins=17&max=2.5',
    'map=standard&N=61&kick=-7:-3.3:4&thetas=2',
    'map=harper&N=41&kick=3&kickP=7&theta=0&stat=ratios',
  ])("give the page's numbers at %s", async (query) => {
    const settings = settingsAt(query);
    const { command, program } = recipesFor(settings);
    const results = runEvents(settings, inlineExecutor).pipe(filter((event) => 'result' in event));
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
    expect([result.spacings, result.warnings]).toEqual([report.total, report.warnings]);
  });
});

describe('the pictures of phase space', () => {
  async function picturesAt(query: string) {
    const events = await lastValueFrom(phaseSpaceEvents(settingsAt(query), of(false)).pipe(toArray()));
    return Object.assign({}, ...events);
  }

  it('show three of four tori at M = 1, and a Husimi function that leaves them empty', async () => {
    const { portrait, husimi } = await picturesAt('preset=fig3a');
    const curves = portrait.figure.panels[0].series.filter(({ kind }) => kind === 'line');
    expect(curves.map(({ label, x }) => [label, x.filter(Number.isNaN).length])).toEqual([
      ['surviving', 3],
      ['flooded', 1],
    ]);
    const { values, columns } = husimi.figure.panels[0].series[0];
    const [island, sea] = [0.75, 0.25].map((height) => values[(height * columns + 0.5) * columns]);
    expect([island < 0.05, sea > 1]).toEqual([true, true]);
  });

  it('give a command where the Husimi function is too costly', async () => {
    const { husimi } = await picturesAt('preset=fig3d');
    expect([husimi.figure, plainText(husimi.caption).split(':')[0], husimi.command]).toEqual([
      undefined,
      'Not computed',
      'floodspec husimi -M 6765 -N 85361 --s1 10 --plot husimi.png',
    ]);
  });
});
