/** How time and memory grow, and how long the paper's figures take. */
import { join } from 'node:path';
import { costOf, figure, inFolder, table } from './measure.js';

export function memory(): void {
  const row = table('Ensembles at (1, 13), on all cores', 'Spectra', 'Time', 'Memory');
  for (const thetas of [2000, 6000, 20_000]) {
    const { seconds, megabytes } = costOf(`spacings -M 1 -N 13 --s1 5:20:50 --thetas ${thetas} --json`);
    row(String(50 * thetas), `${figure(seconds)} s`, `${figure(megabytes)} MB`);
  }
}

export function scaling(): void {
  const row = table(
    'One spectrum, on all cores',
    'M',
    'N',
    'Time',
    'Time / N log₂ N',
    'Memory',
    "Certificate's error",
    'Allowed',
  );
  for (const [M, N] of [
    [2584, 32605],
    [6765, 85361],
    [17711, 223478],
  ]) {
    const { seconds, megabytes, stdout } = costOf(`eigenphases -M ${M} -N ${N} --json`);
    const { determinant, trace, traceOfSquare, tolerance } = JSON.parse(stdout).certificate;
    const errors = [Math.max(determinant, trace, traceOfSquare), tolerance].map((value: number) =>
      value.toExponential(1),
    );
    row(
      String(M),
      String(N),
      `${figure(seconds)} s`,
      `${figure((1e6 * seconds) / (N * Math.log2(N)))} µs`,
      `${figure(megabytes)} MB`,
      ...errors,
    );
  }
}

/** Set KEEP to an empty folder to keep the figures. */
export function reproduce(): void {
  const row = table("The paper's figures, on all cores", 'Command', 'Time', 'Memory');
  inFolder((folder) => {
    for (const [name, flags] of Object.entries({ quick: ['--quick'], full: [] })) {
      const { seconds, megabytes } = costOf([
        'reproduce',
        ...flags,
        '--out',
        join(process.env.KEEP ?? folder, name),
      ]);
      row(`\`${['reproduce', ...flags].join(' ')}\``, `${figure(seconds)} s`, `${figure(megabytes)} MB`);
    }
  });
}
