/** Reads XML as a small tree. No DTD or external entity is ever loaded. */
import { SaxesParser } from 'saxes';
import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { lineAt } from './decode.ts';

export interface XmlElement {
  /** Without its namespace prefix. Attributes keep theirs: `xml:lang`. */
  readonly name: string;
  /** Has no prototype, so any name may be looked up. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** Elements and text, in the file's order. */
  readonly children: readonly (XmlElement | string)[];
  readonly line: number;
}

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
  source: Pick<Source, 'text'>,
  take?: (element: XmlElement, depth: number, parent: XmlElement) => boolean,
): XmlElement {
  // People's editors put blank lines before the declaration, and early files spell it in capitals.
  const text = source.text.replace(/^\s*<\?xml\s[^>]*>/i, (head) => head.replace(/[^\n]/g, ''));
  const parser = new SaxesParser();
  const top: (XmlElement | string)[] = [];
  const open: (XmlElement & { children: (XmlElement | string)[] })[] = [];
  let ending = false;
  const declared = new Map<string, string>();
  parser.ENTITIES = entities(parser.ENTITIES, declared, () => parser.line);

  parser.on('error', ({ message }) => {
    const inside = open.at(-1);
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
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], line: parser.line };
    if (open.push(element) > MAX_DEPTH)
      throw new Damage(`elements are nested more than ${MAX_DEPTH} deep`, parser.line);
  });
  parser.on('closetag', () => {
    const element = open.pop();
    const parent = open.at(-1);
    if (element && !(parent && take?.(element, open.length, parent))) (parent?.children ?? top).push(element);
  });
  const addText = (content: string): void => void open.at(-1)?.children.push(content);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text);
  ending = true;
  parser.close();
  const [root] = top;
  if (typeof root !== 'object') throw new Damage('the XML has no element', lineAt(text, text.length));
  return root;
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
