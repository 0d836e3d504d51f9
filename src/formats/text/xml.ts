/** Reads XML as a small tree. No DTD or external entity is ever loaded. */
import { SaxesParser } from 'saxes';
import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { lineAt } from './decode.ts';
import { readPlainXml, type XmlAttributes, type XmlListener } from './plain-xml.ts';
import { TextWindow } from './window.ts';

export interface XmlElement {
  /** Without its namespace prefix. Attributes keep theirs: `xml:lang`. */
  readonly name: string;
  /** Inherits no names, so any may be looked up. */
  readonly attributes: XmlAttributes;
  /** Elements and text, in the file's order. */
  readonly children: readonly (XmlElement | string)[];
  readonly line: number;
}

type Take = (element: XmlElement, depth: number, parent: XmlElement) => boolean;

/** People's editors put blank lines before it, and early files spell it in capitals. */
const DECLARATION = /^\s*<\?xml\s[^>]*>/i;
const MAX_DEPTH = 200;
const MAX_ENTITY_CHARACTERS = 10_000_000;

/** The root element's name, or the empty string where the file is not XML. Quick, for sniffing. */
export function rootName({ head }: Source): string {
  const part =
    /\s*(?:<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^]*?\]\s*)?>|<(?:[\w.-]+:)?([A-Z_][\w.-]*))/iy;
  for (let match = part.exec(head); match; match = part.exec(head)) if (match[1]) return match[1];
  return '';
}

/**
 * Gives the root element, or throws `Damage` where the file is malformed or cut short. Each element is offered
 * to `take` as it closes; one that is taken stays out of the tree, so that a long file needs little memory.
 */
export function parseXml(
  source: Pick<Source, 'text'> & Partial<Pick<Source, 'openWindow'>>,
  take?: Take,
): XmlElement {
  const window = source.openWindow?.() ?? new TextWindow(source.text);
  const tree = new Tree(take);
  const told = readPlainXml(window, DECLARATION.exec(window.text)?.[0].length ?? 0, tree);
  if (told < Infinity)
    parseRest(
      source.text.replace(DECLARATION, (head) => head.replace(/[^\n]/g, '')),
      tree,
      told,
    );
  if (!tree.root) throw new Damage('the XML has no element', lineAt(source.text, source.text.length));
  return tree.root;
}

class Tree implements XmlListener {
  root: XmlElement | undefined;
  readonly unclosed: (XmlElement & { children: (XmlElement | string)[] })[] = [];
  private readonly take: Take | undefined;

  constructor(take: Take | undefined) {
    this.take = take;
  }

  open(name: string, attributes: XmlAttributes, line: number): void {
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], line };
    if (this.unclosed.push(element) > MAX_DEPTH)
      throw new Damage(`elements are nested more than ${MAX_DEPTH} deep`, line);
  }

  close(): void {
    const element = this.unclosed.pop();
    const parent = this.unclosed.at(-1);
    if (!parent) this.root ??= element;
    else if (element && !this.take?.(element, this.unclosed.length, parent)) parent.children.push(element);
    // The line breaks between taken elements would pile up.
    else if (isSpace(parent.children.at(-1))) parent.children.pop();
  }

  text(content: string): void {
    this.unclosed.at(-1)?.children.push(content);
  }
}

const isSpace = (child: XmlElement | string | undefined): boolean =>
  typeof child === 'string' && child.trim() === '';

/** Parses the whole text, and gives the tree all that follows the `told` starts and ends that it has had. */
function parseRest(text: string, tree: Tree, told: number): void {
  const parser = new SaxesParser();
  let ending = false;
  const declared = new Map<string, string>();
  parser.ENTITIES = entities(parser.ENTITIES, declared, () => parser.line);

  parser.on('error', ({ message }) => {
    const inside = tree.unclosed.at(-1);
    if (ending && inside)
      throw new Damage(
        `the file is cut short: <${inside.name}> of line ${inside.line} never ends`,
        parser.line,
      );
    throw new Damage(`the XML is malformed: ${message.replace(/^\d+:\d+: |\.$/g, '')}`, parser.line);
  });
  parser.on('doctype', (doctype) => {
    for (const [, name = '', a, b] of doctype.matchAll(/<!ENTITY\s+([^\s%<]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g))
      declared.set(name, a ?? b ?? '');
  });
  let ahead = told;
  parser.on('opentag', ({ name, attributes }) => ahead-- > 0 || tree.open(name, attributes, parser.line));
  parser.on('closetag', () => ahead-- > 0 || tree.close());
  const addText = (content: string): unknown => ahead > 0 || tree.text(content);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text);
  ending = true;
  parser.close();
}

/** An element's child elements, or those of one name. */
export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  return (element?.children ?? []).filter(
    (child): child is XmlElement => typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find(
    (child): child is XmlElement => typeof child !== 'string' && child.name === name,
  );
}

/** All the text within an element, untrimmed. */
export function textOf(element: XmlElement | undefined): string {
  let text = '';
  for (const child of element?.children ?? []) text += typeof child === 'string' ? child : textOf(child);
  return text;
}

/** An attribute's value, or `Damage` that names the element which lacks it. */
export function required(element: XmlElement, attribute: string): string {
  const value = element.attributes[attribute];
  if (value === undefined) throw new Damage(`<${element.name}> has no ${attribute}`, element.line);
  return value;
}

const ACCENTS = new Map(
  Object.entries({
    grave: 0x300,
    acute: 0x301,
    circ: 0x302,
    tilde: 0x303,
    uml: 0x308,
    ring: 0x30a,
    cedil: 0x327,
  }),
);
const NAMED = new Map(
  Object.entries({ nbsp: '\u00a0', szlig: 'ß', aelig: 'æ', oelig: 'œ', oslash: 'ø', laquo: '«', raquo: '»' }),
);

/** The letters that old DTDs take from ISO Latin 1: `egrave` gives `è`. */
function latinEntity(name: string): string | undefined {
  const accent = ACCENTS.get(name.slice(1));
  return accent ? (name.charAt(0) + String.fromCharCode(accent)).normalize() : NAMED.get(name);
}

function entities(
  standard: Record<string, string>,
  declared: ReadonlyMap<string, string>,
  line: () => number,
): Record<string, string> {
  let spent = 0;
  const expand = (name: string, depth: number): string => {
    const value = declared.get(name);
    if (value === undefined) {
      const code = /^#(x[\da-fA-F]{1,5}|\d{1,6})$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
      const known = code ? String.fromCodePoint(code) : (standard[name] ?? latinEntity(name));
      if (known !== undefined) return known;
      throw new Damage(`the entity ${quote(name)} is not defined as text in this file`, line());
    }
    spent += value.length + 20;
    if (spent > MAX_ENTITY_CHARACTERS || depth > 10)
      throw new Damage(`the entity ${quote(name)} expands beyond the limit`, line());
    return value.replace(/&([^;&\s]+);/g, (_, inner: string) => expand(inner, depth + 1));
  };
  return new Proxy(standard, { get: (_, name) => expand(String(name), 0) });
}
