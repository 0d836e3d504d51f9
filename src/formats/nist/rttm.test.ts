import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { Graph } from '../../graph/graph.ts';
import { itemsOf, speakerTurns, wordsOf } from '../../graph/roles.ts';
import { checkStructure } from '../../graph/structure.ts';
import { graphOf, labelled, read, write } from './testing.ts';

const EVERY_TYPE = `;; made for this test
SPKR-INFO call 1 <NA> <NA> <NA> adult_female Ann 0.9
SPKR-INFO call 1 <NA> <NA> <NA> unknown <NA> <NA>
NOSCORE call 1 0.00 0.50 <NA> <NA> <NA> <NA>
NO_RT_METADATA call 1 0.50 0.50 <NA> <NA> <NA> <NA>
SEGMENT call 1 1.00 2.00 <NA> eval Ann <NA>
SPEAKER call 1 1.00 2.00 <NA> <NA> Ann 0.75
SU call 1 1.00 2.00 <NA> question Ann <NA>
A/P call 1 1.00 1.00 <NA> <NA> Ann <NA>
EDIT call 1 1.00 0.40* <NA> restart Ann <NA>
LEXEME call 1 1.00 0.40* wh- frag Ann 0.310
IP call 1 1.40* <NA> <NA> edit&filler Ann <NA>
FILLER call 1 1.40* 0.60 <NA> filled_pause Ann <NA>
LEXEME call 1 1.40* 0.60 um fp Ann <NA>
CB call 1 2.00 <NA> <NA> clausal Ann <NA>
LEXEME call 1 2.00 1.00 Oslo propername Ann <NA>
NON-LEX call 1 3.00 0.25 <NA> lip-smack Ann <NA>
NON-SPEECH call 1 4.00 1.00 <NA> music <NA> <NA>
`;

describe('reading RTTM', () => {
  test('every object type is read, and written back to the digit', () => {
    const graph = graphOf('a.rttm', EVERY_TYPE);
    expect(checkStructure(graph)).toEqual([]);
    expect(graph.levels).toHaveLength(13);
    expect(graph.header.speakers).toMatchObject([{ name: 'Ann', type: 'adult_female' }]);
    expect(write('rttm', graph)).toEqual({ text: EVERY_TYPE, losses: [] });
  });

  test("a speaker's words and metadata share boundaries, fake ones too", () => {
    const graph = graphOf('a.rttm', EVERY_TYPE);
    const [first, second] = wordsOf(graph);
    expect(second?.arc.from).toBe(first?.arc.to);
    expect(itemsOf(graph, 'ip')[0]?.arc.from).toBe(first?.arc.to);
    expect(graph.node(first?.arc.to ?? -1)).toMatchObject({ time: 1.4, fake: true });
  });

  test('the chronological form holds the same objects', () => {
    const { text } = write('rttm', graphOf('a.rttm', EVERY_TYPE), { layout: 'events' });
    expect(text).toContain('<NA> <NA> <NA> SPKR-INFO call 1');
    expect(text).toContain('obj 9 1.40* IP call 1 1.40* <NA>');
    expect(text).toContain('end 4 3.00 SPEAKER call 1 1.00 2.00');
    expect(write('rttm', graphOf('unnamed', text)).text).toBe(EVERY_TYPE);
  });

  test('a number that may be part of a name is pointed out', () => {
    const { diagnostics } = read('a.rttm', 'SPEAKER c 1 0 1 <NA> <NA> Speaker 2 <NA>\n');
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 1 }]);
  });

  test('each file id is a recording', () => {
    const line = (id: string) => `SPEAKER ${id} 1 0 1 <NA> <NA> x <NA> <NA>\n`;
    const { graphs } = read('a.txt', line('b') + line('a') + line('b'));
    expect(graphs.map(({ recording, graph }) => `${recording} ${graph.arcCount}`)).toEqual(['b 2', 'a 1']);
  });

  test.each([
    ['SPEAKER c 1 2 -1 <NA> <NA> x <NA>', /duration -1 is negative/],
    ['SPEAKER c 1 two 1 <NA> <NA> x <NA>', /start time "two" is not a number/],
    ['SPEAKER c 1 2 1 <NA> <NA> Mary Lou <NA>', /confidence "Lou"/],
    ['SPEAKER c 1 2 1 <NA>', /9 to 10 fields.*found 6/],
    ['SPEAKER c 1 2 1 <NA> <NA> x <NA> y', /look-ahead time "y"/],
    ['TALKER c 1 2 1 <NA> <NA> x <NA>', /not an RTTM object type/],
    ['beg 1 2 SPEAKER c 1 2 1 <NA> <NA> x <NA>', /never ends/],
  ])('%s is reported by line', (line, cause) => {
    const { diagnostics } = read('a.rttm', `SPEAKER c 1 0 1 <NA> <NA> x <NA>\n\n${line}\n`);
    expect(diagnostics).toEqual([
      { severity: 'error', file: 'a.rttm', line: 3, cause: expect.stringMatching(cause) as string },
    ]);
  });
});

