/**
 * Reads a formula by recursive descent. It is never run as code.
 *
 *     sum     = product { (+ | -) product }
 *     product = signed { (* | /) signed | power }      a bare power is a product without its sign: 2 pi q
 *     signed  = (+ | -) signed | power                 so -q^2 is -(q^2)
 *     power   = atom [ ^ signed | ² | ³ | ⁴ ]          so a^b^c is a^(b^c)
 *     atom    = number | name | function ( sum ) | ( sum )
 *
 * Parsers of JavaScript expressions read -q^2 as (-q)^2 or refuse it, and know no product without a sign.
 */
import { quote } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import {
  binary,
  call,
  constant,
  CONSTANTS,
  FUNCTION_NAMES,
  FUNCTIONS,
  negated,
  type Expression,
} from './expression.js';
import { marked, tokensOf, type Token } from './tokens.js';

export const MAX_FORMULA_LENGTH = 2000;
export const MAX_NESTING = 32;

const SUPERSCRIPTS = ['²', '³', '⁴'];

export interface Scope {
  /** The option that holds the formula, for a message. */
  readonly field: string;
  readonly variable: string;
  readonly parameters: readonly string[];
}

class Parser {
  private readonly tokens: readonly Token[];
  private place = 0;
  private depth = -1;

  constructor(
    private readonly formula: string,
    private readonly scope: Scope,
  ) {
    this.tokens = tokensOf(formula);
  }

  whole(): Expression {
    const value = this.sum();
    if (this.next.text === ')') this.fail('closes a bracket that is not open', 'leave it out');
    return this.next.kind === 'end' ? value : this.unexpected('an operator: +, -, *, / or ^');
  }

  private get next(): Token {
    return this.tokens[this.place];
  }

  private take<Sign extends string>(...signs: Sign[]): Sign | undefined {
    const found = signs.find((sign) => sign === this.next.text);
    if (found !== undefined) this.place++;
    return found;
  }

  private fail(fault: string, cure: string, token = this.next): never {
    const message = `${fault} at character ${token.from + 1}: ${cure}\n${marked(this.formula, token)}`;
    throw inputError(this.scope.field, message);
  }

  private unexpected(wanted: string): never {
    const { kind, text } = this.next;
    return this.fail(kind === 'end' ? 'ends too soon' : `has ${quote(text)}`, `expected ${wanted}`);
  }

  /** Whether a factor follows without a sign before it. A number may not, since 2 3 is more likely a slip. */
  private get isFactorNext(): boolean {
    return this.next.kind === 'name' || this.next.text === '(';
  }

  private sum(): Expression {
    let value = this.product();
    for (let sign; (sign = this.take('+', '-'));) value = binary(sign, value, this.product());
    return value;
  }

  private product(): Expression {
    let value = this.signed();
    for (let last; ;) {
      const sign = this.take('*', '/');
      if (sign === undefined && !this.isFactorNext) return value;
      if (sign === undefined && last === '/')
        this.fail('can be read in two ways', 'write a/(b c) or a/b*c for a/b c');
      value = binary((last = sign ?? '*'), value, this.signed());
    }
  }

  private signed(): Expression {
    if (++this.depth > MAX_NESTING) this.fail(`is nested more than ${MAX_NESTING} deep`, 'simplify it');
    const sign = this.take('+', '-');
    const value = sign === undefined ? this.power() : this.signed();
    this.depth--;
    return sign === '-' ? negated(value) : value;
  }

  private power(): Expression {
    const base = this.atom();
    const raised = this.take(...SUPERSCRIPTS);
    if (raised !== undefined) return binary('^', base, constant(2 + SUPERSCRIPTS.indexOf(raised)));
    if (!this.take('^')) return base;
    const exponent = this.signed();
    const last = this.tokens[this.place - 1];
    if (this.isFactorNext && last.to === this.next.from && last.text !== ')')
      this.fail('can be read in two ways', 'write a^(2 b) or a^2*b for a^2b');
    return binary('^', base, exponent);
  }

  private atom(): Expression {
    const token = this.next;
    if (token.text === '(') return this.bracket();
    if (token.kind !== 'name' && token.kind !== 'number') this.unexpected('a number, a name or (');
    this.place++;
    if (token.kind === 'name') return this.named(token);
    const value = Number(token.text);
    return Number.isFinite(value) ? constant(value) : this.fail('overflows', 'stay below 1e308', token);
  }

  private bracket(): Expression {
    const opening = this.tokens[this.place++];
    const value = this.sum();
    if (this.take(')')) return value;
    if (this.next.kind === 'end') this.fail('leaves a bracket open', 'close it with )', opening);
    return this.unexpected('an operator or )');
  }

  private named(token: Token): Expression {
    const [{ text: name }, { variable, parameters }] = [token, this.scope];
    if (name === variable) return { kind: 'variable' };
    if (parameters.includes(name)) return { kind: 'parameter', name };
    const value = CONSTANTS.get(name);
    if (value !== undefined) return constant(value);
    const known = FUNCTION_NAMES.get(name);
    if (known !== undefined) {
      if (this.next.text === '(') return call(known, this.bracket());
      this.fail(`has ${name} without brackets`, `write ${name}(x), and ${name}(x)^2 for its square`, token);
    }
    const names = [variable, ...parameters, 'pi', 'e'].join(', ');
    const cure = `the names are ${names}, and the functions ${Object.keys(FUNCTIONS).join(', ')}`;
    const hint = ['p', 'q'].includes(name)
      ? `This formula is a function of ${variable} alone`
      : 'A parameter needs a value: --set NAME=1.5, or set: { NAME: 1.5 } in a program';
    return this.fail(`has the unknown name ${quote(name)}`, `${cure}. ${hint}`, token);
  }
}

/** Throws an `InputError` that shows the first mistake at its place. */
export function parseFormula(formula: string, scope: Scope): Expression {
  if (formula.length > MAX_FORMULA_LENGTH) {
    const fault = `has ${formula.length} characters, and the limit is ${MAX_FORMULA_LENGTH}`;
    throw inputError(scope.field, `${fault}: write the map as a module`);
  }
  return new Parser(formula, scope).whole();
}
