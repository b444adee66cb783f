/** One sentence on what the theory says of the system in view. */
import type { Facts } from '../compute/phase-space.js';

/** Less of a cell than this counts as no regular motion, and more than the rest as no chaos. */
const TRACE = 0.02;
const MOSTLY = 0.7;

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

function classically(regularShare: number): string {
  if (regularShare < TRACE) return 'Nearly every orbit is chaotic.';
  return regularShare > MOSTLY
    ? `Regular orbits fill ${percent(regularShare)} of the cell, and their levels hardly repel.`
    : `Regular orbits fill ${percent(regularShare)} of the cell, and chaos the rest.`;
}

/** In the markup of `math`. */
export function narration({ M, isChain, island, regularShare, flooding, localization }: Facts): string {
  if (localization?.matters) {
    const cells = Number(localization.length.toPrecision(2));
    return `Localized: a state reaches about ${cells} of the ${M} cells, and distant states do not repel.`;
  }
  if (!isChain || flooding === undefined || flooding.tori === 0)
    return classically(regularShare ?? island?.area ?? 0);
  const { tori, surviving } = flooding;
  if (surviving === 0)
    return 'Flooded: no torus of the island keeps a state of its own, and chaotic states fill it.';
  if (surviving === tori)
    return 'Not flooded: every torus of the island keeps its states, and chaotic states stay out.';
  return `Flooding: chaotic states have entered ${tori - surviving} of the island's ${tori} tori.`;
}
