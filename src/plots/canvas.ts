/** SVG elements from any `Document`, and their text form. */
import { escapeMarkup, SCRIPT_SIZE, spansOf, textWidth, type Text } from './text.js';
import type { Theme } from './theme.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
export const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

export interface Canvas {
  readonly document: Document;
  readonly theme: Theme;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

type Attributes = Readonly<Record<string, string | number>>;

/** A hundredth of a pixel is finer than any print. */
export const rounded = (value: number): number => Math.round(value * 100) / 100;

export function element(
  { document }: Canvas,
  name: string,
  attributes: Attributes = {},
  children: readonly Node[] = [],
): SVGElement {
  const node = document.createElementNS(SVG_NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) {
    const text = String(typeof value === 'number' ? rounded(value) : value);
    if (key.startsWith('xlink:')) node.setAttributeNS(XLINK_NAMESPACE, key, text);
    else node.setAttribute(key, text);
  }
  for (const child of children) node.appendChild(child);
  return node;
}

/** How far a script's baseline lies below the text's, in units of the font size. */
const SHIFT = { sub: 0.25, super: -0.4, none: 0 };

/** Scripts are placed with `dy`, since not every viewer knows `baseline-shift`. */
export function textElement(canvas: Canvas, text: Text, size: number, attributes: Attributes): SVGElement {
  let before = 0;
  const spans = spansOf(text).map((span, i, all) => {
    const isStacked = span.script === 'super' && all[i - 1]?.script === 'sub';
    const shift = SHIFT[span.script ?? 'none'] * size;
    const style = {
      ...(shift === before ? {} : { dy: shift - before }),
      ...(isStacked ? { dx: -size * textWidth([all[i - 1]]) } : {}),
      ...(span.italic === true ? { 'font-style': 'italic' } : {}),
      ...(span.script === undefined ? {} : { 'font-size': SCRIPT_SIZE * size }),
    };
    before = shift;
    return element(canvas, 'tspan', style, [canvas.document.createTextNode(span.text)]);
  });
  return element(canvas, 'text', { 'font-size': size, ...attributes }, spans);
}

const TEXT_NODE = 3;

/** Well-formed XML, which `outerHTML` does not promise. */
export function svgText(node: Node): string {
  if (node.nodeType === TEXT_NODE) return escapeMarkup(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  // Documents differ in the order that they keep.
  const rank = ({ name }: Attr): string => (name.startsWith('xmlns') ? ` ${name}` : name);
  const sorted = [...attributes].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const pairs = sorted.map(({ name, value }) => ` ${name}="${escapeMarkup(value)}"`).join('');
  const content = [...childNodes].map(svgText).join('');
  return content === '' ? `<${localName}${pairs}/>` : `<${localName}${pairs}>${content}</${localName}>`;
}
