/** What the paper says of its map, and of the band matrix. */
import { orThrow } from '../../base/decode.js';
import { driftOf } from '../../maps/islands/drift.js';
import { floodingMap, type FloodingParameters } from '../../maps/flooding-map.js';
import { islandOf } from '../../maps/islands/paper-island.js';
import { orbit } from '../../maps/orbit.js';
import { bandOf, halfBandwidth } from '../../quantum/band.js';
import { convergents, type TorusSize } from '../../quantum/convergents.js';
import { foldedMatrix } from '../../quantum/matrices.js';
import { presets } from '../../quantum/presets.js';
import { propagatorOf, type Propagator } from '../../quantum/propagator.js';
import type { Results } from '../results.js';
import { fixed, listed } from '../wording.js';
import type { Statement } from './statement.js';

export function classicalStatements({ island }: Results): Statement[] {
  const areas = [5, 20].map((s1) => orThrow(islandOf({ s1 })).area);
  const { q, p } = orbit(floodingMap(), { q: 0, p: 0.25, steps: 1, M: 3 });
  const drift = driftOf(island);
  const sizes = Object.values(presets).map(({ M, N }) =>
    convergents(Math.ceil(N / M) - 1).some((size) => size.M === M && size.N === N),
  );
  return [
    {
      source: 'Sec. II A',
      claim: "The island's area is *A*_{r} ≈ 0.32.",
      criterion: 'It rounds to 0.32.',
      computed: fixed(island.area),
      holds: Math.abs(island.area - 0.32) <= 0.005,
    },
    {
      source: 'Sec. II A',
      claim: "One kick takes the island's centre from (0, 1/4) to (1, 1/4).",
      criterion: 'To 10^{−12}.',
      computed: `(${fixed(q[1], 6)}, ${fixed(p[1], 6)})`,
      holds: Math.hypot(q[1] - 1, p[1] - 0.25) < 1e-12,
    },
    {
      source: 'Sec. II A',
      claim: 'The sea drifts towards negative *q*, so that the overall transport is zero.',
      criterion: 'Its velocity is −*A*_{r}/(1 − *A*_{r}), within three standard errors.',
      computed: `${fixed(drift.sea)} ± ${fixed(drift.seaError)} against ${fixed(drift.sumRule)}`,
      holds: drift.sea < 0 && Math.abs(drift.sea - drift.sumRule) <= 3 * drift.seaError,
    },
    {
      source: 'Sec. II B, III E',
      claim: 'The sizes (*M*, *N*) are continued fractions of *h* = 1/(*d* + σ).',
      criterion: 'Each is a convergent.',
      computed: `${sizes.filter(Boolean).length} of ${sizes.length}`,
      holds: sizes.every(Boolean),
    },
    {
      source: 'Sec. III A',
      claim: '*s*_{1} leaves the regular region unchanged.',
      criterion: 'The areas at *s*_{1} = 5 and 20 agree within 2%.',
      computed: listed(areas),
      holds: Math.abs(areas[0] / areas[1] - 1) <= 0.02,
    },
  ];
}

const quantized = ({ M, N }: TorusSize, shape: Partial<FloodingParameters>): Propagator =>
  orThrow(propagatorOf({ M, N, theta: 0.3, thetaP: 0, index: 0, map: floodingMap(shape) }));

function gridStatement({ M, N }: TorusSize): Statement {
  const { V } = floodingMap();
  const h = M / N;
  /** How far the kick's phase at q + M is from that at q, in turns. */
  const jump = (q: number): number => {
    const turns = (V(q + M) - V(q)) / h;
    return Math.abs(turns - Math.round(turns));
  };
  // With M and N odd, the paper's condition on the Bloch phase asks for θ_p = 1/2. Its first site is then q = 0.
  const [printed, corrected] = [0, -M / 2].map(jump);
  return {
    source: 'Appendix',
    claim: 'The printed grid of positions fits the torus.',
    criterion: `The kick is the same at *q* and at *q* + *M*, for (*M*, *N*) = (${M}, ${N}) and *θ*_{p} = 1/2.`,
    computed: `its phase jumps by ${fixed(printed)} turns, and by ${fixed(corrected)} on the corrected grid`,
    holds: printed < 1e-6,
    misprint: { printed: '*q*_{k} = *h* (*k* + *θ*_{p} − 1/2)', corrected: '*q*_{k} = *M* (*k*/*N* − 1/2)' },
  };
}

/** The smallest of the paper's family whose band, at this tolerance, is well inside the matrix. */
const BAND_SIZE: TorusSize = { M: 89, N: 1123 };
const BAND_CUT = 1e-6;

export function appendixStatements(): Statement[] {
  const { N, re, im } = foldedMatrix(quantized(presets.fig5a, {}));
  const mirror = (i: number): number => (i % N) * N + Math.floor(i / N);
  const asymmetry = Math.max(...re.map((_, i) => Math.hypot(re[i] - re[mirror(i)], im[i] - im[mirror(i)])));
  const [usual, otherV, otherT] = [{}, { r: 0.92 }, { s1: 20 }].map((shape) =>
    halfBandwidth(orThrow(bandOf(quantized(BAND_SIZE, shape))), BAND_CUT),
  );
  return [
    gridStatement(presets.fig3b),
    {
      source: 'Appendix',
      claim: 'The folded matrix *W* is symmetric.',
      criterion: `To 10^{−12}, at *N* = ${N}, on the corrected grid.`,
      computed: `largest difference ${asymmetry.toExponential(0)}`,
      holds: asymmetry < 1e-12,
    },
    {
      source: 'Appendix',
      claim: "The band's width depends on the extrema of *V*′.",
      criterion: 'Doubling *r*, the slope of *V*′, changes it more than doubling *s*_{1}, a slope of *T*′.',
      computed: `half-bandwidth ${usual} above 10^{−6}; ${otherV} with *r* doubled, ${otherT} with *s*_{1} doubled`,
      holds: Math.abs(otherV - usual) > Math.abs(otherT - usual),
      misprint: {
        printed: 'The width of the band depends on *V*′(*q*)',
        corrected:
          'The width of the band depends on *T*′(*p*), the distance that one step moves a point in *q*',
      },
    },
  ];
}
