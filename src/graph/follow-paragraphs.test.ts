import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from './builder.ts';
import { Editor } from './editor.ts';
import { moveBoundary, shiftArcs } from './edits/boundaries.ts';
import { Refusal } from './edits/draft.ts';
import { relabel } from './edits/labels.ts';
import { addSegment, deleteArcs } from './edits/segments.ts';
import { assignSpeaker } from './edits/speakers.ts';
import { setText } from './edits/turns.ts';
import { followParagraphs } from './follow-paragraphs.ts';
import { paragraphsOf } from './paragraphs.ts';

/** Spans of `[start, length, speaker]` in quarters of a second, so that many touch and tie. */
function dialogue(turns, words) {
  const builder = new GraphBuilder();
  for (const [role, spans] of Object.entries({ speaker: turns, word: words })) {
    const level = builder.level({ name: role, kind: 'segment', role });
    for (const [start, length, speaker] of spans) {
      const [from, to] = [builder.node(start / 4), builder.node((start + length) / 4)];
      builder.arc(level, from, to, role === 'word' ? 'w' : speaker, role === 'word' ? { speaker } : {});
    }
  }
  return builder.build();
}

const pick = (list, number) => list[number % list.length];
const EDITS = [
  (graph, a, b) => setText(graph, pick(paragraphsOf(graph), a), pick(['', 'w', 'w x', 'x w w y z'], b)),
  (graph, a, b) => moveBoundary(graph, pick(graph.arcs(), a).to, b / 4),
  (graph, a, b) => shiftArcs(graph, [pick(graph.arcs(), a).id], ((b % 40) - 20) / 4),
  (graph, a) => deleteArcs(graph, [pick(graph.arcs(), a).id]),
  (graph, a, b) => relabel(graph, [pick(graph.arcs(), a).id], pick(['', 'A', 'B'], b)),
  (graph, a, b) => assignSpeaker(graph, [pick(graph.arcs(), a).id], pick(['A', 'B'], b)),
  (graph, a, b) =>
    addSegment(
      graph,
      pick(['word', 'speaker'], b),
      { time: a / 4 },
      { time: (a + 1 + (b % 9)) / 4 },
      { label: 'A' },
    ),
];

test('following edits gives the paragraphs that reading everything gives', () => {
  const spans = (longest, minLength, maxLength) =>
    fc.array(fc.tuple(fc.nat(200), fc.integer({ min: 1, max: longest }), fc.constantFrom('A', 'B')), {
      minLength,
      maxLength,
      size: 'max',
    });
  const steps = fc.array(fc.tuple(fc.nat(EDITS.length), fc.nat(200), fc.nat(200)), {
    minLength: 12,
    maxLength: 12,
  });
  let made = 0;
  fc.assert(
    fc.property(spans(24, 0, 14), spans(6, 20, 90), steps, (turns, words, edits) => {
      const editor = new Editor(dialogue(turns, words));
      let followed = followParagraphs(editor.graph);
      for (const [kind, a, b] of edits) {
        if (followed.paragraphs.length === 0) break;
        try {
          if (EDITS[kind]) editor.commit('Edit', (graph) => EDITS[kind](graph, a, b));
          else editor.undo();
          made++;
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
        followed = followParagraphs(editor.graph, followed);
        expect(followed.paragraphs).toEqual(paragraphsOf(editor.graph));
      }
    }),
    { seed: 4, numRuns: 150 },
  );
  expect(made).toBeGreaterThan(1200);
}, 60_000);

test('only the turns near an edit are gathered again, though all turns touch', () => {
  const turns = Array.from({ length: 50 }, (_, at) => [20 * at, 20, 'A']);
  const editor = new Editor(dialogue(turns, turns));
  const before = followParagraphs(editor.graph);
  editor.commit('Type', (graph) => setText(graph, before.paragraphs[20], 'w and more'));
  const { paragraphs } = followParagraphs(editor.graph, before);
  expect(paragraphs[20].words.map(({ label }) => label)).toEqual(['w', 'and', 'more']);
  expect(paragraphs.filter((each) => !before.paragraphs.includes(each))).toHaveLength(3);
});

test('a word that is taken from a long run of loose words moves every later break in it', () => {
  const editor = new Editor(
    dialogue(
      [],
      Array.from({ length: 200 }, (_, at) => [at, 1, 'A']),
    ),
  );
  const before = followParagraphs(editor.graph);
  editor.commit('Delete', (graph) => deleteArcs(graph, [3]));
  expect(followParagraphs(editor.graph, before).paragraphs.map(({ start }) => 4 * start)).toEqual([
    0, 61, 121, 181,
  ]);
});

test('words that a removed turn sets loose join those beside them, and a word with no length stays with its turn', () => {
  const words = [
    [0, 2, 'A'],
    [3, 20, 'A'],
    [24, 2, 'A'],
    [60, 2, 'A'],
  ];
  const editor = new Editor(
    dialogue(
      [
        [12, 2, 'A'],
        [59, 3, 'A'],
      ],
      words,
    ),
  );
  let followed = followParagraphs(editor.graph);
  const wordCounts = (edit) => {
    editor.commit('Edit', edit);
    followed = followParagraphs(editor.graph, followed);
    expect(followed.paragraphs).toEqual(paragraphsOf(editor.graph));
    return followed.paragraphs.map((paragraph) => paragraph.words.length);
  };
  expect(wordCounts((graph) => deleteArcs(graph, [0]))).toEqual([3, 1]);
  expect(wordCounts((graph) => setText(graph, followed.paragraphs[1], 'w and more'))).toEqual([3, 3]);
});
