import type { AnyEnsembleOptions, EnsembleOptions } from './ensemble.js';
import type { Range } from './range.js';

/** One of the paper's ensembles. */
export interface Preset extends EnsembleOptions {
  readonly s1: Range;
  readonly thetas: number;
}

const preset = (M: number, N: number, count: number, thetas: number): Preset => ({
  M,
  N,
  s1: { from: 5, to: 20, count },
  thetas,
});

/**
 * The paper's ensembles, by the panel that shows them. It does not state the sizes of those in
 * Figure 5; these give at least 250,000 spacings each. All spread s1 over [5, 20].
 *
 * | Preset | M | N | Values of s1 | Bloch phases |
 * | --- | --- | --- | --- | --- |
 * | fig3a | 1 | 13 | 50 | 400 |
 * | fig3b | 21 | 265 | 50 | 19 |
 * | fig3c | 610 | 7697 | 10 | 10 |
 * | fig3d | 6765 | 85361 | 4 | 1 |
 * | fig5a | 5 | 63 | 50 | 80 |
 * | fig5b | 34 | 735 | 50 | 7 |
 * | fig5c | 89 | 2458 | 26 | 4 |
 * | fig5d | 1597 | 77643 | 4 | 1 |
 */
export const presets = {
  fig3a: preset(1, 13, 50, 400),
  fig3b: preset(21, 265, 50, 19),
  fig3c: preset(610, 7697, 10, 10),
  fig3d: preset(6765, 85361, 4, 1),
  fig5a: preset(5, 63, 50, 80),
  fig5b: preset(34, 735, 50, 7),
  fig5c: preset(89, 2458, 26, 4),
  fig5d: preset(1597, 77643, 4, 1),
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof presets;
export const PRESET_NAMES = Object.keys(presets) as readonly PresetName[];

/** What a preset gives beside options with these names. A d or an ħ takes the place of its N. */
export const presetBeside = (name: PresetName, given: readonly string[]): AnyEnsembleOptions => ({
  ...presets[name],
  ...(['d', 'hbar', 'ħ'].some((key) => given.includes(key)) && { N: undefined }),
  ...(given.includes('s1') && { s1: undefined }),
});
