/** A shortcut past the XML parser for the plain markup that programs write, which is most of most files. */

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  /** `line` is where the tag ends. */
  open(name: string, attributes: XmlAttributes, line: number): void;
  close(): void;
  text(content: string): void;
}

const NAME = String.raw`[A-Za-z_][\w.:-]*`;
const ILLEGAL = String.raw`\0-\x08\x0b-\x1f\ufffe\uffff`;
const ENTITY = '&(?:amp|lt|gt|quot|apos);';
const runOf = (excluded: string): string => `[^<&${excluded}]*(?:${ENTITY}[^<&${excluded}]*){0,999}`;
const VALUE = runOf(String.raw`"\t\n${ILLEGAL}`);
const STEP = new RegExp(
  String.raw`${runOf(`>${ILLEGAL}`)}<(?:/${NAME}|${NAME}(?:[ \t\n]+${NAME}="${VALUE}"){0,99}[ \t\n]*/?)>`,
  'y',
);
const PROLOGUE = /\s*(?:<!DOCTYPE [\w:]+(?: (?:SYSTEM|PUBLIC)(?: "[\w ./:-]*"){1,2})?>\s*)?/y;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const [SPACE, SLASH, CLOSE] = [32, 47, 62];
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
export function readPlainXml(text: string, start: number, listener: XmlListener): number {
  PROLOGUE.lastIndex = start;
  PROLOGUE.test(text);
  let at = PROLOGUE.lastIndex;
  if (text[at] !== '<' || /[^ \t\n<-~!-;]/.test(text.slice(start, at))) return 0;
  const open: string[] = [];
  const names = new Names(text);
  let told = 0;
  let line = 1;
  let lineEnd = text.indexOf('\n');
  do {
    STEP.lastIndex = at;
    if (!STEP.test(text)) return told;
    const end = STEP.lastIndex;
    const tag = text.indexOf('<', at);
    const closes = text.charCodeAt(tag + 1) === SLASH;
    const name = closes ? (open.pop() ?? '') : names.at(tag + 1);
    const attributes = closes ? undefined : attributesAt(text, tag + 1 + name.length, names);
    if (closes ? end !== tag + name.length + 3 || !text.startsWith(name, tag + 2) : !attributes) return told;
    if (tag > at) listener.text(expandStandard(text.slice(at, tag)));
    at = end;
    if (attributes) {
      for (; lineEnd >= 0 && lineEnd < end; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
      listener.open(name, attributes, line);
      told++;
    }
    if (closes || text.charCodeAt(end - 2) === SLASH) {
      listener.close();
      told++;
    } else open.push(name);
  } while (open.length > 0);
  return /[^ \t\n]/.test(text.slice(at)) ? told : Infinity;
}

/** Gives nothing where a name stands twice. */
function attributesAt(text: string, start: number, names: Names): XmlAttributes | undefined {
  const attributes: Record<string, string | undefined> = Object.create(NOTHING);
  for (let at = start; ;) {
    let code = text.charCodeAt(at);
    while (code <= SPACE) code = text.charCodeAt(++at);
    if (code === SLASH || code === CLOSE) return attributes;
    const name = names.at(at);
    if (attributes[name] !== undefined) return undefined;
    at += name.length + 2;
    const end = text.indexOf('"', at);
    attributes[name] = expandStandard(text.slice(at, end));
    at = end + 1;
  }
}

/** The few names of a document, each as one string, which is far quicker to use as a key than a new one. */
class Names {
  private readonly text: string;
  private readonly known: string[] = new Array<string>(256).fill('');

  constructor(text: string) {
    this.text = text;
  }

  at(start: number): string {
    const { text, known } = this;
    let end = start;
    let hash = 0;
    for (let code = text.charCodeAt(end); code > SPACE && code !== SLASH && code !== 61 && code !== CLOSE;) {
      hash = (hash * 31 + code) & 255;
      code = text.charCodeAt(++end);
    }
    const name = known[hash] ?? '';
    return name.length === end - start && text.startsWith(name, start)
      ? name
      : (known[hash] = text.slice(start, end));
  }
}
