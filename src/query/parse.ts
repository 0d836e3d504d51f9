/** Reads EQL2, the spellings of the 2001 Emu paper, and Tierline's additions. */
import {
  type Comparison,
  DIRECTIONS,
  type Name,
  type Operator,
  type Place,
  type Query,
  QueryError,
  type Term,
  TIME_RELATIONS,
  type Value,
} from './syntax.ts';

const NAME = String.raw`(?:(?!->)[^\s=!<>~&|#\[\](),^'"→∧])+`;
const QUOTED_NAME = String.raw`"((?:[^"]|"")*)"(?:\.(${NAME}))?`;
const COMPARISON = '==|!=|<=|>=|=|<|>';
const WORDS = ['or', 'and', ...TIME_RELATIONS, ...DIRECTIONS] as const;
/** A word is an operator only before what could start a query, so that `Text == from here` stays a label. */
const WORD_OPERATOR = String.raw`(${WORDS.join('|')})(?:\(([^()]*)\))?(?=\s*\[|\s+(?:not[\s\[]|#|"|${NAME}\s*[=!<>(]))`;

const sticky = (source: string): RegExp => new RegExp(source, 'uy');
const PATTERNS = {
  name: sticky(`${QUOTED_NAME}|${NAME}`),
  function: sticky(String.raw`(Start|Medial|End|Num|Position)\s*\(`),
  labelOperator: sticky(`=~|!~|${COMPARISON}`),
  comparison: sticky(COMPARISON),
  operator: sticky(String.raw`->|→|\^|∧|${WORD_OPERATOR}`),
  not: sticky(String.raw`not(?=\s*\[|\s+[^\s=!<>])`),
  quoted: sticky(`'((?:[^']|'')*)'`),
  bare: sticky(String.raw`(?:(?!->|\s${WORD_OPERATOR})[^\^=|&#()\[\]→∧])+`),
  repeat: sticky(String.raw`[?*+]|\{\s*(\d+)\s*(?:(,)\s*(\d*)\s*)?\}`),
  truth: sticky(String.raw`(?:TRUE|FALSE|[10TF])(?![\w.])`),
  integer: sticky(String.raw`\d+(?![\w.])`),
};
const DEEPEST = 200;
const LONGEST = 100_000;

export function parseQuery(text: string): Query {
  if (text.length > LONGEST) throw new QueryError(`The query is longer than ${LONGEST} characters.`);
  const parser = new Parser(text);
  const query = parser.expression(0);
  parser.finish();
  return query;
}

class Parser {
  private at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** What stands between a pair of brackets or, at depth 0, with none. */
  expression(depth: number): Query {
    let left = this.operand(depth);
    let chained: Operator | undefined;
    for (let found = this.take(PATTERNS.operator); found; found = this.take(PATTERNS.operator)) {
      const { match, place } = found;
      const operator = WORDS.find((word) => word === match[1]) ?? (/\^|∧/.test(match[0]) ? '^' : '->');
      const chains = operator === 'or' || operator === 'and';
      if ((depth === 0 && !chains) || (chained && !(chains && chained === operator)))
        throw new QueryError(
          `Each ${operator} needs a pair of brackets of its own, as in [A ${operator} B].`,
          place,
        );
      if (match[2] !== undefined && !DIRECTIONS.some((word) => word === operator))
        throw new QueryError(`Only to, from and with take a link’s type.`, place);
      const linkType =
        match[2] === undefined ? undefined : { ...place, text: match[2].trim().replace(/^'(.*)'$/, '$1') };
      left = { kind: 'pair', operator, place, left, right: this.operand(depth), linkType };
      chained = operator;
    }
    return left;
  }

  finish(): void {
    this.skipSpace();
    if (this.at < this.text.length)
      this.fail(
        this.text[this.at] === ']'
          ? 'This bracket closes nothing.'
          : 'This was not expected here. Put a label with such signs in single quotes.',
      );
  }

