import { decode, decodeHead } from './decode.ts';

/** A smaller text is not worth taking apart. */
const LEAST_BYTES = 1 << 20;
/** Small enough for the collector to treat as it does any young object. */
const PIECE_BYTES = 40_000;
const LINE_FEED = 10;

/**
 * A long text that is seen a stretch at a time. Never holding the whole of it spares twice its size in memory, and
 * much of the time of reading it.
 */
export class TextWindow {
  text: string;
  /** Some part could not be decoded by itself, so the text must be read whole. */
  failed = false;
  private readonly bytes: Uint8Array;
  private decoded = 0;
  private line = 1;
  private lineEnd: number;

  /** Of a whole text, or of UTF-8. */
  constructor(content: string | Uint8Array) {
    this.bytes = typeof content === 'string' ? new Uint8Array() : content;
    this.text = typeof content === 'string' ? content : this.nextPiece();
    this.lineEnd = this.text.indexOf('\n');
  }

  /** Whether bytes are XML that is long, and says that it is UTF-8. */
  static suits(bytes: Uint8Array): boolean {
    const start = decodeHead(bytes, 100);
    return (
      bytes.length > LEAST_BYTES && !bytes.subarray(0, 4).includes(0) && /^<\?xml [^>]*"utf-8"/i.test(start)
    );
  }

  /** The line of an offset in `text`, which must not lie before the last one asked about. */
  lineAt(offset: number): number {
    for (; this.lineEnd >= 0 && this.lineEnd < offset; this.line++)
      this.lineEnd = this.text.indexOf('\n', this.lineEnd + 1);
    return this.line;
  }

  /** Drops the text before an offset and adds more whole lines. Tells whether there were any. */
  slide(offset: number): boolean {
    // Something this long is not about to end, and adding to it again and again would take quadratic time.
    this.failed ||= this.decoded < this.bytes.length && this.text.length - offset > LEAST_BYTES;
    const piece = this.failed ? '' : this.nextPiece();
    if (piece === '') return false;
    this.lineAt(offset);
    // Joining gives one flat string, which is quicker to read than the two parts of a sum.
    this.text = [this.text.slice(offset), piece].join('');
    this.lineEnd = this.text.indexOf('\n');
    return true;
  }

  private nextPiece(): string {
    const { bytes, decoded } = this;
    if (decoded === bytes.length) return '';
    let end = Math.min(bytes.length, decoded + PIECE_BYTES);
    while (end < bytes.length && bytes[end - 1] !== LINE_FEED) end++;
    this.decoded = end;
    try {
      return decode(bytes.subarray(decoded, end), 'utf-8').text;
    } catch {
      this.failed = true;
      return '';
    }
  }
}
