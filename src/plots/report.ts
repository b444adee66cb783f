/** One HTML page that needs no other file. Every string that goes in is shown as text. */
import { escapeMarkup, spansOf, type Text } from './text.js';

/** Markup that this module made. */
export interface Block {
  readonly html: string;
}

/** A table's cell, which may be marked as good, bad or open. Its words must say so too. */
export type Cell = Text | { readonly text: Text; readonly verdict: 'good' | 'bad' | 'open' };

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { line-height: 1.2 } h2 { margin-top: 2.5rem } sub, sup { line-height: 0 }
figure { margin: 1.5rem 0 } figure > svg { max-width: 100%; height: auto } figcaption { font-size: .9rem; color: #444 }
.table { overflow-x: auto; margin: 1rem 0 } table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { text-align: left; vertical-align: top; padding: .35rem .7rem; border-bottom: 1px solid #ddd } th { border-color: #1a1a1a }
.good, .bad, .open { font-weight: 600 } .good { color: #00694d } .bad { color: #a63c00 } .open { color: #555 }
.notice { border-left: 4px solid #e69f00; background: #fff7e6; padding: .6rem 1rem }
`;

function inline(text: Text): string {
  const spans = spansOf(text).map((span) => {
    const tag = span.script?.slice(0, 3) ?? (span.italic === true ? 'i' : undefined);
    return tag === undefined ? escapeMarkup(span.text) : `<${tag}>${escapeMarkup(span.text)}</${tag}>`;
  });
  return spans.join('');
}

export const heading = (text: Text): Block => ({ html: `<h2>${inline(text)}</h2>` });
export const paragraph = (text: Text): Block => ({ html: `<p>${inline(text)}</p>` });

/** A paragraph that stands out, for a warning. */
export const notice = (text: Text): Block => ({ html: `<p class="notice">${inline(text)}</p>` });

export function table(header: readonly Text[], rows: readonly (readonly Cell[])[]): Block {
  const cell = (given: Cell): string =>
    typeof given === 'object' && 'verdict' in given
      ? `<td class="${given.verdict}">${inline(given.text)}</td>`
      : `<td>${inline(given)}</td>`;
  const head = header.map((text) => `<th scope="col">${inline(text)}</th>`).join('');
  const body = rows.map((row) => `<tr>${row.map(cell).join('')}</tr>\n`).join('');
  return {
    html: `<div class="table"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`,
  };
}

/** `svg` is the one string that is not escaped: pass only what `svgText` or `renderSvg` returned. */
export const picture = (svg: string, caption: Text): Block => ({
  html: `<figure>${svg}<figcaption>${inline(caption)}</figcaption></figure>`,
});

export const reportHtml = (title: string, blocks: readonly Block[]): string =>
  [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
    `<title>${escapeMarkup(title)}</title><style>${STYLE}</style></head><body>`,
    `<h1>${escapeMarkup(title)}</h1>`,
    ...blocks.map(({ html }) => html),
    '</body></html>\n',
  ].join('\n');
