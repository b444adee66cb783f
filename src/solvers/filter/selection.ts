/** Joins the windows' candidates into one spectrum, counting each level once. */
import { TWO_PI, wrapAngle } from '../../numerics/complex.js';
import type { Candidates } from './window.js';

/** A border may move this many grid steps from the middle between two centres. Both windows reach that far. */
export const BORDER_PLAY = 0.5;

/** The largest doubt among a window's candidates. */
export function worstDoubt(candidates: Candidates): number {
  let worst = 0;
  for (let i = 1; i < candidates.length; i += 2) worst = Math.max(worst, candidates[i]);
  return worst;
}

/** The middle of the widest gap near a border, where two windows cannot disagree about a level's side. */
function clearestBorder(middle: number, before: Candidates, after: Candidates, shift: number): number {
  const points = [middle - BORDER_PLAY, middle + BORDER_PLAY];
  const note = (candidates: Candidates, offset: number): void => {
    for (let i = 0; i < candidates.length; i += 2) {
      if (Math.abs(candidates[i] + offset - middle) < BORDER_PLAY) points.push(candidates[i] + offset);
    }
  };
  note(before, 0);
  note(after, shift);
  points.sort((a, b) => a - b);
  let widest = 1;
  for (let i = 2; i < points.length; i++) {
    if (points[i] - points[i - 1] > points[widest] - points[widest - 1]) widest = i;
  }
  return (points[widest] + points[widest - 1]) / 2;
}

/**
 * The N least doubtful levels, ascending in [0, 2π), or fewer if there are no more, and the
 * largest doubt among them. The windows' centres
 * ascend from 0 on a grid of n points. Each level shows `copies` times among the candidates.
 */
export function selectLevels(
  windows: readonly Candidates[],
  centres: readonly number[],
  { n, N, copies }: { readonly n: number; readonly N: number; readonly copies: number },
): { readonly levels: Float64Array; readonly doubt: number } {
  const last = windows.length - 1;
  const borders = windows.map((candidates, w) =>
    w < last
      ? clearestBorder((centres[w] + centres[w + 1]) / 2, candidates, windows[w + 1], 0)
      : clearestBorder((centres[w] + n) / 2, candidates, windows[0], n),
  );
  const positions: number[] = [];
  const doubts: number[] = [];
  windows.forEach((candidates, w) => {
    const from = w === 0 ? borders[last] - n : borders[w - 1];
    for (let i = 0; i < candidates.length; i += 2) {
      if (candidates[i] < from || candidates[i] >= borders[w]) continue;
      positions.push(candidates[i]);
      doubts.push(candidates[i + 1]);
    }
  });
  const limit = doubts.length > copies * N ? Float64Array.from(doubts).sort()[copies * N - 1] : Infinity;
  const kept = positions.filter((_, i) => doubts[i] <= limit);
  const levels = new Float64Array(Math.floor(kept.length / copies));
  for (let i = 0; i < levels.length; i++) {
    const position = (kept[copies * i] + kept[copies * i + copies - 1]) / 2;
    levels[i] = wrapAngle(TWO_PI * (position / n));
  }
  return {
    levels: levels.sort(),
    doubt: Math.min(
      limit,
      doubts.reduce((a, b) => Math.max(a, b), 0),
    ),
  };
}
