/** The averaged Husimi function, from as much of the ensemble as a browser can afford. */
import { catchError, distinctUntilChanged, map, of, startWith, type Observable } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import { messageOf } from '../../base/errors.js';
import { averagedHusimiTask, type AveragedHusimi } from '../../flooding/averaged-husimi.js';
import type { Theory } from '../../flooding/prediction.js';
import { husimiFigure } from '../../plots/phase-space.js';
import { estimateBand } from '../../quantum/band-entries.js';
import { goldenPlanck } from '../../quantum/convergents.js';
import type { Ensemble } from '../../quantum/ensemble.js';
import { propagatorOf, turnsOf } from '../../quantum/propagator.js';
import { iterationBytes } from '../../solvers/states/inverse-iteration.js';
import { husimiCommand } from '../state/recipes.js';
import type { Settings } from '../state/settings.js';
import { pausable } from '../workers/pausable.js';
import type { Picture } from './picture.js';

/** Up to this N all the states of a map are taken, and above it a sample. */
const ALL_STATES_UP_TO = 1000;
const SAMPLE = 32;
/** With no regular states to leave out, the mean of all states is flat. That of a few shows their structure. */
const FEW = 8;
/** Enough states for a smooth picture. */
const STATES = 1000;
/** What a phone can spare, and a few seconds can work through. */
const MOST_BYTES = 512 * 2 ** 20;

/** One member from each of `size` equal parts. The golden offsets keep them from sharing their Bloch phase. */
function thinned(ensemble: Ensemble, size: number): Ensemble {
  const start = (part: number): number => Math.floor((part * ensemble.size) / size);
  return {
    size,
    member: (part) => {
      const offset = (1 / 3 + part * goldenPlanck(0)) % 1;
      return ensemble.member(start(part) + Math.floor(offset * (start(part + 1) - start(part))));
    },
  };
}

function fitsInBrowser({ member }: Ensemble): boolean {
  const { N } = member(0);
  if (N <= ALL_STATES_UP_TO) return true;
  return iterationBytes(N, estimateBand(turnsOf(orThrow(propagatorOf(member(0))))), SAMPLE) <= MOST_BYTES;
}

function pictureOf(
  husimi: AveragedHusimi,
  maps: number,
  allMaps: number,
  { island, flooding }: Theory,
): Picture {
  const { states, examined, sampled } = husimi;
  const source =
    maps === allMaps ? `${maps === 1 ? 'the map' : `all ${maps} maps`}` : `${maps} of the ${allMaps} maps`;
  const among = sampled ? `a sample of ${examined}` : `all ${examined}`;
  const rule = flooding === undefined ? ' Every state on a torus counts as regular.' : '';
  return {
    figure: husimiFigure(husimi, { edge: island?.edge }),
    caption:
      island === undefined
        ? `The mean of ${among} eigenstates of ${source}.`
        : `Where the chaotic states live: the mean of ${states} among ${among} eigenstates of ${source}.${rule}`,
  };
}

/** Emits captions that tell the progress, then the picture or the reason why there is none, and completes. */
export function husimiPictures(
  settings: Settings,
  ensemble: Ensemble,
  theory: Theory,
  paused: Observable<boolean>,
): Observable<Picture> {
  const { N } = settings;
  const hasIsland = theory.island !== undefined;
  const part = thinned(
    ensemble,
    hasIsland ? Math.min(ensemble.size, Math.max(1, Math.round(STATES / N))) : 1,
  );
  if (!fitsInBrowser(part)) {
    const caption = `Not computed: at N = ${N} the eigenstates need more memory than a page should take. This command draws it:`;
    return of({ caption, command: husimiCommand(settings) });
  }
  const count = !hasIsland ? FEW : N <= ALL_STATES_UP_TO ? undefined : SAMPLE;
  return pausable(() => averagedHusimiTask(part, { count }), paused).pipe(
    map((event) =>
      'result' in event
        ? pictureOf(event.result, part.size, ensemble.size, theory)
        : { caption: `Finding eigenstates: ${Math.floor(100 * event.progress)}%` },
    ),
    startWith({ caption: 'The eigenstates are found once the run is going.' }),
    distinctUntilChanged((a, b) => a.caption === b.caption),
    catchError((error: unknown) => of({ caption: `Not computed: ${messageOf(error)}` })),
  );
}
