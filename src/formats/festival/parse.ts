/** The text of a Festival utterance: items with features, and relations that order them in lists and trees. */
import { Damage, quote } from '../diagnostics.ts';
import { lineAt } from '../text/decode.ts';

export interface Features {
  /** Each name followed by its value. A map for each of many items would take several times the memory. */
  readonly pairs: readonly string[];
  /** The features whose values look like numbers but are strings. */
  readonly quoted: readonly string[];
}

const NONE: readonly string[] = [];

export function featureOf({ pairs }: Features, name: string): string | undefined {
  for (let at = pairs.length - 2; at >= 0; at -= 2) if (pairs[at] === name) return pairs[at + 1];
  return undefined;
}

export interface Relation {
  readonly name: string;
  readonly features: Features;
  /** Each parent before its children. `item` is a place among the items, and `parent` one in this list, or -1. */
  readonly members: { readonly item: number; readonly parent: number }[];
}

export interface Utterance {
  readonly features: Features;
  readonly items: Features[];
  readonly relations: Relation[];
}

export function formatValue(value: string, quoted = false): string {
  return !quoted && /^[\w.:*+!%@/-]+$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;
}

export function formatFeatures({ pairs, quoted }: Features): string {
  return pairs
    .map((text, at) =>
      at % 2 ? `${formatValue(text, quoted.includes(pairs[at - 1] ?? ''))} ; ` : `${formatValue(text)} `,
    )
    .join('');
}

const unescaped = (text: string): string => (text.includes('\\') ? text.replace(/\\([^])/g, '$1') : text);

class Scanner {
  /** Whether the last token stood in quotes. */
  quoted = false;
  private readonly text: string;
  private readonly token = /\s*(?:"([^"\\]*(?:\\[^][^"\\]*)*)"|([();]|[^\s();]+))/y;
  private readonly lineEnd = /[^\S\n]*(?:\n|$)/y;
  private readonly plainPair = /[ \t]*([\w.]+) ([^\s();"]+) ;/y;
  private readonly names = new Map<string, string>();
  private at: number;

  constructor(text: string, at: number) {
    [this.text, this.at] = [text, at];
  }

  get atLineEnd(): boolean {
    this.lineEnd.lastIndex = this.at;
    return this.lineEnd.test(this.text);
  }

  next(): string {
    this.token.lastIndex = this.at;
    const match =
      this.token.exec(this.text) ?? this.fail('the file is cut short: there is no End_of_Utterance');
    this.at = this.token.lastIndex;
    this.quoted = match[1] !== undefined;
    return match[2] ?? unescaped(match[1] ?? '');
  }

  expect(word: string, found = this.next()): void {
    if (found.toLowerCase() !== word.toLowerCase()) this.fail(`expected ${word}, not ${quote(found)}`);
  }

  /** The next token, which must be a number. */
  nextNumber(): number {
    const { text } = this;
    let at = this.at + 1;
    let number = 0;
    for (let code; (code = text.charCodeAt(at) - 48) >= 0 && code <= 9; at++) number = number * 10 + code;
    const digits = at - this.at - 1;
    if (text[this.at] !== ' ' || digits < 1 || digits > 9 || (text[at] !== ' ' && text[at] !== '\n'))
      return this.number(this.next());
    this.at = at;
    return number;
  }

  number(found: string): number {
    return /^\d{1,9}$/.test(found) ? Number(found) : this.fail(`expected a number, not ${quote(found)}`);
  }

  /** The rest of the line. Nested features get dotted names. */
  features(): Features {
    const pairs: string[] = [];
    let quoted: string[] | undefined;
    const path: string[] = [];
    while (!this.atLineEnd) {
      this.plainPair.lastIndex = this.at;
      const pair = path.length === 0 && this.plainPair.exec(this.text);
      if (pair) {
        pairs.push(this.shared(pair[1] ?? ''), pair[2] ?? '');
        this.at = this.plainPair.lastIndex;
        continue;
      }
      const name = this.next();
      if (!this.quoted && /^[();]$/.test(name)) {
        if (name === ')') path.pop();
        continue;
      }
      const value = this.next();
      const key = path.length > 0 ? [...path, name].join('.') : name;
      if (value === '(' && !this.quoted && path.length < 20) path.push(name);
      else if (value === ';' && !this.quoted) pairs.push(key, '');
      else {
        pairs.push(key, value);
        if (this.quoted && /^[-+\d.]|^F:/.test(value)) (quoted ??= []).push(key);
        this.expect(';');
      }
    }
    return { pairs: pairs.slice(), quoted: quoted ?? NONE };
  }

  /** One string for each name, however many items have it. */
  private shared(name: string): string {
    const known = this.names.get(name);
    if (known === undefined) this.names.set(name, name);
    return known ?? name;
  }

  fail(cause: string): never {
    throw new Damage(cause, lineAt(this.text, this.at));
  }
}

export function parseUtterance(text: string): Utterance {
  const header = /EST_Header_End/i.exec(text);
  if (!header) throw new Damage('there is no EST_Header_End');
  const scanner = new Scanner(text, header.index + header[0].length);
  scanner.expect('Features');
  const utterance: Utterance = { features: scanner.features(), items: [], relations: [] };
  const places: (number | undefined)[] = [];
  scanner.expect('Stream_Items');
  for (let word = scanner.next(); !/^End_of_Stream_Items$/i.test(word); word = scanner.next()) {
    const number = scanner.number(word);
    if (places[number] !== undefined) scanner.fail(`there are two items ${number}`);
    places[number] = utterance.items.push(scanner.features()) - 1;
  }
  scanner.expect('Relations');
  for (let word = scanner.next(); !/^End_of_Relations$/i.test(word); word = scanner.next()) {
    scanner.expect('Relation', word);
    utterance.relations.push({
      name: scanner.next(),
      features: scanner.features(),
      members: membersOf(scanner, places),
    });
  }
  scanner.expect('End_of_Utterance');
  return utterance;
}

/** Each line is a node: its number, its item, and the nodes up, down, next and before. */
function membersOf(scanner: Scanner, places: readonly (number | undefined)[]): Relation['members'] {
  const nodes: ({ item: number; down: number; next: number; parent: number } | undefined)[] = [];
  /** Pairs of a node's number and its parent's place. */
  const stack: number[] = [];
  let count = 0;
  for (let word = scanner.next(); !/^End_of_Relation$/i.test(word); word = scanner.next(), count++) {
    const number = scanner.number(word);
    const named = scanner.nextNumber();
    const up = scanner.nextNumber();
    const item = places[named] ?? scanner.fail(`there is no item ${named}`);
    if (nodes[number]) scanner.fail(`there are two nodes ${number}`);
    nodes[number] = { item, down: scanner.nextNumber(), next: scanner.nextNumber(), parent: -1 };
    if (scanner.nextNumber() + up === 0) stack.push(number, -1);
  }
  const members: Relation['members'] = [];
  while (stack.length > 0) {
    const parent = stack.pop() ?? -1;
    const number = stack.pop() ?? 0;
    const node = nodes[number] ?? scanner.fail(`node ${number} of this relation is missing or named twice`);
    nodes[number] = undefined;
    if (node.next) stack.push(node.next, parent);
    if (node.down) stack.push(node.down, members.length);
    node.parent = parent;
    members.push(node);
  }
  if (members.length < count) scanner.fail('some nodes of this relation are not joined to the rest');
  return members;
}
