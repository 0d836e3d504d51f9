import type { Graph } from './graph.ts';
import type { Arc, Speaker } from './model.ts';
import type { Level } from './template.ts';

/** Whether a level's labels are speakers' names. */
export function labelsAreSpeakers(level: Level): boolean {
  return level.role === 'speaker' && level.speaker === undefined;
}

/** Who speaks an arc: its own attribute, else its level's speaker, else the label on a level of speakers. */
export function speakerOf(arc: Arc, level: Level): string | undefined {
  return arc.attributes.speaker ?? level.speaker ?? ((labelsAreSpeakers(level) && arc.label) || undefined);
}

/** The speakers of one level's arcs. */
export function speakersOn(graph: Graph, level: Level): string[] {
  const named = graph.labelsOf(level.id, 'speaker');
  const names = new Set(named.keys());
  if (names.has('')) {
    if (level.speaker !== undefined) names.add(level.speaker);
    else if (labelsAreSpeakers(level)) for (const label of graph.labelsOf(level.id).keys()) names.add(label);
  }
  names.delete('');
  return [...names];
}

/** Every speaker: those that the header lists, in its order, then the rest by name. */
export function speakersOf(graph: Graph): Speaker[] {
  const listed = new Set(graph.header.speakers.map((speaker) => speaker.name));
  const used = new Set(graph.levels.flatMap((level) => speakersOn(graph, level)));
  const rest = [...used].filter((name) => !listed.has(name));
  rest.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return [...graph.header.speakers, ...rest.map((name) => ({ name }))];
}
