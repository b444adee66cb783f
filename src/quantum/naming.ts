/** Every error of an ensemble names its member. */
import { quote } from '../base/decode.js';
import { InputError, messageOf, ResourceError, SolveError, type FloodspecError } from '../base/errors.js';
import { describeParameters, parameterRecord, type ParameterRecord } from './parameters.js';

/** "the standard map at M = 1, …, member 7", as far as faulty parameters allow. */
export function describeMember(parameters: ParameterRecord): string {
  return parameterRecord.is(parameters)
    ? `${describeParameters(parameters)}, member ${parameters.index}`
    : `member ${quote((parameters as Partial<ParameterRecord> | null)?.index)}`;
}

/** The error, with the member in its words and in its `parameters`. What a user's own code threw becomes its `cause`. */
export function aboutMember(parameters: ParameterRecord, error: unknown): FloodspecError {
  if (error instanceof SolveError || (error instanceof InputError && error.parameters !== undefined))
    return error;
  const member = describeMember(parameters);
  if (error instanceof InputError) {
    const issues = error.issues.map(({ field, message }) => ({
      field,
      message: `${message} (in ${member})`,
    }));
    return Object.assign(new InputError(issues), { parameters });
  }
  const named =
    error instanceof ResourceError
      ? new ResourceError(`${error.message} (in ${member})`)
      : new SolveError(`Could not solve ${member}: ${messageOf(error)}`, parameters);
  return Object.assign(named, { cause: error });
}

/** A step that names the member when it throws. A value without parameters is in the wrong place, and says so itself. */
export const naming =
  <A extends { readonly parameters?: ParameterRecord }, B>(step: (value: A) => B) =>
  (value: A): B => {
    try {
      return step(value);
    } catch (error) {
      throw value?.parameters === undefined ? error : aboutMember(value.parameters, error);
    }
  };
