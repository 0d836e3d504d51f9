/** Turns labels into words and choices, by sclite's notation and the settings. */
import type { Spoken } from '../../graph/roles.ts';
import type { WerSettings } from '../settings.ts';
import { align } from './align.ts';
import { parseGlm, respeller } from './glm.ts';
import { intoCharacters, parse } from './notation.ts';
import { asOptional, Lexicon, type Term } from './terms.ts';
import { allWords, isChoice, type Item, Word } from './words.ts';

export type Role = 'ref' | 'hyp';
/** As a GLM names them: a timed word, a timed transcript, an untimed one. */
export type LabelKind = 'ctm' | 'stm' | 'trn';

const OPTIONAL_TYPES = new Set(['frag', 'fp', 'un-lex', 'for-lex']);
const DROPPED_TYPES = new Set(['non-lex', 'misc', 'noscore']);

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

  /** An arc's words. With `detail`, words that respelling left alone get their offsets. */
  read(source: Spoken, detail: boolean): Item[] {
    const { label, attributes } = source.arc;
    const type = (this.settings.tokenTypes && attributes.subtype?.toLowerCase()) || 'lex';
    const optional = type !== 'lex' && OPTIONAL_TYPES.has(type);
    if (optional ? this.role === 'hyp' : type !== 'lex' && DROPPED_TYPES.has(type)) return [];
    const term = this.kind === 'ctm' ? this.single.get(label) : undefined;
    if (term && !optional) return [new Word(term, source)];
    const own = this.parseLabel(source, detail);
    const only = own[0];
    if (only && own.length === 1 && !isChoice(only) && (this.kind === 'ctm' || only.term.text === label)) {
      only.from = only.to = -1;
      if (this.kind === 'ctm') this.single.set(label, only.term);
    }
    if (optional) for (const word of allWords(own)) word.term = asOptional(word.term, type === 'frag');
    return own;
  }

  private parseLabel(source: Spoken, detail: boolean): Item[] {
    const { label } = source.arc;
    const text = this.respell || this.settings.splitHyphens ? this.rewrite(label) : label;
    const items = parse(text, source, this.lexicon);
    if (text !== label) {
      const words = allWords(items);
      for (const word of words) word.from = word.to = -1;
      if (detail) recoverOffsets(allWords(parse(label, source, this.lexicon)), words);
    }
    spread(items, source.start, source.end, this.kind === 'ctm');
    return this.settings.chars ? intoCharacters(items, this.lexicon) : items;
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
}

/** Shares time evenly. The parts of a timed word are rounded to milliseconds, as NIST's filter writes them. */
function spread(items: readonly Item[], start: number, end: number, round: boolean): void {
  const length = (end - start) / items.length;
  const rounds = round && items.length > 1;
  let at = 0;
  for (const item of items) {
    const exact = start + at++ * length;
    const from = rounds ? Number(exact.toFixed(3)) : exact;
    const to = items.length === 1 ? end : from + (rounds ? Number(length.toFixed(3)) : length);
    if (isChoice(item)) for (const branch of item.branches) spread(branch, from, to, round);
    else {
      item.start = from;
      item.end = to;
    }
  }
}

function recoverOffsets(written: readonly Word[], rewritten: readonly Word[]): void {
  for (const { reference, system } of align(written, rewritten)) {
    if (!reference || system?.term.text !== reference.term.text) continue;
    system.from = reference.from;
    system.to = reference.to;
  }
}
