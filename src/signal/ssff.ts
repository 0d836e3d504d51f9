/** The Simple Signal File Format, in which Emu keeps tracks: a text header, then binary frames. */
import { viewOf } from './bytes.ts';
import { frameCount, type Track } from './track.ts';

/** The message is the cause, for the user; the caller names the file. */
export class TrackError extends Error {}

interface Storage {
  readonly bytes: number;
  get(view: DataView, at: number, little: boolean): number;
  set(view: DataView, at: number, value: number): void;
}

const whole = (value: number, lowest: number, highest: number): number =>
  Math.min(highest, Math.max(lowest, Math.round(value)));
const FLOAT: Storage = {
  bytes: 4,
  get: (view, at, little) => view.getFloat32(at, little),
  set: (view, at, value) => view.setFloat32(at, value, true),
};
const TYPES = new Map<string, Storage>([
  [
    'CHAR',
    {
      bytes: 1,
      get: (view, at) => view.getInt8(at),
      set: (view, at, value) => view.setInt8(at, whole(value, -128, 127)),
    },
  ],
  [
    'BYTE',
    {
      bytes: 1,
      get: (view, at) => view.getUint8(at),
      set: (view, at, value) => view.setUint8(at, whole(value, 0, 255)),
    },
  ],
  [
    'SHORT',
    {
      bytes: 2,
      get: (view, at, little) => view.getInt16(at, little),
      set: (view, at, value) => view.setInt16(at, whole(value, -32768, 32767), true),
    },
  ],
  [
    'LONG',
    {
      bytes: 4,
      get: (view, at, little) => view.getInt32(at, little),
      set: (view, at, value) => view.setInt32(at, Math.round(value), true),
    },
  ],
  ['FLOAT', FLOAT],
  [
    'DOUBLE',
    {
      bytes: 8,
      get: (view, at, little) => view.getFloat64(at, little),
      set: (view, at, value) => view.setFloat64(at, value, true),
    },
  ],
]);
const OPENING = 'SSFF -- (c) SHLRC';
const CLOSING = '-----------------';
const CLOSING_LINE = /^-{10,}\r?\n/m;
export const LONGEST_HEADER = 1 << 16;

const textOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

export function isSsff(head: Uint8Array): boolean {
  return textOf(head.subarray(0, 7)) === OPENING.slice(0, 7);
}

export function readSsff(bytes: Uint8Array): Track {
  if (!isSsff(bytes)) throw new TrackError('it is not an SSFF file');
  const head = textOf(bytes.subarray(0, LONGEST_HEADER));
  const closing = CLOSING_LINE.exec(head);
  if (!closing) throw new TrackError('its header has no closing line');
  let [rate, start, little] = [NaN, 0, true];
  const layout: { name: string; type: string; width: number; storage: Storage }[] = [];
  const extras: string[] = [];
  head
    .slice(0, closing.index)
    .split(/\r?\n/)
    .forEach((line, at) => {
      const [key, first = '', type = '', count] = line.trim().split(/\s+/);
      const storage = TYPES.get(type);
      if (key === 'Machine') little = !/^SPARC/i.test(first);
      else if (key === 'Record_Freq') rate = Number(first);
      else if (key === 'Start_Time') start = Number(first);
      else if (key === 'Column' && storage && /^[1-9]\d{0,5}$/.test(count ?? ''))
        layout.push({ name: first, type, width: Number(count), storage });
      else if (key === 'Column')
        throw new TrackError(`line ${at + 1} does not give a column’s name, a known type and a count`);
      else if (at > 0 && key) extras.push(line);
    });
  if (!(rate > 0 && Number.isFinite(rate + start)) || layout.length === 0)
    throw new TrackError('its header lacks a Record_Freq, a Start_Time or a Column');

  const body = bytes.subarray(closing.index + closing[0].length);
  const frameBytes = layout.reduce((sum, { width, storage }) => sum + width * storage.bytes, 0);
  if (body.length % frameBytes !== 0) throw new TrackError('it is cut short within a frame');
  const view = viewOf(body);
  let offset = 0;
  const columns = layout.map(({ storage, ...column }) => {
    const { width } = column;
    const values = new Float64Array((body.length / frameBytes) * width);
    for (let at = 0; at < values.length; at++)
      values[at] = storage.get(
        view,
        Math.floor(at / width) * frameBytes + offset + (at % width) * storage.bytes,
        little,
      );
    offset += width * storage.bytes;
    return { ...column, values };
  });
  return { rate, start, columns, extras };
}

/** Needs only the file's first `LONGEST_HEADER` bytes. */
export function columnNamesIn(head: Uint8Array): string[] {
  const closing = CLOSING_LINE.exec(textOf(head));
  const header = closing ? head.subarray(0, closing.index + closing[0].length) : head;
  return readSsff(header).columns.map(({ name }) => name);
}

export function writeSsff({ rate, start, columns, extras = [] }: Track): Uint8Array<ArrayBuffer> {
  const decimal = (value: number): string => (Number.isInteger(value) ? value.toFixed(1) : String(value));
  const lines = [
    OPENING,
    'Machine IBM-PC',
    `Record_Freq ${decimal(rate)}`,
    `Start_Time ${decimal(start)}`,
    ...columns.map(({ name, type = 'FLOAT', width }) => `Column ${name} ${type} ${width}`),
    ...extras,
    CLOSING,
    '',
  ];
  const head = Uint8Array.from(lines.join('\n'), (character) => character.charCodeAt(0));
  const stored = columns.map((column) => ({ ...column, storage: TYPES.get(column.type ?? '') ?? FLOAT }));
  const frames = columns[0] ? frameCount(columns[0]) : 0;
  const bytes = new Uint8Array(
    head.length + frames * stored.reduce((sum, { width, storage }) => sum + width * storage.bytes, 0),
  );
  bytes.set(head);
  const view = viewOf(bytes);
  for (let frame = 0, at = head.length; frame < frames; frame++) {
    for (const { width, values, storage } of stored)
      for (let place = 0; place < width; place++, at += storage.bytes)
        storage.set(view, at, values[frame * width + place] ?? 0);
  }
  return bytes;
}
