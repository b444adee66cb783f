/** What `unfold` finds in a spectrum, in a form that adds up over spectra in any order. */
import type { Diagnostic } from '../../base/diagnostics.js';

/** @internal One kind of flaw. */
export interface Finding {
  /** The spectra that have it. */
  readonly spectra: number;
  /** Whole numbers that add up, such as that of the levels which have it. */
  readonly sums: readonly number[];
  /** The figures of one spectrum. Of two lists the larger stays, as a dictionary orders them. */
  readonly example: readonly number[];
}

/** @internal By the names of the flaws. */
export type Findings = Readonly<Partial<Record<string, Finding>>>;

/** The spectra that were examined. */
export interface Population {
  readonly spectra: number;
  readonly levels: number;
  /** They come from maps, so the options that choose among a file's levels do not apply. */
  readonly areMaps: boolean;
  /** floodspec has solved them all itself, so no level is missing. */
  readonly areWhole: boolean;
}

/** The warnings that some findings call for. */
export type Wording = (findings: Findings, population: Population) => (Diagnostic | false | undefined)[];

export const NO_FINDINGS: Findings = Object.freeze({});

export const found = (sums: readonly number[] = [], example: readonly number[] = []): Finding => ({
  spectra: 1,
  sums,
  example,
});

function larger(a: readonly number[], b: readonly number[]): readonly number[] {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 || a[at] < b[at] ? b : a;
}

export function addFindings(a: Findings, b: Findings): Findings {
  if (b === NO_FINDINGS) return a;
  const names = Object.keys({ ...a, ...b }).sort();
  return Object.fromEntries(
    names.flatMap((name) => {
      const [x, y] = [a[name], b[name]];
      if (x === undefined || y === undefined) return (x ?? y) ? [[name, x ?? y]] : [];
      const sums = x.sums.map((sum, i) => sum + y.sums[i]);
      return [[name, { spectra: x.spectra + y.spectra, sums, example: larger(x.example, y.example) }]];
    }),
  );
}

/** Whether more spectra have a flaw than chance explains, which feigns it in this share of them. */
export function isBeyondChance(
  finding: Finding | undefined,
  { spectra }: Population,
  chance: number,
): finding is Finding {
  return finding !== undefined && finding.spectra > chance * spectra + 4 * Math.sqrt(chance * spectra);
}

/** Whether so many of the spectra have a flaw that it shows in their total. */
export const isCommon = (finding: Finding | undefined, { spectra }: Population): finding is Finding =>
  finding !== undefined && finding.spectra > spectra / 10;
