/** What the two encodings of annotation graphs share: arcs have a type in place of a tier. */
import type { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Arc, NodeId } from '../../graph/model.ts';
import type { Level, LevelId, Role } from '../../graph/template.ts';
import type { Losses } from '../losses.ts';

/** A type for each tier. Only the events and the segments of one name may share theirs, as reading parts them. */
export function typesOf(graph: Graph, losses: Losses, wish: (level: Level) => string): Map<LevelId, string> {
  const taken = new Set<string>();
  return new Map(
    graph.levels.map((level) => {
      const stem = wish(level) || 'tier';
      let type = stem;
      const kinds = level.role || level.kind === 'timeless' ? ['event', 'segment'] : [level.kind];
      const keys = (): string[] => kinds.map((kind) => `${kind} ${type}`);
      for (let count = 2; keys().some((key) => taken.has(key)); count++) type = `${stem}-${count}`;
      for (const key of keys()) taken.add(key);
      if (type !== level.name) losses.add('Tiers are renamed to types', `${level.name}: ${type}`);
      if (graph.sizeOf(level.id) === 0) losses.add('Empty tiers are left out', level.name);
      return [level.id, type];
    }),
  );
}

/**
 * Puts under each turn the arcs of a role that lead from its first node, or to its last, without a fork, and
 * gives them its speaker. Each of them must have an attributes object of its own.
 */
export function linkTurns(builder: GraphBuilder, arcs: readonly Arc[], role: Role): void {
  const roles = new Map(builder.template.levels.map((level) => [level.id, level.role]));
  const turns = arcs.filter(({ level }) => roles.get(level) === 'speaker');
  if (turns.length === 0) return;
  // TranscriberAG numbers the strands of overlapping speech, which share their nodes.
  const keyOf = (node: NodeId, { attributes }: Arc): number => node * 16 + (Number(attributes.order) || 0);
  const only = { from: new Map<number, Arc | null>(), to: new Map<number, Arc | null>() };
  for (const arc of arcs) {
    if (roles.get(arc.level) !== role) continue;
    for (const side of ['from', 'to'] as const) {
      const key = keyOf(arc[side], arc);
      only[side].set(key, only[side].has(key) ? null : arc);
    }
  }
  const seen = new Set<Arc>();
  for (const turn of turns) {
    const [start, end] = [builder.timeOf(turn.from) ?? -Infinity, builder.timeOf(turn.to) ?? Infinity];
    const walk = (near: 'from' | 'to', far: 'from' | 'to'): Arc[] => {
      const path: Arc[] = [];
      const next = (node: NodeId): Arc | null | undefined => only[near].get(keyOf(node, turn));
      for (let arc = next(turn[near]); arc && !seen.has(arc); arc = next(arc[far])) {
        const time = builder.timeOf(arc[far]);
        if (time !== null && (time < start || time > end)) break;
        seen.add(arc);
        path.push(arc);
        if (arc[far] === turn[far]) break;
      }
      return path;
    };
    for (const { id, attributes } of [...walk('from', 'to'), ...walk('to', 'from').reverse()]) {
      builder.dominate(turn.id, id);
      if (turn.label) Object.assign(attributes, { speaker: attributes.speaker ?? turn.label });
    }
  }
}
