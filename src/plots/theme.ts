/** The colours are Okabe and Ito's, which stay apart under each kind of colour blindness. */

/** A colour, which each theme shades in its own way. */
export type Tone = 'ink' | 'muted' | 'blue' | 'red' | 'green' | 'orange' | 'purple' | 'sky';
/** The pattern of a line. */
export type Dash = 'solid' | 'dashed' | 'dotted' | 'dashDot' | 'longDash' | 'dashDotDot';
/** The colours of a figure. */
export type ThemeName = 'light' | 'dark';
export interface Theme extends Readonly<Record<Tone | 'background', string>> {
  /** A density's colours. They begin at the background and leave its lightness steadily, so they read in grey. */
  readonly ramp: readonly string[];
}

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  light: {
    background: '#ffffff',
    ink: '#000000',
    muted: '#6b6b6b',
    blue: '#0072b2',
    red: '#d55e00',
    green: '#009e73',
    orange: '#e69f00',
    purple: '#cc79a7',
    sky: '#56b4e9',
    ramp: ['#ffffff', '#fff3a0', '#fec44f', '#f8792b', '#d7301f', '#8f0a16'],
  },
  dark: {
    background: '#14171c',
    ink: '#eceff4',
    muted: '#a0a6b0',
    blue: '#56b4e9',
    red: '#ff8a3d',
    green: '#2fcf9f',
    orange: '#f0e442',
    purple: '#e39cc4',
    sky: '#a6dcff',
    ramp: ['#14171c', '#451a5c', '#98285f', '#dc5039', '#f99b2d', '#fbe89c'],
  },
};

export const DASHES: Readonly<Record<Dash, string>> = {
  solid: 'none',
  dashed: '6 3.5',
  dotted: '1.6 2.6',
  dashDot: '7 2.5 1.6 2.5',
  longDash: '12 4',
  dashDotDot: '7 2.5 1.6 2.5 1.6 2.5',
};

interface Pen {
  readonly tone: Tone;
  readonly dash: Dash;
  readonly width?: number;
}

const WIGNER: Pen = { tone: 'ink', dash: 'dotted', width: 1.5 };

/**
 * The pen of each law and of each class of random matrices, the same in every plot. The paper's laws have the
 * paper's. Laws of one colour differ in their dashes.
 */
export const LAW_PENS = {
  poisson: { tone: 'muted', dash: 'longDash', width: 1.1 },
  wigner: WIGNER,
  goe: WIGNER,
  gue: { tone: 'purple', dash: 'dashDotDot' },
  gse: { tone: 'orange', dash: 'solid' },
  berryRobnik: { tone: 'blue', dash: 'dashDot', width: 1.5 },
  berryRobnikBrody: { tone: 'blue', dash: 'dashed' },
  flooding: { tone: 'red', dash: 'dashed' },
  floodingTunneling: { tone: 'green', dash: 'solid' },
  semiPoisson: { tone: 'sky', dash: 'dashed' },
  brody: { tone: 'sky', dash: 'solid' },
  superposed: { tone: 'red', dash: 'longDash' },
  missing: { tone: 'green', dash: 'dashDot' },
} as const satisfies Record<string, Pen>;

/** Undefined for a law of a user's own. */
export const penOf = (name: string): Pen | undefined =>
  Object.hasOwn(LAW_PENS, name) ? LAW_PENS[name as keyof typeof LAW_PENS] : undefined;

export const FONT_FAMILY = 'Helvetica, Arial, Arimo, Liberation Sans, DejaVu Sans, sans-serif';
export const FONT_SIZE = 13;
