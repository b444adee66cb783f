import { lastValueFrom, of } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { orThrow } from '../../../src/base/decode.js';
import { finish } from '../../../src/base/task.js';
import {
  bandOf,
  eigenstatesOf,
  harperMap,
  overlaps,
  overlapsOf,
  rotorMap,
  spectrumOf,
  standardMap,
} from '../../../src/index.js';
import { threadExecutor } from '../../../src/node.js';
import { cutOf } from '../../../src/quantum/band-cut.js';
import { binnedKernel } from '../../../src/quantum/band-kernel.js';
import { circulantColumn } from '../../../src/quantum/circulant.js';
import { certificateOf, toleranceOf } from '../../../src/solvers/certificate.js';
import { methodsFor, refusalOf } from '../../../src/solvers/choice.js';
import { bytesFor, dividedUntil } from '../../../src/solvers/divide/divide.js';
import { planFor } from '../../../src/solvers/divide/plan.js';
import { solve } from '../../../src/solvers/solve.js';
import { alone } from '../../../src/wasm/team.js';
import { referenceSpectra } from '../../support/reference.js';
import { acceptAll, phaseError, propagatorAt, spectrumAt } from '../../support/systems.js';

const ROTOR = { M: 233, N: 811, theta: 0.3, map: rotorMap(7) };
const waveOn = (N) => ({
  re: Float64Array.from({ length: N }, (_, k) => Math.sin(k * k)),
  im: Float64Array.from({ length: N }, (_, k) => Number(k < 50)),
});

it('reproduces LAPACK at N = 2458', () => {
  const expected = referenceSpectra.find(({ N }) => N === 2458)!;
  const spectrum = spectrumAt(expected, { method: 'divide' });
  expect(spectrum.method).toBe('divide');
  expect(phaseError(spectrum.phases, expected.phases)).toBeLessThan(1e-6);
});

it.each([
  ['a localized rotor of odd N', ROTOR],
  ['one of even N', { ...ROTOR, N: 812 }],
  ['one without the mirror symmetry', { ...ROTOR, N: 409, M: 117, thetaP: 0.2 }],
  ['blocks too short to cut', { ...ROTOR, M: 200, N: 720 }],
  ['levels in a narrow arc', { M: 200, N: 601, theta: 0.3, map: harperMap(0.01) }],
  ['no free motion', { M: 50, N: 601, theta: 0.3, map: harperMap(3, 0) }],
  ['wholly open channels', { M: 9, N: 701, theta: 0.3, map: harperMap(5) }],
  ['a kick that is mirror symmetric too', { ...ROTOR, N: 404, M: 117, theta: 0 }],
])('agrees with dense for %s', (_, system) => {
  const [ours, theirs] = ['divide', 'dense'].map((method) => spectrumAt(system, { method }));
  expect([ours.method, ours.blocks]).toEqual(['divide', theirs.blocks]);
  expect(phaseError(ours.phases, theirs.phases)).toBeLessThan(1e-6);
});

it.each([
  [151, 313],
  [201, 417],
])('keeps its digits in the flat bands of the Harper map at (%i, %i), at the first attempt', (M, N) => {
  const system = { M, N, theta: 0.3, map: harperMap(5, 5) };
  const turns = propagatorAt(system).phases();
  const { phases } = finish(
    dividedUntil({ ...turns, mirrored: true }, finish(cutOf(turns)), [], acceptAll, alone),
  );
  expect(phaseError(phases, spectrumAt(system, { method: 'dense' }).phases)).toBeLessThan(1e-7);
});

it('without a kick it gives the kinetic phases, though the levels of its leaves coincide', () => {
  const N = 1536;
  const kinetic = Float64Array.from({ length: N }, (_, j) => 0.123 + 1.7 * Math.cos((2 * Math.PI * j) / N));
  const solution = finish(solve({ kick: new Float64Array(N), kinetic, method: 'divide', seed: 1 }));
  const expected = kinetic.map((turns) => 2 * Math.PI * (Math.ceil(turns) - turns)).sort();
  expect(solution.method).toBe('divide');
  expect(phaseError(solution.phases, expected)).toBeLessThan(1e-6);
});

describe('the paths of a long ring, on a short one', () => {
  it('many chunks and single precision leave the levels as they are', () => {
    const system = { M: 199, N: 2503, theta: 0.3 };
    const turns = propagatorAt(system).phases();
    const cut = finish(cutOf(turns));
    expect(planFor(system.N, cut, true).ends.map(({ single }) => single)).toContain(true);
    const { phases } = finish(dividedUntil({ ...turns, mirrored: true }, cut, [], acceptAll, alone, 16));
    expect(phaseError(phases, spectrumAt(system, { method: 'filter' }).phases)).toBeLessThan(1e-5);
  });

  it('the tolerance of divide grows as √N, where that of the others grows as N', () => {
    expect(toleranceOf(85_361, 'random')).toBe(toleranceOf(85_361, 'linear'));
    expect(toleranceOf(9e6, 'random') / toleranceOf(1e6, 'random')).toBeCloseTo(3, 12);
    expect(toleranceOf(9e6, 'linear') / toleranceOf(1e6, 'linear')).toBeCloseTo(9, 12);
  });

  it('the entries of C from bins are those of the whole FFT', () => {
    const { kinetic } = propagatorAt({ M: 6765, N: 85361, theta: 0.3 }).phases();
    const [{ re, im, first }, column] = [finish(binnedKernel(kinetic)), circulantColumn(kinetic)];
    const errors = re.map((x, i) => Math.hypot(x - column.re.at(first + i), im[i] - column.im.at(first + i)));
    expect(Math.max(...errors)).toBeLessThan(1e-15);
  });

  it('the certificate of a long ring takes the exact levels of a constant kick, and no others', () => {
    const N = 140_001;
    const kinetic = Float64Array.from({ length: N }, (_, j) => 0.3 * Math.sin((2 * Math.PI * j) / N));
    const turns = { kick: new Float64Array(N).fill(-0.4), kinetic };
    const levels = kinetic.map((value) => 2 * Math.PI * (0.4 - value)).sort();
    expect(certificateOf(turns, levels).passed).toBe(true);
    const moved = levels.with(0, levels[0] - 2e-9).with(N - 1, levels[N - 1] + 2e-9);
    expect(certificateOf(turns, moved).passed).toBe(false);
  });
});

