/** The guided story. Each chapter says only what holds for the map in view, as far as its facts are known. */
import { familyNamed } from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import type { PhasePoint } from '../../maps/orbit.js';
import type { PresetName } from '../../quantum/presets.js';
import type { Facts } from '../compute/phase-space.js';
import { familyOf, FORMULAS, isChain, type PageMap } from '../state/settings.js';
import { PLAYED_D } from '../state/slider.js';
import { percent } from './narration.js';

/** What a button of the story does. */
export type Deed =
  | { readonly launch: 'orbit' | 'packet'; readonly at: PhasePoint }
  | { readonly preset: PresetName }
  | { readonly play: true };

/** A paragraph in the markup of `math`, or an equation in TeX. Neither ever holds a visitor's text. */
export type Passage = string | { readonly tex: string };

export interface Chapter {
  readonly title: string;
  readonly passages: readonly Passage[];
  /** The id of the card that it speaks of. */
  readonly card: string;
  readonly deeds: readonly (readonly [label: string, deed: Deed])[];
}

const tex = (...parts: Parameters<typeof String.raw>): Passage => ({ tex: String.raw(...parts) });
const given = <A>(condition: unknown, ...items: A[]): A[] => (condition ? items : []);

const OPENINGS: Readonly<Partial<Record<PageMap, readonly Passage[]>>> = {
  standard: [
    'The standard map kicks a particle with the strength *K*:',
    tex`T=\frac{p^2}{2},\quad V=\frac{K\cos 2\pi q}{4\pi^2}`,
  ],
  harper: [
    'The kicked Harper map has a cosine in both *q* and *p*:',
    tex`T=\frac{L\cos 2\pi p}{4\pi^2},\quad V=\frac{K\cos 2\pi q}{4\pi^2}`,
  ],
  rotor: [
    'In the kicked rotor, *q* is the momentum and *p* the angle:',
    tex`T=\frac{K\cos 2\pi p}{4\pi^2},\quad V=\frac{q^2}{2}`,
  ],
  [FORMULAS]: [
    'Type *T* and *V* in their fields. Each must have the period 1, apart from a whole multiple of *p*²/2 or *q*²/2.',
  ],
};

function launches(launch: 'orbit' | 'packet', facts?: Facts): Chapter['deeds'] {
  if (facts === undefined) return [];
  const { island, elsewhere } = facts;
  const name = launch === 'orbit' ? 'An orbit' : 'A packet';
  if (island === undefined) return [[`Launch ${name.toLowerCase()}`, { launch, at: elsewhere }]];
  // A little off the centre, where it would stand still.
  const at = { q: island.centre.q, p: island.centre.p + Math.sqrt(island.area) / 5 };
  return [
    [`${name} on it`, { launch, at }],
    [`${name} off it`, { launch, at: elsewhere }],
  ];
}

function sceneOf(facts?: Facts): string {
  const { island, regularShare = 0 } = facts ?? {};
  if (island !== undefined)
    return `On the island, which fills ${percent(island.area)} of a cell, an orbit stays on a closed curve, a torus. Around it lies a chaotic sea.`;
  const share = facts === undefined ? '' : ` Here ${percent(regularShare)} of the cell is regular.`;
  return `A regular orbit stays on a curve, a torus, and a chaotic one fills an area.${share}`;
}

const theMap = (map: PageMap, facts?: Facts): Chapter => ({
  title: facts?.island ? 'An island in a chaotic sea' : 'A kicked particle',
  passages: [
    'A particle moves with the kinetic energy *T*(*p*) and is kicked by the potential *V*(*q*), again and again. The portrait shows its position *q* and momentum *p* after each kick:',
    tex`q\to q+\frac{dT}{dp},\quad p\to p-\frac{dV}{dq}`,
    ...(OPENINGS[map] ?? []),
    sceneOf(facts),
  ],
  card: 'portrait',
  deeds: launches('orbit', facts),
});

function sizes(map: PageMap, facts?: Facts): Chapter {
  const tori = facts?.flooding && `, and the island has room for ${facts.flooding.tori}`;
  const now = facts && `Now *M* = ${facts.M} and *N* = ${facts.N}`;
  const passages = isChain(map)
    ? [
        'The quantum map lives on a ring of *M* cells and has *N* states. Each state takes the area',
        tex`h=\frac{M}{N}\approx\frac{1}{d+0.618}`,
        'So a cell holds about *d* states. The slider makes the ring longer at the same *d*, which changes nothing for a classical orbit.',
        ...given(
          facts?.island,
          `One torus for each area *h* carries a regular state${tori ?? ''}. A larger *d* gives more of them.`,
        ),
      ]
    : [
        `The quantum version of ${familyNamed(map)?.title} has *N* states on *M* cells. Each takes the area`,
        tex`h=\frac{M}{N}`,
        'of a cell. The smaller *h* is, the finer the classical detail that the states resolve.',
      ];
  const d = facts && isChain(map) ? `, so *d* = ${familyOf(facts.M, facts.N)}` : '';
  return {
    title: 'Cells and states',
    passages: [...passages, ...given(now, `${now}${d}.`)],
    card: 'husimi',
    deeds: [],
  };
}

