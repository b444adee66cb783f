/** Elements from data. Nothing here parses markup, so a visitor's text stays text. */
import { plainText, spansOf, type Text } from '../../plots/text.js';

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** An element that index.html is known to have. */
export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind =>
  document.getElementById(id) as Kind;

/** A figure's words, with their italics and indices. */
export const words = (text: Text): (Node | string)[] =>
  spansOf(text).map((span) => {
    if (span.script !== undefined) return html(span.script === 'sub' ? 'sub' : 'sup', {}, span.text);
    return span.italic === true ? html('i', {}, span.text) : span.text;
  });

/** Changes nothing for the same words, as `setText`. */
export function setWords(node: HTMLElement, text: Text): void {
  if (node.textContent !== plainText(text)) node.replaceChildren(...words(text));
}

export const counted = (count: number): string => count.toLocaleString('en-US');

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** A command's words, each kept in one piece: a line must not break after the hyphens of a flag. */
export const commandWords = (command: string): (Node | string)[] =>
  command.split(/( )/).map((word) => (word === ' ' ? word : html('span', { class: 'word' }, word)));

export function button(label: string, action: () => void, description = label): HTMLButtonElement {
  const node = html(
    'button',
    { type: 'button', ...(description !== label && { 'aria-label': description }) },
    label,
  );
  node.onclick = action;
  return node;
}

/** Changes nothing for the same text: a screen reader would say it again, and a selection would be lost. */
export function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function setList(list: HTMLElement, lines: readonly string[]): void {
  if (list.textContent !== lines.join('')) list.replaceChildren(...lines.map((line) => html('li', {}, line)));
}

export const setTerms = (list: HTMLElement, terms: readonly (readonly [Text, string])[]): void =>
  list.replaceChildren(
    ...terms.flatMap(([term, value]) => [html('dt', {}, ...words(term)), html('dd', {}, value)]),
  );
