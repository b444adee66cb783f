/** The samples of "Your levels", by the names of their files. */
export const SAMPLES = {
  rectangle: { label: 'Rectangle', hint: 'High energies of a rectangular billiard, whose motion is regular' },
  goe: { label: 'GOE', hint: 'A real symmetric random matrix, as for chaos with time reversal' },
  gue: { label: 'GUE', hint: 'A complex Hermitian random matrix, as for chaos without time reversal' },
  'hidden-symmetry': { label: 'Hidden symmetry', hint: 'Two GOE spectra, mixed into one list' },
  'missing-levels': { label: 'Missing levels', hint: 'A GOE spectrum that has lost a fifth of its levels' },
} as const;

export type SampleName = keyof typeof SAMPLES;
