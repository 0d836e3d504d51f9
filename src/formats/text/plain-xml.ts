/** A shortcut past the XML parser for the plain markup that programs write, which is most of most files. */
import type { TextWindow } from './window.ts';

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  /** `line` is where the tag ends. */
  open(name: string, attributes: XmlAttributes, line: number): void;
  close(): void;
  text(content: string): void;
}

const NAME = String.raw`[A-Za-z_][\w.:-]*`;
const ILLEGAL = String.raw`\0-\x08\x0b-\x1f\ufffe\uffff`;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** A pattern for what follows the `&` of an entity that `expandStandard` knows. */
export const STANDARD_ENTITY = `(?:${Object.keys(ENTITIES).join('|')});`;
const runOf = (excluded: string): string =>
  `[^<&${excluded}]*(?:&${STANDARD_ENTITY}[^<&${excluded}]*){0,999}`;
const VALUE = runOf(String.raw`"\t\n${ILLEGAL}`);
const STEP = new RegExp(
  String.raw`${runOf(`>${ILLEGAL}`)}<(?:/${NAME}|${NAME}(?:[ \t\n]+${NAME}="${VALUE}"){0,99}[ \t\n]*/?)>`,
  'y',
);
const PROLOGUE = /[ \t\n]*(?:<!DOCTYPE [\w:]+(?: (?:SYSTEM|PUBLIC)(?: "[\w ./:-]*"){1,2})?>[ \t\n]*)?/y;
const [SPACE, QUOTE, SLASH, OPEN, EQUALS, CLOSE] = [32, 34, 47, 60, 61, 62];
/** Objects made from this inherit no names, and unlike those with no prototype they are not kept as hash tables. */
const NOTHING: object = Object.create(null);

/** Expands the five entities that XML defines. Any other must have been ruled out. */
export function expandStandard(text: string): string {
  return text.includes('&') ? text.replace(/&(\w+);/g, (_, name: string) => ENTITIES[name] ?? '') : text;
}

/**
 * Tells `listener` of tags and text from `start` on, for as long as they are plain and well formed. Gives how many
 * times it opened or closed an element before it met something else, or `Infinity` if it came to the end.
 */
export function readPlainXml(window: TextWindow, start: number, listener: XmlListener): number {
  let { text } = window;
  PROLOGUE.lastIndex = start;
  PROLOGUE.test(text);
  let at = PROLOGUE.lastIndex;
  if (text[at] !== '<') return 0;
  const open: string[] = [];
  const names = new Names();
  let hasEntities = text.includes('&');
  let told = 0;
  do {
    STEP.lastIndex = at;
    while (!STEP.test(text)) {
      if (!window.slide(at)) return told;
      text = window.text;
      hasEntities = text.includes('&');
      STEP.lastIndex = at = 0;
    }
    const end = STEP.lastIndex;
    let tag = at;
    while (text.charCodeAt(tag) !== OPEN) tag++;
    const closes = text.charCodeAt(tag + 1) === SLASH;
    const name = closes ? (open.pop() ?? '') : names.at(text, tag + 1);
    const attributes = closes ? undefined : attributesAt(text, tag + 1 + name.length, names, hasEntities);
    if (closes ? end !== tag + name.length + 3 || !text.startsWith(name, tag + 2) : !attributes) return told;
    if (tag > at) listener.text(hasEntities ? expandStandard(text.slice(at, tag)) : text.slice(at, tag));
    at = end;
    if (attributes) {
      listener.open(name, attributes, window.lineAt(end));
      told++;
    }
    if (closes || text.charCodeAt(end - 2) === SLASH) {
      listener.close();
      told++;
    } else open.push(name);
  } while (open.length > 0);
  while (window.slide(at)) at = 0;
  return window.failed || /[^ \t\n]/.test(window.text.slice(at)) ? told : Infinity;
}

/** Gives nothing where a name stands twice. */
function attributesAt(
  text: string,
  start: number,
  names: Names,
  hasEntities: boolean,
): XmlAttributes | undefined {
  const attributes: Record<string, string | undefined> = Object.create(NOTHING);
  for (let at = start; ;) {
    let code = text.charCodeAt(at);
    while (code <= SPACE) code = text.charCodeAt(++at);
    if (code === SLASH || code === CLOSE) return attributes;
    const name = names.at(text, at);
    if (attributes[name] !== undefined) return undefined;
    at += name.length + 2;
    let end = at;
    while (text.charCodeAt(end) !== QUOTE) end++;
    attributes[name] = hasEntities ? expandStandard(text.slice(at, end)) : text.slice(at, end);
    at = end + 1;
  }
}

/** The few names of a document, each as one string, which is far quicker to use as a key than a new one. */
class Names {
  private readonly known: string[] = new Array<string>(256).fill('');

  at(text: string, start: number): string {
    const { known } = this;
    let end = start;
    let hash = 0;
    for (
      let code = text.charCodeAt(end);
      code > SPACE && code !== SLASH && code !== EQUALS && code !== CLOSE;
    ) {
      hash = (hash * 31 + code) & 255;
      code = text.charCodeAt(++end);
    }
    const name = known[hash] ?? '';
    let same = 0;
    while (same < name.length && name.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    return same === name.length && same === end - start ? name : (known[hash] = text.slice(start, end));
  }
}
