import { tap } from 'rxjs';
import { optional, text } from '../../base/codecs.js';
import type { Missing } from '../../store/missing.js';
import { joinStores, openStores } from '../../store/read-run.js';
import { defineCommand, option, type Command } from '../command.js';
import { present, viewOptions } from '../spacings/present.js';
import { ProgressMeter } from '../terminal/progress.js';

export const command: Command = defineCommand({
  summary: 'Histogram the spectra in one store, or in several of one run, without solving anything',
  operands: { '<dir...>': 'folders that spacings --out wrote' },
  options: {
    out: option('--out <dir>', 'also join them into this store', optional(text)),
    ...viewOptions,
  },
  examples: ['merge night --bins 100', 'merge shard-1 shard-2 shard-3 shard-4 --out whole --json'],
  run(options, folders, warnings) {
    const stores = openStores(folders, warnings.warn);
    const { size, samples } = stores.manifest;
    const meter = new ProgressMeter(size);
    let read = 0;
    let missing: Missing | undefined;
    const spectra = joinStores(stores, {
      out: options.out,
      warn: warnings.warn,
      onEnd: (found) => (missing = found),
    }).pipe(tap(() => meter.next({ solved: ++read, partial: 0 })));
    const json = (): object => ({ store: { size, read, solved: 0, missing } });
    return present({ spectra, first: samples[0].parameters, meter, warnings, json }, options);
  },
});
