/** sclite's notation for a transcript: words between spaces, and `{ alternatives / like these }`. */
import type { Spoken } from '../../graph/roles.ts';
import { isBracketed, type Lexicon } from './terms.ts';
import { isChoice, type Item, Word } from './words.ts';

const CHARACTERS = /(?:[!-~](?!\p{M}))+|\P{M}\p{M}*|\p{M}+/gu;
const DEEPEST_CHOICE = 100;
const [OPEN, OR, CLOSE] = [123, 47, 125];

/** Each word gets its offsets in `text`, and all of the source's time. */
export function parse(text: string, source: Spoken, lexicon: Lexicon): Item[] {
  const open: { outer: Item[]; branches: Item[][] }[] = [];
  const hasChoices = text.includes('{') && text.includes('}');
  let items: Item[] = [];
  for (let at = 0; at < text.length || open.length > 0; at++) {
    const code = at < text.length ? text.charCodeAt(at) : CLOSE;
    const choice = hasChoices ? open.at(-1) : undefined;
    if (hasChoices && code === OPEN && open.length < DEEPEST_CHOICE) {
      open.push({ outer: items, branches: [(items = [])] });
    } else if (choice && code === OR) {
      choice.branches.push((items = []));
    } else if (choice && code === CLOSE) {
      const branches = choice.branches.filter((branch) => branch.length > 0);
      items = choice.outer;
      if (branches.length > 0) items.push({ branches });
      open.pop();
    } else if (!isSpace(code)) {
      const end = endOfWord(text, at, choice !== undefined);
      const term = lexicon.termIn(text, at, end);
      items.push(new Word(term, source, at, at + term.text.length));
      at = end - 1;
    }
  }
  return items;
}

function endOfWord(text: string, start: number, inChoice: boolean): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isSpace(code) || (inChoice && (code === OPEN || code === OR || code === CLOSE))) break;
  }
  return at;
}

function isSpace(code: number): boolean {
  return code <= 32 || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));
}

/** Drops hyphens, and makes a word of each character outside ASCII and each run inside it. */
export function intoCharacters(items: readonly Item[], lexicon: Lexicon): Item[] {
  return items.flatMap((item): Item[] => {
    if (isChoice(item)) return [{ branches: item.branches.map((branch) => intoCharacters(branch, lexicon)) }];
    const { text } = item.term;
    const wrap = item.term.optional && isBracketed(text);
    const bare = (wrap ? text.slice(1, -1) : text).normalize('NFC');
    const parts = (bare.replaceAll('-', '') || bare).match(CHARACTERS);
    if (!parts || parts[0] === bare) return [item];
    const length = (item.end - item.start) / parts.length;
    let searched = 0;
    return parts.map((part, at) => {
      const word = new Word(lexicon.term(wrap ? `(${part})` : part), item.source);
      word.whole = item;
      word.start = item.start + at * length;
      word.end = word.start + length;
      const found = item.from < 0 ? -1 : text.indexOf(part, searched);
      if (found < 0) return word;
      searched = found + part.length;
      word.from = item.from + found;
      word.to = item.from + searched;
      return word;
    });
  });
}
