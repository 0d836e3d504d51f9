/** The text of a Festival utterance: items with features, and relations that order them in lists and trees. */
import { Damage, quote } from '../diagnostics.ts';
import { lineAt } from '../text/decode.ts';

export interface Features {
  readonly values: Map<string, string>;
  /** The features whose values look like numbers but are strings. */
  readonly quoted: string[];
}

export interface Relation {
  readonly name: string;
  readonly features: Features;
  /** Each parent before its children. `parent` is a place in this list, or -1. */
  readonly members: { readonly item: number; readonly parent: number }[];
}

export interface Utterance {
  readonly features: Features;
  readonly items: Map<number, Features>;
  readonly relations: Relation[];
}

export function formatValue(value: string, quoted = false): string {
  return !quoted && /^[\w.:*+!%@/-]+$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;
}

export function formatFeatures({ values, quoted }: Features): string {
  return [...values]
    .map(([name, value]) => `${formatValue(name)} ${formatValue(value, quoted.includes(name))} ; `)
    .join('');
}

class Scanner {
  /** Whether the last token stood in quotes. */
  quoted = false;
  private readonly text: string;
  private readonly token = /\s*(?:"([^"\\]*(?:\\[^][^"\\]*)*)"|([();]|[^\s();]+))/y;
  private readonly lineEnd = /[^\S\n]*(?:\n|$)/y;
  private readonly plainPair = /[ \t]*([\w.]+) ([^\s();"]+) ;/y;
  private readonly plainNumber = /\s*\d{1,9}(?!\S)/y;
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
    return match[2] ?? (match[1] ?? '').replace(/\\([^])/g, '$1');
  }

  expect(word: string, found = this.next()): void {
    if (found.toLowerCase() !== word.toLowerCase()) this.fail(`expected ${word}, not ${quote(found)}`);
  }

  /** The next token, which must be a number. */
  nextNumber(): number {
    const start = (this.plainNumber.lastIndex = this.at);
    if (!this.plainNumber.test(this.text)) return this.number(this.next());
    this.at = this.plainNumber.lastIndex;
    return Number(this.text.slice(start, this.at));
  }

  number(found: string): number {
    return /^\d{1,9}$/.test(found) ? Number(found) : this.fail(`expected a number, not ${quote(found)}`);
  }

  /** The rest of the line. Nested features get dotted names. */
  features(): Features {
    const features: Features = { values: new Map(), quoted: [] };
    const path: string[] = [];
    while (!this.atLineEnd) {
      this.plainPair.lastIndex = this.at;
      const pair = path.length === 0 && this.plainPair.exec(this.text);
      if (pair) {
        features.values.set(pair[1] ?? '', pair[2] ?? '');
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
      else if (value === ';' && !this.quoted) features.values.set(key, '');
      else {
        features.values.set(key, value);
        if (this.quoted && /^[-+\d.]|^F:/.test(value)) features.quoted.push(key);
        this.expect(';');
      }
    }
    return features;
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
  const utterance: Utterance = { features: scanner.features(), items: new Map(), relations: [] };
  scanner.expect('Stream_Items');
  for (let word = scanner.next(); !/^End_of_Stream_Items$/i.test(word); word = scanner.next()) {
    const number = scanner.number(word);
    if (utterance.items.has(number)) scanner.fail(`there are two items ${number}`);
    utterance.items.set(number, scanner.features());
  }
  scanner.expect('Relations');
  for (let word = scanner.next(); !/^End_of_Relations$/i.test(word); word = scanner.next()) {
    scanner.expect('Relation', word);
    utterance.relations.push({
      name: scanner.next(),
      features: scanner.features(),
      members: membersOf(scanner, utterance),
    });
  }
  scanner.expect('End_of_Utterance');
  return utterance;
}

/** Each line is a node: its number, its item, and the nodes up, down, next and before. */
function membersOf(scanner: Scanner, { items }: Utterance): Relation['members'] {
  const nodes = new Map<number, { item: number; down: number; next: number }>();
  const stack: { number: number; parent: number }[] = [];
  for (let word = scanner.next(); !/^End_of_Relation$/i.test(word); word = scanner.next()) {
    const [number, item, up] = [scanner.number(word), scanner.nextNumber(), scanner.nextNumber()];
    if (!items.has(item)) scanner.fail(`there is no item ${item}`);
    if (nodes.has(number)) scanner.fail(`there are two nodes ${number}`);
    nodes.set(number, { item, down: scanner.nextNumber(), next: scanner.nextNumber() });
    if (scanner.nextNumber() + up === 0) stack.push({ number, parent: -1 });
  }
  const members: Relation['members'] = [];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const node =
      nodes.get(top.number) ?? scanner.fail(`node ${top.number} of this relation is missing or named twice`);
    nodes.delete(top.number);
    if (node.next) stack.push({ number: node.next, parent: top.parent });
    if (node.down) stack.push({ number: node.down, parent: members.length });
    members.push({ item: node.item, parent: top.parent });
  }
  if (nodes.size > 0) scanner.fail('some nodes of this relation are not joined to the rest');
  return members;
}
