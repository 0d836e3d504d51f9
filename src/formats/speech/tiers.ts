import type { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import { checkStructure } from '../../graph/structure.ts';
import type { Level, LevelId } from '../../graph/template.ts';
import { Damage } from '../diagnostics.ts';

const MAX_TIERS = 1000;

/** Gives the level of a name and kind, and makes it on first use. */
export type TierMaker = (name: string, definition?: Partial<Omit<Level, 'id' | 'name'>>) => LevelId;

export function tierMaker(builder: GraphBuilder): TierMaker {
  const made = {
    segment: new Map<string, LevelId>(),
    event: new Map<string, LevelId>(),
    timeless: new Map<string, LevelId>(),
  };
  return (name, definition) => {
    const kind = definition?.kind ?? 'segment';
    let id = made[kind].get(name);
    if (id === undefined) {
      if (builder.template.levels.length === MAX_TIERS)
        throw new Damage(`there are more than ${MAX_TIERS} tiers`);
      made[kind].set(name, (id = builder.level({ name, kind, ...definition })));
    }
    return id;
  };
}

/** Refuses a graph whose file states paths or links that break the model's laws. */
export function checked(graph: Graph): Graph {
  const [fault] = checkStructure(graph);
  if (fault) throw new Damage(`the annotation contradicts itself: ${fault.cause}`);
  return graph;
}
