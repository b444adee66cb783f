/** The presets, the slider and the fields, which all edit one draft. */
import { fromEvent, type BehaviorSubject } from 'rxjs';
import { math } from '../../plots/text.js';
import { PRESET_NAMES, presets } from '../../quantum/presets.js';
import { completed, edited, presetOf, withPreset, type Draft, type DraftKey } from '../state/draft.js';
import { familyOf } from '../state/settings.js';
import { sliderOf, slidTo } from '../state/slider.js';
import { button, byId, html, setText, setWords } from './dom.js';
import { Form } from './form.js';
import { LAYOUT } from './map-form.js';

function connectPresets(draft: BehaviorSubject<Draft>): void {
  const buttons = PRESET_NAMES.map((name) => {
    const { M, N } = presets[name];
    const panel = name.slice('fig'.length);
    const description = `Figure ${panel}: M = ${M}, d = ${familyOf(M, N)}, N = ${N}`;
    const node = button(panel, () => draft.next(withPreset(draft.value, name)), description);
    node.title = description;
    return node;
  });
  byId('presets').append(...buttons);
  draft.subscribe((value) => {
    const chosen = presetOf(value);
    buttons.forEach((node, i) => (node.ariaPressed = String(PRESET_NAMES[i] === chosen)));
  });
}

function connectSlider(draft: BehaviorSubject<Draft>): void {
  const slider = byId<HTMLInputElement>('slider');
  fromEvent(slider, 'input').subscribe(() =>
    draft.next(slidTo(draft.value, sliderOf(draft.value).stops[slider.valueAsNumber])),
  );
  draft.subscribe((chosen) => {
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

const textsOf = (draft: Draft): Record<string, string> => ({
  ...completed(draft),
  effort: draft.effort ?? 'full',
});

/** Returns the form, for the messages about its values. */
export function connectControls(draft: BehaviorSubject<Draft>): Form {
  const form = new Form(byId('settings'), LAYOUT);
  form.edits.subscribe(([key, text]) => {
    // Leaving a field reports its text once more, which must not undo what followed from it.
    if (text !== textsOf(draft.value)[key]) draft.next(edited(draft.value, key as DraftKey, text));
  });
  draft.subscribe((value) => form.show(textsOf(value)));
  connectPresets(draft);
  connectSlider(draft);
  return form;
}
