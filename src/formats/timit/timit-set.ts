import type { Graph } from '../../graph/graph.ts';
import { proposeUses } from '../../graph/roles.ts';
import type { Role } from '../../graph/template.ts';
import { Losses } from '../losses.ts';
import { labelLine, toSample, trackOf } from '../speech/track.ts';
import { reportUnwritten } from '../unwritten.ts';

const TIMIT_RATE = 16000;

/** The text of the `.phn`, `.wrd` and `.txt` file, by extension, for those that the graph has a tier for. */
export function printTimitSet(graph: Graph, losses: Losses): [extension: string, text: string][] {
  const uses = proposeUses(graph);
  const withRole = (role: Role): string | undefined =>
    graph.levels.find(({ id }) => uses[id]?.role === role && graph.placedCountOf(id) > 0)?.id;
  const [words, sentences] = [withRole('word'), withRole('transcript')];
  const finest = trackOf(graph, { tiers: {}, losses: new Losses(), setting: () => '' }, 'phones').level?.id;
  const rate = graph.header.sampleRate ?? TIMIT_RATE;
  if (rate !== TIMIT_RATE)
    losses.add(`The files do not state their rate of ${rate} Hz, so keep them beside the audio`);
  if (graph.header.sampleRate === undefined)
    losses.add(`The labels state no rate, so samples are counted at ${rate} Hz`);
  const levels = [
    ['.phn', finest === words || finest === sentences ? undefined : finest],
    ['.wrd', words],
    ['.txt', sentences],
  ] as const;
  const parts = levels.flatMap(([extension, level]) => {
    if (level === undefined) return [];
    const items = graph.arcsOf(level).flatMap((arc) => {
      const extent = graph.extentOf(arc.id);
      return extent ? { arc, start: extent.start, end: extent.end } : [];
    });
    return { extension, items: items.sort((a, b) => a.start - b.start) };
  });
  reportUnwritten(graph, { arcs: parts.flatMap(({ items }) => items), attributes: [] }, losses);
  if (parts.length === 0) return [['.phn', '']];
  return parts.map(({ extension, items }) => {
    const lines = items.map(({ arc, start, end }) =>
      [toSample(start, rate, losses), toSample(end, rate, losses), labelLine(arc.label, losses)]
        .join(' ')
        .trimEnd(),
    );
    return [extension, lines.map((line) => `${line}\n`).join('')];
  });
}
