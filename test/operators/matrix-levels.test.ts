import { concat, from, lastValueFrom, map, of, range, Subject, takeUntil, throwError, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import { queueExecutor } from '../../src/execution/queue/queue-executor.js';
import { threadExecutor } from '../../src/execution/threads/thread-executor.js';
import { analyzeLevels, inlineExecutor, matrixLevels, unfold } from '../../src/index.js';
import { distance, hermitianWith, randomList, unitaryWith } from '../support/matrices.js';

const all = (stream) => lastValueFrom(stream.pipe(toArray()));
/** Large enough to take several slices of time. */
const large = {
  N: 1200,
  re: new Float64Array(1200 ** 2).map((_, i) => Math.sin((i % 1200) * Math.floor(i / 1200))),
};

it.each([
  ['this thread', inlineExecutor],
  ['worker threads', threadExecutor(2)],
])('solves matrices of both kinds on %s, and tells which is which', async (_, executor) => {
  const spectra = [40, 3, 31, 25].map((N) => randomList(N, N).map((x) => x + 1));
  const matrices = spectra.map((levels, i) => (i % 2 === 0 ? unitaryWith : hermitianWith)(levels));
  const found = await all(from(matrices).pipe(matrixLevels({ executor })));
  expect(found.map(({ index }) => index).sort()).toEqual([0, 1, 2, 3]);
  for (const { index, values } of found) expect(distance(values, spectra[index])).toBeLessThan(1e-11);
});

it('gives levels that unfold and analyzeLevels take', async () => {
  const levels = of(unitaryWith([0, 1, 3])).pipe(matrixLevels());
  const [{ values }] = await all(levels.pipe(unfold()));
  const gaps = [1, 2, 2 * Math.PI - 3].map((gap) => (3 * gap) / (2 * Math.PI));
  expect(distance(values.toSorted(), gaps)).toBeLessThan(1e-12);
  const geometric = Array.from({ length: 20 }, (_, n) => 1.25 ** n);
  const { meanRatio } = analyzeLevels(await all(of(hermitianWith(geometric)).pipe(matrixLevels())));
  expect(meanRatio).toBeCloseTo(0.8, 10);
});

it('passes on one warning for many matrices with a like defect', async () => {
  const matrices = [1, 2, 3].map((seed) => {
    const matrix = hermitianWith(randomList(20, seed), { real: true });
    matrix.re[0] = 1;
    matrix.re[1] += 1e-7 * (1 + seed / 10);
    return matrix;
  });
  const { warnings } = analyzeLevels(await all(from(matrices).pipe(matrixLevels())));
  expect(warnings.filter((text) => text.includes('Hermitian'))).toEqual([
    expect.stringContaining('up to 1e-7'),
  ]);
});

it('lets the source fill the same array again', async () => {
  const re = new Float64Array(1);
  const matrices = range(2, 3).pipe(map((n) => ({ N: 1, re: re.fill(n) })));
  const found = await all(matrices.pipe(matrixLevels()));
  expect(found.map(({ values }) => values[0])).toEqual([2, 3, 4]);
});

it('hands the executor the very arrays, if told not to copy', async () => {
  const [re, seen] = [Float64Array.of(7), []];
  const runMatrices = (jobs) => seen.push(jobs[0].re) && inlineExecutor.runMatrices(jobs, 1);
  await all(
    of({ N: 1, re }).pipe(matrixLevels({ copy: false, executor: { ...inlineExecutor, runMatrices } })),
  );
  expect(seen[0]).toBe(re);
});

it('names the matrix that a worker refuses', async () => {
  const matrices = of(hermitianWith(randomList(30)), { N: 30, re: randomList(900) });
  await expect(all(matrices.pipe(matrixLevels({ executor: threadExecutor(1) })))).rejects.toMatchObject({
    _tag: 'InputError',
    message: expect.stringMatching(/^matrix number 2 is neither Hermitian nor unitary/),
  });
});

it("solves what it has received before it passes on its source's error", async () => {
  const seen = [];
  const source = concat(
    of([[5]]),
    throwError(() => new Error('source')),
  );
  await expect(source.pipe(matrixLevels()).forEach(({ values }) => seen.push(...values))).rejects.toThrow(
    'source',
  );
  expect(seen).toEqual([5]);
});

it('reports progress inside a solve, and can be stopped there', async () => {
  const [reports, stop] = [[], new Subject()];
  const next = (report) => reports.push(report) && report.partial > 0 && stop.next(true);
  expect(await all(of(large).pipe(matrixLevels({ progress: { next } }), takeUntil(stop)))).toEqual([]);
  const count = reports.length;
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(reports).toHaveLength(count);
  expect(reports.at(-1)).toEqual({ solved: 0, partial: expect.toSatisfy((part) => part > 0 && part < 1) });
});

it('refuses an executor that only knows quantum maps', async () => {
  const executor = { concurrency: 1, run: inlineExecutor.run };
  await expect(all(of([[1]]).pipe(matrixLevels({ executor })))).rejects.toMatchObject({
    _tag: 'InputError',
    message: expect.stringMatching(/^executor takes no matrices/),
  });
});

it('a queue is such an executor', () => {
  expect(queueExecutor('redis://localhost').runMatrices).toBeUndefined();
});
