/** Every kind of warning, with what it means. The manual's list follows from here. A code that was released stays. */
import { oneOf } from './codecs.js';

const ofMaps = {
  parity:
    'The map keeps a parity at these Bloch phases. Its spectrum is then two superposed ones, which hides the level repulsion.',
  'time-reversal':
    "The Bloch phases or the map break the antiunitary symmetry, so chaos gives the statistics of the CUE, and not Wigner's law.",
  'common-factor':
    'M and N share a factor, or U commutes with a shift for another reason. The spectrum is a superposition, to which the laws of flooding do not apply.',
  'cut-map': 'T is not periodic, so the map jumps at p = ±1/2.',
  'quantum-resonance':
    "The rotor's ħ/2π is close to a simple fraction, where its states do not localize as usual.",
  'short-ring':
    'The ring holds too few localization lengths, so its size shows in the states and the levels.',
  'crossing-levels':
    'A symmetry lets levels cross as the parameter changes, or some are equal. [Levels are followed](../dynamics.md#following-the-levels) by their order, so two that cross exchange their places.',
  'rough-parameter':
    'The map jumps or has a kink as the parameter changes, so its levels cannot be followed there.',
  fallback: 'The method that you asked for failed the certificate, and another one was used.',
  'unresolved-spacings':
    'Many levels lie closer together than [the accuracy of the spectrum](../solvers.md#accuracy) resolves, as in a flat band.',
  'stale-spectrum':
    'An earlier release solved a spectrum with flat bands by `divide`, which could misplace their levels. Solve it again.',
};

const ofMatrices = {
  'matrix-defect': 'The matrix is only nearly Hermitian or unitary, so the nearest exact one was solved.',
  undetermined:
    'The matrix is so far from normal that [rounding moves](../open-maps.md#what-rounding-leaves-undetermined) some of its eigenvalues by more than a thousandth of their spacing, or resonances by that share of their size.',
  involution: 'The matrix is both Hermitian and unitary, so all its eigenvalues are 1 or −1.',
  'blurred-levels': 'The levels lie so close together that rounding shows in their spacings.',
};

const ofLevels = {
  'ambiguous-formula':
    'A formula can be read in two ways, as `1/2pi` and `3E+1` can. The message says which was taken.',
  'repeated-levels':
    'Some levels are equal within rounding noise, which lowers ⟨r⟩. Rounding noise means distances below 1.5e-8 of the span of the spectrum (or 1e-13 of its largest level) that are 1000 times smaller than all others.',
  'zero-modes': 'Several levels are 0 within rounding noise.',
  'close-levels':
    'All levels, or some, have a partner that is far closer than their other neighbours. That may be noise, or a weakly broken symmetry.',
  'mirrored-levels':
    'The levels come in ±E or ±φ pairs, so each spacing occurs twice, and only one half is counted. The levels next to the centre have statistics of their own.',
  'periodic-levels':
    'The spectrum repeats itself, as when each phase has a partner half a turn away, or a file lists several Floquet zones. Only one period is counted.',
  'coarse-rounding': 'The levels lie on a grid of at least 4% of their mean spacing.',
  'evenly-spaced': 'All spacings are equal. You may have chosen an index instead of the levels.',
  gaps: 'A spacing is too wide for chance, which means about 6 mean spacings for the GOE and 15 for independent levels. The spectrum has bands, or levels are missing from a file.',
  'poor-unfolding':
    'The mean spacing differs from 1 over a long stretch, so only ⟨r⟩ can be trusted. [Another rule](../unfolding.md) may do better.',
  'long-range': 'The longest windows of Σ² and Δ₃ exceed the length that the unfolding leaves intact.',
  'conjugate-pairs': '[Complex levels](../statistics.md#complex-levels) are mirrored in the real axis.',
  'edge-effects': 'The rim of a cloud of complex levels biases the result.',
  'levels-on-curve': 'Complex levels lie nearly on a line, so the values for a plane do not apply.',
};

const ofTotals = {
  'members-disagree':
    'The mean spacing ratios of the members differ far more than chance explains, so the pooled statistics describe none of them.',
  'mixed-ensemble':
    'The spectra differ in their size, their map or their island, and the laws are those of the first.',
  'related-members':
    'The spectra resemble each other so much that they are worth less than a quarter of their number, and fewer than 100. [The error bars](../statistics.md#error-bars) allow for that.',
  'repeated-spectra': 'Some spectra are copies of others, perhaps shifted, scaled, turned or mirrored.',
  'partial-ensemble':
    "The members so far cover only a part of the ensemble's ranges, so the total is no fair sample of it.",
  'error-not-reached': 'The ensemble ended before the histogram was as good as you asked.',
  'few-levels':
    'The levels are too few to tell the laws apart, or to give a statistic all its points and error bars.',
  stopped: 'The run was stopped before all its members were solved.',
};

