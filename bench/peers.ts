/** The programs that floodspec is measured against, each on one thread. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildPropagator, ensemble, turnsOf, type EnsembleOptions } from 'floodspec';
import { lastValueFrom, map, toArray } from 'rxjs';
import { inFolder } from './measure.js';

export interface PeerTime {
  readonly seconds: number;
  /** What ran, such as the library's version. */
  readonly detail: string;
}

/** The half-bandwidth of W at h ≈ 1/12.6 for entries above 1e-10. */
const HALF_BANDWIDTH = 510;

/** OpenBLAS is left to choose its best kernels for this processor. */
const PEER_ENVIRONMENT = {
  ...process.env,
  OPENBLAS_NUM_THREADS: '1',
  OMP_NUM_THREADS: '1',
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

/** A conda environment with OpenBLAS and NumPy, which are newer there than the system's. */
const PREFIX = process.env.PEERS;
const PYTHON = process.env.PYTHON ?? (PREFIX === undefined ? 'python3' : join(PREFIX, 'bin', 'python'));

const source = (name: string): string => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

function run(program: string, args: readonly string[], toInstall: string): string {
  try {
    return execFileSync(program, args, { env: PEER_ENVIRONMENT, encoding: 'utf8' });
  } catch {
    throw new Error(`${program} failed. On Debian or Ubuntu: apt-get install ${toInstall}`);
  }
}

function parse(output: string): PeerTime {
  const [seconds, ...detail] = output.trim().split(' ');
  return { seconds: Number(seconds), detail: detail.join(' ') };
}

/** The paper's method: two calls of LAPACK's dsbev_2stage. Only those calls are timed. */
export const lapackBaseline = (N: number): PeerTime =>
  inFolder((folder) => {
    const [program, packages] = [join(folder, 'baseline'), 'gcc libopenblas-dev'];
    const search = PREFIX === undefined ? [] : [`-L${PREFIX}/lib`, `-Wl,-rpath,${PREFIX}/lib`];
    run('cc', ['-O2', source('band_baseline.c'), '-o', program, ...search, '-lopenblas'], packages);
    return parse(run(program, [String(N), String(HALF_BANDWIDTH)], packages));
  });

/** `numpy.linalg.eigvals` on each U of an ensemble. Starting Python and building the matrices are not timed. */
export async function numpyLoop(options: EnsembleOptions): Promise<PeerTime> {
  const phases = await lastValueFrom(
    ensemble(options).pipe(
      buildPropagator(),
      map((propagator) => turnsOf(propagator)),
      toArray(),
    ),
  );
  const bytes = Buffer.concat(
    phases.flatMap(({ kick, kinetic }) => [kick, kinetic].map(({ buffer }) => new Uint8Array(buffer))),
  );
  return inFolder((folder) => {
    const file = join(folder, 'phases');
    writeFileSync(file, bytes);
    return parse(run(PYTHON, [source('numpy_loop.py'), file, String(options.N)], 'python3-numpy'));
  });
}

/** Writes a random matrix of a class to a .npy file, and solves it with NumPy. Only LAPACK's call is timed. */
export function numpyMatrix(
  name: string,
  N: number,
  file: string,
  runs: number,
): PeerTime & { readonly levels: number[] } {
  const args = [source('numpy_matrix.py'), name, String(N), file, String(runs)];
  return JSON.parse(run(PYTHON, args, 'python3-numpy'));
}

/** Saves a stack of real symmetric matrices, and their levels in rows. */
export const numpyStack = (count: number, N: number, matrices: string, levels: string): PeerTime =>
  parse(run(PYTHON, [source('numpy_stack.py'), String(count), String(N), matrices, levels], 'python3-numpy'));
