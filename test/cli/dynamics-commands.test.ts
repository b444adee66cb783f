import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';
import { reference } from '../support/reference.js';
import { largestDifference, residualIn } from '../support/states.js';

const [byKick, byTheta] = reference('dynamics');

function arrayIn(bytes) {
  const start = 10 + bytes[8] + 256 * bytes[9];
  const values = new Float64Array(Uint8Array.from(bytes.subarray(start)).buffer);
  const [re, im] = [0, 1].map((part) => values.filter((_, i) => i % 2 === part));
  return { header: Buffer.from(bytes.subarray(10, start)).toString(), values, re, im };
}

it('dynamics gives a list of N for each value, and draws them', async () => {
  const plot = join(scratch(), 'a.svg');
  const json = await floodspecJson(
    `dynamics --map standard -N 100 --theta 0.25 --over K=10,10.01 --crossings 1 --plot ${plot}`,
  );
  expect(json).toMatchObject({ over: 'K', values: [10, 10.01], N: 100, beta: 1, warnings: [] });
  expect(largestDifference(json.velocities[0], byKick.velocities)).toBeLessThan(1e-10);
  expect([json.phases[1].length, json.curvatures[1].length, json.crossings.length]).toEqual([100, 100, 1]);
  expect(readFileSync(plot, 'utf8')).toContain('Zakrzewski-Delande');
});

it('drifts counts the states that move with the island', async () => {
  const json = await floodspecJson('drifts -M 21 -N 265 --theta 0.3');
  expect(largestDifference(json.drifts, byTheta.drifts)).toBeLessThan(1e-10);
  expect(json.faster).toEqual(
    [0.9, 0.5].map((than) => ({ than, states: byTheta.drifts.filter((v) => v > than).length / 21 })),
  );
});

it('eigenstates writes columns that the matrix of propagator only turns', async () => {
  const cwd = scratch();
  const system = '-M 2 -N 9 --theta 0.3';
  const commands = [
    `propagator ${system} --out U.npy`,
    ...['position', 'momentum'].map(
      (basis) => `eigenstates ${system} --near 1 --count 2 --basis ${basis} --out ${basis}.npz`,
    ),
  ];
  await Promise.all(commands.map((command) => floodspec(command, { cwd })));
  const U = arrayIn(readFileSync(join(cwd, 'U.npy')));
  const [onQ, onP] = ['position', 'momentum'].map((basis) =>
    unzipSync(readFileSync(join(cwd, `${basis}.npz`))),
  );
  const [{ header, re, im }, phases] = [arrayIn(onQ['states.npy']), arrayIn(onQ['phases.npy']).values];
  expect(header).toContain("'<c16', 'fortran_order': True, 'shape': (9, 2, )");
  expect(
    residualIn({ N: 9, ...U }, { re: re.subarray(9), im: im.subarray(9), phase: phases[1] }),
  ).toBeLessThan(1e-12);
  const second = re
    .subarray(0, 9)
    .reduce(
      (sum, x, k) => sum + x * Math.cos((2 * Math.PI * k) / 9) + im[k] * Math.sin((2 * Math.PI * k) / 9),
      0,
    );
  expect(arrayIn(onP['states.npy']).re[1]).toBeCloseTo(second / 3, 12);
});

it('analyze draws P(s), and each chosen statistic beside it', async () => {
  const cwd = scratch();
  const input = byTheta.phases.join('\n');
  await floodspec('analyze --period 2pi --stat numberVariance --plot a.pdf --width 8.6cm --error-bars', {
    cwd,
    input,
  });
  expect(readdirSync(cwd).sort()).toEqual(['a-numberVariance.pdf', 'a.pdf']);
});

it.each([
  ['dynamics --map standard -N 20 --over L=1,2', /^error: --over has the unknown parameter "L"/],
  ['dynamics --map standard -N 20 --over K=1,2 --width 8cm', /^error: --width belongs to a plot/],
  ['eigenstates -M 1 -N 13', /^error: --out is missing/],
  ['eigenstates -M 6765 -N 85361 --out a.npz', /^error: -N is too large/],
  ['propagator -M 6765 -N 85361 --out a.npy', /^error: -N must be at most 10000/],
])('%s is refused', async (command, message) => {
  expect(await floodspec(command, { cwd: scratch() })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
