import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import {
  concat,
  firstValueFrom,
  from,
  lastValueFrom,
  map,
  of,
  range,
  take,
  tap,
  throwError,
  toArray,
} from 'rxjs';
import { describe, expect, it } from 'vitest';
import * as codecs from '../../src/codecs.js';
import {
  bandOf,
  buildPropagator,
  eigenphases,
  eigenphasesBy,
  ensemble,
  formulaMap,
  fromData,
  histogram,
  histogramOf,
  inEither,
  inlineExecutor,
  iterate,
  levelsOfMatrix,
  matrixLevels,
  pacedFrom,
  pacedMap,
  propagatorMatrix,
  propagatorOf,
  ResourceError,
  solveEach,
  spacingsOf,
  spectrumOf,
  standardMap,
  toData,
  transformToBand,
  unfold,
} from '../../src/index.js';
import { drawSpacings, lastOf } from '../support/spacings.js';
import { parametersAt, phaseError, propagatorAt, spectrumAt } from '../support/systems.js';

const all = (stream) => lastValueFrom(stream.pipe(toArray()));
const size = { M: 5, N: 63 };

describe('pacedFrom', () => {
  it('lets matrixLevels copy only the matrices that it is about to solve', async () => {
    let made = 0;
    const matrices = function* () {
      for (; made++ < 400;)
        yield { N: 300, re: new Float64Array(300 ** 2).map((_, i) => (i % 301 === 0 ? i : 0)) };
    };
    await firstValueFrom(pacedFrom(matrices).pipe(matrixLevels()));
    expect(made).toBeLessThan(40);
  });

  it('reads a stream of Node at the pace of its consumer, and destroys it when it is left', async () => {
    let made = 0;
    const stream = Readable.from(
      (function* () {
        for (;;) yield made++;
      })(),
    );
    expect(
      await all(
        pacedFrom(stream).pipe(
          pacedMap((value) => sleep(5, value)),
          take(3),
        ),
      ),
    ).toEqual([0, 1, 2]);
    expect([made < 30, stream.destroyed]).toEqual([true, true]);
  });

  it('gives the event loop its turns, ends its iterator, and passes on what that throws', async () => {
    const log: string[] = [];
    async function* endless() {
      try {
        for (;;) yield 0;
      } finally {
        log.push('ended');
      }
    }
    const subscription = pacedFrom(endless).subscribe();
    await sleep(10);
    subscription.unsubscribe();
    await sleep(0);
    expect(log).toEqual(['ended']);
    const broken = new Readable({
      read() {
        this.destroy(new Error('disk'));
      },
    });
    await expect(all(pacedFrom(broken))).rejects.toThrow('disk');
    await expect(all(pacedFrom(7))).rejects.toThrow('pacedFrom takes an iterable');
  });
});

it('pacedMap empties a long queue without overflowing the stack', async () =>
  expect(
    await lastValueFrom(
      range(0, 100_000).pipe(pacedMap((value) => (value === 0 ? sleep(1, value) : of(value)))),
    ),
  ).toBe(99_999));

describe('iterate', () => {
  it('holds the stream while the loop is busy, and unsubscribes when it is left', async () => {
    let [made, isOpen] = [0, true];
    const spectra = ensemble({ M: 1, N: 13, thetas: 1e8 }).pipe(
      tap({ next: () => made++, finalize: () => (isOpen = false) }),
      solveEach(),
    );
    let consumed = 0;
    for await (const spectrum of iterate(spectra)) {
      expect(E.isRight(spectrum)).toBe(true);
      await sleep(40);
      if (++consumed === 5) break;
    }
    expect([made < 600, isOpen]).toEqual([true, false]);
  });

  it('gives all values, and then the error', async () => {
    const seen: number[] = [];
    const loop = async () => {
      for await (const value of iterate(
        concat(
          of(1, 2),
          throwError(() => new Error('late')),
        ),
      ))
        seen.push(value);
    };
    await expect(loop()).rejects.toThrow('late');
    expect(seen).toEqual([1, 2]);
  });
});

describe('a member that fails', () => {
  const throwing = {
    ...standardMap(10),
    V: () => {
      throw new RangeError('no V');
    },
  };
  const members = [
    { ...size, thetaP: 0 },
    { M: 1, N: 0 },
    { M: 1, N: 9, map: throwing },
    { M: 1, N: 20, map: standardMap(10) },
  ].map((system, index) => ({ ...parametersAt(system), index }));

  it('ends nothing in solveEach, whose other spectra are those of the plain chain', async () => {
    const found = await all(from(members).pipe(solveEach()));
    expect(
      found.filter(E.isLeft).map(({ left }) => [left.parameters.index, left.error._tag, left.error.message]),
    ).toEqual([
      [1, 'InputError', expect.stringMatching(/^N must be .* \(in member 1\)/)],
      [2, expect.any(String), expect.stringMatching(/the standard map .*member 2/)],
    ]);
    const plain = await all(
      of(members[0], members[3]).pipe(buildPropagator(), transformToBand(), eigenphases()),
    );
    expect(found.filter(E.isRight).map(({ right }) => right)).toEqual(plain);
    expect(plain[1].diagnostics).toMatchObject([{ code: 'parity' }]);
  });

  it.each([1, 2])('is named by the error of the plain chain: %d', (index) =>
    expect(
      all(of(members[index]).pipe(buildPropagator(), transformToBand(), eigenphases())),
    ).rejects.toMatchObject({
      message: expect.stringContaining(`member ${index}`),
      parameters: { index },
    }),
  );

  it('is named where a method refuses it, and where the executor breaks down', async () => {
    const propagator = of(propagatorAt({ ...size, thetaP: 0.2 }));
    await expect(all(propagator.pipe(eigenphases({ method: 'band' })))).rejects.toThrow(
      /the flooding map at M = 5.*member 0/,
    );
    const executor = { concurrency: 1, run: () => throwError(() => new ResourceError('A thread died')) };
    await expect(all(propagator.pipe(eigenphases({ executor })))).rejects.toThrow(/A thread died .*member 0/);
  });
});

