/** Spellings, interned so that aligning compares numbers, and the rules by which two of them match. */
import type { WerSettings } from '../settings.ts';

export interface Term {
  /** As written, without sclite's tags. */
  readonly text: string;
  /** What is compared: composed, case-folded, and without the brackets of an optional word. */
  readonly key: string;
  /** Equal for equal keys. */
  readonly id: number;
  /** Left unmatched, it counts as correct. */
  readonly optional: boolean;
  /** Where in another word a fragment's `stem` must lie to match it. */
  readonly fragment: 'start' | 'end' | 'anywhere' | null;
  readonly stem: string;
  /** sclite misses the hyphen in `(-ing)`, unless the other word is plainly a fragment. */
  readonly hidden: boolean;
  /** What the alignment pays to leave it unmatched. */
  readonly gap: number;
}

/** sclite's weights. Its costs are 32-bit floats, whose rounding settles some ties. */
export const COST = { substitution: 4, gap: 3, optionalGap: 2, nothing: Math.fround(0.001) } as const;

/** `@`, the empty alternative. It is never paired and never counted. */
export const NOTHING: Term = {
  text: '@',
  key: '@',
  id: 0,
  optional: false,
  fragment: null,
  stem: '',
  hidden: false,
  gap: COST.nothing,
};

/** Where both are fragments, the reference's decides. */
export function matches(reference: Term, system: Term): boolean {
  if (reference.id === system.id) return true;
  if ((!reference.fragment || reference.hidden) && (!system.fragment || system.hidden)) return false;
  return reference.fragment ? isPartOf(reference, system) : isPartOf(system, reference);
}

function isPartOf({ fragment, stem }: Term, { key }: Term): boolean {
  if (fragment === 'start') return key.startsWith(stem);
  return fragment === 'end' ? key.endsWith(stem) : fragment === 'anywhere' && key.includes(stem);
}

export function foldCase(text: string): string {
  // The way through capitals joins ß with ss and ς with σ, but must not give Turkish ı a dot.
  return text
    .toLowerCase()
    .replace(/[^ -~ı]+/g, (run) => run.toUpperCase().toLowerCase().replaceAll('ς', 'σ'))
    .normalize('NFC');
}

export function isBracketed(text: string): boolean {
  return text.startsWith('(') && text.endsWith(')');
}

const RECENT_SLOTS = 1 << 14;

export class Lexicon {
  private readonly settings: WerSettings;
  private readonly terms = new Map<string, Term>([['@', NOTHING]]);
  private readonly ids = new Map<string, number>();

  /** Terms by a hash of their spelling, which spares making a string for a word that was met lately. */
  private readonly recent = new Array<Term>(RECENT_SLOTS).fill(NOTHING);

  constructor(settings: WerSettings) {
    this.settings = settings;
  }

  term(written: string): Term {
    let term = this.terms.get(written);
    if (!term) this.terms.set(written, (term = this.define(written)));
    return term;
  }

  /** The term that is written between two offsets. */
  termIn(text: string, from: number, to: number): Term {
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
    const slot = hash & (RECENT_SLOTS - 1);
    const known = this.recent[slot] ?? NOTHING;
    let same = known.text.length === to - from;
    for (let at = from; same && at < to; at++)
      same = known.text.charCodeAt(at - from) === text.charCodeAt(at);
    if (same) return known;
    const term = this.term(text.slice(from, to));
    if (term.text.length === to - from) this.recent[slot] = term;
    return term;
  }

  private define(written: string): Term {
    const { caseSensitive, optionalDeletes, fragments } = this.settings;
    const text = withoutTags(written);
    const optional = optionalDeletes && isBracketed(text);
    const bare = (optional ? text.slice(1, -1) : text).replaceAll('\\;', ';');
    const key = caseSensitive ? bare.normalize('NFC') : foldCase(bare);
    const id = this.ids.get(key) ?? this.ids.size + 1;
    this.ids.set(key, id);
    const hidden = optional && !key.endsWith('-');
    const side = key.startsWith('-') ? 'end' : key.endsWith('-') ? 'start' : null;
    const fragment = fragments && key.length > 1 ? side : null;
    const stem = fragment === 'end' ? key.slice(1) : key.slice(0, -1);
    return { text, key, id, optional, fragment, stem, hidden, gap: optional ? COST.optionalGap : COST.gap };
  }
}

/** The term as a reference token of an RT-03 type that may be left out. */
export function asOptional(term: Term, isFragment: boolean): Term {
  if (term === NOTHING) return term;
  const optional = { ...term, optional: true, gap: COST.optionalGap };
  const stem = term.key.replace(/^\(?-*|-*\)?$/g, '');
  return isFragment && stem ? { ...optional, fragment: 'anywhere', stem, hidden: false } : optional;
}

/** sclite ends a word at `;`, where tags begin, and drops a final `*`. */
function withoutTags(written: string): string {
  return written.replace(/(?<!\\);.*/, '').replace(/(?<=.)\*$/, '') || written;
}
