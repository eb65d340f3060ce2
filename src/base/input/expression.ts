// Small expressions, such as 2*pi*10, (1+i)/sqrt(2) or 0.6-0.8j. They are parsed, and never run as code.
//
//   sum     = product { ("+" | "-") product }
//   product = factor { ("*" | "/") factor }
//   factor  = ("+" | "-") factor | atom [ "^" factor ]
//   atom    = number | "pi" | "i" | "j" | [ "sqrt" ] "(" sum ")"
import { negated, over, plus, power, squareRoot, times, type Complex } from '../numerics/complex.ts';
import { isDecimal } from './checks.ts';
import { excerpt, fault } from './text.ts';

export const MAX_LENGTH = 200;
/** Of brackets, signs and powers inside each other. */
export const MAX_DEPTH = 20;

/** A number, which may end in i or j; a name, which may begin with a module's; or any other sign. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:[ij](?![a-z]))?|[a-z]+(?:\.[a-z]+)?|\*\*|\S/giu;

/** What comes from a typeset page, or from Python. */
const SPELLINGS = new Map(Object.entries({ '×': '*', '·': '*', '**': '^', π: 'pi', '√': 'sqrt', j: 'i' }));
const MODULE = /^(?:np|numpy|math)\./;

const CLOSING = new Map(Object.entries({ '(': ')', '[': ']' }));
const isNumber = (token: string): boolean => /^\.?\d/.test(token);
const startsAtom = (token: string): boolean => isNumber(token) || ['pi', 'i', 'sqrt', '('].includes(token);

function finite(value: Complex): Complex {
  return value.every(Number.isFinite) ? value : fault('its value is too large');
}

class Parser {
  private readonly written: string[];
  private readonly tokens: string[];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    this.written = text.replace(/[−–]/g, '-').match(TOKEN) ?? [];
    this.tokens = this.written
      .map((token) => token.toLowerCase().replace(MODULE, ''))
      .map((token) => SPELLINGS.get(token) ?? token);
  }

  whole(): Complex {
    const value = this.sum();
    return this.at < this.tokens.length ? this.stumble() : value;
  }

  private take(token: string): boolean {
    const found = this.tokens.at(this.at) === token;
    if (found) this.at++;
    return found;
  }

  /** Says why the next token cannot stand where it does. */
  private stumble(missing = 'a number'): never {
    const token = this.tokens.at(this.at);
    if (token === undefined) fault(`${missing} is missing at the end`);
    const shown = excerpt(this.written[this.at]);
    // A product without its sign is refused, because 1/2pi has two readings.
    if (startsAtom(token)) fault(`an operator such as * is missing before ${shown}`);
    if (token === ',') fault('it has a comma; the decimal mark is a point');
    if (/^\p{L}/u.test(token)) fault(`${shown} is unknown; the known names are pi, sqrt, i and j`);
    return fault(`${shown} is out of place`);
  }

  private sum(): Complex {
    for (let value = this.product(); ;) {
      if (this.take('+')) value = finite(plus(value, this.product()));
      else if (this.take('-')) value = finite(plus(value, negated(this.product())));
      else return value;
    }
  }

  private product(): Complex {
    for (let value = this.factor(); ;) {
      if (this.take('*')) value = finite(times(value, this.factor()));
      else if (this.take('/')) value = finite(over(value, nonzero(this.factor())));
      else return value;
    }
  }

  private factor(): Complex {
    if (++this.depth > MAX_DEPTH) fault(`it is nested deeper than the limit of ${MAX_DEPTH}`);
    const value = this.take('-') ? negated(this.factor()) : this.take('+') ? this.factor() : this.raised();
    this.depth--;
    return value;
  }

  private raised(): Complex {
    const base = this.atom();
    if (!this.take('^')) return base;
    const [exponent, imaginary] = this.factor();
    if (imaginary !== 0) fault('an exponent must be real');
    return finite(power(exponent < 0 ? nonzero(base) : base, exponent));
  }

  private atom(): Complex {
    if (this.take('pi')) return [Math.PI, 0];
    if (this.take('i')) return [0, 1];
    if (this.take('sqrt'))
      return finite(squareRoot(this.bracketed() ?? fault('sqrt needs brackets, as in sqrt(2)')));
    const token = this.tokens.at(this.at) ?? '';
    if (!isNumber(token)) return this.bracketed() ?? this.stumble();
    this.at++;
    return finite(isDecimal(token) ? [Number(token), 0] : [0, Number(token.slice(0, -1))]);
  }

  private bracketed(): Complex | undefined {
    const closing = CLOSING.get(this.tokens.at(this.at) ?? '');
    if (closing === undefined) return undefined;
    this.at++;
    const value = this.sum();
    return this.take(closing) ? value : this.stumble('a closing bracket');
  }
}

const nonzero = (divisor: Complex): Complex =>
  divisor[0] === 0 && divisor[1] === 0 ? fault('it divides by zero') : divisor;

/** The value of an expression. The message of its InputError is the cause alone, such as "it divides by zero". */
export function evaluate(text: string): Complex {
  if (text.length > MAX_LENGTH) fault(`it is longer than the limit of ${MAX_LENGTH} characters`);
  const [re, im] = new Parser(text).whole();
  // Adding 0 turns −0 into 0.
  return [re + 0, im + 0];
}

/** The same for a real number. A plain decimal may have any length. */
export function evaluateReal(text: string): number {
  if (isDecimal(text.trim())) return Number(text);
  const [re, im] = evaluate(text);
  return im === 0 ? re : fault('its value is not real');
}
