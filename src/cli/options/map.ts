/** Reads `--map FILE.mjs` and `--set NAME=VALUE`. */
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

/** 'A=1', 'A=1,B=2', an object, or a list of those. A later value for a name replaces an earlier one. */
export function assignments<A>(
  value: t.Type<A, unknown>,
  allowed = 'NAME=VALUE, such as A=1.5',
): t.Type<Record<string, A>, unknown> {
  const named = t.record(t.string, value);
  return new t.Type<Record<string, A>, unknown>(
    allowed,
    named.is,
    (input, context) => {
      const pairs: [string, unknown][] = [];
      for (const part of [input]
        .flat(2)
        .flatMap((some: unknown) => (t.string.is(some) ? some.split(/,(?=[^,]*=)/) : [some]))) {
        const match = t.string.is(part) ? /^\s*([^=\s]+)\s*=(.*)$/s.exec(part) : null;
        if (match !== null) pairs.push([match[1], match[2]]);
        else if (t.UnknownRecord.is(part)) pairs.push(...Object.entries(part));
        else return t.failure(part, context);
      }
      // An object would swallow the key __proto__.
      const inherited = pairs.find(([name]) => name in Object.prototype);
      if (inherited)
        return t.failure(input, context, `has the reserved name ${inherited[0]}: choose another`);
      return named.validate(Object.fromEntries(pairs), context);
    },
    t.identity,
  );
}
