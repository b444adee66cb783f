import { orThrow } from '../../src/base/decode.js';
import { draftOf } from '../../src/web/state/choice.js';
import { completed } from '../../src/web/state/draft.js';
import { choiceFrom } from '../../src/web/state/link.js';
import { decodeSettings } from '../../src/web/state/settings.js';

/** The texts of the form. */
export const shownOf = ({ choice }) => completed(draftOf(choice));
export const decoded = (state) => decodeSettings(shownOf(state));

/** The settings of the page at this link. */
export const settingsAt = (query: string) => orThrow(decoded(choiceFrom(query)));
