/**
 * Reads a formula by recursive descent. It is never run as code.
 *
 *     sum     = product { (+ | -) product }
 *     product = signed { (* | /) signed | power }      a bare power is a product without its sign: 2 pi q
 *     signed  = (+ | -) signed | power                 so -q^2 is -(q^2)
 *     power   = atom [ ^ signed | ² | ³ | ⁴ ]          so a^b^c is a^(b^c)
 *     atom    = number | name | function ( sum ) | function [ sum ] | ( sum )
 *
 * Parsers of JavaScript expressions read -q^2 as (-q)^2 or refuse it, and know no product without a sign.
 */
import { quote } from '../../base/decode.js';
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { mention } from '../../base/mentions.js';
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
import { marked, MODULE, tokensOf, type Token } from './tokens.js';

export const MAX_FORMULA_LENGTH = 2000;
/** The stack has room for three times as many. */
export const MAX_NESTING = 500;

const SUPERSCRIPTS = ['²', '³', '⁴'];

export interface Scope {
  /** The option that holds the formula, for a message. */
  readonly field: string;
  /** A constant has none. */
  readonly variable?: string;
  /** Other names of the variable. */
  readonly synonyms?: readonly string[];
  /** Undefined where a formula can have none. */
  readonly parameters?: readonly string[];
}

class Parser {
  private readonly tokens: readonly Token[];
  private place = 0;
  private depth = -1;
  /** The name by which the formula first called its variable. */
  private called?: string;

  constructor(
    private readonly formula: string,
    private readonly scope: Scope,
    private readonly doubts: Diagnostic[],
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

  private doubt(reading: string): void {
    const text = `Ambiguous formula: in ${mention(this.scope.field, this.formula)}, ${reading}.`;
    if (!this.doubts.some(({ message }) => message === text))
      this.doubts.push(diagnostic('ambiguous-formula', text));
  }

  /** A constant such as 1/2pi is taken from left to right, as commands in use rely on that. Nothing else is. */
  private twoWays(typed: string, together: string, apart: string): void {
    if (this.scope.variable !== undefined)
      this.fail('can be read in two ways', `write ${together} or ${apart} for ${typed}`);
    this.doubt(`the form ${typed} is read as ${apart}. Write that, or ${together} if you mean it`);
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
      if (sign === undefined && last === '/') this.twoWays('a/b c', 'a/(b c)', 'a/b*c');
      value = binary((last = sign ?? '*'), value, this.signed());
    }
  }

  private signed(): Expression {
    if (++this.depth > MAX_NESTING) this.fail(`is nested more than ${MAX_NESTING} deep`, 'simplify it');
    let isNegative = false;
    for (let sign; (sign = this.take('+', '-'));) if (sign === '-') isNegative = !isNegative;
    const value = this.power();
    this.depth--;
    return isNegative ? negated(value) : value;
  }

  private power(): Expression {
    const base = this.atom();
    const raised = this.take(...SUPERSCRIPTS);
    if (raised !== undefined) return binary('^', base, constant(2 + SUPERSCRIPTS.indexOf(raised)));
    if (!this.take('^')) return base;
    const exponent = this.signed();
    const last = this.tokens[this.place - 1];
    if (this.isFactorNext && last.to === this.next.from && !/[)\]]/.test(last.text))
      this.twoWays('a^2b', 'a^(2 b)', 'a^2*b');
    return binary('^', base, exponent);
  }

  private atom(): Expression {
    const token = this.next;
    if (token.text === '(') return this.bracket();
    if (token.kind !== 'name' && token.kind !== 'number') this.unexpected('a number, a name or (');
    this.place++;
    if (token.kind === 'name') return this.named(token);
    const value = Number(token.text);
    // No one writes 1E for E, or 03 for 3.
    const [, factor, term] = /^(?!1E)(.*)E([+-][1-9]\d*)$/.exec(token.text) ?? [];
    if (factor !== undefined && [this.scope.variable, ...(this.scope.parameters ?? [])].includes('E'))
      this.doubt(
        `${token.text} is read as the number ${value}. Write ${factor}e${term} for that, or ${factor}*E${term} if you mean E`,
      );
    return Number.isFinite(value) ? constant(value) : this.fail('overflows', 'stay below 1e308', token);
  }

  private bracket(): Expression {
    const opening = this.tokens[this.place++];
    const value = this.sum();
    const closing = opening.text === '[' ? ']' : ')';
    if (this.take(closing)) return value;
    if (this.next.kind === 'end') this.fail('leaves a bracket open', `close it with ${closing}`, opening);
    return this.unexpected(`an operator or ${closing}`);
  }

  private named(token: Token): Expression {
    const [{ text }, { variable, synonyms = [], parameters = [] }] = [token, this.scope];
    if (text === variable || synonyms.includes(text)) {
      if ((this.called ??= text) !== text)
        this.doubt(
          `${this.called} and ${text} both stand for the level. Write ${variable} for it, and a number for a constant`,
        );
      return { kind: 'variable' };
    }
    if (parameters.includes(text)) return { kind: 'parameter', name: text };
    // As in np.cos, Math.PI and Mathematica's ArcTan. A lone E is more often an energy than Euler's number.
    const name = text === 'E' ? text : text.replace(MODULE, '').toLowerCase();
    const value = CONSTANTS.get(name);
    if (value !== undefined) return constant(value);
    const known = FUNCTION_NAMES.get(name);
    if (known === undefined)
      return this.fail(`has the unknown name ${quote(text)}`, this.cureFor(text), token);
    if (['(', '['].includes(this.next.text)) return call(known, this.bracket());
    return this.fail(
      `has ${text} without brackets`,
      `write ${name}(x), and ${name}(x)^2 for its square`,
      token,
    );
  }

  private cureFor(name: string): string {
    const { variable, parameters } = this.scope;
    const names = [variable ?? [], parameters ?? [], 'pi', 'e'].flat().join(', ');
    const known = `the names are ${names}, and the functions ${Object.keys(FUNCTIONS).join(', ')}`;
    if (parameters === undefined || MODULE.test(name) || ['.', '['].includes(this.next.text)) return known;
    if (['p', 'q'].includes(name)) return `${known}. This formula is a function of ${variable} alone`;
    return `${known}. If it is a parameter, give it a value with ${mention('set')}`;
  }
}

/** Throws an `InputError` that shows the first mistake at its place. Adds to `doubts` what may be meant otherwise. */
export function parseFormula(formula: string, scope: Scope, doubts: Diagnostic[] = []): Expression {
  if (formula.length > MAX_FORMULA_LENGTH) {
    const fault = `has ${formula.length} characters, and the limit is ${MAX_FORMULA_LENGTH}`;
    throw inputError(scope.field, `${fault}: write it as a function in a program`);
  }
  return new Parser(formula, scope, doubts).whole();
}
