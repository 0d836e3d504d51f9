import type { Graph } from '../../graph/graph.ts';
import { type Arc, attributeOf, isBookkeeping, type Seconds } from '../../graph/model.ts';
import { ALTERNATIVE } from '../../graph/roles.ts';
import { speakerOf } from '../../graph/speakers.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import { formatNumber } from '../text/numbers.ts';
import { toCell, toRawCell } from '../text/table.ts';
import { reportUnwritten } from '../unwritten.ts';
import { ATTRIBUTE_PREFIX, COMMON, FIXED, LEADING } from './columns.ts';

export function writeCsv(graphs: readonly NamedGraph[], { losses, setting }: WriteJob): string {
  const cellOf = setting('formulas') === 'raw' ? toRawCell : toCell;
  const names = new Set(COMMON);
  for (const { graph } of graphs) {
    for (const arc of graph.arcs())
      for (const name in arc.attributes) if (!isBookkeeping(name)) names.add(name);
  }
  const attributes = [...names].slice(1);
  const numbered = graphs.some(
    ({ graph: { levels } }) => new Set(levels.map(({ name }) => name)).size < levels.length,
  );
  const headings = [...LEADING, ...[...names].map(headingOf), 'kind', 'role', ...(numbered ? ['tier'] : [])];
  const lines = [headings.map((heading) => cellOf(heading)).join(',')];

  for (const { recording, graph } of graphs) {
    const arcs = graph.levels.flatMap(({ id }) => graph.arcsOf(id));
    reportUnwritten(graph, { arcs: arcs.map((arc) => ({ arc })), attributes: 'all', untimed: true }, losses);
    const used = new Set<string>();
    for (const arc of arcs) {
      const level = graph.level(arc.level);
      used.add(level.id);
      if (ALTERNATIVE in arc.attributes) losses.add('Alternatives become plain words', arc.label);
      if (graph.node(arc.from).fake || graph.node(arc.to).fake)
        losses.add('Times that were only estimated are written as if measured', arc.label);
      const cells = [
        ...[recording, level.name, arc.label].map((text) => cellOf(text)),
        ...timesOf(graph, arc).map((time) => (time === null ? '' : formatNumber(time))),
        cellOf(speakerOf(arc, level) ?? ''),
        ...attributes.map((name) => cellOf(attributeOf(arc.attributes, name) ?? '')),
        level.kind,
        level.role ?? '',
      ];
      if (numbered) cells.push(String(graph.levels.indexOf(level) + 1));
      const line = cells.join(',');
      if (line.includes('\r')) losses.add('Carriage returns become line breaks', arc.label);
      lines.push(line.replace(/\r\n?/g, '\n'));
    }
    for (const { id, name } of graph.levels) if (!used.has(id)) losses.add('Empty tiers are left out', name);
  }
  return `${setting('mark') === 'bom' ? '\ufeff' : ''}${lines.join('\n')}\n`;
}

function headingOf(name: string): string {
  const plain = name.trim().toLowerCase();
  const mistakable = FIXED.has(plain) || (COMMON.includes(plain) && plain !== name) || name === '';
  return mistakable || name.startsWith(ATTRIBUTE_PREFIX) ? ATTRIBUTE_PREFIX + name : name;
}

/** A timeless item shows its children's extent. An untimed boundary stays empty. */
function timesOf(graph: Graph, arc: Arc): (Seconds | null)[] {
  if (graph.level(arc.level).kind !== 'timeless') return [graph.timeOf(arc.from), graph.timeOf(arc.to)];
  const extent = graph.extentOf(arc.id);
  return extent ? [extent.start, extent.end] : [null, null];
}
