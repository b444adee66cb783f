/** Figures are drawn one at a time, with a rest after each, so the controls stay quick on any machine. */

/** The rest lasts this many times as long as the drawing. */
const REST = 1.5;

const waiting = new Map<object, () => void>();
let isBusy = false;

function drawNext(): void {
  const [next] = waiting;
  isBusy = next !== undefined;
  if (next === undefined) return;
  const [[owner, draw], start] = [next, performance.now()];
  waiting.delete(owner);
  try {
    draw();
  } finally {
    // The browser's own work on the figure counts too, and ends with the next frame.
    requestAnimationFrame(() => setTimeout(() => setTimeout(drawNext, REST * (performance.now() - start))));
  }
}

/** Replaces the drawing that this owner has waiting, which keeps its turn. */
export function drawSoon(owner: object, draw: () => void): void {
  waiting.set(owner, draw);
  if (!isBusy) setTimeout(drawNext);
  isBusy = true;
}
