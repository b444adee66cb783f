import { defer, filter, type OperatorFunction } from 'rxjs';
import { decode, orThrow } from '../base/decode.js';
import { packetOptions, packetTask, type PacketOptions, type PacketSnapshot } from '../flooding/packet.js';
import type { Solvable } from '../solvers/spectrum.js';
import { pacedFrom } from './paced-from.js';
import { inTurn } from './paced-map.js';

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
      return source.pipe(
        inTurn((propagator: Solvable) =>
          pacedFrom(function* () {
            // A task cannot emit while it runs, so its snapshots wait for its next step.
            const waiting: PacketSnapshot[] = [];
            for (const progress of packetTask(propagator, options, (snapshot) => waiting.push(snapshot)))
              yield* [...waiting.splice(0), progress];
            yield* waiting;
          }).pipe(filter((snapshot) => typeof snapshot !== 'number')),
        ),
      );
    });
