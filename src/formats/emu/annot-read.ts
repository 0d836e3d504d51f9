import { GraphBuilder } from '../../graph/builder.ts';
import type { Arc, ArcId, NodeId } from '../../graph/model.ts';
import { checkStructure } from '../../graph/structure.ts';
import { EMPTY_TEMPLATE, type Level, permits, type Template } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { type JsonPath, lineOfPath } from '../text/json.ts';
import { templateOf } from './config.ts';
import { type Annot, type AnnotLevel, annotShape, configShape, KINDS, parseAs } from './json-shapes.ts';
import {
  AFTER_GAP,
  ANNOTATES,
  BUNDLE,
  CONFIG,
  CONFIG_NAME,
  ITEM_ID,
  OTHER_KEYS,
  SESSION,
  SHARES_SAMPLE,
} from './keys.ts';

interface Database {
  readonly template: Template;
  readonly json: string;
}

/** Finding a line takes a pass over the file, so only the first faults get one. */
const FAULTS_WITH_LINES = 50;
/** All bundles of a database share one template. */
const databases = new WeakMap<Uint8Array, Database>();

export function readAnnot(source: Source): NamedGraph[] {
  const database = databaseOf(source);
  const annot = parseAs(annotShape, source.text);
  const { name, annotates, sampleRate, levels, links, ...others } = annot;
  const reader = new BundleReader(source, annot, database?.template);
  levels.forEach((level, at) => reader.addLevel(level, at));
  reader.addLinks(links ?? []);

  const recording = /_annot\.json(\.gz)?$/i.test(source.name) ? source.stem : name || source.stem;
  const session = /([^/]+)_ses\/[^/]+_bndl\/[^/]+$/.exec(source.name)?.[1];
  const extras = {
    [BUNDLE]: recording,
    ...(session !== undefined && { [SESSION]: session }),
    ...(annotates !== undefined && { [ANNOTATES]: annotates }),
    ...(database && { [CONFIG]: database.json }),
    ...(Object.keys(others).length > 0 && { [OTHER_KEYS]: JSON.stringify(others) }),
  };
  reader.builder.header = { speakers: [], sampleRate, extras };
  const graph = reader.builder.build();
  const [fault] = hasLoop(graph.template) ? checkStructure(graph) : [];
  if (fault) throw new Damage(`the links are not a hierarchy: ${fault.cause}`);
  return [{ recording, graph }];
}

function databaseOf(source: Source): Database | undefined {
  const file = source.above(CONFIG_NAME, 2);
  if (!file) return undefined;
  try {
    let database = databases.get(file.bytes);
    if (!database) {
      const config = parseAs(configShape, file.text);
      databases.set(file.bytes, (database = { template: templateOf(config), json: JSON.stringify(config) }));
    }
    return database;
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    file.error(error.message, error.line);
    return undefined;
  }
}

/** Whether the rules let a level lie below itself. Otherwise no links can run in a cycle. */
function hasLoop({ dominations }: Template): boolean {
  for (let rules = dominations; rules.length > 0;) {
    const left = rules.filter((rule) => rules.some(({ child }) => child === rule.parent));
    if (left.length === rules.length) return true;
    rules = left;
  }
  return false;
}

class BundleReader {
  readonly builder = new GraphBuilder();
  private readonly arcs = new Map<number, ArcId>();
  private readonly seen = new Set<string>();
  private readonly source: Source;
  private readonly rate: number;

  constructor(source: Source, annot: Annot, template = EMPTY_TEMPLATE) {
    this.source = source;
    this.rate = annot.sampleRate;
    this.builder.template = template;
  }

