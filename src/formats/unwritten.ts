import type { Graph } from '../graph/graph.ts';
import { type Arc, isBookkeeping } from '../graph/model.ts';
import { isBlank } from '../graph/roles.ts';
import type { Losses } from './losses.ts';
import { quote } from './diagnostics.ts';

/** What of a graph went into a file. */
export interface Written {
  readonly arcs: Iterable<{ readonly arc: Arc }>;
  /** The attributes that the format holds. */
  readonly attributes: readonly string[] | 'all';
  /** Whether it holds speakers' types, and whether it can mark a time as not measured. */
  readonly speakerTypes?: boolean;
  readonly untimed?: boolean;
  /** How many links the file holds. */
  readonly links?: number;
}

/** Reports what every flat format loses alike: other tiers, attributes, links, and the lack of a time. */
export function reportUnwritten(graph: Graph, written: Written, losses: Losses): void {
  const done = new Uint8Array(graph.freshIds.arc);
  const levels = new Set<string>();
  for (const { arc } of written.arcs) {
    done[arc.id] = 1;
    levels.add(arc.level);
    if (!written.untimed && !isMeasured(graph, arc))
      losses.add('Times that were only estimated are written as if measured', arc.label);
    if (written.attributes === 'all') continue;
    for (const name in arc.attributes) {
      if (written.attributes.includes(name) || isBookkeeping(name) || isImplied(name, arc)) continue;
      losses.add(`The attribute ${quote(name)} is left out`);
    }
  }
  for (const arc of graph.arcs()) {
    if (done[arc.id]) continue;
    const level = graph.level(arc.level);
    if (isBlank(arc, level)) losses.add('Marks of pauses are left out', arc.label, arc.label ? 1 : 0);
    else if (!graph.extentOf(arc.id)) losses.add('Labels that have no time are left out', arc.label);
    else if (levels.has(level.id))
      losses.add(`Some labels of the tier ${quote(level.name)} are left out`, arc.label);
    else losses.add(`The tier ${quote(level.name)} is left out`);
  }
  losses.add('Links between labels are left out', undefined, graph.links().length - (written.links ?? 0));
  for (const { name, type = 'unknown', attributes = {} } of graph.header.speakers) {
    if (type !== 'unknown' && !written.speakerTypes) losses.add('Speaker types are left out', type);
    if (Object.keys(attributes).some((key) => !isBookkeeping(key)))
      losses.add('Further facts about speakers are left out', name);
  }
}

function isMeasured(graph: Graph, arc: Arc): boolean {
  const [from, to] = [graph.node(arc.from), graph.node(arc.to)];
  return from.time !== null && to.time !== null && !from.fake && !to.fake;
}

/** Whether a reader would assume the value anyway. */
function isImplied(name: string, { attributes }: Arc): boolean {
  return (
    (name === 'channel' && attributes[name] === '1') || (name === 'subtype' && attributes[name] === 'lex')
  );
}
