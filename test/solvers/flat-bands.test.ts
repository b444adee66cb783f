import { lastValueFrom, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/base/task.js';
import { outcomeOf } from '../../src/execution/queue/queue-messages.js';
import {
  certify,
  defineMap,
  eigenphases,
  fromData,
  harperMap,
  rotorMap,
  spectrumOf,
  standardMap,
  toData,
  turnsOf,
} from '../../src/index.js';
import { differenceOf } from '../../src/properties/spectra.js';
import { cutOf } from '../../src/quantum/band-cut.js';
import { dividedUntil } from '../../src/solvers/divide/divide.js';
import { solveAll } from '../../src/solvers/jobs.js';
import { attachingWarnings } from '../../src/solvers/warnings.js';
import { decodeRecord, encodeRecord } from '../../src/store/record.js';
import { alone } from '../../src/wasm/team.js';
import { acceptAll, propagatorAt, spectrumAt } from '../support/systems.js';

const harper = (kick: number, M: number, N: number) => ({ M, N, theta: 0.25, map: harperMap(kick) });
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('a faint kick', () => {
  it.each([
    [1e-7, 1, 1201],
    [1e-5, 742, 1201],
    [1e-4, 742, 1201],
  ])('of %d at (%i, %i) leaves divide its digits, and auto resolves its spacings', (kick, M, N) => {
    const [dense, divide, auto] = ['dense', 'divide', 'auto'].map((method) =>
      spectrumAt(harper(kick, M, N), { method }),
    );
    expect(divide.method).toBe('divide');
    expect(differenceOf(dense, divide).distance).toBeLessThan(5e-12);
    expect(divide.diagnostics).toContainEqual(
      expect.objectContaining({ code: 'unresolved-spacings', cure: { method: 'dense' } }),
    );
    expect([auto.method, codesOf(auto)]).toEqual(['dense', []]);
  });

  it.each([
    [
      'all columns are weak, but nearly equal levels mix',
      { M: 35, N: 103, theta: 0.3539, map: harperMap(1.0583e-6) },
    ],
    [
      'a short band lies across the phase 0',
      { M: 31, N: 123, theta: 0.364, map: harperMap(2.08e-11, 7.009e-5) },
    ],
    [
      'two levels share a channel equally',
      { M: 94, N: 110, theta: 0.05226779695561179, map: harperMap(2.7506049160055976, 5.85673834113147e-7) },
    ],
    [
      'the leaves are nearly alike',
      { M: 29, N: 629, theta: 0.4529572335526414, map: harperMap(2.8738126413908e-6, 7.717681481062312) },
    ],
  ])('leaves the first attempt of divide right where %s', (_, system) => {
    const [turns, dense] = [turnsOf(propagatorAt(system)), spectrumAt(system, { method: 'dense' })];
    const { phases } = finish(
      dividedUntil({ ...turns, mirrored: true }, finish(cutOf(turns)), [], acceptAll, alone),
    );
    expect(differenceOf(dense, { ...dense, phases }).distance).toBeLessThan(1e-10);
  });

  it('gives levels within their stated accuracy of the closed form', () => {
    // Without a kick the levels are the kinetic phases.
    const system = { M: 1, N: 601, theta: 0.25, map: harperMap(0, 1e-6) };
    const phases = turnsOf(propagatorAt(system)).kinetic.map(
      (turns) => 2 * Math.PI * (Math.ceil(turns) - turns),
    );
    for (const method of ['dense', 'divide']) {
      const found = spectrumAt(system, { method });
      expect(differenceOf({ ...found, phases: phases.toSorted() }, found).distance).toBeLessThan(
        found.accuracy,
      );
    }
  });

  it('warns where double precision cannot resolve the spacings, and names no cure', () => {
    const warning = spectrumAt({ M: 62, N: 101, theta: 0.25, map: harperMap(0, 1e-13) }).diagnostics.at(-1);
    expect(warning).toMatchObject({ code: 'unresolved-spacings' });
    expect(warning.cure).toBeUndefined();
  });

  it('does not warn of lone pairs, whose ratios are near 0 in any case', () => {
    const spectrum = spectrumAt({ M: 1, N: 200, map: standardMap(0.01) });
    expect(spectrum.phases.filter((phase, n, all) => all[n + 1] - phase < 1e-13).length).toBeGreaterThan(50);
    expect(codesOf(spectrum)).not.toContain('unresolved-spacings');
  });
});

describe('opposite errors in two neighbouring levels, which cancel in the sums', () => {
  const spoilt = (phases: Float64Array, n: number, error: number) =>
    phases.with(n, phases[n] + error).with(n + 1, phases[n + 1] - error);
  const sumsPass = ({ determinant, trace, traceOfSquare, tolerance }) =>
    Math.max(determinant, trace, traceOfSquare) <= tolerance;

  it('are caught at every place in a flat band', () => {
    const system = harper(1e-7, 1, 151);
    const [propagator, { phases }] = [propagatorAt(system), spectrumAt(system, { method: 'dense' })];
    expect(certify(propagator, phases)).toMatchObject({
      passed: true,
      sampled: 149, // All but the two that have a wide gap above them.
    });
    let hidden = 0;
    for (let n = 0; n + 1 < system.N; n += 7) {
      const certificate = certify(
        propagator,
        spoilt(phases, n, Math.min(2e-8, (phases[n + 1] - phases[n]) / 10)),
      );
      expect(certificate.passed).toBe(false);
      if (!sumsPass(certificate)) continue;
      hidden++;
      expect([n, n + 1]).toContain(certificate.misplaced);
    }
    expect(hidden).toBeGreaterThan(3);
  });

  it('are caught in a doublet of a map whose C has no short reach', () => {
    const system = { M: 1, N: 36, theta: 1e-6, map: standardMap(0.01) };
    const { phases } = spectrumAt(system);
    const n = phases.findIndex((phase, k) => phases[k + 1] - phase < 1e-5);
    expect(certify(propagatorAt(system), phases).passed).toBe(true);
    const certificate = certify(propagatorAt(system), spoilt(phases, n, -1e-6));
    expect([sumsPass(certificate), certificate.misplaced]).toEqual([true, n]);
  });

  it('are caught in the closest pair of a ring too long to locate every level', () => {
    const system = { M: 233, N: 811, theta: 0.3, thetaP: 0.2, map: rotorMap(2) };
    const { phases } = spectrumAt(system, { method: 'dense' });
    const gaps = phases.subarray(1).map((phase, n) => phase - phases[n]);
    const certificate = certify(propagatorAt(system), spoilt(phases, gaps.indexOf(Math.min(...gaps)), -1e-7));
    expect([sumsPass(certificate), certificate.passed]).toEqual([true, false]);
  });

  it("are caught throughout a band in a queue worker's answer", () => {
    const system = harper(1e-7, 1, 601);
    const job = { ...turnsOf(propagatorAt(system)), method: 'auto', seed: 1 };
    const { phases } = spectrumAt(system, { method: 'dense' });
    const paired = phases.map((phase, n) => (n >= 300 ? phase : (phase + phases[n ^ 1]) / 2));
    expect(sumsPass(certify(propagatorAt(system), paired))).toBe(true);
    expect(outcomeOf(job, { phases, method: 'divide' }, 'w').certificate.sampled).toBe(8);
    expect(outcomeOf(job, { phases: paired, method: 'divide' }, 'w')).toHaveProperty('failure');
  });
});

describe('a spectrum without an accuracy, as earlier releases stored it', () => {
  const flat = spectrumAt(harper(1e-7, 1, 301), { method: 'divide' });
  const generic = spectrumAt({ M: 89, N: 311, theta: 0.3, map: rotorMap(2) }, { method: 'divide' });
  const stored = (spectrum) => {
    const record = encodeRecord(
      { spectrum, fingerprint: [0, 0, 0, 0], program: '1.0.0' },
      '0123456789abcdef',
    );
    return attachingWarnings('divide')(decodeRecord(record, '0123456789abcdef').spectrum);
  };
  const saved = (spectrum) => fromData(JSON.parse(JSON.stringify(toData(spectrum))));

  it.each([
    ['a store', stored],
    ['saved data', saved],
  ])('opens from %s, and warns if divide solved flat bands', (_, reopened) => {
    const earlier = (spectrum) => reopened({ ...spectrum, accuracy: undefined });
    expect(earlier(flat).phases).toEqual(flat.phases);
    expect(codesOf(earlier(flat))).toContain('stale-spectrum');
    expect(codesOf(earlier(generic))).not.toContain('stale-spectrum');
    expect(codesOf(earlier({ ...flat, method: 'dense' }))).not.toContain('stale-spectrum');
    const { accuracy, certificate, diagnostics } = flat;
    expect(reopened(flat)).toMatchObject({ accuracy, certificate, diagnostics });
  });
});

it("a user's executor needs no new field, and a progress that falls back is told as a second attempt", async () => {
  const events = [];
  const run = (jobs) =>
    of(...[0.5, 1, 0.1, 0.9].map((progress) => ({ progress })), { outcomes: finish(solveAll(jobs)) });
  const solving = eigenphases({
    executor: { concurrency: 1, run },
    progress: { next: (event) => events.push(event) },
  });
  const { accuracy } = await lastValueFrom(of(propagatorAt({ M: 1, N: 13 })).pipe(solving));
  expect(accuracy).toBeLessThan(1e-13);
  expect(events.slice(0, 4).map(({ attempt }) => attempt)).toEqual([undefined, undefined, 2, 2]);
});

describe('a map that is wrong on its grid', () => {
  const solved = (system, V, T = (p) => (p * p) / 2) =>
    spectrumOf(propagatorAt({ ...system, map: defineMap({ T, V }) }));
  const cos = (x) => Math.cos(2 * Math.PI * x);
  const bump = (q) => cos(q) + Math.exp(-20 * (q - 3) ** 2);
  const tan = (size) => (q) => size * Math.tan(Math.PI * q);

  it.each([
    [
      'a term far from the central cell',
      { M: 8, N: 65 },
      bump,
      /torus of M = 8 cells: at q = \S+, V departs/,
    ],
    ['a pole', { M: 1, N: 64 }, tan(0.1), /at q = -0.5, a pole on the grid of N = 64.*thetaP/],
    ['a faint pole', { M: 1, N: 64 }, tan(1e-9), /a pole on the grid/],
    ['a logarithmic pole', { M: 1, N: 64 }, (q) => Math.log(Math.abs(Math.cos(Math.PI * q))), /a pole/],
    ['a phase without digits', { M: 1, N: 64 }, (q) => 1e15 * cos(q), /leaves no digits/],
  ])('is refused for %s', (_, system, V, message) => {
    expect(solved(system, V).left).toMatchObject({
      _tag: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  it('is refused for a pole of T', () => {
    expect(solved({ M: 1, N: 64 }, cos, tan(0.1)).left.message).toMatch(/T = .* a pole on the grid.*theta$/);
  });

  it.each([
    ['a term beyond the torus', { M: 1, N: 65 }, bump],
    ['a pole off the grid', { M: 8, N: 65, thetaP: 0.3 }, tan(0.1)],
    ['a jump on the grid', { M: 7, N: 70 }, (q) => q - Math.floor(q)],
    ['a parabola over a million cells', { M: 1_000_003, N: 64 }, (q) => (q * q) / 2 + cos(q)],
  ])('is not mistaken for one with %s', (_, system, V) => {
    expect(solved(system, V).right.certificate.passed).toBe(true);
  });

  it('states the rounding of a huge phase as its accuracy, and warns', () => {
    const spectrum = solved({ M: 1, N: 64, theta: 0.25 }, (q) => 1e10 * cos(q)).right;
    expect(spectrum.accuracy).toBeGreaterThan(2 * Math.PI * 64e10 * 2 ** -53);
    expect(spectrum.warnings.join()).toMatch(/rounding of T\/h and V\/h/);
  });
});
