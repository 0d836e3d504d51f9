import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { NodeId } from '../../graph/model.ts';
import { GAP } from '../../graph/roles.ts';
import { FIT, type Format } from '../format.ts';
import { type Entry, type Grid, type Tier, TIER_END, TIER_START } from './grid.ts';
import { layOut } from './layout.ts';
import { isBinary, parseGrid } from './parse.ts';
import { printChronological, printGrid } from './print.ts';

const GAP_ATTRIBUTES = { [GAP]: 'yes' };

export const textGrid: Format = {
  id: 'textgrid',
  title: 'Praat TextGrid',
  extensions: ['.TextGrid'],
  keeps: 'Every tier that has times, split by speaker and where labels overlap; no attributes or links.',
  manyRecordings: false,
  settings: [
    {
      id: 'layout',
      title: 'Layout',
      choices: [
        { value: 'long', title: 'Long' },
        { value: 'short', title: 'Short' },
        { value: 'chronological', title: 'Chronological' },
      ],
    },
  ],
  sniff(source) {
    const start = source.head.slice(0, 1000);
    const opens =
      isBinary(source) || /^\s*(File\s+type\s*=\s*)?"(ooTextFile|Praat\schronological)/im.test(start);
    return opens && /TextGrid/i.test(start) ? FIT.certain : FIT.none;
  },
  read: (source) => [{ recording: source.stem, graph: toGraph(parseGrid(source)) }],
  write: (graphs, job) =>
    graphs
      .map(({ graph }) => {
        const [grid, layout] = [layOut(graph, job), job.setting('layout')];
        return layout === 'chronological' ? printChronological(grid) : printGrid(grid, layout === 'long');
      })
      .join(''),
};

function toGraph(grid: Grid): Graph {
  const builder = new GraphBuilder();
  builder.header = { ...builder.header, start: grid.start, end: grid.end };
  for (const tier of grid.tiers) {
    const ownDomain = tier.start !== grid.start || tier.end !== grid.end;
    const level = builder.level({
      name: tier.name,
      kind: tier.points ? 'event' : 'segment',
      ...(ownDomain && { extras: { [TIER_START]: String(tier.start), [TIER_END]: String(tier.end) } }),
    });
    if (tier.points) for (const { start, text } of tier.entries) builder.event(level, start, text);
    else addIntervals(builder, level, tier);
  }
  return builder.build();
}

function addIntervals(builder: GraphBuilder, level: string, { entries }: Tier): void {
  const isEmpty = (entry: Entry | undefined): boolean => entry?.text === '';
  let last: NodeId | undefined;
  entries.forEach((entry, at) => {
    const { start, end, text } = entry;
    // An empty interval is a gap, unless the boundary that it shares with another would vanish with it.
    if (isEmpty(entry) && !isEmpty(entries[at - 1]) && !isEmpty(entries[at + 1])) return;
    const from = last !== undefined && builder.timeOf(last) === start ? last : builder.node(start);
    last = builder.node(end);
    builder.arc(level, from, last, text, text === '' ? GAP_ATTRIBUTES : undefined);
  });
}
