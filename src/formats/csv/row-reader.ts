import { GraphBuilder } from '../../graph/builder.ts';
import { type Attributes, NO_ATTRIBUTES, type NodeId, type Seconds } from '../../graph/model.ts';
import { LEVEL_KINDS, type LevelId, type LevelKind, type Role, ROLES } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { isNumber, parseTime } from '../text/numbers.ts';
import { fromCell } from '../text/table.ts';
import { ATTRIBUTE_PREFIX, COMMON, FIXED, TRAILING } from './columns.ts';

const SUMMARY = /^(grand )?(totals?|sum):?$/i;

interface Tier {
  readonly builder: GraphBuilder;
  readonly id: LevelId;
  readonly role: Role | undefined;
  /** For each speaker and channel, the node that their last row ended on, and the last time known before it. */
  readonly ends: Map<string, { node: NodeId; known: Seconds }>;
}

interface Sheet {
  readonly builder: GraphBuilder;
  readonly tiers: Map<string, Tier>;
}

/** Builds a graph for each recording from rows of cells. `add` throws `Damage` for a row that it leaves out. */
export class RowReader {
  readonly sheets = new Map<string, Sheet>();
  private readonly source: Source;
  private readonly tierColumns: readonly number[];
  private readonly width: number;
  private readonly fixed = new Map<string, number>();
  private readonly attributeColumns = new Map<string, number>();
  private readonly shared = new Map<string, Attributes>();
  /** Most rows are on the tier of the row before. */
  private last?: { readonly cells: readonly string[]; readonly tier: Tier };

  constructor(headings: readonly string[], source: Source, line: number) {
    this.source = source;
    this.width = headings.findLastIndex(Boolean) + 1;
    headings.forEach((heading, column) => {
      if (heading === '') return;
      const plain = heading.trim().toLowerCase();
      const own = heading.startsWith(ATTRIBUTE_PREFIX) ? heading.slice(ATTRIBUTE_PREFIX.length) : heading;
      const name = FIXED.has(plain) || COMMON.includes(plain) ? plain : own;
      const columns = FIXED.has(plain) ? this.fixed : this.attributeColumns;
      if (columns.has(name)) throw new Damage(`two columns are headed ${quote(heading)}`, line);
      columns.set(name, column);
    });
    this.tierColumns = ['recording', 'level', ...TRAILING].flatMap((name) => this.fixed.get(name) ?? []);
  }

  add(cells: readonly string[], line: number): void {
    if (cells.length < this.width || cells.findLastIndex(Boolean) >= this.width)
      throw new Damage(`expected ${this.width} cells, as in the heading row, but found ${cells.length}`);
    const label = this.cell(cells, 'label');
    const stated = this.cell(cells, 'kind');
    if (!label && !stated && SUMMARY.test(cells[0] ?? ''))
      return this.source.warn(`the row ${quote(cells[0] ?? '')} was taken for a sum and left out`, line);
    const start = this.time(cells, 'start');
    const end = this.time(cells, 'end');
    if (start !== null && end !== null && end < start)
      throw new Damage(`the end ${end} is before the start ${start}`);
    const kind = choice(LEVEL_KINDS, stated, 'kind') ?? 'segment';
    if (kind === 'event' && end !== null && end !== start)
      throw new Damage('an event must end where it starts');
    if ((start === null || end === null) && !stated)
      this.source.warn('a start or an end is missing, and such boundaries were read as untimed', line);

    const tier = this.tierOf(cells, kind);
    const attributes = this.attributesOf(cells, tier, label);
    if (kind === 'timeless') tier.builder.item(tier.id, label, attributes);
    else if (kind === 'segment') addSegment(tier, start, end, label, attributes);
    else {
      const node = tier.builder.node(start);
      tier.builder.arc(tier.id, node, node, label, attributes);
    }
  }

  private cell(cells: readonly string[], name: string): string {
    const column = this.fixed.get(name);
    return column === undefined ? '' : fromCell(cells[column] ?? '');
  }

  private time(cells: readonly string[], name: string): Seconds | null {
    const text = this.cell(cells, name).trim();
    return text === '' || text === 'NA' ? null : parseTime(text, name);
  }

  private tierOf(cells: readonly string[], kind: LevelKind): Tier {
    const { last } = this;
    if (last && this.tierColumns.every((column) => cells[column] === last.cells[column])) return last.tier;
    const recording = (this.cell(cells, 'recording') || this.source.stem).normalize('NFC');
    const sheet = this.sheets.get(recording) ?? {
      builder: new GraphBuilder(),
      tiers: new Map<string, Tier>(),
    };
    this.sheets.set(recording, sheet);
    const { builder, tiers } = sheet;
    const role = ROLES.find((known) => known === this.cell(cells, 'role').toLowerCase());
    const number = this.cell(cells, 'tier');
    const name = this.fixed.has('level') ? this.cell(cells, 'level') : number || 'text';
    const key = `${kind} ${role} ${number} ${name}`;
    const tier = tiers.get(key) ?? {
      builder,
      id: builder.level({ name, kind, ...(role && { role }) }),
      role,
      ends: new Map(),
    };
    tiers.set(key, tier);
    this.last = { cells, tier };
    return tier;
  }

  private attributesOf(cells: readonly string[], { role }: Tier, label: string): Attributes {
    // A `role` column of someone else's, such as doctor and patient, says nothing about the tier.
    const foreignRole = role ? '' : this.cell(cells, 'role');
    const entries: [string, string][] = foreignRole ? [['role', foreignRole]] : [];
    this.attributeColumns.forEach((column, name) => {
      const value = fromCell(cells[column] ?? '');
      if (value === '' || (name === 'speaker' && role === 'speaker' && value === label)) return;
      entries.push([name, name === 'confidence' && isNumber(value) ? value.replace(',', '.') : value]);
    });
    if (entries.length === 0) return NO_ATTRIBUTES;
    const key = JSON.stringify(entries);
    const attributes = this.shared.get(key) ?? Object.fromEntries(entries);
    this.shared.set(key, attributes);
    return attributes;
  }
}

/** A row goes on from its speaker's last where both give the same time there, or both give none. */
function addSegment(
  tier: Tier,
  start: Seconds | null,
  end: Seconds | null,
  label: string,
  attributes: Attributes,
): void {
  const { builder } = tier;
  const speaker = attributes.speaker ?? (tier.role === 'speaker' ? label : '');
  const voice = attributes.channel === undefined ? speaker : `${attributes.channel}\n${speaker}`;
  const last = tier.ends.get(voice);
  const joins = last && builder.timeOf(last.node) === start && (end ?? Infinity) >= last.known;
  const from = joins ? last.node : builder.node(start);
  const to = builder.node(end);
  builder.arc(tier.id, from, to, label, attributes);
  tier.ends.set(voice, { node: to, known: end ?? start ?? (joins ? last.known : -Infinity) });
}

function choice<T extends string>(choices: readonly T[], text: string, what: string): T | undefined {
  const found = choices.find((known) => known === text.toLowerCase());
  if (text && !found) throw new Damage(`the ${what} ${quote(text)} is not one of ${choices.join(', ')}`);
  return found;
}
