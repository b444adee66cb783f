/** The command and the program that give what the page shows. */
import { FLOODING_DEFAULTS } from '../../maps/flooding-map.js';
import type { Range } from '../../quantum/ensemble.js';
import type { FileSettings } from './file-settings.js';
import { rangeOf, type Settings } from './settings.js';

export interface Recipes {
  readonly command: string;
  readonly program: string;
}

type Value = string | number | boolean | Range;

const defined = (values: object): [string, Value][] =>
  (Object.entries(values) as [string, Value | undefined][]).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value] as [string, Value]],
  );

/** One word of a POSIX shell, whatever a file's name holds. */
const shellWord = (word: string): string =>
  /^[\w./:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

function flagsOf(values: object): string[] {
  return defined(values).flatMap(([key, value]) => {
    if (key === 'M' || key === 'N') return [`-${key}`, String(value)];
    const flag = `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    if (typeof value === 'boolean') return value ? [flag] : [];
    return [flag, typeof value === 'object' ? `${value.from}:${value.to}:${value.count}` : String(value)];
  });
}

const commandLine = (name: string, values: object, ...operands: string[]): string =>
  ['floodspec', name, ...operands, ...flagsOf(values)].map(shellWord).join(' ');

function literal(values: object, ...more: string[]): string {
  const parts = defined(values).map(
    ([key, value]) => `${key}: ${typeof value === 'object' ? literal(value) : JSON.stringify(value)}`,
  );
  return parts.length + more.length === 0 ? '{}' : `{ ${[...parts, ...more].join(', ')} }`;
}

const unless = <A>(value: A, usual: A): A | undefined => (value === usual ? undefined : value);

/** Without `--theta` the command would choose the phases of the other maps itself. */
function systemOf({ map, M, N, s1, s2, r, epsilon, kick, kickP, thetas, theta }: Settings): object {
  if (map !== 'flooding') return { map, M, N, kick, kickP, thetas, theta };
  const shape = Object.entries({ s2, r, epsilon }).filter(
    ([key, value]) => value !== FLOODING_DEFAULTS[key as 'r'],
  );
  return { M, N, s1, ...Object.fromEntries(shape), thetas, theta: unless(theta, 0) };
}

/** The lines that define `members`, and the name that they need. */
function sourceOf(settings: Settings): { readonly names: string[]; readonly lines: string[] } {
  const { map, M, N, kickP, thetas, theta } = settings;
  if (map === 'flooding')
    return { names: [], lines: [`const members = ensemble(${literal(systemOf(settings))});`] };
  const { from, to, count } = rangeOf(settings);
  const kicks =
    count === 1
      ? `[${from}]`
      : `Array.from({ length: ${count} }, (_, i) => ${from} + i * ((${to} - (${from})) / ${count - 1}))`;
  const lines = [
    `const kicks = ${kicks.replace(/\((\d[\d.]*)\)/, '$1')};`,
    `const map = kicks.map((kick) => ${map}Map(kick${kickP === undefined ? '' : `, ${kickP}`}));`,
    `const members = ensemble(${literal({ M, N, thetas, theta }, 'map')});`,
  ];
  return { names: [`${map}Map`], lines };
}

function programOf(settings: Settings): string {
  const { stat, bins, max } = settings;
  const { names, lines } = sourceOf(settings);
  const [last, options, fields] =
    stat === 'spacings'
      ? ['histogram', literal({ bins, max }), 'edges, counts, density']
      : ['measuring', `'${stat}'`, 'x, values, errors'];
  const imported = ['buildPropagator', 'eigenphases', 'ensemble', 'unfold', last, ...names].sort();
  return [
    `import { ${imported.join(', ')} } from 'floodspec';`,
    "import { last } from 'rxjs';",
    '',
    ...lines,
    'members',
    `  .pipe(buildPropagator(), eigenphases(), unfold(), ${last}(${options}), last())`,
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
  const { from, to } = rangeOf(settings);
  const value = Number((from + (to - from) / 3).toPrecision(12));
  const first = settings.map === 'flooding' ? { s1: value } : { kick: value };
  return commandLine('husimi', { ...systemOf(settings), ...first, thetas: undefined, plot: 'husimi.png' });
}

export const fileRecipes = (name: string, { reading, analysis }: FileSettings): Recipes => ({
  command: commandLine('analyze', { ...reading, ...analysis }, name.replace(/^-/, './-')),
  program: [
    "import { analyzeLevels } from 'floodspec';",
    "import { readLevelFile } from 'floodspec/node';",
    '',
    `const { spectra } = await readLevelFile(${JSON.stringify(name)}, ${literal(reading)});`,
    `const { bestLaw, meanRatio, histogram } = analyzeLevels(spectra, ${literal(analysis)});`,
    'console.log(JSON.stringify({ bestLaw, meanRatio, counts: histogram.counts }));',
    '',
  ].join('\n'),
});
