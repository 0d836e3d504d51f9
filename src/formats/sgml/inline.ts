/** The tags and signs within a turn, which UTF, Hub-4 and the telephone transcripts share. */
import type { Seconds } from '../../graph/model.ts';
import { bareWord, type Mark, type Parsed, plainTokens, type Token } from '../speech/tokens.ts';
import { parseNumber } from '../text/numbers.ts';

/** A quoted value may hold `>`. The groups are the slash, the name and the attributes. */
export const TAG =
  /<(\/?)([A-Za-z][\w.-]{0,40})(?![\w.-])((?:=\s*"[^"<]*"|=\s*'[^'<]*'|[^<>=]|=(?!\s*["']))*)>/g;

const ATTRIBUTE = /(?<![\w.-])([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"' }));

/** By name in lower case. */
export function attributesIn(text: string): Map<string, string> {
  const found = new Map<string, string>();
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text))
    found.set((match[1] ?? '').toLowerCase(), unescape(match[2] ?? match[3] ?? match[4] ?? ''));
  return found;
}

export function escape(text: string): string {
  return text.replace(/[&<>"\p{Cc}]/gu, (mark) => `&#${mark.charCodeAt(0)};`);
}

function unescape(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d{1,5})|([a-z]+));/g, (whole, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES.get(name ?? '') ?? whole),
  );
}

/** Noises (`{breath`, `[door`) are no words, and the signs for names and odd words (`^`, `+`, `*`, `@`) no letters. */
function wordIn(text: string): string {
  if (/^[{[]/.test(text)) return '';
  const word = text.replace(/^[\^+*@_]+(?=\p{L})/u, '');
  // The semicolon that ends a reference is no punctuation.
  return word.includes('&')
    ? unescape(bareWord(word.replace(/(&#?\w+);/g, '$1\0')).replaceAll('\0', ';'))
    : bareWord(word);
}

export function parseInline(text: string): Parsed {
  const plain = plainTokens(text);
  if (plain) return { tokens: plain };
  const tokens: Token[] = [];
  const marks: Mark[] = [];
  const opened = new Map<string, { label: string; first: number; end: Seconds | undefined }>();
  let next: Omit<Token, 'label'> = {};
  const addWords = (part: string): void => {
    for (const piece of part.split(/\s+/)) {
      const label = piece && wordIn(piece);
      if (!label) continue;
      tokens.push({ label, ...next });
      next = {};
    }
  };
  const endWord = (time: Seconds | undefined): void => {
    const word = tokens.at(-1);
    if (word) word.end ??= time;
  };
  let reached = 0;
  const joined = text.includes('<') ? text.replace(/<(?:hyphen|fragment)>/gi, '-') : text;
  for (const tag of joined.includes('<') ? joined.matchAll(TAG) : []) {
    addWords(joined.slice(reached, tag.index));
    reached = tag.index + tag[0].length;
    const name = (tag[2] ?? '').toLowerCase();
    const values = attributesIn(tag[3] ?? '');
    const time = (key: string): Seconds | undefined => {
      const value = parseNumber(values.get(key) ?? '');
      return Number.isFinite(value) ? value : undefined;
    };
    const tier = name.replace(/^[be]_/, '');
    if (name === 'time' || name === 'sync') {
      next.start = time('sec') ?? time('time');
      endWord(next.start);
    } else if (name === 'wtime') {
      next = { start: time('starttime'), end: time('endtime') };
    } else if (name === 'contraction') {
      const labels = [...(values.get('e_form') ?? '').matchAll(/=>([^\]=]*)\]/g)].map(
        ([, form = '']) => form,
      );
      marks.push({ tier: 'lexical', labels, first: tokens.length, last: tokens.length });
    } else if (tag[1] || name.startsWith('e_')) {
      const mark = opened.get(tier);
      opened.delete(tier);
      if (!mark || mark.first === tokens.length) continue;
      endWord(mark.end);
      marks.push({ tier, labels: [mark.label], first: mark.first, last: tokens.length - 1 });
    } else if (/^(enamex|timex|numex|nomex|foreign|unclear|overlap|noscore|aside)$/.test(tier)) {
      next.start = time('starttime') ?? next.start;
      const label = values.get('type') ?? values.get('language') ?? values.get('reason') ?? tier;
      opened.set(tier, { label, first: tokens.length, end: time('endtime') });
    }
  }
  addWords(joined.slice(reached));
  return { tokens, marks };
}
