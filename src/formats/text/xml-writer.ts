import type { Losses } from '../losses.ts';

/** An attribute whose value is `undefined` is left out. */
export type XmlAttributes = Readonly<Record<string, string | number | undefined>>;

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Writes indented XML, in which any label stays text. */
export class XmlWriter {
  private readonly lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  private readonly opened: string[] = [];
  private readonly losses: Losses;

  constructor(losses: Losses, doctype?: string) {
    this.losses = losses;
    if (doctype) this.lines.push(`<!DOCTYPE ${doctype}>`);
  }

  open(name: string, attributes: XmlAttributes = {}): void {
    this.markup(`<${name}${this.attributes(attributes)}>`);
    this.opened.push(name);
  }

  close(): void {
    this.markup(`</${this.opened.pop() ?? ''}>`);
  }

  /** An element that holds text, or nothing. */
  leaf(name: string, attributes: XmlAttributes = {}, text = ''): void {
    this.markup(`<${name}${this.attributes(attributes)}${text ? `>${this.escape(text)}</${name}>` : '/>'}`);
  }

  /** A line that is XML already. */
  markup(line: string): void {
    this.lines.push('  '.repeat(this.opened.length) + line);
  }

  escape(text: string): string {
    const legal = text.replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '');
    if (legal !== text) this.losses.add('Control characters that XML forbids are left out', text);
    return legal.replace(/[&<>"\t\n\r]/g, (mark) => ESCAPES[mark] ?? `&#${mark.charCodeAt(0)};`);
  }

  /** Closes what is still open, and gives the file. */
  finish(): string {
    while (this.opened.length > 0) this.close();
    return `${this.lines.join('\n')}\n`;
  }

  private attributes(attributes: XmlAttributes): string {
    let text = '';
    for (const [name, value] of Object.entries(attributes))
      if (value !== undefined) text += ` ${name}="${this.escape(String(value))}"`;
    return text;
  }
}
