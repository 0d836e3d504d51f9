/** A file that is read by slices, so that its size does not matter. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes than asked for only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

export function bytesInMemory(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** One character a byte, as in the tags of binary headers. */
export function tagAt(bytes: Uint8Array, offset: number, length = 4): string {
  return Array.from(bytes.subarray(offset, offset + length), (byte) => String.fromCharCode(byte)).join('');
}
