import { readFileSync } from 'node:fs';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { convergents } from '../../src/quantum/convergents.js';
import { PRESET_NAMES, presets } from '../../src/quantum/presets.js';
import { draftOf, presetOf } from '../../src/web/state/choice.js';
import { verdictOn } from '../../src/web/state/draft.js';
import { choiceFrom, queryOf } from '../../src/web/state/link.js';
import { fieldsInView, reduce, stateFrom } from '../../src/web/state/page-state.js';
import { LARGEST_N, spectraOf } from '../../src/web/state/settings.js';
import { playlistOf, sliderOf } from '../../src/web/state/slider.js';
import { placeOf } from '../../src/web/state/trail.js';
import { floodspecJson } from '../support/cli.js';
import { decoded, settingsAt, shownOf } from '../support/page-settings.js';

const type = (key, text) => ({ type: 'type', key, text });
const slide = (value) => ({ type: 'slide', value });
const preset = (name) => ({ type: 'preset', name });
const [play, advance, stop] = ['play', 'advance', 'stop'].map((name) => ({ type: name }));
const after = (query, ...actions) => actions.reduce(reduce, stateFrom(query));
const RELEASED = JSON.parse(readFileSync('test/fixtures/links-3b0f7a3.json', 'utf8'));

describe('what was typed', () => {
  it.each([
    ['N, beside M', [preset('fig3a'), type('N', '500'), type('M', '21')], { M: '21', N: '500', d: '23' }],
    ['d, beside M', [type('d', '24'), type('M', '8')], { N: '197' }],
    ['d, when N is emptied', [type('d', '24'), type('N', '')], { d: '24', N: '517' }],
    [
      "an N's d, when it is emptied",
      [type('N', '516'), type('N', 'x'), type('N', '')],
      { d: '24', N: '517' },
    ],
    ['the phases, beside the size', [type('thetas', '3'), type('effort', 'quick')], { thetas: '3' }],
    [
      'all, in a play',
      [type('d', '9'), type('r', '0.4'), type('epsilon', '0.01'), type('s1', '8'), play, advance],
      { M: '3', d: '9', r: '0.4', epsilon: '0.01', s1: '8' },
    ],
  ])('stays: %s', (_, actions, shown) => expect(shownOf(after('', ...actions))).toMatchObject(shown));

  it('leaves the rotor its ħ = 1, also after a reload', () => {
    const { choice } = after('', type('map', 'rotor'));
    expect(shownOf(after(queryOf(choice), type('N', '1001'))).M).toBe('159');
  });

  it('for a file does not reach a sample, and is there for the next file', () => {
    const sampled = after(
      '',
      { type: 'typeForFile', key: 'period', text: '1.0' },
      { type: 'sample', name: 'goe' },
    );
    const own = reduce(sampled, { type: 'files', files: [] });
    expect([fieldsInView(sampled), fieldsInView(own)]).toEqual([{}, { period: '1.0' }]);
  });

  it('in the view stops no run, even if it is faulty', () => {
    const { settings, issues } = verdictOn({ bins: '4o', max: '3' });
    expect([settings, issues]).toMatchObject([{ bins: 40, max: 3 }, [{ field: 'bins' }]]);
    expect(verdictOn({ max: '1e-320' }).settings).toMatchObject({ max: 4 });
    expect(verdictOn({ bins: '0', d: '3', N: '265' }).settings).toBeUndefined();
  });
});

describe('a link', () => {
  it.each(RELEASED)('of release 3b0f7a3 gives the same settings: $link', ({ link, settings }) =>
    expect(JSON.parse(JSON.stringify(settingsAt(link)))).toEqual(settings),
  );

  it('of that release goes on following the slider', () => {
    expect(shownOf(after(RELEASED[0].link, type('M', '610')))).toMatchObject({ N: '7697', s1: '5:20:10' });
    const played = RELEASED.find(({ link }) => link.includes('M=55&N=364')).link;
    expect(shownOf(after(played, slide(21)))).toMatchObject({ N: '139', s1: '5:20:12', thetas: '12' });
  });

  it.each([
    ['preset=fig3a&N=20&s1=10', '--preset fig3a -N 20 --s1 10'],
    ['preset=fig5a&d=3&thetas=1', '--preset fig5a --d 3 --thetas 1'],
    ['preset=fig3a&M=2&thetas=1', '--preset fig3a -M 2 --thetas 1'],
  ])('gives what the same flags give: %s', async (query, flags) => {
    const [settings, report] = [settingsAt(query), await floodspecJson(`spacings ${flags} --threads 1`)];
    expect([spectraOf(settings), settings.N * spectraOf(settings)]).toEqual([report.spectra, report.total]);
  });

  it('means what it says, where it was edited by hand', () => {
    const edited = queryOf(after('', type('r', '0.4')).choice).replace('N=265', 'N=300');
    expect(settingsAt(edited)).toMatchObject({ M: 21, N: 300, r: 0.4, thetas: 19 });
  });
});