describe('writing RTTM', () => {
  test('adds what the validator requires, and says so', () => {
    const { text, losses } = write('rttm', labelled([[1, 2, 'Ann']], [[1.5, 2.25, 'hello']]));
    expect(text.split('\n')).toEqual([
      'SPKR-INFO call 1 <NA> <NA> <NA> unknown Ann <NA> <NA>',
      'SPEAKER call 1 1.000 1.250 <NA> <NA> Ann <NA> <NA>',
      'SU call 1 1.500 0.750 <NA> unannotated Ann <NA> <NA>',
      'LEXEME call 1 1.500 0.750 hello lex Ann <NA> <NA>',
      '',
    ]);
    expect(losses).toEqual([expect.stringContaining('widened'), expect.stringContaining('unannotated')]);
  });

  test('adds nothing when asked for plain records', () => {
    const { text } = write('rttm', labelled([[1, 2, 'Ann']], [[1.5, 2.25, 'hello']]), { records: 'plain' });
    expect(text.match(/^\S+/gm)).toEqual(['SPEAKER', 'LEXEME']);
  });

  test("joins one speaker's turns that overlap, and not those that touch", () => {
    const graph = labelled(
      [
        [0, 2, 'Ann'],
        [1, 3, 'Ann'],
        [3, 4, 'Ann'],
        [1, 2, 'Bo'],
      ],
      [],
    );
    const turns = speakerTurns(graphOf('a.rttm', write('rttm', graph).text));
    expect(turns.map(({ speaker, start, end }) => `${speaker} ${start}-${end}`)).toEqual([
      'Ann 0-3',
      'Bo 1-2',
      'Ann 3-4',
    ]);
  });

  test('keeps speakers apart whose names differ only in spaces', () => {
    const { text } = write(
      'rttm',
      labelled(
        [
          [0, 1, 'A B'],
          [1, 2, 'A_B'],
        ],
        [],
      ),
      { records: 'plain' },
    );
    expect(text.match(/A_B\S*/g)).toEqual(['A_B', 'A_B_2']);
  });

  test('gives edits and fillers their interruption points', () => {
    const builder = new GraphBuilder();
    const [edit, filler] = (['edit', 'filler'] as const).map((role) =>
      builder.level({ name: role, kind: 'segment', role }),
    );
    builder.segment(edit ?? '', 0, 1, 'restart', { speaker: 'A' });
    builder.segment(filler ?? '', 1, 2, 'filled_pause', { speaker: 'A' });
    builder.segment(filler ?? '', 3, 4, 'filled_pause', { speaker: 'A' });
    expect(write('rttm', builder.build()).text.match(/^IP.*/gm)).toEqual([
      'IP call 1 1.000 <NA> <NA> edit&filler A <NA> <NA>',
      'IP call 1 3.000 <NA> <NA> filler A <NA> <NA>',
    ]);
  });

  test('completes a file that was read only once something is added to it', () => {
    const graph = graphOf('a.rttm', 'LEXEME call 1 0 1 one lex A <NA>\n');
    expect(write('rttm', graph).text).not.toContain('SU');
    const data = graph.toData();
    const nodes = [...data.nodes, { id: 2, time: 2 }];
    const arcs = data.arcs.flatMap((arc) => [arc, { ...arc, id: 1, from: 1, to: 2, label: 'two' }]);
    expect(write('rttm', new Graph({ ...data, nodes, arcs })).text).toContain(
      'SU call 1 0 2 <NA> unannotated A',
    );
  });
});
