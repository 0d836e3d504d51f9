import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, roundTrip } from '../testing/files.ts';
import { SEEDED } from '../testing/graphs.ts';
import { anyTranscript, speechIn } from '../testing/speech.ts';

test('segments keep their text, speakers, times and attributes', () => {
  const notes = (graph) =>
    graph
      .arcs()
      .map(({ attributes }) => attributes.note)
      .sort();
  fc.assert(
    fc.property(anyTranscript({ attributes: ['speaker', 'note'] }), (graph) => {
      const { back } = roundTrip('seglst', graph);
      expect([speechIn(back), notes(back)]).toEqual([speechIn(graph, undefined, 'unknown'), notes(graph)]);
    }),
    SEEDED,
  );
});

test('sessions are recordings, times may be text, and damage is reported', () => {
  const { graphs, messages } = read(
    'a',
    `[{"session_id": "S1", "speaker": 7, "start_time": "0:01:00.5", "end_time": "61", "words": "hi"},
      {"session_id": "S2", "speaker": "B", "start_time": 0, "end_time": 1, "words": ""},
      {"session_id": "S2", "speaker": "B", "start_time": 2, "words": "lost"}]`,
  );
  expect(graphs.map(({ recording, graph }) => [recording, ...speechIn(graph)])).toEqual([
    ['S1', '[60.5,61,"7","hi"]'],
    ['S2', '[0,1,"B",""]'],
  ]);
  expect(messages).toEqual(['a:3: entry 3: only one of start_time and end_time is given']);
});
