/** The reference of the library, from its doc comments: a page for each topic, and an index of the names. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Application, Converter, ReflectionKind } from 'typedoc';

/** @typedef {{ title: string, page: string, entry: string, source: string }} Topic */

const OTHER_ENTRIES = [
  ['Threads, stores, files and plots in Node', 'node', "export * from './node.js';"],
  ['Web workers', 'browser', "export * from './browser.js';"],
  ['Codecs', 'codecs', "export * from './codecs.js';"],
  ['Properties for your own tests', 'properties', "export * from './properties/index.js';"],
];

const OPTIONS = {
  name: 'floodspec',
  plugin: ['typedoc-plugin-markdown'],
  router: 'module',
  readme: 'none',
  disableSources: true,
  excludeInternal: true,
  excludeExternals: true,
  excludePrivate: true,
  groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases'],
  sort: ['alphabetical'],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  expandParameters: true,
  expandObjects: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  propertyMembersFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true, hideDefaults: true },
  // `npm run typecheck` checks the types.
  skipErrorChecking: true,
  logLevel: 'Warn',
};

/** @returns {Topic[]} In src/index.ts, a line that begins with `//` is the title of the exports below it. */
function topicsOf() {
  const [, ...parts] = readFileSync('src/index.ts', 'utf8').split(/^\/\/ (.*)$/m);
  const titles = parts.filter((_, i) => i % 2 === 0);
  return [
    ...titles.map((title, i) => ({
      title,
      page: title.toLowerCase().replaceAll(/\W+/g, '-'),
      entry: 'floodspec',
      source: parts[2 * i + 1],
    })),
    ...OTHER_ENTRIES.map(([title, page, source]) => ({ title, page, entry: `floodspec/${page}`, source })),
  ];
}

/** Typedoc gives each entry file a page. @param {Topic[]} topics @param {string} folder @returns {object} its options */
function writeEntries(topics, folder) {
  const entryPoints = topics.map(({ page, entry, source }) => {
    const file = join(folder, `${page}.mts`);
    const header = `/**\n * Import these from \`${entry}\`.\n * @module ${page}\n */\n`;
    writeFileSync(file, header + source.replaceAll("from './", `from '${resolve('src')}/`));
    return file;
  });
  const tsconfig = join(folder, 'tsconfig.json');
  const compilerOptions = { typeRoots: [resolve('node_modules/@types')] };
  writeFileSync(
    tsconfig,
    JSON.stringify({ extends: resolve('tsconfig.json'), compilerOptions, include: [], files: entryPoints }),
  );
  return { entryPoints, tsconfig };
}

/** @param {Topic} topic @param {string} text its page @returns {string} its functions and constants, as links */
function indexOf({ title, page }, text) {
  const values = text.split(/^## (?:Interfaces|Type Aliases)$/m)[0];
  const names = [...values.matchAll(/^### (\w+)/gm)].map(([, name]) => name);
  const links = names.map((name) => `[\`${name}\`](${page}.md#${name.toLowerCase()})`);
  return `### [${title}](${page}.md)\n\n${links.join(', ')}\n`;
}

/** @returns {Promise<{ pages: [string, string][], index: string }>} each page's file name and text, and the index */
export async function apiReference() {
  const topics = topicsOf();
  const scratch = mkdtempSync(join(tmpdir(), 'floodspec-reference-'));
  try {
    const out = join(scratch, 'pages');
    const typedoc = await Application.bootstrapWithPlugins({
      ...OPTIONS,
      ...writeEntries(topics, scratch),
      out,
    });
    typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
      // A parameter that is taken apart in the signature has no name of its own.
      for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter))
        if (parameter.name === '__namedParameters') {
          const type = parameter.type?.name ?? 'Options';
          parameter.name = type.endsWith('Options') ? 'options' : type[0].toLowerCase() + type.slice(1);
        }
    });
    const project = await typedoc.convert();
    if (project) await typedoc.generateOutputs(project);
    if (typedoc.logger.hasErrors()) throw new Error('The doc comments could not be read.');
    const texts = topics.map(({ title, page }) =>
      readFileSync(join(out, `${page}.md`), 'utf8').replace(/^# .*/, `# ${title}`),
    );
    return {
      pages: topics.map(({ page }, i) => [`${page}.md`, texts[i]]),
      index: topics.map((topic, i) => indexOf(topic, texts[i])).join('\n'),
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
