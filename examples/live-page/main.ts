/** A histogram that converges while you watch. `npm install && npm run dev` in this folder serves it. */
import {
  buildPropagator,
  eigenphases,
  ensemble,
  histogram,
  poisson,
  transformToBand,
  unfold,
  wigner,
  type Histogram,
  type Law,
} from 'floodspec';
import { webWorkerExecutor } from 'floodspec/browser';
import { auditTime, catchError, EMPTY, fromEvent, map, startWith, switchMap, type Observable } from 'rxjs';

const MEMBERS = 60;
const executor = webWorkerExecutor();
const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const slider = element('kick') as HTMLInputElement;

/** The running total for kicks near K. In the spread order it is a fair sample at every moment. */
const histogramsAt = (K: number): Observable<Histogram> =>
  ensemble({ map: 'standard', N: 300, kick: { from: K, to: K + 0.2, count: MEMBERS }, order: 'spread' }).pipe(
    buildPropagator(),
    transformToBand(),
    eigenphases({ executor }),
    unfold(),
    histogram(),
  );

const point = (s: number, density: number): string => `${100 * s} ${220 - 200 * Math.min(density, 1.1)}`;

function drawLaw({ name, density }: Law): void {
  const points = Array.from({ length: 201 }, (_, i) => point(i / 50, density(i / 50)));
  element(name).setAttribute('d', `M${points.join('L')}`);
}

function draw({ edges, density, spectra, warnings = [] }: Histogram): void {
  const steps = density.flatMap((height, i) => [point(edges[i], height), point(edges[i + 1], height)]);
  element('data').setAttribute('d', `M${[point(0, 0), ...steps, point(4, 0)].join('L')}`);
  element('status').textContent = `K = ${slider.value}: ${spectra} of ${MEMBERS} spectra`;
  element('warnings').replaceChildren(
    ...warnings.map((text) => Object.assign(document.createElement('li'), { textContent: text })),
  );
}

function report(error: Error): Observable<never> {
  element('status').textContent = error.message;
  return EMPTY;
}

[poisson, wigner].forEach(drawLaw);
fromEvent(slider, 'input')
  .pipe(
    startWith(undefined),
    map(() => slider.valueAsNumber),
    // A new value unsubscribes from the last run, and that stops its workers.
    switchMap((K) => histogramsAt(K).pipe(auditTime(50), catchError(report))),
  )
  .subscribe(draw);
