/** The colours are Okabe and Ito's, which stay apart under each kind of colour blindness. */

/** A colour, which each theme shades in its own way. */
export type Tone = 'ink' | 'muted' | 'blue' | 'red' | 'green' | 'orange' | 'purple' | 'sky';
/** The pattern of a line. */
export type Dash = 'solid' | 'dashed' | 'dotted' | 'dashDot' | 'longDash' | 'dashDotDot';
/** The colours of a figure. */
export type ThemeName = 'light' | 'dark';
export type Theme = Readonly<Record<Tone | 'background', string>>;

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

export const FONT_FAMILY = 'Helvetica, Arial, Arimo, Liberation Sans, DejaVu Sans, sans-serif';
export const FONT_SIZE = 13;
