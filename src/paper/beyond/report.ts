/** The HTML report of `reproduce --beyond`. */
import { packageVersion } from '../../base/node/package-files.js';
import { heading, notice, paragraph, picture, reportHtml } from '../../plots/report.js';
import type { Chapter } from './charts.js';

export const QUICK_BEYOND_NOTICE =
  'This is a quick run. Its ensembles are small, and its chains are too short to show all of the effects. ' +
  'Run reproduce --beyond without --quick for the full figures.';

/** `pictures` holds the SVG of each chapter's figure. */
export const beyondReport = (
  chapters: readonly Chapter[],
  pictures: readonly string[],
  quick: boolean,
): string =>
  reportHtml('Flooding beyond the paper', [
    paragraph(
      'Rudolf, Mertig, Löck and Bäcker, Phys. Rev. E 85, 036213 (2012), expect or cite three things that they do not ' +
        `show. floodspec ${packageVersion()} computed them here from the maps, and adds the drifts of the eigenstates. A number after ± is one standard error.`,
    ),
    ...(quick ? [notice(QUICK_BEYOND_NOTICE)] : []),
    ...chapters.flatMap(({ title, caption, blocks }, i) => [
      heading(title),
      picture(pictures[i], caption),
      ...blocks,
    ]),
  ]);
