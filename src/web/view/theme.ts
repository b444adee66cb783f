/** Light or dark: the system's choice, until the visitor makes one. */
import { BehaviorSubject } from 'rxjs';
import { THEMES, type ThemeName } from '../../plots/theme.js';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const ofSystem = (): ThemeName => (systemIsDark.matches ? 'dark' : 'light');

export const theme = new BehaviorSubject<ThemeName>(ofSystem());

export function connectTheme(toggle: HTMLElement): void {
  const other = (): ThemeName => (theme.value === 'dark' ? 'light' : 'dark');
  systemIsDark.onchange = () => theme.next(ofSystem());
  toggle.onclick = () => theme.next(other());
  theme.subscribe((name) => {
    document.documentElement.dataset.theme = name;
    for (const [tone, colour] of Object.entries(THEMES[name]))
      if (typeof colour === 'string') document.documentElement.style.setProperty(`--tone-${tone}`, colour);
    toggle.textContent = name === 'dark' ? 'Light' : 'Dark';
    toggle.ariaLabel = `Switch to the ${other()} theme`;
  });
}
