import { integerIn, optional, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { diagnostic } from '../../base/diagnostics.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { findIslands } from '../../maps/islands/find-islands.js';
import { mapJson, type KickedMap } from '../../maps/kicked-map.js';
import type { PhasePoints } from '../../maps/orbit.js';
import {
  MAX_PORTRAIT_CELLS,
  phasePortrait,
  toriOfAllCells,
  type PhasePortrait,
} from '../../maps/phase-portrait.js';
import { seededOrbits } from '../../maps/seeded-orbits.js';
import { portraitFigure } from '../../plots/phase-space.js';
import { solverFields } from '../../solvers/spectrum.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { checkPlots, drawPlot, figureOptions, plotOption } from '../options/plot.js';
import { mapOf, mapOptions } from '../options/system.js';
import { print, printJson } from '../output.js';

/** More would be an SVG that viewers refuse. */
const MAX_DOTS = 300_000;
const MAX_TORI = 50;

const asLists = ({ q, p }: PhasePoints): object => ({ q: [...q], p: [...p] });

const OTHER_MAP_POINTS = 40_000;

/** Orbits from all over the torus. Islands are looked for only if their tori are asked for. */
function otherPortrait(map: KickedMap, M: number, points: number, seed: number, curves = 0): PhasePortrait {
  const islands = curves === 0 ? [] : findIslands(map).islands;
  return {
    ...seededOrbits(map, M, points, seed),
    tori: islands.flatMap((island) => toriOfAllCells(island, curves, M)),
  };
}

export const command: Command = defineCommand({
  summary: 'Draw or list the classical phase portrait of a map, just after a kick',
  options: {
    M: option(
      '-M <cells>',
      `unit cells, 1 to ${MAX_PORTRAIT_CELLS} (default 1)`,
      optional(spelled(integerIn(1, MAX_PORTRAIT_CELLS))),
    ),
    ...mapOptions,
    tori: option(
      '--tori <n>',
      `curves on each island, up to ${MAX_TORI} (default 6 for the paper's map, else 0)`,
      optional(spelled(integerIn(0, MAX_TORI))),
    ),
    points: option(
      '--points <n>',
      `points in the sea, up to ${MAX_DOTS} (default 4000 a cell, at most 40000)`,
      optional(spelled(integerIn(0, MAX_DOTS))),
    ),
    seed: option('--seed <n>', 'seeds the orbits in the sea (default 1)', spelled(solverFields.seed)),
    plot: plotOption('draw it instead of listing the points'),
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'portrait --plot cell.svg',
    'portrait -M 3 --r 0.3 --plot chain.png',
    'portrait --map standard --kick 1.5 > points.txt',
  ],
  async run(options, _, warnings) {
    const { M = 1, tori: curves, points, seed, plot } = options;
    const map = mapOf(options);
    await checkPlots(options, { plot });
    const portrait =
      map.name === FLOODING
        ? orThrow(phasePortrait({ ...map.parameters, M, tori: curves, points, seed }))
        : otherPortrait(map, M, points ?? OTHER_MAP_POINTS, seed, curves);
    const { island, tori, sea } = portrait;
    if (map.name === FLOODING && island === undefined)
      warnings.add(
        diagnostic('no-island', 'The map has no travelling island, so all its orbits are shown as points.'),
      );
    else if (curves && tori.length === 0)
      warnings.add(diagnostic('no-island', 'No island was found, so there are no tori to draw.'));
    const values = Object.entries({ M, ...map.parameters }).map(([name, value]) => `${name} = ${value}`);
    const title = `${map.name} map, ${values.join(', ')}`;
    await drawPlot(plot, () => portraitFigure(portrait, title), options);
    if (options.json) {
      const system = { M, map: mapJson(map), area: island?.area ?? null };
      return printJson({ ...system, sea: asLists(sea), tori: tori.map(asLists), ...warnings.all });
    }
    await print(`# ${title}${island === undefined ? '' : `: an island of area ${island.area.toFixed(3)}`}\n`);
    if (plot !== undefined) return;
    await print('# q p curve (0 is the sea)\n');
    for (const [curve, { q, p }] of [sea, ...tori].entries())
      await print(Array.from(q, (x, n) => `${x} ${p[n]} ${curve}\n`).join(''));
  },
});