const ofVerdicts = {
  'no-law-fits':
    'The spacings differ from [every law](../statistics.md#the-best-law) by far more than chance, so the fitted parameters mean nothing. The message says if they look equidistant, doubled, clustered, discrete, stiffer than any random matrix, or between two classes.',
  'unresolved-symmetry':
    "Several superposed spectra fit the spacings. Spacings alone cannot tell two symmetry sectors from 30% of regular levels, but Σ²(L) can, so `analyze` prints each law's prediction beside the measured value, and marks a law that this rules out.",
  'ratio-contradicts':
    'The distribution of the spacings fits the best law, but their mean ratio ⟨r⟩ rules it out.',
  'theory-contradicted':
    'The spacings or their mean ratio ⟨r⟩ rule out the law that the theory of flooding predicts.',
  'missing-levels':
    'A random-matrix spectrum that has lost levels at random fits the spacings. This is never said of a spectrum that floodspec solved whole.',
};

const ofTheory = {
  'no-island':
    'No island was found, or the levels come from no map, so the theory of flooding does not apply.',
  'no-rates': 'The tunneling rates could not be found, so the laws that rest on them are left out.',
  'unusual-sea': "s1 lies outside the paper's range, where the rest of the phase space may not be chaotic.",
  'other-islands': 'The map has more regular regions than the one island that the theory takes.',
  'ragged-island': 'The border of the island is sticky, or broken into small islands.',
  'uncertain-rates':
    'A tunneling rate drowns in rounding, depends on the absorber, is out of order, or may belong to another torus.',
  'distant-planck': "The rates are taken at an h that is far from the system's M/N.",
  'large-island': 'So many levels are regular that the flooding- and tunneling-improved law no longer holds.',
  localization:
    'The eigenstates localize along the chain of cells, which the laws and the means over cells leave out.',
  'flat-husimi': 'All states are in the picture, and their mean is flat for every map.',
  'many-tori': 'Only the innermost tori of the island are followed.',
  'returning-packet': 'The island stands still, so a packet that leaves a torus comes back.',
};

const ofFiles = {
  'several-spectra':
    'The file seems to hold several spectra, such as symmetry classes or samples, which are being mixed.',
  'several-columns': 'More than one column could hold the levels. The message names the one that was taken.',
  'out-of-order':
    'The levels ascend except in a few places. That may be a slip, or the start of another spectrum.',
  'left-out':
    'A header, a footer, a total, bad rows, the end of a column, an array or a small class was not read.',
  'similar-labels':
    'Some labels differ only in their case, their spaces or their spelling, and are taken as different.',
  'repeated-entries': 'A sparse matrix lists some of its entries twice. The message says how they were read.',
  'marked-levels': 'Levels such as `[610.7]` or `610.7?` were read as plain numbers.',
  'not-levels': 'The numbers may be spacings, a matrix, padding or parts of complex numbers, and not levels.',
  'wrong-option':
    'The period, the way of splitting or the binary type that you gave does not seem to fit the file.',
};

const ofRuns = {
  'damaged-store':
    'A part of a stored run is damaged. The rest is read, and a resumed run solves the lost spectra again.',
  'missing-spectra': 'The stores hold only a part of their ensemble.',
  queue: 'The Redis server or a worker is absent, idle or faulty.',
  'open-server': 'Other machines on the network can open the page.',
  omitted: 'A plot, a residual or a measure of the eigenstates could not be made. The other results stand.',
  custom: 'A text that your own code put into `warnings`, or one from data that an earlier release saved.',
};

/** By the headings of the manual. */
export const DIAGNOSTIC_GROUPS = {
  'Quantum maps': ofMaps,
  Matrices: ofMatrices,
  'Levels and their unfolding': ofLevels,
  'Totals of several spectra': ofTotals,
  Verdicts: ofVerdicts,
  'The theory of flooding': ofTheory,
  Files: ofFiles,
  Runs: ofRuns,
};

/** The kind of a warning. The list of warnings in the reference says what each means. */
export type DiagnosticCode = {
  [Group in keyof typeof DIAGNOSTIC_GROUPS]: keyof (typeof DIAGNOSTIC_GROUPS)[Group];
}[keyof typeof DIAGNOSTIC_GROUPS];

export const diagnosticCode = oneOf(
  Object.values(DIAGNOSTIC_GROUPS).flatMap((group) => Object.keys(group)) as DiagnosticCode[],
);
