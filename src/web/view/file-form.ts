/** The fields that settle how a file is read and unfolded. */
import { DELIMITERS, RAW_TYPES } from '../../files/read/options.js';
import { TWO_PI } from '../../numerics/complex.js';
import { UNFOLDING_RULES } from '../../statistics/unfolding/options.js';
import type { Layout } from './form.js';

const orAutomatic = (names: readonly string[]): Record<string, string> => ({
  '': 'automatic',
  ...Object.fromEntries(names.map((name) => [name, name])),
});

export const FILE_LAYOUT: Layout = {
  Reading: {
    column: {
      label: 'Column or array',
      span: 3,
      hint: 'A name, a number from 1, all, or a pattern such as run*/E',
      blank: 'automatic',
    },
    imaginary: {
      label: 'Imaginary parts',
      span: 3,
      hint: 'Their column, if they have one of their own',
      blank: 'none',
    },
    delimiter: { label: 'Delimiter', span: 3, choices: orAutomatic(Object.keys(DELIMITERS)) },
    decimal: { label: 'Decimal mark', span: 3, choices: orAutomatic(['point', 'comma']) },
    spacings: {
      label: 'Numbers are',
      span: 3,
      choices: { '': 'automatic', yes: 'spacings', matrix: 'a matrix' },
    },
    period: {
      label: 'Period of phases',
      span: 3,
      choices: { '': 'automatic', [TWO_PI]: '2π', '360.0': '360', '1.0': '1' },
    },
    raw: { label: 'Raw binary type', span: 3, choices: { ...orAutomatic(RAW_TYPES), '': 'none' } },
    skipBad: { label: 'Bad rows', span: 3, choices: { '': 'stop', yes: 'skip' } },
  },
  'Several spectra': {
    split: {
      label: 'Split',
      span: 3,
      choices: { ...orAutomatic(['rows', 'columns', 'blank', 'restarts']), blank: 'blank lines' },
    },
    block: {
      label: 'or in blocks of',
      span: 3,
      hint: 'The number of levels in each spectrum',
      blank: 'n levels',
    },
    group: {
      label: 'Group',
      span: 3,
      hint: 'The columns that tell the spectra apart, such as J,parity',
      blank: 'none',
    },
    each: { label: 'Results', span: 3, choices: { '': 'pooled', yes: 'each too' } },
  },
  'Levels to keep': {
    where: {
      label: 'Where',
      span: 3,
      hint: 'Conditions on the rows, such as J=3/2, E<100',
      blank: 'all rows',
    },
    central: {
      label: 'Central share',
      span: 3,
      hint: 'The share of each spectrum to keep about its middle',
      blank: '1',
    },
    distinct: { label: 'Repeated levels', span: 3, choices: { '': 'keep all', yes: 'count once' } },
    tolerance: {
      label: 'Tolerance',
      span: 3,
      hint: 'Levels this close are one repeated level',
      blank: 'rounding',
    },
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
