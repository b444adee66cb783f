/** Every exported check passes a sound case, and catches a planted bug. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as t from 'io-ts';
import { describe, expect, it } from 'vitest';
import {
  brody,
  defineMap,
  foldedMatrix,
  histogramOf,
  levelsOfMatrix,
  poisson,
  propagatorMatrix,
  spacingsOf,
  standardMap,
  symmetrizedMatrix,
  wigner,
} from '../src/index.js';
import * as checks from '../src/properties/index.js';
import { floodspec, scratch } from '../test/support/cli.js';
import { parametersAt, propagatorAt, spectrumAt } from '../test/support/systems.js';

const { PI, cos, sin } = Math;
const systems = checks.parameterSets({ maxN: 12, thetaP: true });

/** U = D C from the equations, in plain floats. */
const builder =
  ({ kickSign = 1, thetaUnit = 1, thetaPUnit = 1 } = {}) =>
  ({ M, N, theta, thetaP, map }) => {
    const [re, im, h] = [new Float64Array(N * N), new Float64Array(N * N), M / N];
    for (let k = 0; k < N; k++)
      for (let l = 0; l < N; l++)
        for (let j = 0; j < N; j++) {
          const V = map.V(M * ((k + thetaPUnit * thetaP) / N - 0.5));
          const angle =
            2 * PI * ((j * (k - l)) / N - (map.T((j + thetaUnit * theta) / N) + kickSign * V) / h);
          re[k * N + l] += cos(angle) / N;
          im[k * N + l] += sin(angle) / N;
        }
    return { N, re, im };
  };
const failureOf = (law) => fc.check(fc.property(systems, law), { numRuns: 60 }).errorInstance?.message;

