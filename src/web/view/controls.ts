/** The presets, the slider and the fields. They send actions, and show what comes of them. */
import { math } from '../../plots/text.js';
import { PRESET_NAMES, presets } from '../../quantum/presets.js';
import { presetOf } from '../state/choice.js';
import { completed, type DraftKey } from '../state/draft.js';
import { familyOf } from '../state/settings.js';
import { sliderOf } from '../state/slider.js';
import type { Store } from '../store.js';
import { button, byId, html, setText, setWords } from './dom.js';
import { Form } from './form.js';
import { LAYOUT } from './map-form.js';

function connectPresets({ scenes, dispatch }: Store): void {
  const buttons = PRESET_NAMES.map((name) => {
    const { M, N } = presets[name];
    const panel = name.slice('fig'.length);
    const description = `Figure ${panel}: M = ${M}, d = ${familyOf(M, N)}, N = ${N}`;
    const node = button(panel, () => dispatch({ type: 'preset', name }), description);
    node.title = description;
    return node;
  });
  byId('presets').append(...buttons);
  scenes.subscribe(({ draft }) => {
    const chosen = presetOf(draft);
    buttons.forEach((node, i) => (node.ariaPressed = String(PRESET_NAMES[i] === chosen)));
  });
}

function connectSlider({ scenes, dispatch }: Store): void {
  const slider = byId<HTMLInputElement>('slider');
  let goesOn = false;
  slider.oninput = () => {
    dispatch({ type: 'slide', value: sliderOf(scenes.value.draft).stops[slider.valueAsNumber], goesOn });
    goesOn = true;
  };
  slider.onchange = slider.onpointerdown = () => void (goesOn = false);
  scenes.subscribe(({ draft: chosen }) => {
    const { label, symbol, stops, value, place } = sliderOf(chosen);
    const shown = Number.isFinite(value) ? `${Number(value.toPrecision(7))}` : '?';
    slider.max = String(stops.length - 1);
    slider.value = String(place);
    slider.ariaValueText = `${symbol} = ${shown}`;
    setWords(byId('slid'), math(label));
    setText(byId('slid-to'), shown);
    byId('stops').replaceChildren(...stops.map((stop) => html('span', { 'data-label': String(stop) })));
  });
}

/** Returns the form, for the messages that name its fields. */
export function connectControls(store: Store): Form {
  const form = new Form(byId('settings'), LAYOUT);
  form.edits.subscribe(([key, text]) => store.dispatch({ type: 'type', key: key as DraftKey, text }));
  store.scenes.subscribe(({ draft, typed, issues }) => {
    form.show({ ...completed(draft), effort: draft.effort ?? 'full' }, typed);
    form.showIssues(issues);
  });
  connectPresets(store);
  connectSlider(store);
  return form;
}
