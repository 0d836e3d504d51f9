/** What the two encodings of annotation graphs share: arcs have a type in place of a tier. */
import type { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Arc, NodeId } from '../../graph/model.ts';
import type { Level, LevelId, Role } from '../../graph/template.ts';
import type { Losses } from '../losses.ts';

/** A type for each tier, no two alike. */
export function typesOf(graph: Graph, losses: Losses, wish: (level: Level) => string): Map<LevelId, string> {
  const taken = new Set<string>();
  return new Map(
    graph.levels.map((level) => {
      const stem = wish(level) || 'tier';
      let type = stem;
      for (let count = 2; taken.has(type); count++) type = `${stem}-${count}`;
      taken.add(type);
      if (type !== level.name) losses.add('Tiers are renamed to types', `${level.name}: ${type}`);
      if (graph.sizeOf(level.id) === 0) losses.add('Empty tiers are left out', level.name);
      return [level.id, type];
    }),
  );
}

/** Puts under each turn the arcs of a role that lead from its first node, or to its last, without a fork. */
export function linkTurns(builder: GraphBuilder, arcs: readonly Arc[], role: Role): void {
  const roles = new Map(builder.template.levels.map((level) => [level.id, level.role]));
  const only = { from: new Map<NodeId, Arc | null>(), to: new Map<NodeId, Arc | null>() };
  for (const arc of arcs) {
    if (roles.get(arc.level) !== role) continue;
    for (const side of ['from', 'to'] as const)
      only[side].set(arc[side], only[side].has(arc[side]) ? null : arc);
  }
  const seen = new Set<Arc>();
  for (const turn of arcs.filter(({ level }) => roles.get(level) === 'speaker')) {
    const [start, end] = [builder.timeOf(turn.from) ?? -Infinity, builder.timeOf(turn.to) ?? Infinity];
    const walk = (near: 'from' | 'to', far: 'from' | 'to'): Arc[] => {
      const path: Arc[] = [];
      for (let arc = only[near].get(turn[near]); arc && !seen.has(arc); arc = only[near].get(arc[far])) {
        const time = builder.timeOf(arc[far]);
        if (time !== null && (time < start || time > end)) break;
        seen.add(arc);
        path.push(arc);
        if (arc[far] === turn[far]) break;
      }
      return path;
    };
    for (const { id } of [...walk('from', 'to'), ...walk('to', 'from').reverse()])
      builder.dominate(turn.id, id);
  }
}
