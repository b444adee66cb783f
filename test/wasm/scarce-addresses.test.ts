import { expect, it } from 'vitest';
import { fourier } from '../../src/numerics/fft/fourier.js';
import { allocating, spareAddresses } from '../../src/wasm/memory.js';
import type { KernelBinary } from '../../src/wasm/webassembly.js';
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

it('a kernel keeps its global variables when it moves', () => {
  // (global $n (mut i32) (i32.const 0)) (func (export "next") (result i32) $n ← $n + 1)
  const hex = `0061736d01000000 0105016000017f 020f0103656e76066d656d6f7279020001 03020100 0606017f0141000b
    070801046e6578740000 0a0d010b00230041016a240023000b`;
  const plain = Buffer.from(hex.replaceAll(/\s/g, ''), 'hex').toString('base64');
  const workspace = new Workspace();
  const { next } = workspace.kernels<{ next: () => number }>({ plain });
  const before = [next(), next()];
  workspace.allocate(2 ** 23);
  expect([...before, next()]).toEqual([1, 2, 3]);
});

it('every kernel can have its globals copied', () => {
  const workspace = new Workspace();
  const kernels = Object.values(
    import.meta.glob('../../src/wasm/generated/*.ts', { eager: true, import: 'binary' }),
  );
  kernels.forEach((binary) => workspace.kernels(binary as KernelBinary));
  expect(kernels.length).toBeGreaterThan(5);
  expect(() => workspace.allocate(2 ** 23)).not.toThrow();
});

it('a lack of memory names the cure', () => {
  expect(() => allocating(() => new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1))).toThrow(
    /^Out of memory .* Raise the limit\.$/,
  );
});
