/** The spectra that were solved, so that another view of them, or a return to them, solves nothing. */
import type { Theory } from '../../flooding/prediction.js';
import type { Spacings } from '../../statistics/spacings.js';
import { Recent } from '../state/recent.js';

/** What a phone can spare. It holds about 16 million spacings. */
export const MOST_KEPT_BYTES = 128 * 2 ** 20;
/** The objects around the numbers of one spectrum, generously. */
const BYTES_AROUND = 500;
const MOST_ENSEMBLES = 200;

export interface KeptEnsemble {
  /** By their index in the ensemble. */
  readonly spectra: Map<number, Spacings>;
  bytes: number;
  theory?: Theory;
  secondsEach?: number;
}

export class KeptSpectra {
  private readonly ensembles = new Recent<KeptEnsemble>(MOST_ENSEMBLES);

  constructor(private readonly mostBytes = MOST_KEPT_BYTES) {}

  get bytes(): number {
    let sum = 0;
    for (const { bytes } of this.ensembles.entries.values()) sum += bytes;
    return sum;
  }

  open(key: string): KeptEnsemble {
    return this.ensembles.get(key) ?? this.ensembles.set(key, { spectra: new Map(), bytes: 0 });
  }

  forget(key: string): void {
    this.ensembles.entries.delete(key);
  }

  /** Makes room by dropping the ensembles that were used longest ago. False if this one fills the memory alone. */
  keep(ensemble: KeptEnsemble, spacings: Spacings): boolean {
    const bytes = spacings.values.byteLength + BYTES_AROUND;
    if (ensemble.bytes + bytes > this.mostBytes) return false;
    for (const [key, other] of this.ensembles.entries) {
      if (this.bytes + bytes <= this.mostBytes) break;
      if (other !== ensemble) this.forget(key);
    }
    ensemble.spectra.set(spacings.parameters?.index ?? 0, spacings);
    ensemble.bytes += bytes;
    return true;
  }
}