describe('checkBuilder', () => {
  it.each([builder(), (parameters) => symmetrizedMatrix(propagatorAt(parameters))])(
    'passes a sound builder: %#',
    (build) => expect(failureOf((parameters) => checks.checkBuilder(build, parameters))).toBeUndefined(),
  );

  it.each([{ kickSign: -1 }, { thetaUnit: 1 / (2 * PI) }, { thetaPUnit: 0 }])(
    'catches %j, and does not shrink it to rounding',
    (bug) => {
      const message = failureOf((parameters) => checks.checkBuilder(builder(bug), parameters));
      expect(Number(/differs from floodspec's by (\S+) in the entry/.exec(message)![1])).toBeGreaterThan(
        1e-4,
      );
    },
  );

  it('tells another basis from a wrong matrix, a lost symmetry and a lost norm', () => {
    const parameters = parametersAt({ M: 1, N: 13, theta: 0.3 });
    const folded = (some) => foldedMatrix(propagatorAt(some));
    expect(() => checks.checkBuilder(folded, parameters)).toThrow('the same eigenphases');
    checks.checkBuilder(folded, parameters, { anyGauge: true });
    expect(() => checks.checkBuilder(builder({ kickSign: -1 }), parameters, { anyGauge: true })).toThrow(
      'and so do its eigenphases',
    );
    const sound = symmetrizedMatrix(propagatorAt(parameters));
    const turned = {
      N: 13,
      re: sound.re.map((x, i) => (i < 13 || i >= 26 ? x : -x)),
      im: sound.im.map((x, i) => (i < 13 || i >= 26 ? x : -x)),
    };
    expect(() => checks.checkBuilder(() => turned, parameters)).toThrow(/lacks the symmetry|differs/);
    expect(() =>
      checks.checkBuilder(() => ({ ...sound, re: sound.re.map((x) => 1.01 * x) }), parameters),
    ).toThrow('is not unitary');
  });
});

it('checkSolver passes a sound solver, and catches a lost level and a wrong sign, also behind a promise', async () => {
  const sound = (propagator) => [...spectrumAt(propagator.parameters, { method: 'dense' }).phases].reverse();
  expect(failureOf((parameters) => checks.checkSolver(sound, parameters))).toBeUndefined();
  expect(
    failureOf((parameters) => checks.checkSolver((propagator) => sound(propagator).slice(1), parameters)),
  ).toMatch(/there are 0 of them, and N is 1/);
  const parameters = parametersAt({ M: 5, N: 63 });
  await checks.checkSolver(
    async (propagator) => levelsOfMatrix(propagatorMatrix(propagator)).values,
    parameters,
  );
  await expect(
    checks.checkSolver(async (propagator) => sound(propagator).map((phase) => -phase), parameters),
  ).rejects.toThrow('they miss');
});

it('parameterSets takes a family by its name, and a map of your own', () => {
  const own = defineMap({ name: 'mine', T: (p) => cos(2 * PI * p), V: (q) => sin(2 * PI * q) });
  const drawn = (options) => fc.sample(checks.parameterSets(options), 40);
  expect(
    new Set(drawn({ map: 'harper' }).map(({ map }) => `${map.name} ${map.parameters.kickP}`)).size,
  ).toBeGreaterThan(30);
  expect(new Set(drawn({ map: own, thetaP: 0.3 }).map(({ map, thetaP }) => `${map.name} ${thetaP}`))).toEqual(
    new Set(['mine 0.3']),
  );
  expect(drawn({}).filter(({ thetaP }) => thetaP !== 0)).toEqual([]);
});

const propagator = propagatorAt({ M: 5, N: 63, theta: 0.3 });
const [spectrum, U, symmetrized] = [
  spectrumAt({ M: 5, N: 63, theta: 0.3 }),
  propagatorMatrix(propagator),
  symmetrizedMatrix(propagator),
];
const total = histogramOf(spacingsOf(spectrum), { max: 2 });
const standard = standardMap(3);
const uniformLaw = {
  name: 'uniform',
  label: 'Uniform',
  density: (s) => (s >= 0 && s < 2 ? 0.5 : 0),
  cumulative: (s) => Math.min(1, s / 2),
};
const union = (a, b) => new Map([...a, ...b]);
const maps = [1, 2, 3].map((key) => new Map([[key, key]]));
const identity = (N, width) => ({
  N,
  re: new Float64Array(N * N).map((_, i) => Number(i % (N + 1) === 0 || i === width)),
  im: new Float64Array(N * N),
});
const lossy = new t.Type('a rounding codec', t.number.is, t.number.validate, Math.round);
const flat = {
  ...standard,
  V: (q) => 1e-11 * cos(2 * PI * q),
  T: (p) => 1e-7 * Math.abs(sin(PI * p)),
  kineticCurvature: 0,
};

const CASES = {
  checkMap: [
    [standard],
    [[{ ...standard, dV: (q) => -standard.dV(q) }], 'dV is'],
    [[{ T: (p) => p * p, V: cos }], 'period 1'],
    [[{ ...standard, kineticCurvature: 0 }], 'states the curvature 0'],
    [[{ ...standard, mirror: { q: 0.1, p: 0 } }], 'V is not even about 0.1'],
  ],
  checkHistogram: [
    [total],
    [[{ ...total, density: total.density.map((value) => value * 1.05) }], 'integrates to'],
    [[{ ...total, overflow: 0 }], 'add up to'],
    [[{ ...total, density: total.density.toReversed() }], 'is not count/'],
    [[{ edges: [0, 1, 2], density: [1, 1] }], 'integrates to 2'],
  ],
  checkLaw: [
    [uniformLaw],
    [[{ ...wigner, cumulative: poisson.cumulative }], 'does not match its density'],
    [[{ ...brody(0.5), density: (s) => 2 * brody(0.5).density(s) }], 'norm 1'],
  ],
  checkMonoid: [
    [{ empty: new Map(), concat: union }, ...maps],
    [[{ empty: new Map(), concat: (a) => a }, ...maps], 'left identity'],
    [[{ empty: [], concat: (a, b) => [...a, ...b] }, [1], [2], [3]], 'commutativity'],
  ],
  checkUnitary: [
    [
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [
      [
        [
          [0, 1],
          [2, 0],
        ],
      ],
      'not unitary: it is off by 3',
    ],
    [
      [
        [
          [0, NaN],
          [1, 0],
        ],
      ],
      'no number',
    ],
  ],
  checkMirrorSymmetry: [[symmetrized], [[U], 'lacks the mirror symmetry']],
  checkSymmetric: [[foldedMatrix(propagator)], [[U], 'not symmetric']],
  checkNoCorners: [
    [identity(9, 0), identity(9, 0)],
    [[identity(9, 8), identity(9, 0)], 'outside its band'],
  ],
  checkCertificate: [
    [propagator, spectrum.phases],
    [[propagator, spectrum.phases.slice(1)], 'there are 62 of them'],
    [[propagator, spectrum.phases.map((phase) => 0.999 * phase)], 'they miss arg det U by'],
  ],
  checkMeanSpacing: [[spacingsOf(spectrum)], [[{ values: Float64Array.of(1, 2) }], 'mean spacing is not 1']],
  checkRoundTrip: [
    [t.number, 0.5],
    [[lossy, 0.5], 'does not survive'],
  ],
  checkSolversAgree: [
    [propagator],
    [[propagatorAt({ M: 1, N: 20, thetaP: 0.3, map: flat })], 'could only be compared with itself'],
  ],
  checkQuantumMap: [
    [propagator.parameters],
    [[{ ...propagator.parameters, map: { ...standard, V: () => NaN } }], /no number|finite|NaN/],
  ],
};

it('no check is left out here', () =>
  expect(
    Object.keys(checks)
      .filter((name) => name.startsWith('check') && !(name in CASES))
      .sort(),
  ).toEqual(['checkBuilder', 'checkSolver']));

describe.each(Object.entries(CASES))('%s', (name, [sound, ...bugs]) => {
  it('passes a sound case', () => expect(() => checks[name](...sound)).not.toThrow());
  it.each(bugs)('catches bug %#, in a sentence', (given, message) => {
    expect(() => checks[name](...given)).toThrow(message);
    expect(() => checks[name](...given)).not.toThrow(/[{}]/);
  });
});

describe('floodspec verify', () => {
  const moduleOf = (code) => {
    const path = join(scratch(), 'map.mjs');
    writeFileSync(path, code);
    return path;
  };
  const parts =
    'T: (p) => p * p / 2, dT: (p) => p, V: (q) => Math.cos(2 * Math.PI * q), dV: (q) => -2 * Math.PI * Math.sin(2 * Math.PI * q)';

  it('passes a sound map, by its name or its formulas', async () => {
    for (const map of [
      '--map harper --kick 1:9:5',
      '--kinetic p^2/2 --potential A*sin(2*pi*q) --set A=0.1:1:4',
    ])
      expect(await floodspec(`verify ${map} --runs 15 --max-n 20`)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('hold for 15 random systems'),
      });
  });

  it("exits with 1 and the seed for a wrong V' or period, and with 2 for bad input", async () => {
    const wrong = moduleOf(`export default { ${parts.replace('-2 * Math.PI', '-1')} };`);
    expect(await floodspec(`verify --map ${wrong} --seed 7`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/seed 7.*dV is/s),
    });
    expect(await floodspec('verify --kinetic p^2/2 --potential cos(q)')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('period 1'),
    });
    expect(await floodspec('verify --kinetic p^2/2 --potential cos(')).toMatchObject({ status: 2 });
  });

  it('prints the shrunk counterexample', async () => {
    const lying = moduleOf(
      `export default { name: 'mine', parameters: {}, ${parts}, kineticCurvature: 0, potentialCurvature: 0 };`,
    );
    const { status, stdout } = await floodspec(`verify --map ${lying} --json`);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        passed: false,
        seed: 1,
        counterexample: { M: 1, N: 1 },
        failure: expect.stringContaining('curvature'),
      },
    ]);
  });
});
