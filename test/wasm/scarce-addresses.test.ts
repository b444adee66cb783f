import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fourier } from '../../src/numerics/fft/fourier.js';
import { allocating, spareAddresses } from '../../src/wasm/memory.js';
import { Workspace } from '../../src/wasm/workspace.js';

spareAddresses('Raise the limit.');

it('a workspace that outgrows its room keeps its numbers, and empties the old views', () => {
  const workspace = new Workspace();
  const first = workspace.allocate(3);
  const view = workspace.doubles(first, 3).fill(7);
  const second = workspace.allocate(2 ** 23);
  expect([view.length, ...workspace.doubles(first, 3)]).toEqual([0, 7, 7, 7]);
  expect(workspace.doubles(second, 2 ** 23).every((value) => value === 0)).toBe(true);
});

it('kernels follow their workspace when it moves', () => {
  const transformOfPulse = (n: number) => {
    const x = { re: new Float64Array(n), im: new Float64Array(n) };
    x.re[1] = 1;
    fourier(x);
    return [x.re[1], x.im[1]];
  };
  for (const n of [12, 200_001, 12])
    expect(transformOfPulse(n)).toEqual(
      [Math.cos((2 * Math.PI) / n), -Math.sin((2 * Math.PI) / n)].map((part) => expect.closeTo(part, 12)),
    );
});

it('no kernel has a global variable, which a move would reset', () => {
  const sources = readdirSync('src/wasm/kernels', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  const withGlobals = sources.filter((name) =>
    /^(export )?(let|var) /m.test(readFileSync(`src/wasm/kernels/${name}`, 'utf8')),
  );
  expect([sources.length > 0, withGlobals]).toEqual([true, []]);
});

it('a lack of memory names the cure', () => {
  expect(() => allocating(() => new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1))).toThrow(
    /^Out of memory .* Raise the limit\.$/,
  );
});
