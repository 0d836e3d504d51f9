/** The codes of a shorten stream, read from a stretch of its bytes. */

/** The bytes at hand end within a code. */
export class OutOfBits extends Error {}

/** The stream holds something that no encoder writes. The message says what. */
export class BadStream extends Error {}

/** Far more than the greatest residual of 16-bit audio needs. */
const LONGEST_RUN = 1 << 20;

export class Bits {
  position: number;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array, position: number) {
    this.bytes = bytes;
    this.position = position;
  }

  /** A Rice code: the high part as a run of zeros that a one ends, then `width` low bits. */
  unsigned(width: number): number {
    const { bytes } = this;
    let at = this.position;
    for (;;) {
      const byte = bytes[at >>> 3];
      if (byte === undefined) throw new OutOfBits();
      const rest = (byte << (at & 7)) & 0xff;
      if (rest !== 0) {
        at += Math.clz32(rest) - 24;
        break;
      }
      at = (at | 7) + 1;
      if (at - this.position > LONGEST_RUN) throw new BadStream('a code has no end');
    }
    let value = at++ - this.position;
    if (width > 30 || value >>> (30 - width) > 0) throw new BadStream('a number is too large');
    if (at + width > 8 * bytes.length) throw new OutOfBits();
    for (let left = width; left > 0;) {
      const unread = 8 - (at & 7);
      const taken = Math.min(left, unread);
      value = (value << taken) | (((bytes[at >>> 3] ?? 0) >> (unread - taken)) & ((1 << taken) - 1));
      at += taken;
      left -= taken;
    }
    this.position = at;
    return value;
  }

  /** The lowest bit is the sign. */
  signed(width: number): number {
    const folded = this.unsigned(width + 1);
    return (folded >> 1) ^ -(folded & 1);
  }

  /** A number that states its own width first. */
  sized(): number {
    return this.unsigned(this.unsigned(2));
  }
}
