/** Labelled fields, each with a place for its own message. */
import { filter, fromEvent, map, merge, of, switchMap, tap, timer, type Observable } from 'rxjs';
import type { Issue } from '../../base/errors.js';
import { math } from '../../plots/text.js';
import { html, words } from './dom.js';
import { inFields, keyAtFault, sentenceOf } from './field-names.js';
import { setMessages } from './messages.js';

export interface Field {
  /** In the markup of `math`. */
  readonly label: string;
  /** The label of each value. Without them the field takes text. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly hint?: string;
  /** Stands in the field while it is blank. */
  readonly blank?: string;
  /** Whether it holds several values, each with a name of its own. */
  readonly isList?: boolean;
  /** Gives a long text so many lines. */
  readonly rows?: number;
  /** How many of a row's six columns it takes. Default: all. */
  readonly span?: 2 | 3;
}

/** Fields by their key, in groups by their heading. */
export type Layout = Readonly<Record<string, Readonly<Record<string, Field>>>>;

interface Parts {
  readonly box: HTMLElement;
  readonly input: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
  readonly message: HTMLElement;
}

const MILLISECONDS_AFTER_TYPING = 450;

function partsOf(id: string, name: string, { label, choices, hint, blank, rows, span }: Field): Parts {
  const common = { id, name, 'aria-describedby': `${id}-message` };
  const typed = { ...common, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
  const input =
    choices === undefined
      ? rows === undefined
        ? html('input', typed)
        : html('textarea', { ...typed, rows: `${rows}` })
      : html('select', common, ...Object.entries(choices).map(([value, text]) => new Option(text, value)));
  if (hint !== undefined) input.title = hint;
  if (blank !== undefined) input.setAttribute('placeholder', blank);
  const box = html(
    'div',
    { class: `field span-${span ?? 6}` },
    html('label', { for: id }, ...words(math(label))),
    input,
  );
  return { box, input, message: html('p', { id: `${id}-message`, class: 'message', role: 'alert' }) };
}

export class Form {
  /** A field's key and its new text, when it is left or the typing pauses. */
  readonly edits: Observable<readonly [key: string, text: string]>;
  private readonly parts = new Map<string, Parts>();
  /** The fields with an edit that is not reported yet. */
  private readonly unreported = new Set<string>();

  constructor(
    root: HTMLElement,
    readonly layout: Layout,
  ) {
    for (const [heading, fields] of Object.entries(layout)) {
      const group = html('fieldset', {}, html('legend', {}, heading));
      for (const [key, field] of Object.entries(fields)) {
        const parts = partsOf(`${root.id}-${key}`, key, field);
        this.parts.set(key, parts);
        group.append(parts.box, parts.message);
      }
      root.append(group);
    }
    this.edits = merge(
      ...[...this.parts].map(([key, { input }]) =>
        merge(
          fromEvent(input, 'input').pipe(tap(() => this.unreported.add(key))),
          fromEvent(input, 'change'),
        ).pipe(
          switchMap(({ type }) => (type === 'input' ? timer(MILLISECONDS_AFTER_TYPING) : of(0))),
          filter(() => this.unreported.delete(key)),
          map(() => [key, input.value] as const),
        ),
      ),
    );
  }

  /**
   * Shows these fields and hides the others. A text that is not among the `typed` ones is faint. In a field that was
   * emptied it waits as the placeholder until the field is left, so that it does not get in the way of typing.
   */
  show(texts: Readonly<Record<string, string>>, typed: object = texts): void {
    for (const [key, { box, input }] of this.parts) {
      const [text = '', isText] = [texts[key], !(input instanceof HTMLSelectElement)];
      box.hidden = !(key in texts);
      input.classList.toggle('derived', isText && !(key in typed));
      if (isText && !(key in typed)) input.setAttribute('placeholder', text);
      const fill = (): void => {
        if (!this.unreported.has(key) && input.value !== text) input.value = text;
      };
      input.onblur = fill;
      if (!isText || input.value !== '' || input !== document.activeElement || key in typed) fill();
    }
  }

  /** Marks the fields that some message names. */
  highlight(keys: readonly string[]): void {
    for (const [key, { input }] of this.parts) input.classList.toggle('named', keys.includes(key));
  }

  /** Makes an entry as the visitor would. */
  enter(key: string, text: string): void {
    const { input } = this.parts.get(key) as Parts;
    input.value = text;
    input.focus({ preventScroll: true });
    for (const type of ['input', 'change']) input.dispatchEvent(new Event(type));
  }

  textOf(key: string): string | undefined {
    return this.parts.get(key)?.input.value;
  }

  /** Puts each issue that has a field beside it. */
  showIssues(issues: readonly Issue[]): void {
    for (const [key, { input, message }] of this.parts) {
      const own = issues.filter(({ field }) => keyAtFault(field, this.layout) === key);
      input.ariaInvalid = String(own.length > 0);
      setMessages(
        message,
        own.map((issue) => inFields(sentenceOf(issue, this.layout), this.layout)),
      );
    }
  }
}
