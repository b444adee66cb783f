import { checked, text } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { npyOfArray } from '../../files/write/npy.js';
import { checkWritable, writeWhole } from '../../files/write/output-file.js';
import { propagatorMatrix } from '../../quantum/matrices.js';
import { propagatorOf } from '../../quantum/propagator.js';
import { complexArray } from '../arrays-file.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { systemOf, systemOptions } from '../options/system.js';
import { printJson } from '../output.js';
import { systemJson } from '../system-json.js';

export const command: Command = defineCommand({
  summary: 'Write the matrix U = D C of one quantum map, on the positions, for NumPy',
  options: {
    ...systemOptions,
    preset: { ...systemOptions.preset, description: `M and N of ${systemOptions.preset.description}` },
    out: option(
      '--out <file.npy>',
      'the file to write',
      checked(text, (path) => (/\.npy$/i.test(path) ? undefined : 'must end in .npy')),
    ),
    json: jsonOption,
  },
  examples: ['propagator --map standard -N 200 --theta 0.25 --out U.npy'],
  async run(options, _, warnings) {
    const propagator = orThrow(propagatorOf(systemOf(options).member(0)));
    await checkWritable(options.out, 'out');
    const { N, re, im } = propagatorMatrix(propagator);
    const rows = Array.from({ length: N }, (_, k) => ({
      re: re.subarray(k * N, (k + 1) * N),
      im: im.subarray(k * N, (k + 1) * N),
    }));
    await writeWhole(options.out, npyOfArray(complexArray([N, N], () => rows)).chunks());
    if (options.json)
      await printJson({ ...systemJson(propagator.parameters), out: options.out, ...warnings.all });
  },
});
