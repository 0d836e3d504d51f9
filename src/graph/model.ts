/** The records of an annotation graph. All are immutable plain data, safe to share, clone and store. */
import type { LevelId, Template } from './template.ts';

export type Seconds = number;
export type NodeId = number;
export type ArcId = number;
export type LinkId = number;

/** A boundary. Arcs that really share a boundary share one node. */
export interface GraphNode {
  readonly id: NodeId;
  readonly time: Seconds | null;
  /** The time only orders events and was not measured (RTTM's `*`). */
  readonly fake?: true;
}

/**
 * An arc's string attributes. `speaker`, `channel`, `subtype` and `confidence` mean the same in every format.
 * A key with a colon (`emu:id`) is one format's own bookkeeping: it is written back, and not shown.
 */
export type Attributes = Readonly<Record<string, string>>;

/** A labelled token. An event has one node at both ends; a timeless item has two untimed nodes of its own. */
export interface Arc {
  readonly id: ArcId;
  readonly level: LevelId;
  readonly from: NodeId;
  readonly to: NodeId;
  readonly label: string;
  readonly attributes: Attributes;
  /** Place in a timeless level, and among arcs that start together. Without it, the id gives the place. */
  readonly order?: number;
}

/** A domination link from parent to child or, with a `type`, a directed association. */
export interface Link {
  readonly id: LinkId;
  readonly from: ArcId;
  readonly to: ArcId;
  readonly type?: string;
  /** Place among the parent's children. Without it, the id gives the place. */
  readonly order?: number;
}

/** What is known of a speaker besides their name. A speaker needs no entry to be used on an arc. */
export interface Speaker {
  readonly name: string;
  /** One of `SPEAKER_TYPES`, or whatever the file said. */
  readonly type?: string;
  readonly attributes?: Attributes;
}

export const SPEAKER_TYPES = ['adult_male', 'adult_female', 'child', 'unknown'] as const;

/** Facts about the annotation as a whole. */
export interface Header {
  /** The stretch of the recording that is annotated, where the file states one. */
  readonly start?: Seconds;
  readonly end?: Seconds;
  /** The rate behind times that a file gave in samples. */
  readonly sampleRate?: number;
  readonly speakers: readonly Speaker[];
  /** What a format carries and the model has no use for, under keys like `rttm:comments`. */
  readonly extras: Attributes;
}

/** A whole graph as plain data, each list in order of id. */
export interface GraphData {
  readonly template: Template;
  readonly header: Header;
  readonly nodes: readonly GraphNode[];
  readonly arcs: readonly Arc[];
  readonly links: readonly Link[];
}

export interface Span {
  readonly start: Seconds;
  readonly end: Seconds;
}

/** Where an arc lies: by its nodes' times, by interpolation between timed nodes, or by its children. */
export interface Extent extends Span {
  readonly basis: 'measured' | 'estimated' | 'derived';
}

export const NO_ATTRIBUTES: Attributes = Object.freeze({});
export const EMPTY_HEADER: Header = { speakers: [], extras: NO_ATTRIBUTES };

export function placeOf(record: Arc | Link): number {
  return record.order ?? record.id;
}

export function isBookkeeping(attribute: string): boolean {
  return attribute.includes(':');
}

/** Reads an attribute whose name comes from a user or a file, so that `constructor` is a name like any other. */
export function attributeOf(attributes: Attributes, name: string): string | undefined {
  return Object.hasOwn(attributes, name) ? attributes[name] : undefined;
}

/** Removes the float noise of sums and differences of times: 0.1 + 0.2 gives 0.3. */
export function tidyTime(time: Seconds): Seconds {
  return Math.round(time * 1e9) / 1e9;
}
