/** Other threads that can work in one shared memory with this one. */
export interface Team {
  /** The number of threads, this one included. */
  readonly size: number;
  /** Sends plain data to the helper with this rank, from 1 to size − 1. */
  readonly send: (rank: number, assignment: unknown) => void;
}
