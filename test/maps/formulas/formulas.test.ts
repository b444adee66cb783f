import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  analyzeLevels,
  ensemble,
  formulaMap,
  InputError,
  levelsOf,
  mapFrom,
  spacingsOf,
  standardMap,
} from '../../../src/index.js';
import { compile } from '../../../src/maps/formulas/compile.js';
import { derivativeOf } from '../../../src/maps/formulas/derivative.js';
import { FUNCTIONS } from '../../../src/maps/formulas/expression.js';
import { parseFormula } from '../../../src/maps/formulas/parse.js';
import { descriptionOf } from '../../../src/maps/kicked-map.js';
import { symmetryWarnings } from '../../../src/quantum/bloch-phases.js';
import { floodspec } from '../../support/cli.js';

const parsed = (formula) => parseFormula(formula, { field: 'potential', variable: 'q', parameters: ['A'] });
const valueOf = (formula, q = 3) => compile(parsed(formula), { A: 5 })(q);
const members = (options) => lastValueFrom(ensemble(options).pipe(toArray()));
const STANDARD = { kinetic: 'p^2/2', potential: 'K cos(2 pi q)/(4 pi^2)' };

describe('a formula, at q = 3 and A = 5', () => {
  it.each([
    ['-q^2/2', -4.5],
    ['−q²/2', -4.5],
    ['-q**2', -9],
    ['2^3^2', 512],
    ['2^-q', 0.125],
    ['1 - q - A', -7],
    ['12/q/2', 2],
    ['1/2*q', 1.5],
    ['2*-q', -6],
    ['2pi q', 6 * Math.PI],
    ['2πq', 6 * Math.PI],
    ['2·π×q', 6 * Math.PI],
    ['A(q + 1)(q - 1)', 40],
    ['q^2 A', 45],
    ['A q/2', 7.5],
    ['1.5e2 + .5 + 2.', 152.5],
    ['ln(e^q)', 3],
    ['A/(2 q)', 5 / 6],
    ['np.cos(2*np.pi*q) + math.e', 1 + Math.E],
    ['Math.sqrt(q) * Math.PI * Math.E', Math.sqrt(3) * Math.PI * Math.E],
    ['A Cos[2 Pi q] + ArcTan[1]', 5 + Math.PI / 4],
    ['2^Abs[q]A', 40],
    ['q.^2./A.*2', 3.6],
    ['cbrt(-9 q) + log10(1000)', 0],
  ])('%s is %d', (formula, value) => expect(valueOf(formula)).toBeCloseTo(value, 13));

  it.each([
    ['cos(2*pi*q', 'leaves a bracket open at character 4'],
    ['q)', 'closes a bracket that is not open at character 2'],
    ['q +', 'ends too soon at character 4'],
    ['q + * 2', 'has "*" at character 5'],
    ['2 3', 'has "3" at character 3'],
    ['1,5 q', 'has "," at character 2'],
    ['q/2pi', 'can be read in two ways at character 4'],
    ['e^2q', 'can be read in two ways at character 4'],
    ['cos 2πq', 'has cos without brackets at character 1'],
    ['1e999', 'overflows at character 1'],
    [
      'B q',
      'has the unknown name "B" at character 1: the names are q, A, pi, e, and the functions sin, cos,',
    ],
    ['Sin[q)', 'has ")" at character 6: expected an operator or ]'],
    ['q[1]', 'has "[" at character 2'],
    ['np.q', 'unknown name "np.q"'],
    ['q p', 'a function of q alone'],
    ['constructor(q)', 'unknown name "constructor"'],
    ['__proto__', 'unknown name "__proto__"'],
    ['q.constructor', 'has "." at character 2'],
    ['process.exit(1)', 'unknown name "process"'],
  ])('%s is refused: %s', (formula, message) => {
    expect(() => parsed(formula)).toThrow(InputError);
    expect(() => parsed(formula)).toThrow(message);
  });

  it.each(['np.power(q, 2)', 'BesselJ[0, q]', 'torch.cos(q)'])(
    '%s is not taken for a parameter',
    (formula) => {
      expect(() => parsed(formula)).toThrow(/the functions sin, [^.]*round\n/);
    },
  );

  it('has its mistake marked, also far into a long one', () => {
    expect(() => parsed('2 * cso(q)')).toThrow('\n  2 * cso(q)\n      ^^^');
    expect(() => parsed(`${'q+'.repeat(50)}#`)).toThrow(`\n  …${'q+'.repeat(18)}#\n  ${' '.repeat(37)}^`);
  });

  it('may have 2000 characters and 500 levels, and no more', () => {
    expect(valueOf(`${'q+'.repeat(999)}10`)).toBe(3007);
    expect(() => parsed(`${'q+'.repeat(1000)}1`)).toThrow('has 2001 characters, and the limit is 2000');
    const nested = (depth) => `${'('.repeat(depth)}q${')'.repeat(depth)}`;
    expect(valueOf(nested(500))).toBe(3);
    for (const deep of [nested(501), '('.repeat(2000), `${'q^'.repeat(900)}q`])
      expect(() => parsed(deep)).toThrow('nested more than 500 deep');
  });
});

