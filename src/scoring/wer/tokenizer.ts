/** Turns labels into words and choices, by sclite's notation and the settings. */
import { tidyTime } from '../../graph/model.ts';
import type { Spoken } from '../../graph/roles.ts';
import type { WerSettings } from '../settings.ts';
import { align } from './align.ts';
import { parseGlm, respeller } from './glm.ts';
import { asOptional, isBracketed, Lexicon, type Term } from './terms.ts';
import { allWords, isChoice, type Item, type Word } from './words.ts';

export type Role = 'ref' | 'hyp';
/** As a GLM names them: a timed word, a timed transcript, an untimed one. */
export type LabelKind = 'ctm' | 'stm' | 'trn';

const OPTIONAL_TYPES = new Set(['frag', 'fp', 'un-lex', 'for-lex']);
const DROPPED_TYPES = new Set(['non-lex', 'misc', 'noscore']);
const CHARACTERS = /(?:[!-~](?!\p{M}))+|\P{M}\p{M}*|\p{M}+/gu;
const DEEPEST_CHOICE = 100;

const made = new Map<string, { glm: WerSettings['glm']; tokenizers: Tokenizers }>();

export type Tokenizers = (role: Role, kind: LabelKind) => Tokenizer;

/** The tokenizers for both sides, which share one lexicon. The latest are kept, since a GLM is slow to read. */
export function tokenizersFor(settings: WerSettings): Tokenizers {
  const key = JSON.stringify({ ...settings, glm: null });
  const known = made.get(key);
  if (known && known.glm?.text === settings.glm?.text) return known.tokenizers;
  const glm = settings.glm && parseGlm(settings.glm);
  const lexicon = new Lexicon(settings);
  const byInput = new Map<string, Tokenizer>();
  const tokenizers: Tokenizers = (role, kind) => {
    let tokenizer = byInput.get(role + kind);
    if (!tokenizer) {
      const respell = glm ? respeller(glm, [kind, role], settings.caseSensitive) : undefined;
      byInput.set(role + kind, (tokenizer = new Tokenizer(settings, lexicon, role, kind, respell)));
    }
    return tokenizer;
  };
  made.clear();
  made.set(key, { glm: settings.glm, tokenizers });
  return tokenizers;
}

export class Tokenizer {
  private readonly settings: WerSettings;
  private readonly lexicon: Lexicon;
  private readonly role: Role;
  private readonly kind: LabelKind;
  private readonly respell: ((text: string) => string) | undefined;
  /** The labels that came to one word. */
  private readonly single = new Map<string, Term>();

  constructor(
    settings: WerSettings,
    lexicon: Lexicon,
    role: Role,
    kind: LabelKind,
    respell?: (text: string) => string,
  ) {
    this.settings = settings;
    this.lexicon = lexicon;
    this.role = role;
    this.kind = kind;
    this.respell = respell;
  }

  /** Adds an arc's words to `items`. With `detail`, words that respelling left alone get their offsets. */
  read(source: Spoken, detail: boolean, items: Item[] = []): Item[] {
    const { label, attributes } = source.arc;
    const type = (this.settings.tokenTypes && attributes.subtype?.toLowerCase()) || 'lex';
    const optional = type !== 'lex' && OPTIONAL_TYPES.has(type);
    if (optional ? this.role === 'hyp' : type !== 'lex' && DROPPED_TYPES.has(type)) return items;
    const term = this.kind === 'ctm' ? this.single.get(label) : undefined;
    if (term && !optional) {
      items.push({ term, source, start: source.start, end: source.end, from: -1, to: -1 });
      return items;
    }
    const own = this.parseLabel(source, detail);
    const [only] = own;
    if (only && own.length === 1 && !isChoice(only) && (this.kind === 'ctm' || only.term.text === label)) {
      only.from = only.to = -1;
      if (this.kind === 'ctm') this.single.set(label, only.term);
    }
    if (optional) for (const word of allWords(own)) word.term = asOptional(word.term, type === 'frag');
    for (const item of own) items.push(item);
    return items;
  }

  private parseLabel(source: Spoken, detail: boolean): Item[] {
    const { label } = source.arc;
    const text = this.respell || this.settings.splitHyphens ? this.rewrite(label) : label;
    const items = this.parse(text, source);
    if (text !== label) {
      const words = allWords(items);
      for (const word of words) word.from = word.to = -1;
      if (detail) recoverOffsets(allWords(this.parse(label, source)), words);
    }
    spread(items, source.start, source.end, this.kind === 'ctm');
    if (!this.settings.chars) return items;
    return this.characters(items);
  }

