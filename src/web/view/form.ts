/** Labelled fields, each with a place for its own message. */
import { fromEvent, map, merge, of, switchMap, timer, type Observable } from 'rxjs';
import type { Issue } from '../../base/errors.js';
import { math } from '../../plots/text.js';
import { html, setText, words } from './dom.js';
import { inFields } from './field-names.js';

export interface Field {
  /** In the markup of `math`. */
  readonly label: string;
  /** The label of each value. Without them the field takes text. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly hint?: string;
  /** Stands in the field while it is blank. */
  readonly blank?: string;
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
  /** A field's key and text, when it is left or the typing pauses. */
  readonly edits: Observable<readonly [key: string, text: string]>;
  private readonly parts = new Map<string, Parts>();

  constructor(
    root: HTMLElement,
    private readonly layout: Layout,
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
        merge(fromEvent(input, 'input'), fromEvent(input, 'change')).pipe(
          switchMap(({ type }) => (type === 'input' ? timer(MILLISECONDS_AFTER_TYPING) : of(0))),
          map(() => [key, input.value] as const),
        ),
      ),
    );
  }

  /** Shows these fields and hides the others. It leaves alone the one that is being typed in. */
  show(texts: Readonly<Record<string, string>>): void {
    for (const [key, { box, input }] of this.parts) {
      box.hidden = !(key in texts);
      if (!(input instanceof HTMLSelectElement)) input.placeholder = texts[key] ?? '';
      if (input !== document.activeElement) input.value = texts[key] ?? '';
    }
  }

  /** The keys of the fields that show a message. */
  faulty(): string[] {
    return [...this.parts].filter(([, { input }]) => input.ariaInvalid === 'true').map(([key]) => key);
  }

  /** Puts each issue beside its field, and returns the sentences of those that have none. */
  showIssues(issues: readonly Issue[]): string[] {
    const keyOf = ({ field }: Issue): string => field.split('.')[0];
    const sentence = ({ field, message }: Issue): string =>
      `${field.replace('.', ': ')} ${inFields(message, this.layout)}`;
    for (const [key, { input, message }] of this.parts) {
      const own = issues.filter((issue) => keyOf(issue) === key);
      input.ariaInvalid = String(own.length > 0);
      setText(message, own.map(sentence).join('\n'));
    }
    return issues.filter((issue) => !this.parts.has(keyOf(issue))).map(sentence);
  }
}
