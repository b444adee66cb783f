/** The fields that settle how a file is read and unfolded. */
import { DELIMITERS } from '../../files/read/options.js';
import { TWO_PI } from '../../numerics/complex.js';
import { UNFOLDING_RULES } from '../../statistics/unfolding/options.js';
import type { Layout } from './form.js';

const orAutomatic = (names: readonly string[]): Record<string, string> => ({
  '': 'automatic',
  ...Object.fromEntries(names.map((name) => [name, name])),
});

export const FILE_LAYOUT: Layout = {
  Reading: {
    column: { label: 'Column', span: 3, hint: 'A name, a number from 1, or all', blank: 'automatic' },
    group: { label: 'Group', span: 3, hint: 'The column that tells several spectra apart', blank: 'none' },
    delimiter: { label: 'Delimiter', span: 3, choices: orAutomatic(Object.keys(DELIMITERS)) },
    decimal: { label: 'Decimal mark', span: 3, choices: orAutomatic(['point', 'comma']) },
    split: { label: 'Split spectra', span: 3, choices: orAutomatic(['rows', 'columns', 'restarts']) },
    period: {
      label: 'Period of phases',
      span: 3,
      choices: { '': 'automatic', [TWO_PI]: '2π', '360.0': '360', '1.0': '1' },
    },
    spacings: { label: 'Numbers are', span: 3, choices: { '': 'automatic', yes: 'spacings' } },
    distinct: { label: 'Repeated levels', span: 3, choices: { '': 'keep all', yes: 'count once' } },
  },
  Unfolding: {
    unfold: { label: 'Rule', choices: orAutomatic(UNFOLDING_RULES.filter((rule) => rule !== 'auto')) },
    degree: { label: 'Degree', span: 2, hint: 'For polynomial', blank: '5' },
    window: { label: 'Window', span: 2, hint: 'For local: the spacings on each side', blank: '25' },
    trim: { label: 'Trim', span: 2, hint: 'The share of the levels to leave out at each end', blank: '0' },
    area: { label: 'Area', span: 3, hint: 'For weyl and weyl-k', blank: 'fitted' },
    perimeter: { label: 'Perimeter', span: 3, hint: 'For weyl and weyl-k', blank: 'fitted' },
    staircase: { label: 'Staircase, such as E^2/4' },
  },
  View: {
    bins: { label: 'Bins of *P*(*s*)', span: 3, blank: '40' },
    max: { label: 'Largest *s*', span: 3, blank: '4' },
  },
};
