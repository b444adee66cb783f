import { joined } from '../numerics/samples.js';
import type { Resonances } from '../solvers/open/resonances.js';
import type { Figure, Series } from './chart.js';
import { circle, discChart } from './disc.js';
import { math, type Text } from './text.js';

/** What `resonanceFigure` draws beside the resonances. */
export interface ResonanceFigureOptions {
  /** Draws the circle of this decay rate. */
  readonly maxRate?: number;
  readonly title?: Text;
}

/** The resonances of some maps in the unit disc. Those that rounding leaves undetermined have another colour. */
export function resonanceFigure(
  members: readonly Resonances[],
  { maxRate, title }: ResonanceFigureOptions = {},
): Figure {
  const width = members.reduce((sum, { re }) => sum + re.length, 0) > 2000 ? 1.6 : 3;
  const dots = (areKnown: boolean): Series[] => {
    const [x, y] = (['re', 'im'] as const).map((key) =>
      joined(
        members.map((one) => {
          const doubtful = new Set(one.undetermined);
          return one[key].filter((_, n) => doubtful.has(n) !== areKnown);
        }),
      ),
    );
    const style = areKnown
      ? ({ label: 'resonances', id: 'data', tone: 'blue' } as const)
      : ({ label: 'undetermined', tone: 'orange' } as const);
    return x.length === 0 ? [] : [{ kind: 'dots', x, y, width, ...style }];
  };
  const ring: Series[] =
    maxRate === undefined
      ? []
      : [
          {
            ...circle(Math.exp(-maxRate / 2)),
            label: math(`*γ* = ${maxRate}`),
            id: 'rate',
            tone: 'red',
            dash: 'dashed',
          },
        ];
  return { panels: [{ ...discChart([...dots(true), ...dots(false), ...ring]), title }], width: 460 };
}
