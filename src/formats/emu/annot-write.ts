import type { Graph } from '../../graph/graph.ts';
import { type Arc, type ArcId, attributeOf, isBookkeeping } from '../../graph/model.ts';
import type { Level } from '../../graph/template.ts';
import { quote } from '../diagnostics.ts';
import type { NamedGraph } from '../format.ts';
import type { Losses } from '../losses.ts';
import { isObject } from '../native/shape.ts';
import { levelNames } from './config.ts';
import { type Annot, type Item, TYPES } from './json-shapes.ts';
import { AFTER_GAP, ANNOTATES, BUNDLE, ITEM_ID, OTHER_KEYS, SHARES_SAMPLE } from './keys.ts';

const USUAL_RATE = 16_000;

/** `rate` is for a graph that has none of its own. */
export function printAnnot({ recording, graph }: NamedGraph, losses: Losses, rate?: number): string {
  const { extras, speakers, sampleRate = rate ?? USUAL_RATE } = graph.header;
  if (!graph.header.sampleRate && !rate)
    losses.add(
      'The audio’s sample rate is not known, so samples are counted at 16000 Hz (the setting "rate")',
    );
  losses.add('Facts about speakers are left out', undefined, speakers.length);
  const writer = new ItemWriter(graph, sampleRate, losses);
  const names = levelNames(graph.template);
  const levels = graph.levels.map((level) => {
    const name = names.get(level.id) ?? level.name;
    if (name !== level.name) losses.add('A tier whose name is empty or taken is renamed', name);
    if (level.role ?? level.speaker) losses.add('The roles and speakers of tiers are left out', name);
    return { name, type: TYPES[level.kind], items: writer.itemsOf(level, name) };
  });
  const links = graph.links().flatMap(({ from, to, type }) => {
    const [fromID, toID] = [writer.ids.get(from), writer.ids.get(to)];
    if (type !== undefined) losses.add('Associations are left out', type);
    else if (graph.arc(from).level === graph.arc(to).level) losses.add('Links within a level are left out');
    else if (fromID !== undefined && toID !== undefined) return { fromID, toID };
    return [];
  });
  const annotates = (extras[BUNDLE] === recording ? extras[ANNOTATES] : undefined) ?? `${recording}.wav`;
  const annot: Annot = { name: recording, annotates, sampleRate, levels, links };
  return `${JSON.stringify({ ...annot, ...otherKeys(extras[OTHER_KEYS]), ...annot }, null, 2)}\n`;
}

function otherKeys(json = '{}'): object {
  try {
    const value: unknown = JSON.parse(json);
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

class ItemWriter {
  readonly ids = new Map<ArcId, number>();
  /** The arc that keeps each stated id. A copy or a split part carries the id too, and gets a fresh one. */
  private readonly owners = new Map<number, ArcId>();
  private fresh = 1;
  private readonly graph: Graph;
  private readonly rate: number;
  private readonly losses: Losses;

  constructor(graph: Graph, rate: number, losses: Losses) {
    [this.graph, this.rate, this.losses] = [graph, rate, losses];
    for (const arc of graph.arcs()) {
      const id = Number(arc.attributes[ITEM_ID]);
      if (!Number.isSafeInteger(id) || this.owners.has(id)) continue;
      this.owners.set(id, arc.id);
      this.fresh = Math.max(this.fresh, id + 1);
    }
  }

  itemsOf(level: Level, name: string): Item[] {
    const { graph, losses, rate } = this;
    const parallel = (level.attributes ?? [])
      .map((attribute) => attribute.name)
      .filter((other) => other !== name);
    const labelsOf = (arc?: Arc): Item['labels'] => [
      { name, value: arc?.label ?? '' },
      ...parallel.map((other) => ({ name: other, value: (arc && attributeOf(arc.attributes, other)) ?? '' })),
    ];
    const items: Item[] = [];
    const add = (arc: Arc, place: Partial<Item>): void => {
      for (const key in arc.attributes)
        if (!isBookkeeping(key) && !parallel.includes(key))
          losses.add(`The attribute ${quote(key)}, which the template does not define, is left out`);
      const stated = Number(arc.attributes[ITEM_ID]);
      const id = this.owners.get(stated) === arc.id ? stated : this.fresh++;
      this.ids.set(arc.id, id);
      items.push({ id, ...place, labels: labelsOf(arc) });
    };
    const firstSampleAfter = (time: number): number => (time <= 0 ? 0 : Math.round(time * rate + 0.5));
    const arcs = graph.arcsOf(level.id);
    let next: number | undefined;
    arcs.forEach((arc, at) => {
      if (level.kind === 'timeless') return add(arc, {});
      const extent = graph.extentOf(arc.id);
      if (!extent) return losses.add('Labels that have no time are left out', arc.label);
      if (extent.basis !== 'measured')
        losses.add('Times that were only estimated are written as if measured', arc.label);
      if (extent.start < 0) losses.add('Times before 0 are written as 0', arc.label);
      if (level.kind === 'event')
        return add(arc, { samplePoint: Math.max(0, Math.round(extent.start * rate)) });
      const [start, end] = [firstSampleAfter(extent.start), firstSampleAfter(extent.end)];
      if (end <= start) losses.add('Segments shorter than a sample are made one sample long', arc.label);
      if (next !== undefined && start < next)
        losses.add('Segments overlap, which Emu’s own tools do not expect', arc.label);
      if (next !== undefined && start > next && !arc.attributes[AFTER_GAP]) {
        losses.add('Gaps between segments are filled with empty segments');
        items.push({ id: this.fresh++, sampleStart: next, sampleDur: start - next - 1, labels: labelsOf() });
      }
      const shares = arc.attributes[SHARES_SAMPLE] && arcs[at + 1]?.from === arc.to;
      add(arc, { sampleStart: start, sampleDur: Math.max(0, end - start - (shares ? 0 : 1)) });
      next = Math.max(next ?? 0, end, start + 1);
    });
    return items;
  }
}
