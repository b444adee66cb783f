import { concatMap, defer, finalize, mergeMap, tap, type OperatorFunction } from 'rxjs';
import { decode, orThrow } from '../base/decode.js';
import { holdSources, type Release } from '../execution/pacing/pacing.js';
import { inSlices } from '../execution/pacing/slices.js';
import { packetOptions, packetTask, type PacketOptions, type PacketSnapshot } from '../flooding/packet.js';
import type { Solvable } from '../solvers/spectrum.js';

/**
 * Follows a wave packet under each propagator, and emits its snapshots in the order of time, from the start on.
 * It works on the subscribing thread, in slices, on one propagator at a time, and completes once the source has
 * and all are done. It fails at once with its source, and with an `InputError` for bad options or a start on a
 * torus that the map does not have. Unsubscribing stops the work.
 *
 * @example
 * ensemble({ M: 21, N: 265 }).pipe(buildPropagator(), evolvePacket({ start: { torus: 1 }, steps: 500 }))
 */
export const evolvePacket =
  (options: PacketOptions): OperatorFunction<Solvable, PacketSnapshot> =>
  (source) =>
    defer(() => {
      orThrow(decode(packetOptions, options, 'options'));
      const holds: Release[] = [];
      // A task cannot be stopped while it runs, so its snapshots wait for the end of the slice.
      const waiting: PacketSnapshot[] = [];
      return source.pipe(
        tap(() => holds.push(holdSources())),
        concatMap((propagator) =>
          inSlices(() => packetTask(propagator, options, (snapshot) => waiting.push(snapshot))).pipe(
            mergeMap(() => waiting.splice(0)),
            finalize(() => holds.shift()?.()),
          ),
        ),
        finalize(() => holds.splice(0).forEach((release) => release())),
      );
    });
