/** The codecs that all others are built from. Each is named for what it allows, as messages quote it. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';

/** Passes on the values that satisfy `is`. */
export const satisfying = <A>(allowed: string, is: (input: unknown) => input is A): t.Type<A> =>
  new t.Type<A>(
    allowed,
    is,
    (input, context) => (is(input) ? t.success(input) : t.failure(input, context)),
    t.identity,
  );

/** A finite number that passes `test`. `t.number` would let NaN through. */
export const numberWhere = (allowed: string, test: (value: number) => boolean): t.Type<number> =>
  satisfying(allowed, (input): input is number => Number.isFinite(input) && test(input as number));

export const finite: t.Type<number> = numberWhere('a finite number', () => true);

export const numberIn = (min: number, max: number): t.Type<number> =>
  numberWhere(`a number from ${min} to ${max}`, (value) => value >= min && value <= max);

export const positiveUpTo = (max: number): t.Type<number> =>
  numberWhere(`a number above 0 and at most ${max}`, (value) => value > 0 && value <= max);

export const integerIn = (min: number, max: number): t.Type<number> =>
  numberWhere(
    `a whole number from ${min} to ${max}`,
    (value) => Number.isInteger(value) && value >= min && value <= max,
  );

export const oneOf = <const Name extends string>(names: readonly Name[]): t.Type<Name> =>
  satisfying(`one of ${names.join(', ')}`, (input): input is Name => names.includes(input as Name));

export const text: t.Type<string> = satisfying(
  'a text that is not empty',
  (input): input is string => typeof input === 'string' && input !== '',
);

export const yesOrNo: t.Type<boolean> = satisfying('true or false', t.boolean.is);

/** Any function. Its signature cannot be checked, so the caller names it. */
export const aFunction = <F>(): t.Type<F> =>
  satisfying('a function', (input): input is F => typeof input === 'function');

/** An object that has a function under this name. */
export const withMethod = <A>(allowed: string, name: keyof A): t.Type<A> =>
  satisfying(allowed, (input): input is A => typeof (input as A | null | undefined)?.[name] === 'function');

/** Lets a field be left out. */
export const optional = <A, O>(codec: t.Type<A, O>): t.Type<A | undefined, O | undefined> =>
  new t.Type<A | undefined, O | undefined>(
    codec.name,
    (input): input is A | undefined => input === undefined || codec.is(input),
    (input, context) => (input === undefined ? t.success(undefined) : codec.validate(input, context)),
    (value) => (value === undefined ? undefined : codec.encode(value)),
  );

/** Gives a field that is left out a value. */
export const withDefault = <A, O>(codec: t.Type<A, O>, fallback: NoInfer<A>): t.Type<A, O> =>
  new t.Type<A, O>(
    codec.name,
    codec.is,
    (input, context) => (input === undefined ? t.success(fallback) : codec.validate(input, context)),
    codec.encode,
  );

/** Adds a condition on the whole value. `fault` returns what is wrong, or undefined. */
export const checked = <A, O>(codec: t.Type<A, O>, fault: (value: A) => string | undefined): t.Type<A, O> =>
  new t.Type<A, O>(
    codec.name,
    (input): input is A => codec.is(input) && fault(input) === undefined,
    (input, context) => {
      const result = codec.validate(input, context);
      const message = E.isRight(result) ? fault(result.right) : undefined;
      return message === undefined ? result : t.failure(input, context, message);
    },
    codec.encode,
  );

/** An object with these keys and no others: a misspelt key must not fall back to a default in silence. */
export function record<Props extends t.Props>(
  props: Props,
): t.Type<t.TypeOf<t.TypeC<Props>>, t.OutputOf<t.TypeC<Props>>> {
  const keys = Object.keys(props).join(', ');
  const known = t.type(props, `an object with the keys ${keys}`);
  return new t.Type(
    known.name,
    known.is,
    (input, context) => {
      const result = known.validate(input, context);
      if (!t.UnknownRecord.is(input)) return result;
      const strays = Object.keys(input)
        .filter((key) => !Object.hasOwn(props, key))
        .map((key) => ({
          value: input[key],
          context: t.appendContext(context, JSON.stringify(key).slice(1, -1), t.never),
          message: `is not known here: the keys are ${keys}`,
        }));
      return strays.length === 0 ? result : t.failures([...strays, ...(E.isLeft(result) ? result.left : [])]);
    },
    known.encode,
  );
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a flag or a URL spells, or the input unchanged. `Number` would take '' and '0x10'. */
export const readNumber = (input: unknown): unknown =>
  typeof input === 'string' && DECIMAL.test(input.trim()) ? Number(input) : input;

/** Also takes the number as text. */
export const spelled = <A, O>(codec: t.Type<A, O>): t.Type<A, O> =>
  new t.Type<A, O>(
    codec.name,
    codec.is,
    (input, context) => codec.validate(readNumber(input), context),
    codec.encode,
  );

/** 'A=1', 'A=1,B=2', an object, or a list of those. A later value for a name replaces an earlier one. */
export function assignments<A>(
  value: t.Type<A, unknown>,
  allowed = 'NAME=VALUE, such as A=1.5',
): t.Type<Record<string, A>, unknown> {
  const named = t.record(t.string, value);
  return new t.Type<Record<string, A>, unknown>(
    allowed,
    named.is,
    (input, context) => {
      const pairs: [string, unknown][] = [];
      for (const part of [input]
        .flat(2)
        .flatMap((some: unknown) => (t.string.is(some) ? some.split(/,(?=[^,]*=)/) : [some]))) {
        const match = t.string.is(part) ? /^\s*([^=\s]+)\s*=(.*)$/s.exec(part) : null;
        if (match !== null) pairs.push([match[1], match[2]]);
        else if (t.UnknownRecord.is(part)) pairs.push(...Object.entries(part));
        else return t.failure(part, context);
      }
      // An object would swallow the key __proto__.
      const inherited = pairs.find(([name]) => name in Object.prototype);
      if (inherited)
        return t.failure(input, context, `has the reserved name ${inherited[0]}: choose another`);
      return named.validate(Object.fromEntries(pairs), context);
    },
    t.identity,
  );
}

/** Those of the values that are given, and belong to this table of fields. */
export const fieldsIn = <Table extends object, Values extends object>(
  table: Table,
  values: Values,
): Pick<Values, keyof Table & keyof Values> =>
  Object.fromEntries(
    Object.entries(values).filter(([key, value]) => key in table && value !== undefined),
  ) as Values;
