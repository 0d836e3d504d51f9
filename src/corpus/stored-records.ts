/** The records in browser storage, and their checks. */
import { isDocument, VERSION } from '../formats/native/document.ts';
import {
  boolean,
  isObject,
  list,
  Mismatch,
  number,
  oneOf,
  optional,
  record,
  type Shape,
  shape,
  string,
  strings,
} from '../formats/native/shape.ts';
import type { Change, Diff, Swap } from '../graph/change.ts';
import { EMPTY_HEADER } from '../graph/model.ts';
import { EMPTY_TEMPLATE } from '../graph/template.ts';
import { RAW_CODINGS, type RawLayout } from '../signal/headerless.ts';
import type { PackedGraph } from './packed-graph.ts';
import type { AnnotationSource, AnnotationSummary, MediaSummary, RecordingSummary } from './recording.ts';

export const STORE_VERSION = 1;

type Stored<T> = T & { readonly version: number };

const version = oneOf<number>([STORE_VERSION]);
const EMPTY = { header: EMPTY_HEADER, template: EMPTY_TEMPLATE, nodes: [], arcs: [], links: [] };

/** The parts of a graph have the shape that they have in a native file. */
const fits = (parts: object): boolean =>
  isDocument({ format: 'tierline', version: VERSION, recording: '', ...EMPTY, ...parts });
const part = <T>(key: keyof typeof EMPTY): Shape<T> => shape(key, (value) => fits({ [key]: value }));
const isPair = (value: unknown): value is unknown[] => Array.isArray(value) && value.length === 2;
const swap = <T>(key: 'header' | 'template'): Shape<Swap<T> | undefined> =>
  optional(shape('a pair', (value) => isPair(value) && value.every(part(key))));
const diffs = <T>(key: 'nodes' | 'arcs' | 'links'): Shape<readonly Diff<T>[]> =>
  shape(
    'a list of pairs',
    (value) =>
      Array.isArray(value) &&
      value.every(isPair) &&
      fits({ [key]: value.flat().filter((side) => side !== null) }),
  );
const rows = shape<Float64Array>('rows of numbers', (value) => value instanceof Float64Array);

const rawLayout = record<RawLayout>({
  sampleRate: number,
  coding: oneOf(RAW_CODINGS),
  littleEndian: boolean,
  channels: number,
  offset: number,
});

export const storedRecording = record<Stored<{ recording: Omit<RecordingSummary, 'annotations'> }>>({
  version,
  recording: record({
    id: string,
    name: string,
    folder: optional(string),
    mark: optional(oneOf(['done', 'todo'])),
    comment: optional(string),
    media: optional(
      record<MediaSummary>({ name: string, size: number, digest: string, raw: optional(rawLayout) }),
    ),
  }),
});

export const storedAnnotation = record<
  Stored<{ recording: string; annotation: AnnotationSummary; revision: number }>
>({
  version,
  recording: string,
  annotation: record<AnnotationSummary>({
    id: string,
    name: string,
    source: optional(
      record<AnnotationSource>({ name: string, format: string, digest: string, template: optional(string) }),
    ),
    unwritten: optional(boolean),
  }),
  revision: number,
});

export const storedSnapshot = record<Stored<{ revision: number; graph: PackedGraph }>>({
  version,
  revision: number,
  graph: record<PackedGraph>({
    template: part('template'),
    header: part('header'),
    nodes: rows,
    arcs: rows,
    links: part('links'),
    texts: list(string),
    attributes: list(strings),
  }),
});

export const storedChange = record<Stored<{ change: Change }>>({
  version,
  change: record<Change>({
    nodes: diffs('nodes'),
    arcs: diffs('arcs'),
    links: diffs('links'),
    template: swap('template'),
    header: swap('header'),
  }),
});

/** An earlier version: a snapshot and the changes that lead from it. */
export const storedVersion = record<
  Stored<{
    snapshot: Stored<{ revision: number; graph: PackedGraph }>;
    journal: readonly Stored<{ change: Change }>[];
  }>
>({
  version,
  snapshot: storedSnapshot,
  journal: list(storedChange),
});

/** The record, or nothing if it is damaged or from a newer release. */
export function readable<T>(expected: Shape<T>, value: unknown): T | undefined {
  try {
    return expected(value) ? value : undefined;
  } catch (error) {
    if (error instanceof Mismatch) return undefined;
    throw error;
  }
}

export function parseStored<T>(expected: Shape<T>, value: unknown): T {
  const stored = readable(expected, value);
  if (stored) return stored;
  const newer = isObject(value) && typeof value.version === 'number' && value.version > STORE_VERSION;
  throw new Error(newer ? 'a newer version of Tierline stored it' : 'its stored record is damaged or gone');
}
