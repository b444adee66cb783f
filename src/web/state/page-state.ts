/** All that the visitor has chosen, as one value, and the actions that give the next one. */
import type { ThemeName } from '../../plots/theme.js';
import type { PresetName } from '../../quantum/presets.js';
import { draftOf, withPreset, withTyped, type Choice } from './choice.js';
import { systemOf, type DraftKey } from './draft.js';
import { choiceFrom } from './link.js';
import type { SampleName } from './samples.js';
import { playlistOf, slidTo, stillToPlay } from './slider.js';

export const PANES = ['map', 'file'] as const;
export type Texts = Readonly<Record<string, string>>;
/** Where the levels of "Your levels" come from. */
export type Source = readonly File[] | SampleName;

/** What outlasts a reload, beside the link. The visitor's own files cannot. */
export interface Remembered {
  readonly pane: (typeof PANES)[number];
  /** Absent while the system's theme holds. */
  readonly theme?: ThemeName;
  readonly source?: SampleName;
  /** The typed fields for the visitor's own files, and those for the sample in view. */
  readonly fileFields: Texts;
  readonly sampleFields: Texts;
}

export interface PageState extends Omit<Remembered, 'source'> {
  readonly choice: Choice;
  /** What the link held in vain, until the next change. */
  readonly ignored: readonly string[];
  readonly isPlaying: boolean;
  /** Counts the changes that the browser's Back can undo. */
  readonly changes: number;
  readonly source?: Source;
}

export type Action =
  | { readonly type: 'type'; readonly key: DraftKey; readonly text: string }
  | { readonly type: 'preset'; readonly name: PresetName }
  /** A drag that `goesOn` is one change with its beginning. */
  | { readonly type: 'slide'; readonly value: number; readonly goesOn?: boolean }
  | { readonly type: 'play' | 'advance' | 'stop' }
  /** The browser has gone back or forward to this link. */
  | { readonly type: 'open'; readonly query: string }
  | { readonly type: 'pane'; readonly pane: PageState['pane'] }
  | { readonly type: 'theme'; readonly theme: ThemeName }
  | { readonly type: 'files'; readonly files: readonly File[] }
  | { readonly type: 'sample'; readonly name: SampleName }
  | { readonly type: 'typeForFile'; readonly key: string; readonly text: string };

export const stateFrom = (query: string, remembered: Partial<Remembered> = {}): PageState => ({
  ...{ pane: 'map', fileFields: {}, sampleFields: {}, isPlaying: false, changes: 0 },
  ...remembered,
  ...choiceFrom(query),
});

export const rememberedOf = ({ pane, theme, source, fileFields, sampleFields }: PageState): Remembered => ({
  ...{ pane, theme, fileFields, sampleFields },
  source: typeof source === 'string' ? source : undefined,
});

const fieldsKeyOf = ({ source }: PageState): 'sampleFields' | 'fileFields' =>
  typeof source === 'string' ? 'sampleFields' : 'fileFields';

export const fieldsInView = (state: PageState): Texts => state[fieldsKeyOf(state)];

/** Another system ends the play, and can be undone. Another view does neither. */
function chosen(state: PageState, choice: Choice, goesOn = false): PageState {
  const next = { ...state, choice, ignored: [] };
  if (systemOf(draftOf(choice)) === systemOf(draftOf(state.choice))) return next;
  return { ...next, isPlaying: false, changes: state.changes + (goesOn ? 0 : 1) };
}

export function reduce(state: PageState, action: Action): PageState {
  const { choice } = state;
  switch (action.type) {
    case 'type':
      return chosen(state, withTyped(choice, action.key, action.text));
    case 'preset':
      return chosen(state, withPreset(choice, action.name));
    case 'slide':
      return chosen(state, slidTo(choice, action.value), action.goesOn);
    case 'play': {
      const rest = stillToPlay(choice);
      const [first] = rest.length > 1 ? rest : playlistOf(choice);
      return { ...state, choice: first, ignored: [], isPlaying: true, changes: state.changes + 1 };
    }
    case 'advance': {
      const next = state.isPlaying ? stillToPlay(choice).at(1) : undefined;
      return { ...state, choice: next ?? choice, isPlaying: next !== undefined };
    }
    case 'stop':
      return { ...state, isPlaying: false };
    case 'open':
      return { ...state, ...choiceFrom(action.query), isPlaying: false, pane: 'map' };
    case 'pane':
      return { ...state, pane: action.pane };
    case 'theme':
      return { ...state, theme: action.theme };
    case 'files': {
      const fileFields = { ...state.fileFields, ...state.sampleFields };
      return { ...state, pane: 'file', source: action.files, fileFields, sampleFields: {} };
    }
    case 'sample':
      return { ...state, pane: 'file', source: action.name, sampleFields: {} };
    case 'typeForFile':
      return { ...state, [fieldsKeyOf(state)]: { ...fieldsInView(state), [action.key]: action.text } };
  }
}
