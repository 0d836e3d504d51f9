/** A voice without its hesitations, in which words can be compared and tried after others. */
import type { Evidence, Opinion } from './evidence.ts';
import { EVENT } from './learning/hidden-event.ts';
import { languageModelOf } from './learning/ngram.ts';
import { likeness } from './learning/vectors.ts';
import { FRAGMENT, type Lexicon, unhesitant } from './lexicon.ts';

/** So wide that no look around a span needs a check. */
export const MARGIN = 20;

export interface Knowledge {
  readonly lexicon: Lexicon;
  readonly vectors: Int8Array;
}

/** The log of how much likelier a word is after two others than it is alone. These are word numbers. */
type Fit = (second: number, last: number, id: number) => number;

export function fitsOf({ fine, shares }: Lexicon, opinion: Opinion): Fit {
  const [words, classes] = [languageModelOf(opinion.words), languageModelOf(opinion.classes)];
  return (second, last, id) => {
    const own = words.trigram(second, last, id);
    const kind = classes.trigram(fine[second] ?? 0, fine[last] ?? 0, fine[id] ?? 0);
    // Alone, by Zipf's law. Rare words are together as common as the tenth word, and so are fragments.
    const rank = id === EVENT ? 1 : id <= FRAGMENT ? 10 : id;
    return Math.log(5 * rank * (own + kind * (shares[id] ?? 0)));
  };
}

/** Its methods take places among the words that are left, which have a `MARGIN` of blanks on either side. */
export class Fluent {
  /** Each word's place in the whole voice. */
  readonly places: Int32Array;
  readonly ids: Int32Array;
  /** Word numbers are ranks, and a rare word that comes again says more than a common one. */
  readonly rarities: Float32Array;
  readonly fragments: Int32Array;
  /** How many words up to here are fragments or are said again at once. */
  readonly stumbles: Int32Array;
  readonly fit: Fit;
  private readonly spellings: Int32Array;
  private readonly texts: string[];
  private readonly knowledge: Knowledge;

  constructor(knowledge: Knowledge, { coded, voice, su }: Evidence) {
    const { ids, spellings } = coded;
    const kept = unhesitant(coded);
    const end = MARGIN + kept.length;
    this.places = new Int32Array(end + MARGIN).fill(-1).fill(ids.length, end);
    this.places.set(kept, MARGIN);
    const column = (): Int32Array => new Int32Array(this.places.length);
    this.ids = column().fill(EVENT);
    this.spellings = column();
    this.fragments = column();
    this.stumbles = column();
    this.rarities = new Float32Array(this.places.length);
    this.texts = new Array<string>(this.places.length).fill(' ');
    for (let own = MARGIN; own < end; own++) {
      const place = this.places[own] ?? 0;
      const id = (this.ids[own] = ids[place] ?? 0);
      this.spellings[own] = spellings[place] ?? 0;
      this.texts[own] = voice.words[place]?.text ?? ' ';
      this.fragments[own] = id === FRAGMENT ? 1 : 0;
      this.rarities[own] = Math.log(id <= FRAGMENT ? 2000 : id) / 4;
    }
    for (let own = MARGIN; own < this.places.length - 1; own++) {
      const stumbled = own < end && (this.fragments[own] === 1 || this.same(own, own + 1) === 1);
      this.stumbles[own] = (this.stumbles[own - 1] ?? 0) + (stumbled ? 1 : 0);
    }
    this.knowledge = knowledge;
    this.fit = fitsOf(knowledge.lexicon, su);
  }

  same(early: number, late: number): number {
    return this.spellings[early] === this.spellings[late] ? 1 : 0;
  }

  /** 1 if either word begins the other, as a fragment does its word and "it" does "it's". */
  begins(early: number, late: number): number {
    const a = this.texts[early] ?? ' ';
    const b = this.texts[late] ?? ' ';
    return a.charCodeAt(0) === b.charCodeAt(0) && (a.startsWith(b) || b.startsWith(a)) ? 1 : 0;
  }

  /** Up to 1 for words that are used alike, and 2 for the same word. */
  alike(early: number, late: number): number {
    const { ids, knowledge } = this;
    return this.same(early, late) + likeness(knowledge.vectors, ids[early] ?? 0, ids[late] ?? 0);
  }
}
