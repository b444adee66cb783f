/** Reads `--map FILE.mjs`. */
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as t from 'io-ts';
import { inputError, messageOf } from '../../base/errors.js';
import { MAP_NAMES } from '../../maps/families/table.js';
import { mapChoice, type MapChoice } from '../../quantum/ensemble-maps.js';

const MODULE_PATH = /\.[cm]?[jt]s$/i;

/** A name, or what `loadedMap` found in a module. */
export const mapOrModule: t.Type<MapChoice> = new t.Type(
  `one of ${MAP_NAMES.join(', ')}, or a file that ends in .mjs`,
  mapChoice.is,
  (input, context) => (mapChoice.is(input) ? t.success(input) : t.failure(input, context)),
  t.identity,
);

/** The default export of the module at this path, which runs as code. Any other value passes unchanged. */
export async function loadedMap(given: unknown): Promise<unknown> {
  if (typeof given !== 'string' || !MODULE_PATH.test(given)) return given;
  if (!existsSync(given)) throw inputError('map', `${given} does not exist: give the path of a module`);
  const module = await import(pathToFileURL(given).href).catch((error: unknown) => {
    throw inputError('map', `${given} cannot be loaded (${messageOf(error).split('\n')[0]}): correct it`);
  });
  const { default: map } = module as { readonly default?: unknown };
  if (mapChoice.is(map)) return map;
  throw inputError(
    'map',
    `${given} has no map as its default export: write export default { T, V }, or { parameters, make } for a family`,
  );
}
