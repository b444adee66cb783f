/** Messages as elements: with the place of a mistake marked, and with a button for a cure. */
import { respelled } from '../../base/mentions.js';
import { button, html } from './dom.js';
import { entryFor, inFields, spelledEntry, type Entry } from './field-names.js';
import type { Form } from './form.js';

/** A formula, and the line below it that points at a place. */
const POINTED = /\n {2}(.*)\n {2}( *)(\^+)/;

/** The pointer becomes a mark on the characters themselves, which holds wherever the line breaks. */
function nodesOf(message: string): (Node | string)[] {
  const found = POINTED.exec(message);
  if (found === null) return [message];
  const [whole, formula, { length: from }, { length }] = found;
  const mark = html('mark', {}, formula.slice(from, from + length) || '\u00a0');
  const code = html('code', {}, formula.slice(0, from), mark, formula.slice(from + length));
  return [message.slice(0, found.index), code, message.slice(found.index + whole.length)];
}

/** Changes nothing for the same texts: a screen reader would say them again, and a button would lose the focus. */
function refill(node: HTMLElement, texts: readonly string[], children: () => (Node | string)[]): void {
  if (node.dataset.texts === texts.join('\n')) return;
  node.dataset.texts = texts.join('\n');
  node.replaceChildren(...children());
}

export const setMessages = (node: HTMLElement, texts: readonly string[]): void =>
  refill(node, texts, () => texts.flatMap((text, i) => nodesOf(i === 0 ? text : `\n${text}`)));

function entriesIn(text: string, { layout }: Form): Entry[] {
  const entries: (Entry | undefined)[] = [];
  respelled(text, (key, value) => String(entries.push(entryFor(layout, key, value))));
  return entries.filter((entry) => entry !== undefined);
}

/** A button, if the text proposes just one entry, which the form can take and does not hold yet. */
function cureOf(message: string, form: Form): HTMLElement[] {
  const [entry, ...others] = entriesIn(message, form).filter(({ text }) => text !== undefined);
  if (entry?.text === undefined || others.length > 0) return [];
  const { key, text, field } = entry;
  if (form.textOf(key) === text || (field.choices !== undefined && !(text in field.choices))) return [];
  return [
    Object.assign(
      button(`Set ${spelledEntry(entry)}`, () => form.enter(key, text)),
      { className: 'cure' },
    ),
  ];
}

/** Lists the library's texts in the form's terms. Returns the keys of the fields that they name. */
export function setNotices(list: HTMLElement, texts: readonly string[], form: Form): string[] {
  refill(list, texts, () =>
    texts.map((text) => html('li', {}, ...nodesOf(inFields(text, form.layout)), ...cureOf(text, form))),
  );
  return texts.flatMap((text) => entriesIn(text, form).map(({ key }) => key));
}
