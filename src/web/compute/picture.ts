import type { Figure } from '../../plots/chart.js';
import type { Text } from '../../plots/text.js';

/** A figure with its caption, or the reason why there is none. */
export interface Picture {
  readonly figure?: Figure;
  readonly caption: Text;
  /** A command that draws what the page does not. */
  readonly command?: string;
}
