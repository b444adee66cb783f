/** The presets, the slider and the fields, which all edit one draft. */
import { fromEvent, type BehaviorSubject } from 'rxjs';
import { familyNamed, forEachParameter, MAP_NAMES } from '../../maps/families/table.js';
import { PRESET_NAMES, presets } from '../../quantum/presets.js';
import { STATISTIC_TABLE } from '../../statistics/measures/table.js';
import { completed, edited, presetOf, sliderOf, withPreset, type Draft } from '../state/draft.js';
import { type Key, parameterKeysOf } from '../state/settings.js';
import { button, byId, html, setText } from './dom.js';
import { type Field, Form, type Layout } from './form.js';

export const STATISTIC_LABELS: Readonly<Record<string, string>> = {
  spacings: 'Level spacings',
  ...Object.fromEntries(STATISTIC_TABLE.map(({ name, label }) => [name, label])),
};

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

const isRange = (key: string): boolean => MAP_NAMES.some((name) => parameterKeysOf(name)[0] === key);

const PARAMETER_FIELDS = Object.entries(
  forEachParameter(({ label, description, default: usual }, key): Field => {
    const hint = `${capitalized(description)} (default ${usual})`;
    return isRange(key) ? { label: `${label}, as from:to:count`, hint } : { label, hint, span: 2 };
  }),
);

export const LAYOUT: Layout = {
  System: {
    map: {
      label: 'Map',
      choices: Object.fromEntries(MAP_NAMES.map((name) => [name, capitalized(familyNamed(name).title)])),
    },
    M: { label: 'Cells *M*', span: 2 },
    d: { label: 'Family *d*', span: 2, hint: 'h ≈ 1/(d + 0.618). A larger d puts more tori on the island.' },
    N: { label: 'States *N*', span: 2, hint: 'The dimension of the Hilbert space. h = M/N.' },
    ...Object.fromEntries(PARAMETER_FIELDS.filter(([key]) => !isRange(key))),
  },
  Ensemble: {
    ...Object.fromEntries(PARAMETER_FIELDS.filter(([key]) => isRange(key))),
    thetas: { label: 'Bloch phases', span: 3, hint: 'How many phases θ + j/n each map is solved with' },
    theta: { label: 'First phase *θ*', span: 3, hint: 'In turns' },
  },
  View: {
    stat: { label: 'Statistic', choices: STATISTIC_LABELS },
    bins: { label: 'Bins of *P*(*s*)', span: 3 },
    max: { label: 'Largest *s*', span: 3 },
  },
};

function connectPresets(draft: BehaviorSubject<Draft>): void {
  const buttons = PRESET_NAMES.map((name) => {
    const { M, N } = presets[name];
    const panel = name.slice('fig'.length);
    const description = `Figure ${panel}: M = ${M}, N = ${N}`;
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
    draft.next(edited(draft.value, 'M', String(sliderOf(draft.value).sizes[slider.valueAsNumber]))),
  );
  draft.subscribe((value) => {
    const [{ sizes, place }, { M, d }] = [sliderOf(value), completed(value)];
    byId('size').hidden = d === undefined;
    slider.max = String(sizes.length - 1);
    slider.value = String(place);
    slider.ariaValueText = `M = ${M}`;
    setText(byId('cells'), /^\d{1,6}$/.test(M) ? M : '?');
    byId('stops').replaceChildren(...sizes.map((size) => html('span', { 'data-label': String(size) })));
  });
}

/** Returns the form, for the messages about its values. */
export function connectControls(draft: BehaviorSubject<Draft>): Form {
  const form = new Form(byId('settings'), LAYOUT);
  form.edits.subscribe(([key, text]) => {
    // Leaving a field reports its text once more, which must not undo what followed from it.
    if (text !== completed(draft.value)[key]) draft.next(edited(draft.value, key as Key, text));
  });
  draft.subscribe((value) => form.show(completed(value)));
  connectPresets(draft);
  connectSlider(draft);
  return form;
}
