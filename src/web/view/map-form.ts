/** The fields of a map and its ensemble, which follow from the table of families. */
import { familyNamed, forEachParameter, MAP_NAMES } from '../../maps/families/table.js';
import { STATISTIC_TABLE } from '../../statistics/measures/table.js';
import { EFFORTS } from '../state/default-ensemble.js';
import { FORMULAS, parameterKeysOf } from '../state/settings.js';
import { counted } from './dom.js';
import type { Field, Layout } from './form.js';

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
      choices: {
        ...Object.fromEntries(MAP_NAMES.map((name) => [name, capitalized(familyNamed(name).title)])),
        [FORMULAS]: 'Your own formulas',
      },
    },
    kinetic: { label: 'Kinetic energy *T*(*p*)', rows: 3, hint: 'Such as p^2/2' },
    potential: { label: 'Potential *V*(*q*)', rows: 2, hint: 'Such as K cos(2 pi q)/(4 pi^2)' },
    set: {
      label: 'Parameters, such as K=2, A=1:2:5',
      hint: 'NAME=VALUE or NAME=from:to:count, with commas between',
      isList: true,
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
    effort: {
      label: 'Size, unless you type an ensemble',
      choices: Object.fromEntries(
        Object.entries(EFFORTS).map(([key, size]) => [key, `Up to about ${counted(size)} spacings`]),
      ),
    },
  },
  View: {
    stat: { label: 'Statistic', choices: STATISTIC_LABELS },
    bins: { label: 'Bins of *P*(*s*)', span: 3 },
    max: { label: 'Largest *s*', span: 3 },
  },
};
