import { rateOfAudio } from './audio-rate.ts';
import { Damage } from './diagnostics.ts';
import type { Diagnostic, InputFile, ReadOptions } from './format.ts';
import { baseName, stemOf } from './names.ts';
import {
  findPath,
  folderPart,
  namesLike,
  type Neighbours,
  neighboursAmong,
  resolvePath,
} from './neighbours.ts';
import { decode, decodeHead } from './text/decode.ts';
import { unpack } from './text/gunzip.ts';
import { TextWindow } from './text/window.ts';

const HEAD_BYTES = 1 << 16;
const FIRST_LINES = 40;
const MAX_ERRORS = 10_000;

/** A file being read: its content, unpacked and decoded on demand, and the place for what is wrong with it. */
export class Source {
  readonly name: string;
  readonly options: ReadOptions;
  readonly diagnostics: Diagnostic[];
  readonly neighbours: Neighbours;
  /** The paths of the other files that were taken as parts of this annotation. */
  readonly consumed: Set<string>;
  private readonly packed: Uint8Array;
  private readonly warned = new Set<string>();
  private errors = 0;
  private unpacked?: Uint8Array;
  private decoded?: string;
  private decodedHead?: string;
  private lines?: string[];

  constructor(
    file: InputFile,
    options: ReadOptions = {},
    diagnostics: Diagnostic[] = [],
    consumed = new Set<string>(),
  ) {
    this.consumed = consumed;
    this.neighbours = options.neighbours ?? neighboursAmong(options.companions ?? []);
    this.name = file.name;
    this.packed = file.bytes;
    this.options = options;
    this.diagnostics = diagnostics;
  }

  /** The recording's name, for formats that do not state one. */
  get stem(): string {
    return stemOf(this.name);
  }

  get bytes(): Uint8Array {
    return (this.unpacked ??= unpack(this.packed));
  }

  /** The whole text, with `\n` for every line end. */
  get text(): string {
    if (this.decoded === undefined) {
      const { text, doubt } = decode(this.bytes, this.options.encoding);
      if (doubt) this.warn(doubt.cause, doubt.line);
      this.decoded = text;
    }
    return this.decoded;
  }

  /** The text of an XML file, from its start. */
  openWindow(): TextWindow {
    const isPiecemeal = this.options.encoding === undefined && TextWindow.suits(this.bytes);
    return new TextWindow(isPiecemeal ? this.bytes : this.text);
  }

  /** The start of the text, for sniffing. */
  get head(): string {
    return (this.decodedHead ??= decodeHead(this.bytes, HEAD_BYTES));
  }

  /** The first lines that are neither blank nor `;` or `#` comments, trimmed, for sniffing. */
  get firstLines(): readonly string[] {
    if (!this.lines) {
      this.lines = [];
      for (const [line] of this.head.matchAll(/.+/g)) {
        const trimmed = line.trim();
        if (/^[^;#]/.test(trimmed) && this.lines.push(trimmed) === FIRST_LINES) break;
      }
    }
    return this.lines;
  }

  /** The rate that was given, else the one in the header of the audio of the same stem beside this file. */
  get sampleRate(): number | undefined {
    return this.options.sampleRate ?? rateOfAudio(this.neighbours, folderPart(this.name) + this.stem);
  }

  /** A file of that name in the same folder, whatever its letter case. It reports to the same list. */
  companion(name: string): Source | undefined {
    const path = findPath(this.neighbours, folderPart(this.name) + baseName(name));
    return path === undefined ? undefined : this.at(path);
  }

  /** The nearest file whose name fits, in this folder or up to `levels` above it. */
  above(pattern: RegExp, levels: number): Source | undefined {
    let folder = folderPart(this.name);
    for (let level = 0; level <= levels; level++, folder = resolvePath(folder, '../')) {
      const [name, other] = namesLike(this.neighbours.list(folder), pattern);
      if (other !== undefined) this.warn(`both ${name} and ${other} could belong to it; the first is used`);
      if (name !== undefined) return this.at(folder + name);
    }
    return undefined;
  }

  /** The file with exactly this path, which then counts as consumed. */
  at(path: string): Source | undefined {
    const bytes = this.neighbours.read(path);
    if (!bytes) return undefined;
    if (path !== this.name) this.consumed.add(path);
    return new Source({ name: path, bytes }, this.options, this.diagnostics, this.consumed);
  }

  /** Reports something that was left out. */
  error(cause: string, line?: number): void {
    if (++this.errors > MAX_ERRORS)
      throw new Damage(`more than ${MAX_ERRORS} lines are damaged, so the file was not read`, line);
    this.report('error', cause, line);
  }

  /** Reports something that was read but deserves a look. Each cause is told once, where it first arises. */
  warn(cause: string, line?: number): void {
    if (!this.warned.has(cause)) this.report('warning', cause, line);
    this.warned.add(cause);
  }

  private report(severity: Diagnostic['severity'], cause: string, line: number | undefined): void {
    this.diagnostics.push({ severity, file: this.name, ...(line === undefined ? {} : { line }), cause });
  }
}