describe("users' solvers", () => {
  const viaMatrix = (propagator) => levelsOfMatrix(propagatorMatrix(propagator)).values;
  const solved = (solve) =>
    firstValueFrom(of(propagatorAt(size)).pipe(transformToBand(), eigenphasesBy(solve)));

  it('give certified spectra from phases in any order and range, also by a promise', async () => {
    const spectrum = await solved(async (propagator) =>
      [...viaMatrix(propagator)].reverse().map((phase) => phase - 4 * Math.PI),
    );
    expect(spectrum).toMatchObject({ method: 'custom', certificate: { passed: true }, warnings: [] });
    expect(phaseError(spectrum.phases, spectrumAt(size).phases)).toBeLessThan(1e-12);
    expect(fromData(JSON.parse(JSON.stringify(toData(spectrum))), 'spectrum').method).toBe('custom');
  });

  it.each([
    [(propagator) => viaMatrix(propagator).slice(1), 'there are 62 of them'],
    [(propagator) => viaMatrix(propagator).map((phase) => -phase), 'they miss'],
    [() => [NaN], 'number 1 is NaN'],
    [() => undefined, 'must be a list of numbers'],
    [() => Promise.reject(new Error('out of memory')), 'out of memory'],
  ])('fail by name: %#', (solve, fault) =>
    expect(solved(solve)).rejects.toMatchObject({
      _tag: 'SolveError',
      message: expect.stringMatching(new RegExp(`member 0.*${fault}`)),
    }),
  );

  it.each([
    [
      (outcome) => ({ ...outcome, certificate: { ...outcome.certificate, passed: false } }),
      'not passed the certificate',
    ],
    [(outcome) => ({ ...outcome, phases: outcome.phases.slice(1) }), 'gave 62 phases'],
  ])('behind an executor reach no histogram unless they pass: %#', async (spoil, fault) => {
    const run = (jobs) =>
      inlineExecutor
        .run(jobs, 1)
        .pipe(map((event) => ('outcomes' in event ? { outcomes: event.outcomes.map(spoil) } : event)));
    const executor = { concurrency: 1, run };
    await expect(
      all(of(propagatorAt(size)).pipe(eigenphases({ executor }), unfold(), histogram())),
    ).rejects.toThrow(fault);
    expect(await all(of(parametersAt(size)).pipe(solveEach({ executor })))).toMatchObject([
      { left: { error: { _tag: 'SolveError' } } },
    ]);
  });
});

describe('fp-ts and io-ts', () => {
  const counted = (parameters, bins) =>
    pipe(
      propagatorOf(parameters),
      E.flatMap(spectrumOf),
      E.flatMap(inEither(spacingsOf)),
      E.flatMap(inEither((spacings) => histogramOf(spacings, { bins }))),
    );

  it('lead from parameters to a histogram without a throw', () => {
    expect(counted(parametersAt(size), 4)).toMatchObject({ right: { total: 63 } });
    expect(counted(parametersAt(size), 0)).toMatchObject({ left: { issues: [{ field: 'bins' }] } });
    expect([counted(null, 4), bandOf(null), spectrumOf(7)].map(E.isLeft)).toEqual([true, true, true]);
  });

  it.each([standardMap(7), formulaMap({ kinetic: 'p^2/2', potential: 'A cos(2 pi q)', set: { A: 0.3 } })])(
    "take a saved spectrum's parameters back: $name",
    (own) => {
      const spectrum = spectrumAt({ M: 1, N: 21, theta: 0.2, map: own });
      const { parameters } = fromData(JSON.parse(JSON.stringify(toData(spectrum))), 'spectrum');
      expect(pipe(propagatorOf(parameters), E.flatMap(spectrumOf))).toMatchObject({
        right: { phases: spectrum.phases },
      });
    },
  );

  it('decode options as the operators do, and saved data', () => {
    expect(codecs.decode(codecs.ensembleOptions, size, 'options')).toEqual(E.right(size));
    expect(codecs.decode(codecs.binOptions, { min: 3, max: 2 }, 'options')).toMatchObject({
      left: { message: 'max must be above min, which is 3, not 2' },
    });
    expect([{ M: 1 }, { ...size, s: 3 }, null].map(codecs.ensembleOptions.is)).toEqual([false, false, false]);
    const spectrum = spectrumAt(size);
    expect(codecs.savedValue.decode(codecs.savedValue.encode(spectrum))).toMatchObject({
      right: { phases: spectrum.phases },
    });
    expect(E.isLeft(codecs.savedValue.decode({ kind: 'spectrum' }))).toBe(true);
  });
});

it.each([1, 3, 7, 50])(
  'a window of %d is the histogram of the last spectra, warnings and errors included',
  async (window) => {
    const pool = drawSpacings('coe', { N: 40, count: 12, seed: 2 });
    const spectra = [
      ...pool.slice(0, 5),
      { ...pool[5], warnings: ['Mine.'] },
      pool[6],
      pool[6],
      ...pool.slice(7),
      ...pool,
    ];
    const plain = (total) => ({ ...total, fineCounts: total.fineCounts() });
    const found = await all(from(spectra).pipe(histogram({ window, bins: 8 })));
    expect(found.map(plain)).toEqual(
      spectra.map((_, i) =>
        plain(lastOf(spectra.slice(Math.max(0, i + 1 - window), i + 1), histogram({ bins: 8 }))),
      ),
    );
  },
);
