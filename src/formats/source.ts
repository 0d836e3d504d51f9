import { Damage } from './diagnostics.ts';
import type { Diagnostic, InputFile, ReadOptions } from './format.ts';
import { baseName, stemOf } from './names.ts';
import { decode, decodeHead } from './text/decode.ts';
import { unpack } from './text/gunzip.ts';

const HEAD_BYTES = 1 << 16;
const FIRST_LINES = 40;
const MAX_ERRORS = 10_000;

/** A file being read: its content, unpacked and decoded on demand, and the place for what is wrong with it. */
export class Source {
  readonly name: string;
  readonly options: ReadOptions;
  readonly diagnostics: Diagnostic[];
  private readonly packed: Uint8Array;
  private readonly warned = new Set<string>();
  private errors = 0;
  private unpacked?: Uint8Array;
  private decoded?: string;
  private decodedHead?: string;
  private lines?: string[];

  constructor(file: InputFile, options: ReadOptions = {}, diagnostics: Diagnostic[] = []) {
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

  /** A file of that name in the same folder, whatever its letter case. It reports to the same list. */
  companion(name: string): Source | undefined {
    const key = (folder: string, file: string): string =>
      folder.slice(0, folder.lastIndexOf('/') + 1) + baseName(file).toLowerCase();
    const file = this.options.companions?.find(
      (other) => key(other.name, other.name) === key(this.name, name),
    );
    return file && new Source(file, this.options, this.diagnostics);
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
