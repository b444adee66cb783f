/** Shares out the same pieces of work among a team, round after round. */
import type { Team } from './team.js';
import type { Workspace } from './workspace.js';

/** Each piece's claim has a cache line to itself, in 32-bit words. */
const CLAIM = 16;

/**
 * A member begins with a stretch of the list that is its own, so that its data stay in its cache. It then helps
 * with what the others have not reached, nearest first: two cores are seldom equally fast for long.
 */
export class SharedLoop {
  private readonly order: readonly number[];
  private readonly claims: number;
  private rounds = 0;

  constructor(
    { rank, size }: Team,
    private readonly shared: Workspace,
    costs: readonly number[],
  ) {
    const total = costs.reduce((sum, cost) => sum + cost, 0);
    let before = 0;
    const places = costs.map((cost) => (((before += cost) - cost / 2) / total) * size - rank);
    // Neighbours work towards each other.
    const turnOf = (place: number): number =>
      place >= 0 && place < 1 ? (rank % 2 === 0 ? place : 1 - place) : 1 + Math.abs(place - 0.5);
    this.order = [...costs.keys()].sort((a, b) => turnOf(places[a]) - turnOf(places[b]));
    this.claims = shared.allocate((CLAIM / 2) * costs.length);
  }

  /** Does the pieces that no other member takes. The team must meet between two rounds. */
  round(doPiece: (piece: number) => void): void {
    const claims = new Int32Array(this.shared.heap.buffer, this.claims, CLAIM * this.order.length);
    const round = ++this.rounds;
    for (const piece of this.order) {
      if (claims[CLAIM * piece] !== round && Atomics.exchange(claims, CLAIM * piece, round) !== round)
        doPiece(piece);
    }
  }
}
