import { expect } from 'vitest';

const numbersIn = (output: string, pattern: RegExp) =>
  [...output.matchAll(pattern)].map((match) => Number(match[1]));
const brodyFits = (output) => numbersIn(output, /q = (\S+)/g);
const meanRatios = (output) => numbersIn(output, /⟨r⟩ = (\S+)/g);

/** What each example sets out to show. One without an entry fails. */
export const CHECKS = {
  // The ratios of the two operators are NumPy's, from their definitions by matrix products and exponentials.
  'bakers-map.ts': (output) => expect(meanRatios(output)).toEqual([0.5307, 0.4166]),
  'kicked-top.ts': (output) => expect(meanRatios(output)).toEqual([0.5237, 0.4194]),
  'checked-map.ts': (output) => expect(output).toBe('The ratchet passed on 40 random tori\n'),
  'custom-operator.ts': (output) => {
    const [whole, thinned] = brodyFits(output);
    expect(whole).toBeCloseTo(0.95, 1);
    expect(thinned).toBeLessThan(whole - 0.05);
  },
  'shared-solve.ts': (output) => {
    expect(output).toMatch(/^30 spectra solved/);
    const [values, errors, expected] = [/: (\S+)/g, /± (\S+),/g, /COE (\S+)/g].map((part) =>
      numbersIn(output, part),
    );
    expect(values.map((value, i) => Math.abs(value - expected[i]) < 3 * errors[i])).toEqual([
      true,
      true,
      true,
    ]);
  },
  'sweep-over-m.ts': (output) => {
    const [one, five, many] = brodyFits(output);
    expect([one < five, five < many]).toEqual([true, true]);
  },
  'until-converged.ts': (output) => {
    // The highest bin, 0.1 wide, has P ≈ 0.65, which takes some 7000 spacings, at 63 a spectrum.
    const [spectra] = numbersIn(output, /after (\d+)/g);
    expect(Math.abs(spectra - 110)).toBeLessThan(40);
  },
};
