/** The story, a chapter at a time. */
import { math } from '../../plots/text.js';
import type { Facts } from '../compute/phase-space.js';
import type { PageMap } from '../state/settings.js';
import { button, byId, html, prefersStillness, setText, words } from '../view/dom.js';
import { chaptersOf, type Chapter, type Deed, type Passage } from './chapters.js';

/** The typesetter loads after the page has started. Should it fail to, the TeX stands in. */
function passageOf(passage: Passage): HTMLElement {
  if (typeof passage === 'string') return html('p', {}, ...words(math(passage)));
  const node = html('div', { class: 'equation' });
  import('temml').then(
    ({ default: temml }) => temml.render(passage.tex, node, { displayMode: true }),
    () => setText(node, passage.tex),
  );
  return node;
}

export class StoryView {
  private map: PageMap | undefined;
  private chapters: readonly Chapter[] = [];
  private place = 0;
  private shown: Partial<Chapter> = {};

  constructor(private readonly perform: (deed: Deed) => void) {
    byId('story-back').onclick = () => this.turn(-1);
    byId('story-next').onclick = () => this.turn(1);
  }

  /** Another map starts at the first chapter. Until its facts come, those of the same map stay. */
  show(map: PageMap, facts?: Facts): void {
    if (map === this.map && facts === undefined) return;
    this.chapters = chaptersOf(map, facts);
    this.place = map === this.map ? Math.min(this.place, this.chapters.length - 1) : 0;
    this.map = map;
    this.render();
  }

  private turn(pages: number): void {
    this.place = (this.place + pages + this.chapters.length) % this.chapters.length;
    this.render();
    document.querySelector('.in-story')?.classList.remove('in-story');
    byId(this.chapters[this.place].card).classList.add('in-story');
  }

  private act(index: number): void {
    const [, deed] = this.chapters[this.place].deeds[index];
    this.perform(deed);
    const behavior = prefersStillness() ? 'instant' : 'smooth';
    if (!('play' in deed))
      byId('launch' in deed ? 'portrait' : 'husimi').scrollIntoView({ block: 'nearest', behavior });
  }

  /** What has not changed stays, so that a button keeps the focus. */
  private render(): void {
    const [chapter, before] = [this.chapters[this.place], this.shown];
    const labels = ({ deeds }: Partial<Chapter>): string => `${deeds?.map(([label]) => label)}`;
    this.shown = chapter;
    setText(byId('story-title'), chapter.title);
    setText(byId('story-place'), `${this.place + 1} of ${this.chapters.length}`);
    setText(byId('story-next'), this.place + 1 < this.chapters.length ? 'Next' : 'Again');
    if (JSON.stringify(chapter.passages) !== JSON.stringify(before.passages))
      byId('story-text').replaceChildren(...chapter.passages.map(passageOf));
    if (labels(chapter) !== labels(before))
      byId('story-deeds').replaceChildren(
        ...chapter.deeds.map(([label], i) => button(label, () => this.act(i))),
      );
  }
}
