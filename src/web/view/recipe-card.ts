/** The command and the program that give the same result, to read and to copy. */
import type { Recipes } from '../state/recipes.js';
import { button, commandWords, html, setText } from './dom.js';

const MILLISECONDS_OF_FEEDBACK = 2500;

/** Returns how to show recipes, or none. */
export function recipeCard(root: HTMLElement): (recipes?: Recipes) => void {
  const command = html('pre', { class: 'command' });
  const program = html('pre', { class: 'program' });
  const listing = html('details', { open: '' }, html('summary', {}, 'The same in TypeScript'), program);
  const feedback = html('span', { class: 'feedback', role: 'status' });

  async function copy(source: HTMLElement): Promise<void> {
    try {
      await navigator.clipboard.writeText(source.textContent ?? '');
      setText(feedback, 'Copied');
    } catch {
      // A page that came over plain HTTP from another machine has no clipboard.
      listing.open ||= source === program;
      getSelection()?.selectAllChildren(source);
      setText(feedback, 'Selected: copy it with Ctrl-C');
    }
    setTimeout(() => setText(feedback, ''), MILLISECONDS_OF_FEEDBACK);
  }

  const tools = html(
    'div',
    { class: 'tools' },
    feedback,
    button('Copy command', () => void copy(command)),
    button('Copy TypeScript', () => void copy(program)),
  );
  root.append(html('header', {}, html('h2', {}, 'Repeat this result'), tools), command, listing);
  return (recipes) => {
    root.hidden = recipes === undefined;
    command.replaceChildren(...commandWords(recipes?.command ?? ''));
    setText(program, recipes?.program ?? '');
  };
}
