/** The io-ts codecs of options, parameters and saved data. Every name here is a promise to all later releases. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { analysisFields, type AnalysisOptions } from './analysis/analysis.js';
import { record } from './base/codecs.js';
import { asEither } from './base/decode.js';
import type { InputError } from './base/errors.js';
import { fromData } from './files/saved/from-data.js';
import type { Savable, SavedValue } from './files/saved/saved-value.js';
import { toData } from './files/saved/to-data.js';
import { decodeEnsemble, ensembleFields, type AnyEnsembleOptions } from './quantum/ensemble.js';
import { parameterRecord as recordCodec, type ParameterRecord } from './quantum/parameters.js';
import { solverFields, type SolverOptions } from './solvers/spectrum.js';
import { binFields, decodeBins, type BinOptions } from './statistics/bins.js';
import { decodeUnfolding, unfoldFields, type UnfoldOptions } from './statistics/unfolding/options.js';

export { decode } from './base/decode.js';

const failuresOf = ({ issues }: InputError, value: unknown, context: t.Context): t.Errors =>
  issues.map(({ field, message }) => ({
    value,
    context: t.appendContext(context, field, t.unknown),
    message,
  }));

/** Options whose fields are each in order, and which `whole` takes together. */
function options<A>(
  fields: t.Props,
  whole: (input: unknown) => E.Either<InputError, unknown> = E.right,
): t.Type<A, A> {
  const each = record(fields);
  const validate: t.Validate<unknown, A> = (input, context) =>
    E.flatMap(each.validate(input, context), () =>
      E.bimap(
        (error: InputError) => failuresOf(error, input, context),
        () => input as A,
      )(whole(input)),
    );
  return new t.Type(each.name, (input): input is A => E.isRight(validate(input, [])), validate, t.identity);
}

/** What `ensemble` takes. */
export const ensembleOptions: t.Type<AnyEnsembleOptions> = options(ensembleFields, decodeEnsemble);
/** The method and the seed that `eigenphases` takes. */
export const solverOptions: t.Type<SolverOptions> = options(solverFields);
/** What `unfold` takes. */
export const unfoldOptions: t.Type<UnfoldOptions> = options(unfoldFields, decodeUnfolding);
/** The bins that `histogram` takes. */
export const binOptions: t.Type<BinOptions> = options(binFields, decodeBins);
/** What `analyzeLevels` takes. */
export const analysisOptions: t.Type<AnalysisOptions> = options(analysisFields);
/** The `parameters` of a spectrum, which `propagatorOf` takes again. */
export const parameterRecord: t.Type<ParameterRecord> = recordCodec;

/** Decodes as `fromData` does, and encodes as `toData` does. */
export const savedValue: t.Type<Savable, SavedValue> = new t.Type<Savable, SavedValue>(
  'what toData made',
  (input): input is Savable =>
    t.UnknownRecord.is(input) && !('format' in input) && E.isRight(asEither(() => toData(input as never))),
  (input, context) =>
    E.mapLeft((error: InputError) => failuresOf(error, input, context))(
      asEither<InputError, Savable>(() => fromData(input)),
    ),
  toData,
);
