import { GraphBuilder } from '../../graph/builder.ts';
import type { Attributes, NodeId, Seconds } from '../../graph/model.ts';
import { LEVEL_KINDS, type LevelId, type LevelKind, type Role, ROLES } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { parseTime } from '../text/numbers.ts';
import { fromCell, rowsOf } from '../text/table.ts';
import { ATTRIBUTE_PREFIX, COMMON, FIXED } from './columns.ts';
import { writeCsv } from './csv-write.ts';

const HEADING_LINES = 10;

export const csv: Format = {
  id: 'csv',
  title: 'CSV',
  extensions: ['.csv', '.tsv'],
  keeps: 'One row for each label of every tier, with its attributes; no links or speaker types.',
  manyRecordings: true,
  settings: [
    {
      id: 'mark',
      title: 'Byte-order mark',
      choices: [
        { value: 'none', title: 'None' },
        { value: 'bom', title: 'Add one, so that Excel shows accents and IPA' },
      ],
    },
  ],
  sniff: ({ head }) => (findHeading(head) ? FIT.certain : FIT.none),
  read,
  write: writeCsv,
};

interface Tier {
  readonly id: LevelId;
  readonly kind: LevelKind;
  readonly role: Role | undefined;
  /** For each speaker and channel, the node that their last row ended on, and the last time known before it. */
  readonly ends: Map<string, { node: NodeId; known: Seconds }>;
}

interface Sheet {
  readonly builder: GraphBuilder;
  readonly tiers: Map<string, Tier>;
}

function findHeading(text: string): { delimiter: string; line: number; offset: number } | undefined {
  let offset = 0;
  for (const [at, line] of text.split('\n', HEADING_LINES).entries()) {
    for (const delimiter of ',;\t|') {
      const names = line.split(delimiter).map((name) => name.replaceAll('"', '').trim().toLowerCase());
      if (['label', 'start', 'end'].every((name) => names.includes(name)))
        return { delimiter, line: at, offset };
    }
    offset += line.length + 1;
  }
  return undefined;
}

function read(source: Source): NamedGraph[] {
  const heading = findHeading(source.text);
  if (!heading) throw new Damage('expected a heading row with the columns label, start and end', 1);
  const rows = rowsOf('\n'.repeat(heading.line) + source.text.slice(heading.offset), heading.delimiter);
  let reader: RowReader | undefined;
  for (const { line, cells } of rows) {
    if (cells.every((cell) => cell === '')) continue;
    if (!reader) {
      reader = new RowReader(cells.map(fromCell), source.stem, line);
      continue;
    }
    try {
      reader.add(cells);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      source.error(error.message, line);
    }
  }
  return [...(reader?.sheets ?? [])].map(([recording, { builder }]) => ({
    recording,
    graph: builder.build(),
  }));
}

class RowReader {
  readonly sheets = new Map<string, Sheet>();
  private readonly stem: string;
  private readonly width: number;
  private readonly fixed = new Map<string, number>();
  private readonly attributeColumns = new Map<string, number>();
  private readonly shared = new Map<string, Attributes>();

  constructor(headings: readonly string[], stem: string, line: number) {
    this.stem = stem;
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
  }

  add(cells: readonly string[]): void {
    if (cells.length < this.width || cells.findLastIndex(Boolean) >= this.width)
      throw new Damage(`expected ${this.width} cells, as in the heading row, but found ${cells.length}`);
    const cell = (name: string): string => fromCell(cells[this.fixed.get(name) ?? -1] ?? '');
    const time = (name: string): Seconds | null =>
      cell(name) === '' ? null : parseTime(cell(name).trim(), name);
    const [start, end, label] = [time('start'), time('end'), cell('label')];
    if (start !== null && end !== null && end < start)
      throw new Damage(`the end ${end} is before the start ${start}`);
    const kind = choice(LEVEL_KINDS, cell('kind'), 'kind') ?? 'segment';
    if (kind === 'event' && end !== null && end !== start)
      throw new Damage('an event must end where it starts');
    // A `role` column of someone else's, such as doctor and patient, says nothing about the tier.
    const role = ROLES.find((known) => known === cell('role').toLowerCase());

    const recording = (cell('recording') || this.stem).normalize('NFC');
    const sheet = this.sheets.get(recording) ?? {
      builder: new GraphBuilder(),
      tiers: new Map<string, Tier>(),
    };
    this.sheets.set(recording, sheet);
    const { builder, tiers } = sheet;
    const name = this.fixed.has('level') ? cell('level') : cell('tier') || 'text';
    const key = `${kind} ${role} ${cell('tier')} ${name}`;
    const tier = tiers.get(key) ?? {
      id: builder.level({ name, kind, ...(role && { role }) }),
      kind,
      role,
      ends: new Map(),
    };
    tiers.set(key, tier);

    const extra: [string, string][] = cell('role') && !role ? [['role', cell('role')]] : [];
    const attributes = this.attributesOf(cells, role === 'speaker' ? label : '', extra);
    if (kind === 'timeless') builder.item(tier.id, label, attributes);
    else if (kind === 'segment') addSegment(builder, tier, [start, end], label, attributes);
    else {
      const node = builder.node(start);
      builder.arc(tier.id, node, node, label, attributes);
    }
  }

  private attributesOf(
    cells: readonly string[],
    impliedSpeaker: string,
    entries: [string, string][],
  ): Attributes {
    for (const [name, column] of this.attributeColumns) {
      const value = fromCell(cells[column] ?? '');
      if (value !== '' && !(name === 'speaker' && value === impliedSpeaker)) entries.push([name, value]);
    }
    const key = JSON.stringify(entries);
    const attributes = this.shared.get(key) ?? Object.fromEntries(entries);
    this.shared.set(key, attributes);
    return attributes;
  }
}

/** A row goes on from its speaker's last where both give the same time there, or both give none. */
function addSegment(
  builder: GraphBuilder,
  tier: Tier,
  [start, end]: readonly [Seconds | null, Seconds | null],
  label: string,
  attributes: Attributes,
): void {
  const voice = `${attributes.channel} ${attributes.speaker ?? (tier.role === 'speaker' ? label : '')}`;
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
