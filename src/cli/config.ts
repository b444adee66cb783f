import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import * as t from 'io-ts';
import { inputError, messageOf } from '../base/errors.js';

const MAX_CONFIG_BYTES = 2 ** 20;

/** JSON begins with an ASCII character, so a zero byte or a byte-order mark gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

const camelCase = (key: string): string =>
  key.replaceAll(/(?<=\w)-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** The options in a JSON file, by their names in camel case. */
export async function readConfig(path: string): Promise<Record<string, unknown>> {
  const fail = (fault: string): never => {
    throw inputError('--config', `${path} ${fault}`);
  };
  const bytes = await buffer(createReadStream(path, { end: MAX_CONFIG_BYTES })).catch((error: unknown) =>
    fail(`cannot be read (${messageOf(error)}): give the path of a JSON file`),
  );
  if (bytes.length > MAX_CONFIG_BYTES) fail('is larger than 1 MiB: give a JSON object of options');
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder(encodingOf(bytes)).decode(bytes));
  } catch (error) {
    // The parser's message may quote the file, and the file may hold a password.
    const fault = /^[^"]* at position \d+/.exec(messageOf(error))?.[0];
    fail(
      `is not JSON${fault === undefined ? '' : ` (${fault})`}: write an object such as {"M": 21, "N": 265}`,
    );
  }
  if (!t.UnknownRecord.is(value)) return fail('must hold one object, such as {"M": 21, "N": 265}');
  return Object.fromEntries(Object.entries(value).map(([key, given]) => [camelCase(key), given]));
}