describe('the derivative', () => {
  const slopeOf = (formula, q) => compile(derivativeOf(parsed(formula)), { A: 5 })(q);

  it.each([
    ['q^3', -2, 12],
    ['q^A', -1, 5],
    ['q^2', 0, 0],
    ['q^0', 0, 0],
    ['q^q', 2, 4 * (1 + Math.LN2)],
    ['1/q', 2, -0.25],
    ['q/(1 + q^2)', 2, -0.12],
    ['A sin(1e6 q)', 0, 5e6],
    ['(q - round(q))^2', 1.25, 0.5],
  ])('of %s at %d is %d', (formula, q, slope) => expect(slopeOf(formula, q)).toBeCloseTo(slope, 14));

  it.each(Object.keys(FUNCTIONS))('of %s agrees with a difference', (name) => {
    const formula = `q ${name}(q^2 + 0.1)`;
    const difference = (valueOf(formula, 0.4 + 1e-6) - valueOf(formula, 0.4 - 1e-6)) / 2e-6;
    expect(slopeOf(formula, 0.4)).toBeCloseTo(difference, 8);
  });
});

describe('a map from formulas', () => {
  it('is the built-in map that they spell, with its curvatures and its mirror', () => {
    const [map, known] = [formulaMap({ ...STANDARD, set: { K: 7 } }), standardMap(7)];
    expect(map).toMatchObject({ kineticCurvature: 1, potentialCurvature: 0, mirror: { q: 0, p: 0 } });
    for (const part of ['T', 'dT', 'V', 'dV']) expect(map[part](0.3)).toBeCloseTo(known[part](0.3), 15);
  });

  it('has one cell unless M is given, also when it is made already', async () => {
    for (const map of [formulaMap({ ...STANDARD, set: { K: 7 } }), standardMap(7)])
      expect(await members({ map, N: 5 })).toMatchObject([{ M: 1, N: 5 }]);
  });

  it('may have parameters called cbrt, Pi or Sin', () => {
    const map = formulaMap({
      kinetic: 'p^2/2',
      potential: 'cbrt Pi Sin(q^2)',
      set: { cbrt: 2, Pi: 3, Sin: 5 },
    });
    expect(map.potentialCurvature).toBe(60);
  });

  it('is made again from its JSON, as a built-in map is and a closure is not', () => {
    const through = (map) => mapFrom(JSON.parse(JSON.stringify(descriptionOf(map))));
    expect(through(formulaMap({ ...STANDARD, set: { K: 2 * Math.PI } })).dV(0.25)).toBeCloseTo(-1, 15);
    expect(through(standardMap(2 * Math.PI)).dV(0.25)).toBeCloseTo(-1, 15);
    expect(mapFrom({ name: 'custom', parameters: {} })).toBeUndefined();
    expect(mapFrom({ name: 'rotor', parameters: { strength: 3 } })).toBeUndefined();
  });

  it('gives every combination of its ranges, in one order however they are given', async () => {
    const [A, B] = [2, 3].map((count) => ({ from: 1, to: count, count }));
    for (const set of [
      { A, B },
      { B, A },
    ]) {
      const all = await members({ kinetic: 'A p^2/2', potential: 'B q^2/2', set, N: 5 });
      const curvatures = all.map(({ map }) => `${map.kineticCurvature}${map.potentialCurvature}`);
      expect(curvatures).toEqual(['11', '12', '13', '21', '22', '23']);
    }
  });

  it('breaks its parity by default, and warns of the parity and of the cut, also as plain data', async () => {
    const [usual] = await members({ ...STANDARD, set: { K: 10 }, N: 100 });
    expect([usual.theta, symmetryWarnings(usual)]).toEqual([0.25, []]);
    const warnings = symmetryWarnings({ ...usual, M: 3, theta: 0, map: descriptionOf(usual.map) });
    expect(warnings.map(({ code }) => code)).toEqual(['parity', 'cut-map']);
  });

  it.each([
    [{ kinetic: 'p^2/2' }, 'potential is missing'],
    [{ ...STANDARD, map: 'standard', set: { K: 1 } }, 'map is given beside formulas'],
    [{ ...STANDARD, set: { K: 1, k: 2 } }, 'set.k occurs in neither formula'],
    [{ ...STANDARD, set: { K: 1 }, s1: 3 }, 's1 is no parameter of the map of these formulas'],
    [{ ...STANDARD, set: { K: 1, pi: 3 } }, 'means something else in a formula'],
    [{ ...STANDARD, set: { K: 1, N: 3 } }, 'reserved name "N"'],
    [{ ...STANDARD, set: { K: 1, constructor: 3 } }, 'reserved name "constructor"'],
    [{ ...STANDARD, set: { K: NaN } }, 'set.K must be a finite number'],
    [{ kinetic: 'p^2/2', potential: 'cos(q)' }, 'potential does not fit the torus'],
    [
      { kinetic: 'a p^2/2', potential: '0', set: { a: { from: 1, to: 1.5, count: 2 } } },
      'kinetic with a = 1.5 does not fit',
    ],
    [{ kinetic: 'sqrt(p)', potential: '0' }, 'kinetic gives NaN'],
    [{ map: 'standard', set: { A: 1 } }, 'set.A is no parameter of the standard map, which has kick'],
    [{ map: 'standard', kick: 2, set: { K: 1 } }, 'set.K is given as kick too'],
    [{ map: 'standard', set: { K: 1e9 } }, 'set.K must be a number from'],
    [{ map: standardMap(1), M: 1, set: { K: 1 } }, 'cannot change a map that is made already'],
  ])('%j is refused: %s', async (options, message) => {
    await expect(members({ N: 5, ...options })).rejects.toThrow(message);
  });
});