  private rewrite(label: string): string {
    // Rules see an optional word without its brackets, and each word that comes of it is optional.
    const spaced = ` ${label.normalize('NFC').replace(/\s+/g, ' ').replace(/\(/g, '( ').replace(/\)/g, ' )')} `;
    return (this.respell?.(spaced) ?? spaced)
      .replace(/([^( ])-(?=[^) ])/g, '$1 ')
      .replace(/\(([^()]*)\)/g, (_, words: string) => `(${words.trim().split(/ +/).join(') (')})`)
      .replace(/\( +/g, '(')
      .replace(/ +\)/g, ')')
      .trim();
  }

  private parse(text: string, source: Spoken): Item[] {
    const top: Item[] = [];
    const open: { outer: Item[]; branches: Item[][] }[] = [];
    const hasChoices = text.includes('{') && text.includes('}');
    let items = top;
    const close = (): void => {
      const { outer = top, branches = [] } = open.pop() ?? {};
      const filled = branches.filter((branch) => branch.length > 0);
      if (filled.length > 0) outer.push({ branches: filled });
      items = outer;
    };
    for (let at = 0; at < text.length;) {
      const char = text.charAt(at);
      const isMark = hasChoices && (char === '{' ? open.length < DEEPEST_CHOICE : open.length > 0);
      if (isMark && char === '{') open.push({ outer: items, branches: [(items = [])] });
      else if (isMark && char === '/') open.at(-1)?.branches.push((items = []));
      else if (isMark && char === '}') close();
      else if (!isSpace(text.charCodeAt(at))) {
        const from = at++;
        while (at < text.length && !isSpace(text.charCodeAt(at))) {
          if (open.length > 0 && '{/}'.includes(text.charAt(at))) break;
          at++;
        }
        const term = this.lexicon.term(text.slice(from, at));
        items.push({ term, source, start: NaN, end: NaN, from, to: from + term.text.length });
        continue;
      }
      at++;
    }
    while (open.length > 0) close();
    return top;
  }

  /** Drops hyphens, and makes a word of each character outside ASCII and each run inside it. */
  private characters(items: readonly Item[]): Item[] {
    return items.flatMap((item): Item[] => {
      if (isChoice(item)) return [{ branches: item.branches.map((branch) => this.characters(branch)) }];
      const { text } = item.term;
      const wrap = item.term.optional && isBracketed(text);
      const bare = (wrap ? text.slice(1, -1) : text).normalize('NFC');
      const parts = (bare.replaceAll('-', '') || bare).match(CHARACTERS);
      if (!parts || parts[0] === bare) return [item];
      const length = (item.end - item.start) / parts.length;
      let searched = 0;
      return parts.map((part, at) => {
        const found = item.from < 0 ? -1 : text.indexOf(part, searched);
        if (found >= 0) searched = found + part.length;
        return {
          term: this.lexicon.term(wrap ? `(${part})` : part),
          source: item.source,
          whole: item,
          start: item.start + at * length,
          end: item.start + (at + 1) * length,
          from: found < 0 ? -1 : item.from + found,
          to: found < 0 ? -1 : item.from + searched,
        };
      });
    });
  }
}

function isSpace(code: number): boolean {
  return code <= 32 || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));
}

/** Shares time evenly. The parts of a timed word are rounded to milliseconds, as NIST's filter writes them. */
function spread(items: readonly Item[], start: number, end: number, round: boolean): void {
  const length = (end - start) / items.length;
  const rounded = (time: number): number => (round && items.length > 1 ? Number(time.toFixed(3)) : time);
  items.forEach((item, at) => {
    const from = rounded(start + at * length);
    const to = items.length === 1 ? end : tidyTime(from + rounded(length));
    if (isChoice(item)) for (const branch of item.branches) spread(branch, from, to, round);
    else {
      item.start = from;
      item.end = to;
    }
  });
}

function recoverOffsets(written: readonly Word[], rewritten: readonly Word[]): void {
  for (const { reference, system } of align(written, rewritten)) {
    if (!reference || system?.term.text !== reference.term.text) continue;
    system.from = reference.from;
    system.to = reference.to;
  }
}
