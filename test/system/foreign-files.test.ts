import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import type { ReadOptions } from '../../src/index.js';
import { LEVELS, read, shifted } from '../support/level-files.js';

const cwd = mkdtempSync(join(tmpdir(), 'floodspec-'));
afterAll(() => rmSync(cwd, { recursive: true }));
execFileSync('/usr/bin/python3', [fileURLToPath(new URL('foreign-files.py', import.meta.url))], { cwd });
const readFile = (name: string, options?: ReadOptions) => read(readFileSync(join(cwd, name)), options);

const HALVES = [0, 1].map((half) => LEVELS.filter((_, n) => n % 2 === half));
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 10));
const CHAIN = near([5, 4, 3, 2, 1].map((k) => 2 * Math.cos((Math.PI * k) / 6)));

it.each([
  ['labels.h5', 'record', 'tag', ['Γ1', 'Γ2']],
  ['labels.h5', 'big-endian', 'tag', ['Γ1', 'Γ2']],
  ['labels.h5', 'E', 'text', ['Γ1', 'Γ2']],
  ['labels.h5', 'E', 'latin', ['é', 'è']],
  ['labels.h5', 'E', 'enum', ['EVEN', 'ODD']],
  ['labels.mat', 'E', 'rows', ['Γ1', '𝔸']],
  ['labels.mat', 'E', 'row', ['+', '-']],
  ['labels.mat', 'E', 'cells', ['', 'Γ2']],
  ['labels73.mat', 'E', 'rows', ['Γ1', 'b']],
  ['labels73.mat', 'E', 'row', ['+', '-']],
  ['labels73.mat', 'E', 'cells', ['Γ1', 'b']],
  ['fill.nc', 'packed', 'letters', ['even', 'odd']],
])('%s: %s is grouped by %s', async (name, column, group, labels) => {
  const { spectra, names } = await readFile(name, { column, group });
  expect(spectra.map(({ values }) => [...values])).toEqual(HALVES.map(near));
  expect(names).toEqual(labels.map((label) => `${group}=${label}`));
});

it.each<[string, ReadOptions, unknown[][]]>([
  ['labels.h5', { column: 'E', where: 'enum=5' }, [HALVES[1]]],
  ['labels73.mat', { where: 'row=+' }, [HALVES[0]]],
  ['fill.nc', { column: 'named', skipBad: true }, [LEVELS]],
  ['fill.nc', { column: 'usual', skipBad: true }, [LEVELS]],
  ['half.h5', {}, [[-57, 0.5, 45.5]]],
  ['eigen.jld', {}, [LEVELS]],
  ['dict.jld', { column: 'runs/strong' }, [shifted(1)]],
  ['dict.jld', { column: 'runs/*' }, [shifted(1), LEVELS]],
  ['sparse.jld', { matrix: true }, [CHAIN]],
  ['sparse-cells.mat', { matrix: true, column: 'H/*' }, [CHAIN, CHAIN]],
  ['adjacency.h5', { matrix: true }, [CHAIN]],
])('%s %j', async (name, options, spectra) =>
  expect((await readFile(name, options)).spectra.map(({ values }) => [...values])).toEqual(spectra),
);

it.each<[string, string, ReadOptions?]>([
  ['fill.nc', 'named[12] holds "_FillValue"', { column: 'named' }],
  ['classic.nc', 'is classic netCDF'],
  ['v4.mat', 'is in the format of MATLAB 4: save it again with -v7'],
  ['table.mat', `the array "T" is an object of MATLAB's class "table"`],
  ['bfloat16.h5', 'may hold bfloat16'],
  ['sparse.jld', 'the array "H" is a sparse matrix'],
  ['dict.jld', '"runs/weak"'],
  ['circle.jld', 'cannot be followed'],
  ['broken-link.h5', 'But the array "lambda" is damaged'],
  ['array-field.h5', 'the array "runs/E" holds neither plain numbers nor text'],
])('%s is refused: %s', (name, message, options) => expect(readFile(name, options)).rejects.toThrow(message));

it('an object is named when an array beside it is read for its name', async () =>
  expect((await readFile('beside-table.mat')).warnings).toEqual([expect.stringMatching(/^Left out.* "T"/)]));