const packets = (facts?: Facts): Chapter => ({
  title: facts?.island ? 'Tunneling' : 'Wave packets',
  passages: facts?.island
    ? [
        'No orbit leaves the island, but a wave packet tunnels out. At first, its weight on the torus number *m* falls exponentially:',
        tex`w_m(t)=w_m(0)\,e^{-\gamma_m t}`,
        'The rate *γ*_{m} is commonly smallest at the centre. A packet in the sea tunnels in just as well: launch one, and watch the tori fill.',
      ]
    : [
        'A wave packet is the nearest that a quantum state comes to a point. It follows the orbits for some kicks, and then it spreads and interferes with itself.',
        'Chaos tears it apart within a few kicks. Regular motion spreads it slowly, along its torus.',
      ],
  card: 'portrait',
  deeds: launches('packet', facts),
});

const flooding = (map: PageMap): Chapter => ({
  title: 'Flooding',
  passages: [
    'A torus keeps a state of its own only if it leaks more slowly than the sea can tell its levels apart. That takes as many kicks as the sea has states, *N*_{c}:',
    tex`\gamma_m\,N_\mathrm{c}<1`,
    'A longer ring has more states, at the same rates. So one torus after the other fails this test, and chaotic states flood it. The empty patch in their picture shrinks, and so does the peak of states that drift with the island.',
  ],
  card: 'husimi',
  deeds: given<Chapter['deeds'][number]>(
    map === FLOODING,
    ['M = 1', { preset: 'fig3a' }],
    ['M = 21', { preset: 'fig3b' }],
    ['M = 610', { preset: 'fig3c' }],
  ),
});

const levels = (facts?: Facts): Chapter => ({
  title: 'What the levels tell',
  passages: [
    "Levels of states that overlap repel each other, so small spacings *s* are rare: Wigner's law. Levels of states that live apart do not: Poisson's law.",
    ...given(facts?.island, 'An island and a sea give a mixture, the Berry-Robnik law.'),
    ...given(facts?.flooding, '*P*_{fi} counts only the surviving tori, and *P*_{fti} adds their tunneling.'),
    'One number sums the repulsion up. It is the mean of',
    tex`r=\frac{\min(s_n,s_{n+1})}{\max(s_n,s_{n+1})}`,
  ],
  card: 'result',
  deeds: [],
});

function localization(map: PageMap, facts?: Facts): Chapter {
  const isCarried = facts?.localization?.carrier === 'island';
  const reach = isCarried
    ? [
        'The island travels, and carries a state along until it has tunneled out of the slowest torus:',
        tex`\ell\approx 1/\gamma_0\ \text{cells}`,
      ]
    : ['Interference stops the spreading through the cells after a length *ℓ*.'];
  const ending =
    map === FLOODING
      ? `The button plays it all, at *d* = ${PLAYED_D} unless you have typed a *d* or an *N*. There ⟨*r*⟩ rises as two tori flood, and then falls.`
      : isChain(map)
        ? 'The button lengthens the ring from one cell on. Whether it gets that far depends on your map and on *d*.'
        : 'A stronger kick makes *ℓ* longer. The button raises *K* until the states fill the ring.';
  return {
    title: 'Localization',
    passages: [
      'An eigenstate does not reach arbitrarily far.',
      ...reach,
      'On a much longer ring the states miss each other, and their levels stop repelling, however chaotic the orbits are.',
      ending,
    ],
    card: 'state',
    deeds: [['Play', { play: true }]],
  };
}

const FIGURES: Chapter = {
  title: "The paper's figures",
  passages: [
    'The buttons under "Figures of the paper" are presets, named for its panels.',
    '3a to 3d keep *d* = 12 and take *M* = 1, 21, 610 and 6765. Of the four tori, 3, 2, 1 and none survive.',
    '5a to 5d raise *d* from 12 to 48, with an *M* that floods a part of the island each time.',
  ],
  card: 'settings',
  deeds: [
    ['3b', { preset: 'fig3b' }],
    ['5b', { preset: 'fig5b' }],
  ],
};

const TO_CHAOS: Chapter = {
  title: 'From order to chaos',
  passages: [
    'The slider changes the map itself. The button plays it through, and ⟨*r*⟩ follows the share of chaos in the portrait.',
    "Flooding needs a ring of many cells, which the paper's map has. Any of its figures takes you there.",
  ],
  card: 'trend',
  deeds: [
    ['Play', { play: true }],
    ['Figure 3b', { preset: 'fig3b' }],
  ],
};

export function chaptersOf(map: PageMap, facts?: Facts): Chapter[] {
  const isOneCell = familyNamed(map)?.M !== undefined;
  return [
    theMap(map, facts),
    sizes(map, facts),
    packets(facts),
    ...given(isChain(map) && facts?.island, flooding(map)),
    levels(facts),
    isOneCell ? TO_CHAOS : localization(map, facts),
    ...given(map === FLOODING, FIGURES),
  ];
}