describe('a formula that can be read in two ways', () => {
  const levels = levelsOf(Array.from({ length: 50 }, (_, n) => n + Math.sin(n) / 3));
  const doubtsOf = ({ diagnostics = [] }) =>
    diagnostics.filter(({ code }) => code === 'ambiguous-formula').map(({ message }) => message);

  it.each([
    ['3E+1*E/30', 1, '3E+1 is read as the number 30'],
    ['2*E - k', 1, 'E and k both stand for the level'],
    ['3e+1*E + 1E-3*E - 3E+01*E + 2E1 E/20', 1.001, undefined],
  ])('as the staircase %s has the slope %d', (staircase, slope, doubt) => {
    const spacings = spacingsOf(levels, { staircase });
    expect(spacings.values[0]).toBeCloseTo(slope * (1 + Math.sin(1) / 3), 10);
    for (const result of [spacings, analyzeLevels(levels, { staircase })])
      expect(doubtsOf(result)).toEqual(doubt ? [expect.stringContaining(doubt)] : []);
  });

  it('is pointed out in a map', async () => {
    const [member] = await members({
      kinetic: 'p^2/2',
      potential: '(2E-1 + E) cos(2 pi q)',
      set: { E: 1 },
      N: 9,
    });
    expect(member.map.V(0)).toBeCloseTo(1.2, 15);
    expect(doubtsOf({ diagnostics: symmetryWarnings(member) })).toEqual([expect.stringContaining('2*E-1')]);
  });

  it.each([
    ['1/2pi', Math.PI / 2, 1],
    ['2^2pi', 4 * Math.PI, 1],
    ['2pi/0.7', (2 * Math.PI) / 0.7, 0],
    ['3E+1', 30, 0],
  ])('as the period %s is %d', async (period, value, count) => {
    const input = '0.1\n0.5\n0.7\n1.4\n';
    const result = JSON.parse((await floodspec(`analyze --json --period ${period}`, { input })).stdout);
    expect(Number(/length (\S+)\.$/.exec(result.notes.at(-1))[1])).toBeCloseTo(value, 14);
    expect(doubtsOf(result)).toHaveLength(count);
  });
});

describe('a family of your own', () => {
  const family = {
    name: 'ramp',
    parameters: { a: 1, b: 2 },
    make: ({ a, b }) => ({ T: (p) => (a * p * p) / 2, V: (q) => (b * q * q) / 2 }),
  };

  it('takes ranges, keeps its defaults, and records both', async () => {
    const all = await members({ map: family, N: 5, set: { a: { from: 3, to: 4, count: 2 } } });
    expect(all.map(({ map }) => [map.name, map.parameters, map.kineticCurvature])).toEqual([
      ['ramp', { a: 3, b: 2 }, 3],
      ['ramp', { a: 4, b: 2 }, 4],
    ]);
  });

  it('names the values at which it fails', async () => {
    await expect(members({ map: family, N: 5, set: { a: 0.5 } })).rejects.toThrow(
      'map fails with a = 0.5, b = 2: T does not fit',
    );
  });
});
