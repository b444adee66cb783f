import { orThrow } from '../../src/base/decode.js';
import { completed } from '../../src/web/state/draft.js';
import { draftFrom } from '../../src/web/state/link.js';
import { decodeSettings } from '../../src/web/state/settings.js';

export const decoded = (draft) => decodeSettings(completed(draft));

/** The settings of the page at this link. */
export const settingsAt = (query: string) => orThrow(decoded(draftFrom(query).draft));
