/** What `reproduce` computes, in full and with `--quick`. */
import { presets, type Preset, type PresetName } from '../quantum/presets.js';

export interface PanelPlan {
  readonly name: PresetName;
  /** The ensemble for the spacings. */
  readonly ensemble: Preset;
}

export interface AveragePlan {
  /** The ensemble for the Husimi function, and for the weights on the tori. */
  readonly ensemble: Preset;
  /** States of each map in the Husimi function. Absent: all. */
  readonly count?: number;
}

export interface Plan {
  readonly quick: boolean;
  readonly figure3: readonly PanelPlan[];
  readonly figure5: readonly PanelPlan[];
  /** One for each panel of Figure 3. */
  readonly averages: readonly AveragePlan[];
}

/** The sizes of a preset with fewer values of s1 and θ. A single s1 is the map's default. */
const thinned = (name: PresetName, slopes: number, thetas: number): Preset => ({
  ...presets[name],
  s1: slopes === 1 ? { from: 10, to: 10, count: 1 } : { ...presets[name].s1, count: slopes },
  thetas,
});

const whole = (name: PresetName): PanelPlan => ({ name, ensemble: presets[name] });
const part = (name: PresetName, slopes: number, thetas: number): PanelPlan => ({
  name,
  ensemble: thinned(name, slopes, thetas),
});

export const FULL: Plan = {
  quick: false,
  figure3: [whole('fig3a'), whole('fig3b'), whole('fig3c'), whole('fig3d')],
  figure5: [whole('fig5a'), whole('fig5b'), whole('fig5c'), whole('fig5d')],
  averages: [
    { ensemble: thinned('fig3a', 50, 20) },
    { ensemble: thinned('fig3b', 10, 4) },
    { ensemble: thinned('fig3c', 4, 1), count: 64 },
    { ensemble: thinned('fig3d', 1, 1), count: 64 },
  ],
};

/** About 25,000 spacings a panel. */
export const QUICK: Plan = {
  quick: true,
  figure3: [part('fig3a', 50, 40), part('fig3b', 20, 5), part('fig3c', 3, 1)],
  figure5: [part('fig5a', 20, 20), part('fig5b', 12, 3), part('fig5c', 5, 2)],
  averages: [
    { ensemble: thinned('fig3a', 10, 10) },
    { ensemble: thinned('fig3b', 4, 1) },
    { ensemble: thinned('fig3c', 1, 1), count: 24 },
  ],
};
