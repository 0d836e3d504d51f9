/** The text of a CHAT line: its time bullets, and the words among its codes. */
import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { bareWord, type Dialect, oneLine, plainTokens, type Token } from '../speech/tokens.ts';

/** The file's bullet is a control character, which CLAN shows as `•`. Attributes keep the visible form. */
export const BULLET = '\x15';

/** Text with the times of the bullet that follows it. */
export interface Piece {
  readonly text: string;
  readonly start?: Seconds;
  readonly end?: Seconds;
}

const TIMES = /•(?:%(?:snd|mov):"[^"•]*"_)?(\d{1,12})_(\d{1,12})-?•/g;
const PLAIN_WORD = /^[A-Za-z][\w']*$/;
const CODES = /\[[^[\]]*\]|\(\d*:?\d*\.{1,3}\d*\)/g;
// eslint-disable-next-line no-control-regex -- CLAN marks underlining with control characters.
const SIGNS = /[\x01-\x08<>()⌈⌉⌊⌋↑↓↗↘→⇗⇘≈≋∆∇°▔▁☺∙⁎◉‡„∞∬Ϋ§ˈˌ^]|(?<=\p{L}):+|@[\w:$&+]*$/gu;

export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let reached = 0;
  TIMES.lastIndex = 0;
  for (let match = TIMES.exec(text); match; match = TIMES.exec(text)) {
    pieces.push({
      text: text.slice(reached, match.index).trim(),
      start: Number(match[1]) / 1000,
      end: Number(match[2]) / 1000,
    });
    reached = match.index + match[0].length;
  }
  const rest = text.slice(reached).trim();
  if (rest || pieces.length === 0) pieces.push({ text: rest });
  return pieces;
}

/** A line of the file with visible bullets. Throws `Damage` for a bullet that is broken or runs backwards. */
export function shown(line: string): string {
  const text = oneLine(line.replaceAll(BULLET, '•'));
  for (const piece of line.includes(BULLET) ? piecesOf(text) : []) {
    const broken = /•(?:\d|%snd|%mov)[^•]*/.exec(piece.text);
    if (broken) throw new Damage(`the bullet ${quote(broken[0])} does not give a start and an end`);
    if ((piece.end ?? 0) < (piece.start ?? 0)) throw new Damage('a bullet ends before it starts');
  }
  return text;
}

export function hidden(text: string): string {
  return text.replace(/•([\d%][^•]*)•/g, `${BULLET}$1${BULLET}`);
}

export function bullet(start: Seconds, end: Seconds): string {
  return `•${Math.max(0, Math.round(start * 1000))}_${Math.max(0, Math.round(end * 1000))}•`;
}

export function wordsIn(text: string): Token[] {
  const plain = plainTokens(text.endsWith(' .') ? text.slice(0, -2) : text);
  if (plain) return plain;
  const tokens: Token[] = [];
  for (const part of text.replace(CODES, ' ').split(' ')) {
    if (PLAIN_WORD.test(part)) {
      tokens.push({ label: part });
      continue;
    }
    // Events, terminators, pauses and words that were not said.
    if (/^<*(?:&[={}*]|[+#•]|0(?:\p{L}|$)|-+$)/u.test(part)) continue;
    const label = bareWord(
      bareWord(part.replace(/>+$/, ''))
        .replace(SIGNS, '')
        .replace(/^&[-+~]?(?=\p{L})/u, ''),
    );
    if (label) tokens.push({ label });
  }
  return tokens;
}

export const mainLine: Dialect = {
  attribute: 'chat-text',
  parse(text) {
    const pieces = piecesOf(text);
    return { tokens: pieces.length === 1 && pieces[0] ? tokensOf(pieces[0]) : pieces.flatMap(tokensOf) };
  },
};

function tokensOf({ text, start, end }: Piece): Token[] {
  const tokens = wordsIn(text);
  const first = tokens[0];
  const last = tokens.at(-1);
  if (first && last && start !== undefined) {
    first.start = start;
    last.end = end;
  }
  return tokens;
}

/** From the earliest to the latest time of the bullets, if there are any. */
export function spanOf(pieces: readonly Piece[]): [Seconds | null, Seconds | null] {
  let first = Infinity;
  let last = 0;
  for (const { start = first, end = last } of pieces) {
    first = Math.min(first, start);
    last = Math.max(last, end);
  }
  return first < Infinity ? [first, last] : [null, null];
}
