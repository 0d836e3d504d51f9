/** Synthesised talk in a made-up language, with its marks. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import { itemsOf } from '../../graph/roles.ts';
import type { Role } from '../../graph/template.ts';
import { seeded } from '../learning/numbers.ts';

const PARTS = [
  ['мира', 'тоно', 'кела'],
  ['савит', 'лурит', 'демит'],
  ['ака', 'обо', 'уму', 'ири'],
];

/** An SU is a subject, a verb and an object, and a question if `ли` ends it. Words are repeated, and `ээ` is a filler. */
export function talk(seed: number, units: number, layers: Role[] = ['su', 'edit', 'filler']): Graph {
  const random = seeded(seed);
  const builder = new GraphBuilder();
  const level = (role: Role) => builder.level({ name: role, kind: 'segment', role });
  const [word, marks] = [level('word'), new Map(layers.map((role) => [role, level(role)]))];
  let time = 0;
  for (let unit = 0; unit < units; unit++) {
    const attributes = { speaker: unit % 6 < 3 ? 'A' : 'B', channel: '1' };
    const mark = (role: Role, from: number, to: number, subtype: string) => {
      if (marks.has(role)) builder.arc(marks.get(role)!, from, to, subtype, attributes);
    };
    const first = builder.node((time += 0.7 * below(2)));
    let node = first;
    const say = (label: string, role?: Role, subtype = '') => {
      const from = node;
      node = builder.node((time = Math.round(100 * time + 15 + below(30)) / 100));
      builder.arc(word, from, node, label, attributes);
      if (role) mark(role, from, node, subtype);
    };
    for (const choices of PARTS) {
      const label = choices[below(choices.length)];
      if (random() < 0.12) say(label, 'edit', 'repetition');
      if (random() < 0.12) say('ээ', 'filler', 'filled_pause');
      say(label);
    }
    const asks = random() < 0.3;
    if (asks) say('ли');
    mark('su', first, node, asks ? 'question' : 'statement');
  }
  return builder.build();

  function below(limit: number) {
    return Math.floor(random() * limit);
  }
}

export function marksOf(graph: Graph, role: Role): string[] {
  return itemsOf(graph, role).map(
    ({ arc, start, end, speaker }) => `${speaker} ${start.toFixed(2)} ${end.toFixed(2)} ${arc.label}`,
  );
}

/** Each mark of a role with the words that lie under it. */
export function wordsUnder(graph: Graph, role: Role): string[] {
  const words = itemsOf(graph, 'word');
  return itemsOf(graph, role).map(({ arc, start, end, speaker }) => {
    const own = words.filter((word) => word.speaker === speaker && word.start >= start && word.end <= end);
    return `${arc.label}: ${own.map((word) => word.arc.label).join(' ')}`;
  });
}
