/** One tier of a graph, for formats that hold no more. */
import type { Graph } from '../../graph/graph.ts';
import { byStart, usesOf } from '../../graph/roles.ts';
import type { Level } from '../../graph/template.ts';
import type { Placed } from '../../graph/time-index.ts';
import type { WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { chosenLevels } from '../tier-setting.ts';
import { oneLine } from './tokens.ts';

export function isPhoneTier({ name }: Level): boolean {
  return /^(phones?|phonemes?|phonetics?|phn|mau|segments?)$/i.test(name);
}

export function placedOn(graph: Graph, { id }: Level): Placed[] {
  return [...graph.membersOf(id)].flatMap((arc) => graph.extentOf(arc.id) ?? []).sort(byStart);
}

/** The tier that the settings name, else the one of the kind wished for, else the one with most labels. */
export function trackOf(
  graph: Graph,
  job: WriteJob,
  wish: 'phones' | 'words',
): { level?: Level; items: Placed[] } {
  const uses = usesOf(graph, job.tiers);
  const rank = (level: Level): number =>
    isPhoneTier(level) ? (wish === 'phones' ? 3 : 1) : uses.get(level)?.role === 'word' ? 2 : 0;
  const size = ({ id }: Level): number => graph.placedCountOf(id);
  const [level] = chosenLevels(graph, job)
    .filter(size)
    .sort((a, b) => rank(b) - rank(a) || size(b) - size(a));
  return level ? { level, items: placedOn(graph, level) } : { items: [] };
}

export function labelLine(label: string, losses: Losses): string {
  const line = oneLine(label);
  if (line !== label) losses.add('Line breaks and runs of spaces become one space', label);
  return line;
}

export function toSample(time: number, rate: number, losses: Losses): number {
  const sample = Math.max(0, Math.round(time * rate));
  if (Math.abs(sample / rate - time) > 1e-9) losses.add(`Times are rounded to samples at ${rate} Hz`);
  return sample;
}
