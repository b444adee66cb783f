import type { Figure } from '../../plots/chart.js';
import type { Text } from '../../plots/text.js';

/** A figure with its caption, or the reason why there is none. */
export interface Picture {
  readonly figure?: Figure;
  readonly caption: Text;
  /** The figure is on its way, and the caption tells how far it is. */
  readonly pending?: boolean;
  /** A command that draws what the page does not. */
  readonly command?: string;
}

/** The height over the width of the frames that stand side by side at the top of the page. */
export const ROW_ASPECT = 0.84;
