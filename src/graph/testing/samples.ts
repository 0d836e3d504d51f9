import { GraphBuilder } from '../builder.ts';

/** Two overlapping turns; untimed words under the first, phones under a timeless phrase, and a tone. */
export function sampleGraph() {
  const builder = new GraphBuilder();
  const speaker = builder.level({ name: 'speaker', kind: 'segment', role: 'speaker' });
  const phrase = builder.level({ name: 'phrase', kind: 'timeless' });
  const word = builder.level({ name: 'word', kind: 'segment', role: 'word' });
  const phone = builder.level({ name: 'phone', kind: 'segment' });
  const tone = builder.level({ name: 'tone', kind: 'event' });

  const ada = builder.segment(speaker, 1, 4, 'Ada');
  const { from, to } = builder.arcById(ada);
  const words = builder.chain(word, from, to, ['one', 'two', 'three'], { speaker: 'Ada' });
  for (const id of words) builder.dominate(ada, id);

  const bo = builder.segment(speaker, 3, 6, 'Bo');
  const nodes = [builder.arcById(bo).from, builder.node(4.5), builder.arcById(bo).to];
  const no = builder.arc(word, nodes[0], nodes[2], 'no', { speaker: 'Bo' });
  const phones = ['n', 'oʊ'].map((label, at) => builder.arc(phone, nodes[at], nodes[at + 1], label));
  for (const id of phones) builder.dominate(no, id);
  const group = builder.item(phrase, 'IP');
  builder.dominate(group, no);
  const accent = builder.event(tone, 5, 'H*');
  builder.associate(accent, no, 'accent');
  return { graph: builder.build(), ada, bo, words, no, phones, group, accent };
}

export function spansOf(graph, level) {
  return graph.between(level, -Infinity, Infinity).map(({ arc, start, end }) => [arc.label, start, end]);
}
