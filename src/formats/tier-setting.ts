import type { Graph } from '../graph/graph.ts';
import type { Level } from '../graph/template.ts';
import { quote } from './diagnostics.ts';
import type { Setting, WriteJob } from './format.ts';

/** For formats that have no tiers, or few. */
export const TIER_SETTING: Setting = { id: 'tier', title: 'Only the tier named' };

export function chosenLevels(graph: Graph, job: WriteJob): readonly Level[] {
  const name = job.setting(TIER_SETTING.id).normalize();
  if (name === '') return graph.levels;
  const levels = graph.levels.filter((level) => level.name.normalize() === name);
  if (levels.length === 0) job.losses.add(`No tier is named ${quote(name)}, so no label is written`);
  return levels;
}