  private operand(depth: number): Query {
    if (depth > DEEPEST) this.fail(`The query is nested more than ${DEEPEST} deep.`);
    if (this.take(PATTERNS.not)) return { kind: 'not', inner: this.operand(depth + 1) };
    if (!this.takeSign('[')) return this.terms();
    const opening = { from: this.at - 1, to: this.at };
    const inner = this.expression(depth + 1);
    if (!this.takeSign(']')) {
      if (this.at < this.text.length)
        this.fail('Expected ] or an operator. Put a label with such signs in single quotes.');
      throw new QueryError('This bracket is not closed.', opening);
    }
    const found = this.take(PATTERNS.repeat);
    if (!found) return inner;
    const [sign, low, comma, high] = found.match;
    const least = low === undefined ? Number(sign === '+') : Number(low);
    const most = sign === '?' ? 1 : low !== undefined && !comma ? least : Number(high || Infinity);
    if (most < Math.max(1, least))
      throw new QueryError('The most repeats must be at least 1, and not fewer than the least.', found.place);
    return { kind: 'repeat', inner, place: found.place, least, most };
  }

  private terms(): Query {
    const terms: [Term, ...Term[]] = [this.term()];
    while (this.takeSign('&')) terms.push(this.term());
    return { kind: 'terms', terms };
  }

  private term(): Term {
    const marked = this.takeSign('#');
    const call = this.take(PATTERNS.function);
    if (call && marked) throw new QueryError('# goes before a label term, not a function.', call.place);
    if (call) return this.call(call.match[1]);
    const name = this.name();
    const sign = this.expect(PATTERNS.labelOperator, `Expected ==, !=, =~ or !~ after ${name.text}.`)
      .match[0];
    const values = [this.value()];
    while (this.takeSign('|')) values.push(this.value());
    return {
      kind: 'label',
      marked,
      name,
      operator: sign === '=~' || sign === '!~' ? sign : comparisonOf(sign),
      values,
    };
  }

  private call(name: string | undefined): Term {
    const upper = this.name();
    if (!this.takeSign(',')) this.fail(`${name} takes two levels, as in ${name}(Word, Syllable).`);
    const lower = this.name();
    if (!this.takeSign(')')) this.fail('Expected ).');
    const { match, place } = this.expect(
      PATTERNS.comparison,
      `Expected a comparison, as in ${name}(${upper.text}, ${lower.text}) == 1.`,
    );
    const operator = comparisonOf(match[0]);
    if (name === 'Num' || name === 'Position')
      return {
        kind: 'count',
        count: name,
        upper,
        lower,
        operator,
        number: Number(this.expect(PATTERNS.integer, 'Expected a whole number.').match[0]),
      };
    if (operator !== '==') throw new QueryError(`${name} is compared with == only.`, place);
    const holds = /^[1T]/.test(this.expect(PATTERNS.truth, 'Expected 1 or 0.').match[0]);
    return { kind: 'edge', edge: name === 'Start' || name === 'End' ? name : 'Medial', upper, lower, holds };
  }

  private name(): Name {
    const { match, place } = this.expect(PATTERNS.name, 'Expected the name of a level.');
    return { ...place, text: (match[1]?.replaceAll('""', '"') ?? match[0]).normalize(), attribute: match[2] };
  }

  private value(): Value {
    const quoted = this.take(PATTERNS.quoted);
    if (quoted)
      return {
        ...quoted.place,
        text: (quoted.match[1] ?? '').replaceAll("''", "'").normalize(),
        quoted: true,
      };
    if (this.text[this.at] === "'") this.fail('This quote is not closed.');
    const { match, place } = this.expect(
      PATTERNS.bare,
      'Expected a label. Put one that holds ^ = | & # or brackets in single quotes.',
    );
    const text = match[0].trimEnd();
    return { from: place.from, to: place.from + text.length, text: text.normalize(), quoted: false };
  }

  private take(pattern: RegExp): { match: RegExpExecArray; place: Place } | undefined {
    this.skipSpace();
    const from = (pattern.lastIndex = this.at);
    const match = pattern.exec(this.text);
    if (!match) return undefined;
    this.at = pattern.lastIndex;
    return { match, place: { from, to: this.at } };
  }

  private expect(pattern: RegExp, message: string): { match: RegExpExecArray; place: Place } {
    return this.take(pattern) ?? this.fail(message);
  }

  private takeSign(sign: string): boolean {
    this.skipSpace();
    if (this.text[this.at] !== sign) return false;
    this.at++;
    return true;
  }

  private skipSpace(): void {
    while (/\s/.test(this.text[this.at] ?? '')) this.at++;
  }

  private fail(message: string): never {
    throw new QueryError(message, { from: this.at, to: this.at + 1 });
  }
}

function comparisonOf(sign: string): Comparison {
  return (['!=', '<=', '>=', '<', '>'] as const).find((each) => each === sign) ?? '==';
}
