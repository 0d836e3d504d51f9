import { GraphBuilder } from '../../graph/builder.ts';
import { type Attributes, type NodeId, type Seconds, type Speaker, tidyTime } from '../../graph/model.ts';
import { type LevelId, type Role, ROLES } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { NamedGraph } from '../format.ts';
import type { Fields } from '../text/fields.ts';
import { isNumber } from '../text/numbers.ts';
import type { ObjectType } from './objects.ts';

/** Keys of `header.extras`. `SOURCE` is the id of the format that the graph was read from. */
export const SOURCE = 'nist:source';
export const DECIMALS = 'nist:decimals';
export const EXP_ID = 'nist:exp-id';
export const INPUTS = 'nist:inputs';
/** How many objects an RTTM or MDTM held. An arc whose id is not below that was added since. */
export const OBJECTS_READ = 'nist:objects';

export interface Times {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly fakeStart?: boolean;
  readonly fakeEnd?: boolean;
}

/** One recording of a file, as it is being read. */
export class Recording {
  readonly builder = new GraphBuilder();
  readonly speakers = new Map<string, Speaker>();
  readonly extras: Record<string, string> = {};
  /** The fewest decimals that a time was written with. */
  decimals = Infinity;
  objects = 0;
  private readonly levels = new Map<Role, LevelId>();
  private readonly boundaries = new Map<string, Map<Seconds | string, NodeId>>();

  level(role: Role, instant = false): LevelId {
    let id = this.levels.get(role);
    if (id === undefined) {
      id = this.builder.level({ name: role, kind: instant ? 'event' : 'segment', role });
      this.levels.set(role, id);
    }
    return id;
  }

  /** Adds an object, on the nodes that its speaker's words and their like already have at those times. */
  add(type: ObjectType, times: Times, label: string, attributes: Attributes): void {
    const { builder } = this;
    const { start, end, fakeStart = false, fakeEnd = false } = times;
    const shared = type.onWords && this.boundariesOf(attributes);
    const from = this.nodeAt(start, fakeStart, shared);
    // An object of no length ends on a node of its own, so that shared nodes cannot form a cycle.
    const to = type.instant ? from : this.nodeAt(end, fakeEnd, end === start ? undefined : shared);
    builder.arc(this.level(type.role, type.instant), from, to, label, attributes);
    this.objects++;
  }

  private nodeAt(time: Seconds, fake: boolean, shared: Map<Seconds | string, NodeId> | undefined): NodeId {
    const key = fake ? `${time}*` : time;
    const known = shared?.get(key);
    if (known !== undefined) return known;
    const node = this.builder.node(time, fake);
    shared?.set(key, node);
    return node;
  }

  private boundariesOf({ channel, speaker }: Attributes): Map<Seconds | string, NodeId> {
    const key = `${channel} ${speaker ?? ''}`;
    let nodes = this.boundaries.get(key);
    if (!nodes) this.boundaries.set(key, (nodes = new Map()));
    return nodes;
  }
}

/** The recordings of one file, in the order in which it first names them. */
export class Recordings {
  private readonly byName = new Map<string, Recording>();
  private lastName = '';
  private last?: Recording;

  get(name: string): Recording {
    if (!this.last || name !== this.lastName) {
      const key = name.normalize('NFC');
      this.last = this.byName.get(key) ?? new Recording();
      this.byName.set(key, this.last);
      this.lastName = name;
    }
    return this.last;
  }

  /** Every graph gets the file's comments, since any of them may be saved alone. */
  finish(format: string, comments: readonly string[]): NamedGraph[] {
    const common = { [SOURCE]: format, ...headerOf(format, comments) };
    return [...this.byName].map(([recording, { builder, speakers, extras, decimals, objects }]) => {
      if (objects > 0) extras[OBJECTS_READ] = String(objects);
      const levels = builder.template.levels.toSorted((a, b) => rank(a.role) - rank(b.role));
      const digits: Attributes = Number.isFinite(decimals) ? { [DECIMALS]: String(decimals) } : {};
      builder.template = { ...builder.template, levels };
      builder.header = { speakers: [...speakers.values()], extras: { ...common, ...digits, ...extras } };
      return { recording, graph: builder.build() };
    });
  }
}

function rank(role: Role | undefined): number {
  return ROLES.indexOf(role ?? 'other');
}

function headerOf(format: string, comments: readonly string[]): Attributes {
  const extras: Record<string, string> = {};
  const rest = comments.filter((comment) => {
    const [, key, value = ''] = /^;;\s*(EXP-ID|INPUTS):\s*(.*)$/i.exec(comment) ?? [];
    const name = key?.toUpperCase() === 'INPUTS' ? INPUTS : EXP_ID;
    if (!key || name in extras) return true;
    extras[name] = value;
    return false;
  });
  if (rest.length > 0) extras[`${format}:comments`] = rest.join('\n');
  return extras;
}

export function isMissing(field: string): boolean {
  return field.length <= 4 && /^(<NA>|NA|)$/i.test(field);
}

/** A confidence as it was written, or the empty string. */
export function confidenceAt(fields: Fields, index: number): string {
  const text = fields.repeated(index);
  if (text === '' || text === '<NA>') return '';
  if (fields.isPlainNumber(index)) return text;
  if (isNumber(text)) return text.replace(',', '.');
  if (isMissing(text)) return '';
  throw new Damage(`the confidence ${quote(text)} is not a number; does a field before it hold a space?`);
}

/** The end of something that has a start and a duration. */
export function endAfter(start: Seconds, duration: Seconds): Seconds {
  if (duration < 0) throw new Damage(`the duration ${duration} is negative`);
  return tidyTime(start + duration);
}

export function checkOrder(start: Seconds, end: Seconds): void {
  if (end < start) throw new Damage(`the end ${end} is before the start ${start}`);
}
