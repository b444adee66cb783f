import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { convergents } from '../../src/quantum/convergents.js';
import { PRESET_NAMES, presets } from '../../src/quantum/presets.js';
import { completed, edited, presetOf, withPreset } from '../../src/web/state/draft.js';
import { draftFrom, queryOf } from '../../src/web/state/link.js';
import { LARGEST_N } from '../../src/web/state/settings.js';
import { playlistOf, sliderOf, slidTo } from '../../src/web/state/slider.js';
import { decoded, settingsAt } from '../support/page-settings.js';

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
    const sizes = sliderOf(draft).stops.map((M) => orThrow(decoded(edited(draft, 'M', `${M}`))));
    expect(sizes).toMatchObject(convergents(d).filter(({ N }) => N <= LARGEST_N));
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
    { map: 'standard', from: '2.5', effort: 'quick' },
    { map: 'formula' },
    { map: 'formula', kinetic: 'p^2/2', potential: 'a cos(2 pi q) + b', set: 'a=0.1:0.2:3, b=1', N: '40' },
    { map: 'formula', kinetic: '<b>+&' },
    { M: '<b>&=#', d: 'x' },
  ])('comes back from its link: %j', (draft) => {
    const link = draftFrom(queryOf(draft));
    expect([completed(link.draft), link.ignored]).toEqual([completed(draft), []]);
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
    const result = decoded(draftFrom(query).draft);
    expect(E.isLeft(result) && result.left.issues.map((issue) => issue.field)).toEqual([field]);
  });

  it.each([
    // 20 × 48.618 = 972.4, and 972 is even.
    ['M=20&d=48', { M: 20, N: 973 }],
    ['map=standard&d=100', { M: 1, N: 101 }],
    ['kinetic=p^2/2&potential=0&M=8&d=24', { map: 'formula', M: 8, N: 197 }],
  ])('takes d for N in %s', (query, size) => {
    expect([settingsAt(query), draftFrom(query).ignored]).toMatchObject([size, []]);
  });

  it('tells of the keys that it has no field for', () => {
    expect(draftFrom('?m=5&kick=3&preset=fig9').ignored).toEqual([
      expect.stringContaining('"m, kick" was ignored'),
      expect.stringContaining('preset "fig9" was ignored'),
    ]);
  });
});

describe('the slider', () => {
  it("moves the standard map's K, with a short range, also after a link", () => {
    const draft = draftFrom(queryOf(slidTo({ map: 'standard', kick: '7' }, 3))).draft;
    expect([completed(draft).kick, sliderOf(draft).value]).toEqual(['3:3.15:60', 3]);
    expect(completed(edited(draft, 'effort', 'quick')).kick).toBe('3:3.15:60');
    expect(completed(slidTo(draft, 1.5)).kick).toBe('1.5:1.575:30');
  });

  it("plays the paper's map at d = 6, from one cell to far past the localization length of 150", () => {
    const played = playlistOf({ d: '48', r: 'bad' }).map((draft) => orThrow(decoded(draft)));
    expect(played.map(({ M }) => M)).toEqual([1, 3, 8, 21, 55, 144, 377, 987, 2584]);
    expect(played.map(({ d }) => d)).toEqual(new Array(9).fill(6));
    for (const { N, s1, thetas } of played)
      expect((N * s1.count * thetas) / 20_000).toSatisfy((x) => x >= 1 && x < 2);
  });

  it('keeps a played ensemble small after a link', () => {
    const [, , before, after] = playlistOf({});
    expect(completed(slidTo(draftFrom(queryOf(before)).draft, 21))).toEqual(completed(after));
  });

  it.each(['standard', 'harper', 'rotor', 'formula'])('plays valid settings of the map %s', (map) => {
    const played = playlistOf({ map });
    expect(played.length).toBeGreaterThan(5);
    for (const draft of played) expect(orThrow(decoded(draft)).map).toBe(map);
  });
});
