/** `divide` against `dense` or `filter` on random systems. SYSTEMS sets their number, and SEED which they are. */
import {
  floodingMap,
  harperMap,
  propagatorOf,
  rotorMap,
  spectrumOf,
  type KickedMap,
  type Method,
  type Spectrum,
} from 'floodspec';
import * as E from 'fp-ts/lib/Either.js';
import { seededRandom } from '../src/numerics/random.js';
import { table } from './measure.js';

interface System {
  readonly M: number;
  readonly N: number;
  readonly map: KickedMap;
  readonly thetaP?: number;
}

/** In mean spacings. */
const ALLOWED = 1e-5;

const random = seededRandom(Number(process.env.SEED ?? 1));
const between = (low: number, high: number): number => low + (high - low) * random();
const whole = (low: number, high: number): number => Math.floor(between(low, high + 1));

/** A ring of so many sites, with 1/h between two values. */
function sized(N: number, low: number, high: number): Pick<System, 'M' | 'N'> {
  return { N, M: Math.round(N / between(low, high)) };
}

const flooding = (): System => ({
  ...sized(whole(1500, 3000), 5, 20),
  map: floodingMap({ s1: between(5, 20), epsilon: between(0.006, 0.03) }),
});
const rotor = (): System => ({ ...sized(whole(500, 2000), 1, 8), map: rotorMap(between(0.5, 20)) });
const harper = (kick: number): System => ({
  ...sized(whole(400, 1200), 2, 30),
  map: harperMap(kick, between(0.2, 8)),
});

const KINDS: Record<string, () => System> = {
  "the paper's map": flooding,
  'no mirror symmetry': () => ({ ...(random() < 0.5 ? flooding() : rotor()), thetaP: between(0.05, 0.45) }),
  'common factors': () => {
    const [factor, M] = [whole(2, 12), whole(8, 20)];
    return { M: factor * M, N: factor * whole(8 * M, 12 * M), map: rotorMap(between(0.5, 4)) };
  },
  'D = 1': () =>
    random() < 0.5
      ? harper(0)
      : { ...flooding(), map: { ...floodingMap({ epsilon: 0.02 }), V: () => 0, potentialCurvature: 0 } },
  'a faint kick': () => harper(10 ** between(-12, -1)),
  'a kicked rotor': rotor,
  'the Harper map': () => harper(between(0.2, 8)),
};

function solved({ thetaP = 0, ...system }: System, theta: number, method: Method): Spectrum {
  const propagator = propagatorOf({ ...system, theta, thetaP, index: 0 });
  const spectrum = E.flatMap(propagator, (given) => spectrumOf(given, { method }));
  if (E.isLeft(spectrum)) throw spectrum.left;
  return spectrum.right;
}

/** The worst difference in mean spacings. A level at 0 may stand first in one list and last in the other. */
function difference(ours: Float64Array, theirs: Float64Array): number {
  const N = ours.length;
  const apart = (a: number, b: number): number => Math.min(Math.abs(a - b), 2 * Math.PI - Math.abs(a - b));
  const worst = (shift: number): number =>
    ours.reduce((most, phase, n) => Math.max(most, apart(phase, theirs[(n + shift + N) % N])), 0);
  return (Math.min(...[-2, -1, 0, 1, 2].map(worst)) * N) / (2 * Math.PI);
}

export function agreement(): void {
  const row = table(
    '`divide` against another method',
    'Kind',
    'Systems',
    'Fallbacks',
    'Worst level, in spacings',
    'Worst certificate / allowed',
  );
  const compare = (kind: string, systems: readonly System[]): void => {
    const results = systems.map((system) => {
      const theta = random() < 0.25 ? 0 : random();
      const ours = solved(system, theta, 'divide');
      const theirs = solved(
        system,
        theta,
        system.N < 1300 && system.thetaP === undefined ? 'dense' : 'filter',
      );
      const { determinant, trace, traceOfSquare, tolerance } = ours.certificate;
      const error = difference(ours.phases, theirs.phases);
      const fellBack = ours.method !== 'divide';
      if (fellBack || !(error <= ALLOWED)) {
        console.error(`${ours.method}, off by ${error}: ${JSON.stringify({ ...system, theta })}`);
        process.exitCode = 1;
      }
      return { error, fellBack, share: Math.max(determinant, trace, traceOfSquare) / tolerance };
    });
    const worst = (key: 'error' | 'share'): string =>
      Math.max(...results.map((each) => each[key])).toExponential(1);
    row(
      kind,
      String(systems.length),
      String(results.filter((each) => each.fellBack).length),
      worst('error'),
      worst('share'),
    );
  };
  const each = Math.ceil(Number(process.env.SYSTEMS ?? 200) / Object.keys(KINDS).length);
  for (const [kind, draw] of Object.entries(KINDS)) compare(kind, Array.from({ length: each }, draw));
  compare('a localized rotor at N = 20011', [{ M: 7643, N: 20_011, map: rotorMap(10) }]);
  compare('the paired levels of (6765, 44771)', [{ M: 6765, N: 44_771, map: floodingMap() }]);
}
