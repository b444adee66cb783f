/** The library's messages in the terms of a form. */
import { respelled, typed } from '../../base/mentions.js';
import { math, plainText } from '../../plots/text.js';
import type { Field, Layout } from './form.js';

/** The label without its example, such as 'Kicks K'. */
const nameOf = ({ label }: Field): string => `“${plainText(math(label.split(',')[0]))}”`;

/** Each option that the text names becomes its field, with the entry to make there. */
export const inFields = (text: string, layout: Layout): string =>
  respelled(text, (key, value) => {
    const fields: Partial<Record<string, Field>> = Object.assign({}, ...Object.values(layout));
    // A switch may be one choice of another option's field.
    const field = fields[key] ?? Object.values(fields).find((some) => some?.choices?.[key] !== undefined);
    const name = field === undefined ? `the command's option ${key}` : nameOf(field);
    if (value === undefined || (value === true && field === undefined)) return name;
    const choice = value === true ? (fields[key] ? 'yes' : key) : typed(value);
    return `${name} = ${field?.choices?.[choice] ?? choice}`;
  });