describe('the draft', () => {
  it("starts at the paper's (21, 265) ensemble", () => expect(settingsAt('')).toMatchObject(presets.fig3b));

  it.each(PRESET_NAMES)('has the preset %s, as a button and in a link', (name) => {
    const state = after('?r=0.3&bins=20', preset(name));
    expect(orThrow(decoded(state))).toMatchObject({ ...presets[name], r: 0.46, bins: 20 });
    expect(choiceFrom(`?preset=${name}`).choice).toEqual(after('', preset(name)).choice);
    expect([state, reduce(state, type('r', '0.3'))].map(({ choice }) => presetOf(draftOf(choice)))).toEqual([
      name,
      undefined,
    ]);
  });

  it.each([1, 12, 21, 48])('slides through the convergents of d = %i', (d) => {
    const sizes = sliderOf({ d: `${d}` }).stops.map((M) => orThrow(decoded(after(`?d=${d}`, slide(M)))));
    expect(sizes).toMatchObject(convergents(d).filter(({ N }) => N <= LARGEST_N));
  });

  it.each([
    ['M=abc', 'M'],
    ['M=0x10', 'M'],
    [`N=${LARGEST_N + 1}`, 'N'],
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
    ['kinetic=alert(1)&potential=0', 'kinetic'],
    ['kinetic=p^2/2&potential=q.constructor', 'potential'],
    ['kinetic=p^2/2&potential=0&set=x', 'set'],
    ['kinetic=p^2/2&potential=0&set=x=1', 'set.x'],
  ])('blames %s on %s alone', (query, field) => {
    const result = decoded(choiceFrom(query));
    expect(E.isLeft(result) && result.left.issues.map((issue) => issue.field)).toEqual([field]);
  });

  it.each([
    // 20 × 48.618 = 972.4, and 972 is even.
    ['M=20&d=48', { M: 20, N: 973 }],
    ['map=standard&d=100', { M: 1, N: 101 }],
    ['kinetic=p^2/2&potential=0&M=8&d=24', { map: 'formula', M: 8, N: 197 }],
  ])('takes d for N in %s', (query, size) => {
    expect([settingsAt(query), choiceFrom(query).ignored]).toMatchObject([size, []]);
  });

  it('tells of the keys that it has no field for', () => {
    expect(choiceFrom('?m=5&kick=3&preset=fig9').ignored).toEqual([
      expect.stringContaining('"m, kick" was ignored'),
      expect.stringContaining('preset "fig9" was ignored'),
    ]);
  });
});

describe('the slider', () => {
  it("moves the standard map's K, with a short range, also after a link", () => {
    const query = queryOf(after('?map=standard&kick=7', slide(3)).choice);
    const kicks = [[], [type('effort', 'quick')], [slide(1.5)]].map(
      (more) => shownOf(after(query, ...more)).kick,
    );
    expect(kicks).toEqual(['3:3.15:60', '3:3.15:60', '1.5:1.575:30']);
  });

  it("plays the paper's map at d = 6, from one cell to far past the localization length of 150", () => {
    const played = playlistOf(after('', preset('fig5d')).choice).map((choice) =>
      orThrow(decoded({ choice })),
    );
    expect(played.map(({ M }) => M)).toEqual([1, 3, 8, 21, 55, 144, 377, 987, 2584]);
    expect(played.map(({ d }) => d)).toEqual(new Array(9).fill(6));
    for (const { N, s1, thetas } of played)
      expect((N * s1.count * thetas) / 20_000).toSatisfy((x) => x >= 1 && x < 2);
  });

  it('narrows the slopes where the states localize, and stays on one trail', () => {
    const played = playlistOf(stateFrom('').choice).map((choice) => orThrow(decoded({ choice })));
    expect(played.filter(({ s1 }) => s1.to - s1.from < 1).map(({ M }) => M)).toEqual([987, 2584]);
    expect(new Set(played.map((settings) => placeOf(settings).trail)).size).toBe(1);
  });

  it('plays on where it was stopped, and from the start after the end', () => {
    const steps = (count) => new Array(count).fill(advance);
    expect(shownOf(after('', play, ...steps(3), stop, advance, play)).M).toBe('21');
    const ended = after('', play, ...steps(9));
    expect([ended.isPlaying, ended.changes, shownOf(ended).M, shownOf(reduce(ended, play)).M]).toEqual([
      false,
      1,
      '2584',
      '1',
    ]);
  });

  it.each(['standard', 'harper', 'rotor', 'formula'])('plays valid settings of the map %s', (map) => {
    const played = playlistOf(stateFrom(`?map=${map}`).choice);
    expect(played.length).toBeGreaterThan(5);
    for (const choice of played) expect(orThrow(decoded({ choice })).map).toBe(map);
  });
});
