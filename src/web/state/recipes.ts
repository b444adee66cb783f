/** The command and the program that give what the page shows. */
import { flagOf, shellWord } from '../../base/mentions.js';
import { DEFAULT_MAP, familyNamed } from '../../maps/families/table.js';
import { asRange, type Range } from '../../quantum/range.js';
import type { FileSettings } from './file-settings.js';
import { ensembleOptionsOf, FORMULAS, parameterKeysOf, type Settings } from './settings.js';

export interface Recipes {
  readonly command: string;
  readonly program: string;
}

type Assignments = NonNullable<Settings['set']>;
type Value = string | number | boolean | Range | Assignments;

const defined = (values: object): [string, Value][] =>
  (Object.entries(values) as [string, Value | undefined][]).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value] as [string, Value]],
  );

const spelt = (value: Value): string =>
  typeof value === 'object' ? `${value.from}:${value.to}:${value.count}` : String(value);

function flagsOf(values: object): string[] {
  return defined(values).flatMap(([key, value]) => {
    const flag = flagOf(key);
    if (typeof value === 'boolean') return value ? [flag] : [];
    if (key === 'set')
      return defined(value as Assignments).flatMap(([name, one]) => [flag, `${name}=${spelt(one)}`]);
    return [flag, spelt(value)];
  });
}

const commandLine = (name: string, values: object, ...operands: string[]): string =>
  ['floodspec', name, ...operands, ...flagsOf(values)].map(shellWord).join(' ');

function literal(values: object): string {
  const parts = defined(values).map(
    ([key, value]) => `${key}: ${typeof value === 'object' ? literal(value) : JSON.stringify(value)}`,
  );
  return parts.length === 0 ? '{}' : `{ ${parts.join(', ')} }`;
}

const unless = <A>(value: A, usual: A): A | undefined => (value === usual ? undefined : value);

/** The options of the ensemble, without those that change nothing. */
function systemOf(settings: Settings): object {
  const { map, M, N, thetas, theta } = settings;
  if (map === FORMULAS) return ensembleOptionsOf(settings);
  const { parameters, mirror } = familyNamed(map);
  const values = parameterKeysOf(map).map((key, place) => [
    key,
    place === 0 ? settings[key] : unless<unknown>(settings[key], parameters[key].default),
  ]);
  // Left out, θ is 0 only for a map without a parity.
  const phases = { thetas, theta: mirror === undefined ? unless(theta, 0) : theta };
  return { map: unless(map, DEFAULT_MAP), M, N, ...(Object.fromEntries(values) as object), ...phases };
}

function programOf(settings: Settings): string {
  const { stat, bins, max } = settings;
  const [last, options, fields] =
    stat === 'spacings'
      ? ['histogram', literal({ bins, max }), 'edges, counts, density']
      : ['measuring', `'${stat}'`, 'x, values, errors'];
  const imported = ['buildPropagator', 'eigenphases', 'ensemble', 'transformToBand', 'unfold', last].sort();
  return [
    `import { ${imported.join(', ')} } from 'floodspec';`,
    "import { last } from 'rxjs';",
    '',
    `ensemble(${literal({ ...systemOf(settings), order: 'spread' })})`,
    `  .pipe(buildPropagator(), transformToBand(), eigenphases(), unfold(), ${last}(${options}), last())`,
    `  .subscribe(({ ${fields} }) => console.log(JSON.stringify({ ${fields} })));`,
    '',
  ].join('\n');
}

export function recipesFor(settings: Settings): Recipes {
  const { stat, bins, max } = settings;
  const view = { bins: unless(bins, 40), max: unless(max, 4), stat: unless(stat, 'spacings') };
  return {
    command: commandLine('spacings', { ...systemOf(settings), ...view }),
    program: programOf(settings),
  };
}

/** The command that averages the Husimi function of one map of the ensemble. */
export function husimiCommand(settings: Settings): string {
  const within = (given: number | Range): number => {
    const { from, to } = asRange(given);
    return from === to ? from : Number((from + (to - from) / 3).toPrecision(6));
  };
  const single = (values: Readonly<Record<string, unknown>>): object =>
    Object.fromEntries(
      Object.entries(values).map(([key, value]) => [
        key,
        typeof value === 'object' ? within(value as Range) : value,
      ]),
    );
  const { set, ...others } = systemOf(settings) as Partial<Settings>;
  return commandLine('husimi', {
    ...single(others),
    set: set && single(set),
    thetas: undefined,
    plot: 'husimi.png',
  });
}

export function fileRecipes(
  names: readonly string[],
  { reading, analysis }: FileSettings,
  complex = false,
): Recipes {
  const [spectra, analyze, fields, printed] = complex
    ? ['complex', 'analyzeComplexLevels', 'meanModulus, meanCosine', 'meanModulus, meanCosine']
    : [
        'spectra',
        'analyzeLevels',
        'bestLaw, meanRatio, histogram',
        'bestLaw, meanRatio, counts: histogram.counts',
      ];
  return {
    command: commandLine(
      'analyze',
      { ...reading, ...analysis },
      ...names.map((name) => name.replace(/^-/, './-')),
    ),
    program: [
      "import { readFile } from 'node:fs/promises';",
      `import { ${analyze}, readSpectra } from 'floodspec';`,
      '',
      `const files = ${JSON.stringify(names)}.map((name) => ({ name, bytes: () => readFile(name) }));`,
      `const { ${spectra} } = await readSpectra(files, ${literal(reading)});`,
      `const { ${fields} } = ${analyze}(${spectra}, ${literal(analysis)});`,
      `console.log(JSON.stringify({ ${printed} }));`,
      '',
    ].join('\n'),
  };
}
