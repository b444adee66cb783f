/** The library's messages in the terms of a form. */
import { InputError, messageOf, type Issue } from '../../base/errors.js';
import { respelled, typed, type OptionValue } from '../../base/mentions.js';
import { math, plainText } from '../../plots/text.js';
import type { Field, Layout } from './form.js';

/** The label without its example, such as 'Kicks K'. */
const nameOf = ({ label }: Field): string => `“${plainText(math(label.split(',')[0]))}”`;

/** An option as the form has it, with the text that gives it a value. */
export interface Entry {
  readonly key: string;
  readonly field: Field;
  readonly text?: string;
}

export function entryFor(layout: Layout, option: string, value?: OptionValue): Entry | undefined {
  const fields = Object.values(layout).flatMap((group) => Object.entries(group));
  const own = option === 'split' && typeof value === 'number' ? 'block' : option;
  // A switch may be one choice of another option's field.
  const [key, field] =
    fields.find(([some]) => some === own) ??
    fields.find(([, { choices }]) => Object.hasOwn(choices ?? {}, option)) ??
    [];
  if (key === undefined || field === undefined) return undefined;
  if (value === true) return { key, field, text: key === option ? 'yes' : option };
  const choice = Object.keys(field.choices ?? {}).find((some) => some !== '' && Number(some) === value);
  return { key, field, text: choice ?? (value === undefined ? undefined : typed(value)) };
}

export const spelledEntry = ({ field, text }: Entry): string =>
  text === undefined ? nameOf(field) : `${nameOf(field)} = ${field.choices?.[text] ?? text}`;

/** Each option that the text names becomes its field, with the entry to make there. */
export const inFields = (text: string, layout: Layout): string =>
  respelled(text, (key, value) => {
    const entry = entryFor(layout, key, value);
    if (entry !== undefined) return spelledEntry(entry);
    return `the command's option ${key}${value === undefined || value === true ? '' : ` = ${typed(value)}`}`;
  });

/** The field that an issue is about, and the part of it, as in set.K or s1.count. A file's name is none. */
function placeOf(name: string, layout: Layout): { readonly entry?: Entry; readonly part: string } {
  const [option, ...parts] = name.split('.');
  const entry = entryFor(layout, option);
  const isPart =
    entry?.field.isList === true || parts.every((part) => ['from', 'to', 'count'].includes(part));
  return { entry: isPart ? entry : undefined, part: parts.join(' ') };
}

export const keyAtFault = (name: string, layout: Layout): string | undefined =>
  placeOf(name, layout).entry?.key;

export function subjectOf(name: string, layout: Layout): string {
  const { entry } = placeOf(name, layout);
  return entry === undefined ? name : nameOf(entry.field);
}

export function sentenceOf({ field, message }: Issue, layout: Layout): string {
  const { entry, part } = placeOf(field, layout);
  return `${subjectOf(field, layout)}${entry && part ? `: ${part}` : ''} ${message}`;
}

export const inWords = (error: unknown, layout: Layout): string[] =>
  (error instanceof InputError
    ? error.issues.map((issue) => sentenceOf(issue, layout))
    : [messageOf(error)]
  ).map((text) => inFields(text, layout));
