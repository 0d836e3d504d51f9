import { Damage, quote } from '../diagnostics.ts';

export interface Decoded {
  readonly text: string;
  /** Said where the encoding had to be guessed. */
  readonly doubt?: { readonly line: number; readonly cause: string };
}

const PROBE_BYTES = 4096;

/** Bytes as text with `\n` for every line end. A byte-order mark wins over `encoding`, which wins over a guess. */
export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const decoded = decodeAsIs(bytes, markedEncoding(bytes) ?? encoding ?? wideEncoding(bytes));
  let { text } = decoded;
  if (text.includes('\r')) text = text.replace(/\r\r\n|\r\n?/g, '\n');
  // Files joined with `cat` carry their marks along, and DOS editors end a file with Ctrl-Z.
  if (text.includes('\ufeff')) text = text.replace(/^\ufeff+/gm, '');
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return { ...decoded, text };
}

/** The start of a file, good enough to tell its format by. It never fails. */
export function decodeHead(bytes: Uint8Array, size: number): string {
  const label = markedEncoding(bytes) ?? wideEncoding(bytes) ?? 'utf-8';
  const start = bytes.subarray(0, size);
  const text = label.startsWith('utf-32') ? decodeUtf32(start, label) : new TextDecoder(label).decode(start);
  return (text ?? '').replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

export function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** The number of the line that holds an offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

function decodeAsIs(bytes: Uint8Array, encoding: string | undefined): Decoded {
  if (encoding !== undefined && !encoding.startsWith('utf-32') && !isEncoding(encoding))
    throw new Damage(`${quote(encoding)} is not a known encoding`);
  const label = encoding ?? 'utf-8';
  const text = strictly(bytes, label);
  if (text !== undefined) return { text };

  const declared = encoding === undefined ? declaredEncoding(bytes) : undefined;
  const asDeclared = declared && strictly(bytes, declared);
  // Transcriber declares Latin-1 by default, whatever the text is, and any bytes pass as that.
  const isDoubtful = /^iso-8859-1$/i.test(declared ?? '') && legacyEncoding(bytes) !== 'windows-1252';
  if (asDeclared && !isDoubtful) return { text: asDeclared };

  const loose = label.startsWith('utf-32') ? '' : new TextDecoder(label).decode(bytes);
  const line = lineAt(loose, loose.indexOf('\ufffd'));
  if (encoding !== undefined) throw new Damage(`the text is not valid ${label}`, line);
  if (isMostlyUtf8(loose))
    throw new Damage(
      'the text is UTF-8 but has a broken character here: it is cut short or mixes encodings',
      line,
    );
  const guess = legacyEncoding(bytes);
  const guessed = strictly(bytes, guess) ?? '';
  const example = /\S{0,20}[^\p{ASCII}]\S{0,20}/u.exec(guessed)?.[0] ?? '';
  const cause = `the text is not UTF-8 and was read as ${guess}, giving ${quote(example)}; name the encoding if that is wrong`;
  return { text: guessed, doubt: { line, cause } };
}

function strictly(bytes: Uint8Array, label: string): string | undefined {
  if (label.startsWith('utf-32')) return bytes.length % 4 === 0 ? decodeUtf32(bytes, label) : undefined;
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    if (decoder.encoding !== 'windows-1252') return decoder.decode(bytes);
    // Node's one-step shortcut reads Windows-1252 as Latin-1, which loses curly quotes and the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, label: string): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters: string[] = [];
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, label === 'utf-32le');
    if (code > 0x10ffff) return undefined;
    characters.push(String.fromCodePoint(code));
  }
  return characters.join('');
}

function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  return a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
}

/** The legacy encoding that an XML declaration names. Editors that save a file as UTF-8 leave it standing. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  return /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(start)?.[1];
}

/** Digits and spaces fill every format, so UTF-16 without a mark shows as zeros in every other byte. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, PROBE_BYTES) >> 1;
  let even = 0;
  let odd = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) even++;
    if (bytes[2 * pair + 1] === 0) odd++;
  }
  if (odd > pairs / 4 && even < odd / 8) return 'utf-16le';
  return even > pairs / 4 && odd < even / 8 ? 'utf-16be' : undefined;
}

function isMostlyUtf8(loose: string): boolean {
  let balance = 0;
  for (let at = 0; at < loose.length; at++) {
    const code = loose.charCodeAt(at);
    if (code > 127) balance += code === 0xfffd ? -2 : 1;
  }
  return balance > 0;
}

/** Tells scripts apart by their bytes: accents stand alone among letters, while other scripts fill whole words. */
function legacyEncoding(bytes: Uint8Array): string {
  let high = 0;
  let alone = 0;
  for (let at = 0; at < bytes.length; at++) {
    if ((bytes[at] ?? 0) < 128) continue;
    high++;
    if ((bytes[at - 1] ?? 0) < 128 && (bytes[at + 1] ?? 0) < 128) alone++;
  }
  const share = (label: string, script: RegExp): number => {
    const foreign = (strictly(bytes, label) ?? '').replace(/\p{ASCII}+/gu, '');
    return foreign ? 1 - foreign.replace(script, '').length / foreign.length : 0;
  };
  if (share('shift_jis', /[\u3041-\u30ff]/g) > 0.3) return 'shift_jis';
  if (alone > high / 4) return 'windows-1252';
  if (share('euc-jp', /[\u3041-\u30ff]/g) > 0.3) return 'euc-jp';
  if (high > 40 && share('euc-kr', /[\uac00-\ud7a3]/g) > 0.95) return 'euc-kr';
  const cyrillic = share('windows-1251', /[а-я]/g) > 0.8;
  if (!cyrillic && share('gb18030', /[\u3000-\u303f\u4e00-\u9fff\uff00-\uffef]/g) > 0.9) return 'gb18030';
  return cyrillic ? 'windows-1251' : 'windows-1252';
}
