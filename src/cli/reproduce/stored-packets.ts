/** The packets of one size, from the disk as far as they are there. */
import * as t from 'io-ts';
import { concatMap, defer, EMPTY, from, map, of, toArray, type Observable } from 'rxjs';
import { finite } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { asPart, type Task } from '../../base/task.js';
import { inSlices } from '../../execution/pacing/slices.js';
import { historyTask } from '../../flooding/packet-history.js';
import type { PacketOptions } from '../../flooding/packet.js';
import { fillingOptions, leavingOptions, type Packets, type Track } from '../../paper/beyond/packets.js';
import type { PacketPlan } from '../../paper/beyond/plan.js';
import { predictionAt } from '../../paper/results.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { propagatorOf } from '../../quantum/propagator.js';
import { note } from '../output.js';
import { lookUp, type Shelf } from './stored-result.js';

/** Raised whenever the same settings come to mean another result. */
const FORMAT = 1;

const numbers = t.readonlyArray(finite);
const tracks = t.readonlyArray(
  t.intersection([
    t.type({ times: numbers, torusWeights: t.readonlyArray(numbers) }),
    t.partial({ rate: finite }),
  ]),
);

function* tracksTask(plan: PacketPlan, options: PacketOptions): Task<Track[]> {
  const { size, member } = ensembleFrom(plan);
  const found: Track[] = [];
  for (let i = 0; i < size; i++) {
    const task = historyTask(orThrow(propagatorOf(member(i))), options);
    const { times, torusWeights, decay } = yield* asPart(task, i / size, (i + 1) / size);
    found.push({ times, torusWeights, rate: decay?.rate });
  }
  return found;
}

function storedTracks(plan: PacketPlan, options: PacketOptions, shelf: Shelf): Observable<readonly Track[]> {
  const { M, N } = plan;
  const settings = { format: FORMAT, ensemble: plan, options };
  return defer(() => lookUp(shelf, { kind: 'packets', M, settings, is: tracks.is })).pipe(
    concatMap(({ earlier, keep }) => {
      const start = 'torus' in options.start ? `torus ${options.start.torus}` : 'the sea';
      note(`Packets from ${start} at M = ${M}, N = ${N}${earlier === undefined ? '' : ': stored'}`);
      if (earlier !== undefined) return of(earlier);
      return inSlices(() => tracksTask(plan, options)).pipe(
        concatMap((event) => ('result' in event ? keep(event.result) : EMPTY)),
      );
    }),
  );
}

/** Emits once. It works on this thread, in slices, so that spectra can be solved beside it. */
export function storedPackets(plan: PacketPlan, duration: number, shelf: Shelf): Observable<Packets> {
  const { flooding } = predictionAt(plan);
  return from([fillingOptions(flooding, duration), ...leavingOptions(flooding)]).pipe(
    concatMap((options) => storedTracks(plan, options, shelf)),
    toArray(),
    map(([fromSea, ...fromTori]) => ({ flooding, fromSea, fromTori })),
  );
}