  addLevel(level: AnnotLevel, place: number): void {
    const { builder, rate } = this;
    const { id: levelId, attributes: declared = [] } = this.levelFor(level, place);
    const names = new Set(declared.map(({ name }) => name));
    let last: { node: NodeId; next: number } | undefined;
    level.items.forEach(({ id, labels, sampleStart: start, sampleDur: length, samplePoint }, at) => {
      const fail = (cause: string): void => this.fail(`item ${id} ${cause}`, ['levels', place, 'items', at]);
      if (this.arcs.has(id)) return fail('has the id of an earlier item');
      const attributes: Record<string, string> = { [ITEM_ID]: String(id) };
      let label = '';
      for (const { name, value } of labels) {
        if (name === level.name) label = value;
        else if (name === '__proto__') fail('has a label whose name cannot be used');
        else {
          attributes[name] = value;
          names.add(name);
        }
      }
      if (level.type === 'ITEM') return void this.arcs.set(id, builder.item(levelId, label, attributes));
      if (level.type === 'EVENT') {
        if (!isSample(samplePoint)) return fail('needs a samplePoint of 0 or more');
        return void this.arcs.set(id, builder.event(levelId, samplePoint / rate, label, attributes));
      }
      if (!isSample(start) || !isSample(length))
        return fail('needs a sampleStart and a sampleDur of 0 or more');
      // Some databases count a boundary's sample in both segments. It is one boundary all the same.
      const shares = length > 0 && level.items[at + 1]?.sampleStart === start + length;
      const next = start + length + (shares ? 0 : 1);
      if (shares) attributes[SHARES_SAMPLE] = 'yes';
      if (last && last.next < start) attributes[AFTER_GAP] = 'yes';
      const from = last?.next === start ? last.node : builder.node(Math.max(0, start - 0.5) / rate);
      last = { node: builder.node((next - 0.5) / rate), next };
      this.arcs.set(id, builder.arc(levelId, from, last.node, label, attributes));
    });
    if (names.size > declared.length) this.declare(levelId, [...names].slice(declared.length));
  }

  addLinks(links: NonNullable<Annot['links']>): void {
    const { builder } = this;
    const pairs: [Arc, Arc][] = [];
    const events = new Set(builder.template.levels.flatMap(({ id, kind }) => (kind === 'event' ? id : [])));
    links.forEach(({ fromID, toID }, at) => {
      const [from, to] = [this.arcs.get(fromID), this.arcs.get(toID)];
      if (from === undefined || to === undefined)
        return this.fail(`a link names item ${from === undefined ? fromID : toID}, which does not exist`, [
          'links',
          at,
        ]);
      const parent = builder.arcById(from);
      if (events.has(parent.level))
        return this.fail(`a link makes the event ${fromID} a parent`, ['links', at]);
      pairs.push([parent, builder.arcById(to)]);
    });
    // Emu's links have no order: children stand as they do in their level.
    pairs.sort((a, b) => a[0].id - b[0].id || a[1].id - b[1].id);
    pairs.forEach(([parent, child], at) => {
      if (pairs[at - 1]?.[0] === parent && pairs[at - 1]?.[1] === child)
        return this.source.warn('a link that is stated twice is read once');
      if (builder.template.closed && !permits(builder.template, parent.level, child.level))
        this.source.warn(`the DBconfig defines no link from ${quote(parent.level)} to ${quote(child.level)}`);
      builder.dominate(parent.id, child.id);
    });
  }

  private levelFor({ name, type }: AnnotLevel, place: number): Level {
    const { builder, source } = this;
    const refusal = (cause: string): Damage =>
      new Damage(`the level ${quote(name)} ${cause}`, lineOfPath(source.text, ['levels', place]));
    if (this.seen.has(name)) throw refusal('stands twice');
    this.seen.add(name);
    const known = builder.template.levels.find((level) => level.name === name);
    if (known && known.kind !== KINDS[type])
      throw refusal(`is of type ${type} here, but not in the DBconfig`);
    if (known) return known;
    if (builder.template.closed) source.warn(`the DBconfig does not define the level ${quote(name)}`);
    const level = { name, kind: KINDS[type] };
    return { ...level, id: builder.level(level) };
  }

  private declare(levelId: string, names: readonly string[]): void {
    const { template } = this.builder;
    if (template.closed)
      this.source.warn(`the DBconfig does not define the attribute ${quote(names[0] ?? '')}`);
    const levels = template.levels.map((level) =>
      level.id === levelId
        ? { ...level, attributes: [...(level.attributes ?? []), ...names.map((name) => ({ name }))] }
        : level,
    );
    this.builder.template = { ...template, levels };
  }

  private fail(cause: string, path: JsonPath): void {
    const { source } = this;
    source.error(
      cause,
      source.diagnostics.length < FAULTS_WITH_LINES ? lineOfPath(source.text, path) : undefined,
    );
  }
}

function isSample(value: number | undefined): value is number {
  return value !== undefined && value >= 0 && value <= Number.MAX_SAFE_INTEGER;
}
