/** What the writers of the corpus formats keep, on random graphs. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { speakerTurns, transcriptsOf, wordsOf } from '../../graph/roles.ts';
import { labelsIn, readGraph, write } from '../testing/files.ts';
import { anyGraph, awkwardText, plainText, SEEDED } from '../testing/graphs.ts';

const RUNS = { ...SEEDED, numRuns: 80 };

function trip(format, graph) {
  const { bytes, losses } = write(format, graph);
  return { losses: losses.join('\n'), back: readGraph('take', bytes, { format }) };
}

const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const withoutTiers = (graph) => sorted(labelsIn(graph).map((row) => row.slice(1)));
const rows = (items) => sorted(items.map(({ arc, start, end, speaker }) => [arc.label, start, end, speaker]));

/** Overlapping turns over words that are timed, with gaps, or untimed. */
function conversation(word) {
  const turn = fc.record({
    speaker: fc.constantFrom('Ada', 'Bo'),
    start: fc.nat(50_000),
    timed: fc.boolean(),
    words: fc.array(fc.tuple(word, fc.constantFrom(0, 0, 40), fc.integer({ min: 1, max: 900 })), {
      minLength: 1,
      maxLength: 5,
    }),
  });
  return fc.array(turn, { minLength: 1, maxLength: 5 }).map((turns) => {
    const builder = new GraphBuilder();
    const [texts, level] = ['transcript', 'word'].map((role) =>
      builder.level({ name: role, kind: 'segment', role }),
    );
    for (const { speaker, start, timed, words } of turns) {
      let reached = start;
      const spans = words.map(([, gap, length]) => [(reached += gap) / 1000, (reached += length) / 1000]);
      const labels = words.map(([label]) => label);
      const parent = builder.segment(texts, start / 1000, reached / 1000, labels.join(' '), { speaker });
      const { from, to } = builder.arcById(parent);
      const children = timed
        ? spans.map((span, at) => builder.segment(level, ...span, labels[at], { speaker }))
        : builder.chain(level, from, to, labels, { speaker });
      for (const child of children) builder.dominate(parent, child);
    }
    return builder.build();
  });
}

describe.each(['chat', 'utf', 'hub4', 'lacito', 'ldc-telephone'])('%s', (format) => {
  test('keeps turns, speakers and words, and reports no loss that it does not have', () => {
    fc.assert(
      fc.property(conversation(plainText), (graph) => {
        const { back, losses } = trip(format, graph);
        expect(rows(transcriptsOf(back))).toEqual(rows(transcriptsOf(graph)));
        expect(rows(speakerTurns(back))).toEqual(rows(speakerTurns(graph)));
        if (format === 'ldc-telephone' && losses) {
          expect(losses).toMatch(/^Words lose their own times.*$/);
          return;
        }
        expect(losses).toBe('');
        expect(rows(wordsOf(back))).toEqual(rows(wordsOf(graph)));
      }),
      RUNS,
    );
  });

  test('keeps any text, or says that it does not', () => {
    fc.assert(
      fc.property(conversation(awkwardText), (graph) => {
        const { back, losses } = trip(format, graph);
        expect(transcriptsOf(back)).toHaveLength(transcriptsOf(graph).length);
        if (!/space|signs/i.test(losses))
          expect(rows(transcriptsOf(back))).toEqual(rows(transcriptsOf(graph)));
      }),
      RUNS,
    );
  });
});

test.each([
  ['timit', /space|left out/],
  ['timit-words', /space|left out/],
  ['xwaves', /space|Semicolons|labels of the tier/],
  ['partitur', /space|no length|pauses/],
])('%s keeps a tier of any labels, or says what it changed', (format, excuses) => {
  let exact = 0;
  const graphs = anyGraph({
    kinds: ['segment'],
    roles: ['other'],
    attributes: [],
    untimed: false,
    links: false,
  });
  fc.assert(
    fc.property(
      graphs.filter(({ levels }) => levels.length === 1 || format === 'partitur'),
      (graph) => {
        const { back, losses } = trip(format, graph);
        if (excuses.test(losses)) return;
        expect(withoutTiers(back)).toEqual(withoutTiers(graph));
        exact += graph.arcCount;
      },
    ),
    SEEDED,
  );
  expect(exact).toBeGreaterThan(30);
});

test('partitur keeps the times of words and their turns', () => {
  fc.assert(
    fc.property(conversation(plainText), (graph) => {
      const measured = (one) =>
        rows(
          wordsOf(one)
            .filter(({ basis }) => basis === 'measured')
            .map((word) => ({ ...word, speaker: '' })),
        );
      const { back } = trip('partitur', graph);
      expect(measured(back)).toEqual(measured(graph));
      expect(
        sorted(back.arcsOf('TRN').map(({ id }) => sorted(back.childrenOf(id).map(({ label }) => label)))),
      ).toEqual(
        sorted(
          graph.arcsOf('transcript').map(({ id }) => sorted(graph.childrenOf(id).map(({ label }) => label))),
        ),
      );
    }),
    RUNS,
  );
});

const linksIn = (graph, types) =>
  sorted(
    graph
      .links()
      .filter(({ type }) => types || !type)
      .map(({ from, to, type }) => [graph.arc(from).label, graph.arc(to).label, type]),
  );
const attributesIn = (graph) =>
  sorted(graph.arcs().map(({ label, attributes }) => [label, attributes.speaker, attributes.note]));

test('agtk keeps labels, untimed boundaries, attributes and links', () => {
  fc.assert(
    fc.property(anyGraph(), (graph) => {
      const { back } = trip('agtk', graph);
      expect(withoutTiers(back)).toEqual(withoutTiers(graph));
      expect(attributesIn(back)).toEqual(attributesIn(graph));
      expect(linksIn(back, true)).toEqual(linksIn(graph, true));
      expect(back.nodes()).toHaveLength(graph.nodes().length);
    }),
    RUNS,
  );
});

test('the basic encoding keeps labels and shared or untimed boundaries', () => {
  fc.assert(
    fc.property(anyGraph({ links: false }), (graph) => {
      const { back } = trip('ag', graph);
      expect(withoutTiers(back)).toEqual(withoutTiers(graph));
      expect(back.nodes()).toHaveLength(graph.nodes().length);
    }),
    RUNS,
  );
});

test('festival keeps labels, times, attributes and trees', () => {
  fc.assert(
    fc.property(anyGraph({ untimed: false, kinds: ['segment', 'event'] }), (graph) => {
      const { back, losses } = trip('festival', graph);
      if (/Carriage/.test(losses)) return;
      expect(withoutTiers(back)).toEqual(withoutTiers(graph));
      expect(attributesIn(back)).toEqual(attributesIn(graph));
      if (!/Links/.test(losses)) expect(linksIn(back, false)).toEqual(linksIn(graph, false));
    }),
    SEEDED,
  );
});
