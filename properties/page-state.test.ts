/** The page's reducer, under random sequences of actions. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PRESET_NAMES } from '../src/quantum/presets.js';
import { draftOf } from '../src/web/state/choice.js';
import { queryOf } from '../src/web/state/link.js';
import { fieldsInView, reduce, rememberedOf, stateFrom } from '../src/web/state/page-state.js';
import { sliderOf } from '../src/web/state/slider.js';
import { shownOf } from '../test/support/page-settings.js';

/** Each field's texts include its default, which must count as typed all the same. */
const TEXTS = {
  M: ['1', '8', '21', '48'],
  N: ['13', '265', '301', '500', '999999'],
  d: ['6', '12', '24', '140000'],
  s1: ['8', '5:20:50'],
  r: ['0.46', '0.4'],
  kick: ['3', '10:10.5:200'],
  kickP: ['7'],
  thetas: ['1', '19'],
  theta: ['0', '0.25'],
  potential: ['K cos(2 pi q)'],
  set: ['K=1:2:3, A=1'],
  bins: ['40', '7'],
};
const MENUS = {
  map: ['flooding', 'standard', 'harper', 'rotor', 'formula'],
  effort: ['full', 'quick'],
  stat: ['spacings', 'ratios'],
};
const action = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
const typing = (fields, ...more) =>
  fc.oneof(
    ...Object.entries(fields).map(([key, texts]) =>
      action('type', { key: fc.constant(key), text: fc.constantFrom(...texts, ...more) }),
    ),
  );
const actions = fc.array(
  fc.oneof(
    { weight: 8, arbitrary: typing(TEXTS, '', ' <b>&=#%2C') },
    { weight: 2, arbitrary: typing({ M: TEXTS.M, N: TEXTS.N, d: TEXTS.d }, '') },
    { weight: 2, arbitrary: typing(MENUS) },
    action('preset', { name: fc.constantFrom(...PRESET_NAMES) }),
    action('slide', { place: fc.nat(8) }),
    ...['play', 'advance', 'stop'].map((type) => action(type)),
    fc.oneof(
      action('theme', { theme: fc.constantFrom('dark', 'light') }),
      action('pane', { pane: fc.constantFrom('map', 'file') }),
      action('sample', { name: fc.constant('goe') }),
      action('typeForFile', { key: fc.constant('bins'), text: fc.constantFrom('', '9') }),
    ),
  ),
  { maxLength: 14, size: 'max' },
);

/** The slider can only be put on one of its stops. */
function next(state, step) {
  const { stops } = sliderOf(draftOf(state.choice));
  return reduce(state, step.type === 'slide' ? { ...step, value: stops[step.place % stops.length] } : step);
}

/** The fields that the visitor changes with this action. */
function touchedBy({ type, key, text }, shown) {
  if (type === 'preset' || (key === 'map' && text !== shown.map))
    return [...Object.keys(TEXTS).filter((some) => some !== 'bins'), 'effort'];
  if (type === 'slide' || type === 'play') return 'd' in shown ? ['M', 'N'] : ['kick'];
  if (type !== 'type' || !(key in shown)) return [];
  const isSize = key === 'N' ? Number(text) > 0 && Number(text) < 999999 : text !== '';
  return key === 'N' && isSize ? ['N', 'd'] : key === 'd' && isSize ? ['N', 'd'] : [key];
}

const formOf = ({ choice }) => ({ ...shownOf({ choice }), effort: draftOf(choice).effort ?? 'full' });

it('no typed value changes unless the visitor changes it', () =>
  fc.assert(
    fc.property(actions, (steps) => {
      let [state, typed] = [stateFrom(''), {}];
      for (const step of steps) {
        const shown = formOf(state);
        const touched = touchedBy(step, shown);
        typed = Object.fromEntries(Object.entries(typed).filter(([key]) => !touched.includes(key)));
        if (step.type === 'type' && step.key in shown && step.key !== 'map' && step.text !== '')
          typed = { ...typed, [step.key]: step.text };
        state = next(state, step);
        expect(formOf(state)).toMatchObject(typed);
      }
    }),
    { numRuns: 400 },
  ));

const seenOf = (state) => ({
  ...{ form: formOf(state), typed: state.choice.typed, link: queryOf(state.choice), ignored: state.ignored },
  ...{ pane: state.pane, theme: state.theme, source: state.source, fields: fieldsInView(state) },
});

it('a reload at any point changes nothing, then or later', () =>
  fc.assert(
    fc.property(actions, actions, (before, later) => {
      // A reload stops the play, as it stops every run.
      let kept = reduce(before.reduce(next, stateFrom('')), { type: 'stop' });
      let reloaded = stateFrom(queryOf(kept.choice), structuredClone(rememberedOf(kept)));
      expect(seenOf(reloaded)).toEqual(seenOf(kept));
      for (const step of later.slice(0, 5)) {
        [kept, reloaded] = [next(kept, step), next(reloaded, step)];
        expect(seenOf(reloaded)).toEqual(seenOf(kept));
      }
    }),
    { numRuns: 300 },
  ));
