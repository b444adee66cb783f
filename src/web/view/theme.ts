/** Light or dark: the system's choice, until the visitor makes one. */
import { BehaviorSubject, combineLatest, distinctUntilChanged, fromEvent, map, startWith } from 'rxjs';
import { THEMES, type ThemeName } from '../../plots/theme.js';
import type { Store } from '../store.js';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const ofSystem = (): ThemeName => (systemIsDark.matches ? 'dark' : 'light');

export const theme = new BehaviorSubject<ThemeName>(ofSystem());

export function connectTheme(toggle: HTMLElement, { states, dispatch }: Store): void {
  const other = (): ThemeName => (theme.value === 'dark' ? 'light' : 'dark');
  combineLatest([states, fromEvent(systemIsDark, 'change').pipe(startWith(undefined))])
    .pipe(
      map(([state]) => state.theme ?? ofSystem()),
      distinctUntilChanged(),
    )
    .subscribe((name) => theme.next(name));
  toggle.onclick = () => dispatch({ type: 'theme', theme: other() });
  theme.subscribe((name) => {
    document.documentElement.dataset.theme = name;
    for (const [tone, colour] of Object.entries(THEMES[name]))
      if (typeof colour === 'string') document.documentElement.style.setProperty(`--tone-${tone}`, colour);
    toggle.textContent = name === 'dark' ? 'Light' : 'Dark';
    toggle.ariaLabel = `Switch to the ${other()} theme`;
  });
}
