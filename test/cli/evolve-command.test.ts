import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';

describe('evolve', () => {
  it("keeps a line break in a map's name within its comment", async () => {
    const module = join(scratch(), 'map.mjs');
    writeFileSync(module, "export default { name: 'two\\nlines', T: (p) => p * p / 2, V: () => 0 };");
    const { stdout } = await floodspec(`evolve --map ${module} -M 1 -N 13 --start 0,0 --steps 1`);
    expect(stdout).toContain('two lines');
    expect(stdout.match(/^[^#\n].*/gm).map((line) => parseInt(line))).toEqual([0, 1]);
  });

  it('gives a list over the times for each torus, and draws both figures', async () => {
    const [plot, frames] = ['plot.svg', 'frames.svg'].map((name) => join(scratch(), name));
    const flags = '-M 21 -N 265 --start torus:2 --steps 40 --frames 2 --resolution 8';
    const json = await floodspecJson(['evolve', ...flags.split(' '), '--plot', plot, '--husimi', frames]);
    expect(json.torusWeights.map(({ length }) => length)).toEqual([41, 41, 41, 41]);
    expect(json).toMatchObject({
      times: [...Array(41).keys()],
      frames: [{ time: 0 }, { time: 40 }],
      warnings: [],
    });
    expect(Math.abs(json.decay.rate / json.rates[2] - 1)).toBeLessThan(0.3);
    expect(readFileSync(plot, 'utf8')).toContain('even spread');
    expect(readFileSync(frames, 'utf8').match(/<image/g)).toHaveLength(3);
  });

  it('lists the spread alone for a map without an island', async () => {
    const { stdout, stderr } = await floodspec('evolve --map standard -N 50 --start -0.1,0.2 --steps 3');
    const rows = stdout
      .trim()
      .split('\n')
      .filter((line) => !line.startsWith('#'));
    expect(rows.map((row) => row.split(/ +/).length)).toEqual([4, 4, 4, 4]);
    expect(stderr).toContain('no island');
  });

  it('shows the forms of a start', async () => {
    expect(await floodspec('evolve -M 1 -N 13 --start torus:x')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--start must be torus:m, such as torus:0, or a point q,p'),
    });
  });
});
