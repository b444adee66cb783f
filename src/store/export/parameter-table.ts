/** A row for each stored spectrum, with all that is known of it but its phases. */
import type { Cell, Column, Table } from '../../files/write/table.js';
import type { StoredSpectrum } from '../record.js';
import type { OrderedRun } from './ordered-run.js';

type Reading<A extends Cell> = (record: StoredSpectrum) => A;

const TEXTS: Readonly<Record<string, Reading<string>>> = {
  map: ({ spectrum }) => spectrum.parameters.map.name,
  kinetic: ({ spectrum }) => spectrum.parameters.map.formulas?.kinetic ?? '',
  potential: ({ spectrum }) => spectrum.parameters.map.formulas?.potential ?? '',
  method: ({ spectrum }) => spectrum.method,
  program: ({ program }) => program,
};

/** Learns from the records which columns there are, and how wide. */
export class ParameterColumns {
  private readonly mapParameters = new Set<string>();
  private readonly characters: Record<string, number> = {
    map: 1,
    kinetic: 0,
    potential: 0,
    method: 1,
    program: 1,
  };

  visit(record: StoredSpectrum): void {
    for (const name in record.spectrum.parameters.map.parameters) this.mapParameters.add(name);
    for (const name in TEXTS)
      this.characters[name] = Math.max(this.characters[name], TEXTS[name](record).length);
  }

  /** A parameter that a map does not have is NaN. */
  tableOf(run: OrderedRun): Table {
    const columns: (Column & { readonly read: Reading<Cell> })[] = [];
    const add = (name: string, type: Column['type'], read: Reading<Cell>): void =>
      void columns.push({ name, type, read });
    const addText = (name: string): void => add(name, { characters: this.characters[name] }, TEXTS[name]);
    for (const name of ['index', 'M', 'N'] as const)
      add(name, 'integer', ({ spectrum }) => spectrum.parameters[name]);
    for (const name of ['theta', 'thetaP'] as const)
      add(name, 'float', ({ spectrum }) => spectrum.parameters[name]);
    addText('map');
    if (this.characters.kinetic > 0) ['kinetic', 'potential'].forEach(addText);
    for (const name of [...this.mapParameters].sort()) {
      add(
        `map_${name}`,
        'float',
        ({
          spectrum: {
            parameters: { map },
          },
        }) => (Object.hasOwn(map.parameters, name) ? map.parameters[name] : NaN),
      );
    }
    addText('method');
    for (const name of ['seed', 'blocks'] as const) add(name, 'integer', ({ spectrum }) => spectrum[name]);
    for (const name of ['determinant', 'trace', 'traceOfSquare', 'tolerance'] as const)
      add(name, 'float', ({ spectrum }) => spectrum.certificate[name]);
    addText('program');
    return {
      columns,
      length: run.count,
      rows: () => run.map((record) => columns.map(({ read }) => read(record))),
    };
  }
}
