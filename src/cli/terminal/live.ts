import { onNote } from '../output.js';

const MILLISECONDS_PER_FRAME = 100;

export interface Screen {
  readonly columns: number;
  readonly rows: number;
  readonly colours: boolean;
}

export const isInteractive = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY && process.env.TERM !== 'dumb';

export const screenOf = (stream: NodeJS.WriteStream): Screen => ({
  columns: stream.columns || 80,
  rows: stream.rows || 24,
  colours: stream.hasColors(),
});

/** Redraws a frame in place while the work goes on, and erases it afterwards. It draws only on a terminal. */
export async function whileDrawing<A>(
  stream: NodeJS.WriteStream,
  frame: (screen: Screen) => string,
  work: () => Promise<A>,
): Promise<A> {
  if (!isInteractive(stream)) return work();
  // Hiding the cursor would take a handler for Ctrl-C, which a busy thread answers late.
  const draw = (await import('log-update')).createLogUpdate(stream, { showCursor: true });
  const timer = setInterval(() => draw(frame(screenOf(stream))), MILLISECONDS_PER_FRAME);
  onNote(() => draw.clear());
  try {
    return await work();
  } finally {
    clearInterval(timer);
    onNote(undefined);
    draw.clear();
    draw.done();
  }
}
