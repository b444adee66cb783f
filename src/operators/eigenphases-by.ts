import { catchError, defer, map, of, throwError, type Observable, type OperatorFunction } from 'rxjs';
import { aFunction } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { expectKind } from '../base/stages.js';
import { isPromise } from '../base/task.js';
import { aboutMember } from '../quantum/naming.js';
import type { Propagator } from '../quantum/propagator.js';
import { certified, type Solver } from '../solvers/own-solver.js';
import type { Solvable, Spectrum } from '../solvers/spectrum.js';
import { pacedMap, type PacedMapOptions } from './paced-map.js';

/**
 * Takes the place of `eigenphases` with a solver of your own, and emits each spectrum once it has passed the
 * certificate. The source waits while `concurrency` promises are open. It completes, or fails with its source's error,
 * once all that it received is solved. It fails at once with a `SolveError` that names the member, if the solver
 * throws or its phases are wrong.
 *
 * @example
 * propagators.pipe(eigenphasesBy((propagator) => myGpuSolver(propagatorMatrix(propagator))), unfold())
 */
export function eigenphasesBy(
  solve: Solver,
  options?: PacedMapOptions,
): OperatorFunction<Solvable, Spectrum<'custom'>> {
  function solved(given: Solvable): Observable<Spectrum<'custom'>> {
    expectKind(given, 'eigenphasesBy', ['propagator', 'band']);
    const propagator: Propagator = { kind: 'propagator', parameters: given.parameters, phases: given.phases };
    return defer(() => {
      const phases = solve(propagator);
      return isPromise(phases) ? phases : of(phases);
    }).pipe(
      map((phases) => certified(propagator, phases)),
      catchError((error: unknown) => throwError(() => aboutMember(given.parameters, error))),
    );
  }
  return (source) =>
    defer(() => {
      orThrow(decode(aFunction(), solve, 'solve'));
      return source.pipe(pacedMap(solved, options));
    });
}