describe('the choice', () => {
  const turns = propagatorAt({ M: 6765, N: 85361 }).phases();

  it('auto takes divide for a long ring, and filter for a short one or a long reach', () => {
    const first = (given) => methodsFor('auto', given, true)[0];
    expect(first(turns)).toBe('divide');
    expect(first(propagatorAt({ M: 89, N: 2458 }).phases())).toBe('filter');
    expect(first(propagatorAt({ M: 1, N: 20_001, map: standardMap(10) }).phases())).toBe('filter');
  });

  it("ten million levels of the paper's map fit in 12 GB on two threads, and a million in 1.5 GB", () => {
    const cut = finish(cutOf(turns));
    expect(bytesFor(planFor(10_498_709, cut, true), 2)).toBeLessThan(12e9);
    expect(bytesFor(planFor(946_668, cut, true), 2)).toBeLessThan(1.5e9);
  });

  it("refuses what would not fit in a control group's limit", () => {
    const limit = vi.spyOn(process, 'constrainedMemory').mockReturnValue(2 ** 26);
    const refusals = ['divide', 'auto'].map((method) => refusalOf({ ...turns, method, seed: 1 }));
    limit.mockRestore();
    for (const refusal of refusals)
      expect(refusal).toMatch(/^divide needs 0.2 GiB .* has 0.1 GiB.*take a smaller N$/);
  });

  it.each([
    [
      { M: 1, N: 2001, map: standardMap(10) },
      /at most 500 sites at N = 2001, and this one reaches further: use auto/,
    ],
    [{ M: 55, N: 694 }, /at most 173 sites at N = 694, and this one reaches \d+: use auto/],
  ])('says why it cannot take a map', (system, message) => {
    expect(spectrumOf(propagatorAt(system), { method: 'divide' }).left.message).toMatch(message);
  });

  it('maps that differ in their kick alone share one cut', () => {
    const cuts = [2, 3].map((kick) =>
      orThrow(bandOf(propagatorAt({ M: 50, N: 601, map: harperMap(kick, 4) }))).cut(),
    );
    expect(cuts[0].channels.length).toBeGreaterThan(0);
    expect(cuts[1]).toBe(cuts[0]);
  });
});

describe('overlaps', () => {
  it.each([
    ['a ring that is cut', { M: 47, N: 601, theta: 0.3, thetaP: 0.2, map: harperMap(6, 3) }],
    ['one that is too short for that', { M: 5, N: 63, theta: 0.3 }],
  ])('are those with the eigenstates of inverse iteration, on %s', (_, system) => {
    const [propagator, x] = [propagatorAt(system), waveOn(system.N)];
    const { phases, overlaps: found } = overlapsOf(propagator, [x, x, x, x, x]);
    for (const { phase, re, im } of orThrow(eigenstatesOf(propagator, { near: 1, count: 3 })).states) {
      const n = phases.findIndex((other) => Math.abs(other - phase) < 1e-8);
      const sum = (term) => re.reduce((total, _, k) => total + term(k), 0);
      const expected = Math.hypot(
        sum((k) => re[k] * x.re[k] + im[k] * x.im[k]),
        sum((k) => re[k] * x.im[k] - im[k] * x.re[k]),
      );
      expect(Math.hypot(found[4].re[n], found[4].im[n])).toBeCloseTo(expected, 6);
    }
  });

  it('have the same bits on a team of threads', async () => {
    const propagator = propagatorAt({ M: 1597, N: 15_013, theta: 0.3, map: harperMap(6, 0.5) });
    const on = (threads) =>
      lastValueFrom(
        of(propagator).pipe(overlaps(({ N }) => [waveOn(N)], { executor: threadExecutor(threads) })),
      );
    const [one, three] = [await on(1), await on(3)];
    const bits = ({ phases, overlaps: [{ re, im }] }) =>
      Buffer.concat([phases, re, im].map(({ buffer }) => Buffer.from(buffer)));
    expect(bits(three).equals(bits(one))).toBe(true);
  });

  it('refuse a vector of the wrong length', () => {
    expect(() => overlapsOf(propagatorAt(ROTOR), [waveOn(810)])).toThrow('vectors[0].re must hold N = 811');
  });
});
