/** `divide` against `dense` or `filter` on random systems. SYSTEMS sets their number, and SEED which they are. */
import {
  floodingMap,
  harperMap,
  propagatorOf,
  rotorMap,
  spectrumOf,
  type KickedMap,
  type SolverOptions,
  type Spectrum,
} from 'floodspec';
import * as E from 'fp-ts/lib/Either.js';
import { seededRandom } from '../src/numerics/random.js';
import { checkAgreement, differenceOf, isResolved } from '../src/properties/spectra.js';
import { table } from './measure.js';

interface System {
  readonly M: number;
  readonly N: number;
  readonly map: KickedMap;
  readonly thetaP?: number;
}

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
const rotor = (): System => ({ ...sized(whole(400, 1500), 1, 8), map: rotorMap(between(0.5, 20)) });
const harper = (kick: number): System => ({
  ...sized(whole(300, 900), 2, 30),
  map: harperMap(kick, between(0.2, 8)),
});

/** Both strengths are faint, so all levels lie in one narrow arc. */
const narrowArc = (): System => {
  const [N, kick] = [whole(300, 900), 10 ** between(-10, -1)];
  const M = random() < 0.3 ? 1 : Math.round(N / between(1.2, 10));
  return {
    M,
    N,
    map: harperMap(kick / (M === 1 ? 100 : 1), (kick / (M === 1 ? 100 : 1)) * 10 ** between(-1, 1)),
  };
};
/** Near a simple fraction h, the levels form as many narrow bands as its denominator says. */
const nearResonance = (): System => {
  const [N, bands] = [whole(300, 900), whole(2, 7)];
  const kick = 10 ** between(-6, 0.7);
  const map = random() < 0.5 ? rotorMap(kick) : harperMap(between(0.5, 6), kick);
  return {
    M: Math.round(N / bands) + whole(-1, 1),
    N,
    map,
    thetaP: random() < 0.2 ? between(0, 0.5) : undefined,
  };
};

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
  'a narrow arc': narrowArc,
  'flat bands': nearResonance,
  'a kicked rotor': rotor,
  'the Harper map': () => harper(between(0.2, 8)),
};
/** These take ten times as long as the others, and are drawn less often. */
const SLOW_KINDS = ["the paper's map", 'no mirror symmetry', 'D = 1'];

function solved({ thetaP = 0, ...system }: System, theta: number, method: SolverOptions['method']): Spectrum {
  const propagator = propagatorOf({ ...system, theta, thetaP, index: 0 });
  const spectrum = E.flatMap(propagator, (given) => spectrumOf(given, { method }));
  if (E.isLeft(spectrum)) throw spectrum.left;
  return spectrum.right;
}

/** Whether `divide` fell back or warned, and how far it is from the other method. It sets the exit status. */
function compared(system: System): Record<keyof typeof COLUMNS, number> {
  const theta = random() < 0.25 ? 0 : random();
  const ours = solved(system, theta, 'divide');
  const theirs = solved(system, theta, system.N < 1300 ? 'dense' : 'filter');
  try {
    if (ours.method !== 'divide') throw new Error(`divide fell back to ${ours.method}`);
    checkAgreement(theirs, ours);
    // What `auto` gives must hold too, after it has taken a finer method.
    if (!isResolved(ours)) checkAgreement(theirs, solved(system, theta, 'auto'));
  } catch (error) {
    console.error(`${(error as Error).message}: ${JSON.stringify({ ...system, theta })}`);
    process.exitCode = 1;
  }
  const { determinant, trace, traceOfSquare, tolerance } = ours.certificate;
  const { distance, local, ratio } = differenceOf(theirs, ours);
  return {
    fellBack: Number(ours.method !== 'divide'),
    warned: Number(!isResolved(ours)),
    distance: distance / ((ours.accuracy ?? 0) + (theirs.accuracy ?? 0)),
    local,
    ratio: isResolved(ours) ? ratio : 0,
    certificate: Math.max(determinant, trace, traceOfSquare) / tolerance,
  };
}

const count = (values: number[]): string => String(values.reduce((sum, value) => sum + value));
const worst = (values: number[]): string => Math.max(...values).toExponential(1);
const COLUMNS = {
  fellBack: ['Fallbacks', count],
  warned: ['Warned as unresolved', count],
  distance: ['Worst level / accuracy', worst],
  local: ['Worst level, in local spacings', worst],
  ratio: ['Worst ⟨r⟩ without a warning', worst],
  certificate: ['Worst certificate / allowed', worst],
} as const;

export function agreement(): void {
  const keys = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
  const row = table(
    '`divide` against another method',
    'Kind',
    'Systems',
    ...keys.map((key) => COLUMNS[key][0]),
  );
  const compare = (kind: string, systems: readonly System[]): void => {
    const results = systems.map(compared);
    row(
      kind,
      String(systems.length),
      ...keys.map((key) => COLUMNS[key][1](results.map((each) => each[key]))),
    );
  };
  const shareOf = (kind: string): number => (SLOW_KINDS.includes(kind) ? 1 : 5);
  const shares = Object.keys(KINDS).reduce((sum, kind) => sum + shareOf(kind), 0);
  for (const [kind, draw] of Object.entries(KINDS)) {
    const length = Math.ceil((Number(process.env.SYSTEMS ?? 250) * shareOf(kind)) / shares);
    compare(kind, Array.from({ length }, draw));
  }
  // These two are the same for every seed.
  if (process.env.SEED !== undefined) return;
  compare('a localized rotor at N = 20011', [{ M: 7643, N: 20_011, map: rotorMap(10) }]);
  compare('the paired levels of (6765, 44771)', [{ M: 6765, N: 44_771, map: floodingMap() }]);
}
