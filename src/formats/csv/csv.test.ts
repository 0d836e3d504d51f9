import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph } from '../../graph/graph.ts';
import { speakerOf } from '../../graph/speakers.ts';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';
import { anyGraph, awkwardText, SEEDED } from '../testing/graphs.ts';
import { rowsOf } from '../text/table.ts';

const CLEAN = 'recording,level,label,start,end\ntake,word,"well, yes",0.5,1.25\ntake,word,ðə,1.25,2\n';
const LABELS = [
  ['word', 'well, yes', 0.5, 1.25],
  ['word', 'ðə', 1.25, 2],
];
const oneLabel = (label) => readGraph('a', `label,start,end\n"${label}",0,1\n`);

test('any graph keeps its tiers, labels, times and attributes', () => {
  const facts = (graph) =>
    graph.levels
      .filter(({ id }) => graph.sizeOf(id) > 0)
      .map((level) => ({
        tier: [level.name, level.kind, level.role],
        arcs: [...graph.membersOf(level.id)]
          .map((arc) => {
            const { speaker: _speaker, ...rest } = arc.attributes;
            const times = [graph.timeOf(arc.from), graph.timeOf(arc.to)];
            return JSON.stringify([arc.label, times, speakerOf(arc, level), Object.entries(rest).sort()]);
          })
          .sort(),
      }));
  const graphs = anyGraph({ text: awkwardText.filter((text) => !text.includes('\r')) });
  fc.assert(
    fc.property(graphs, (graph) => {
      fc.pre(graph.arcCount > 0);
      expect(facts(roundTrip('csv', graph).back)).toEqual(facts(graph));
    }),
    SEEDED,
  );
});

test('no cell of any graph starts a formula', () => {
  fc.assert(
    fc.property(anyGraph(), (graph) => {
      const cells = [...rowsOf(write('csv', graph).text, ',')].flatMap((row) => row.cells);
      expect(cells.filter((cell) => /^\s*[-=+@]./s.test(cell) && !/^(-1[.\d]*|@U)$/.test(cell))).toEqual([]);
    }),
    SEEDED,
  );
});

test.each([
  ['=SUM(A1)', "'=SUM(A1)"],
  ['@SUM(1)', "'@SUM(1)"],
  ['-2+3', "'-2+3"],
  ['＝1+1', "'＝1+1"],
  ["'tis", "'tis"],
  ['@U', '@U'],
  ['-3', '-3'],
])('the label %s is written %s', (label, cell) => {
  expect(write('csv', oneLabel(label)).text).toContain(`\ntake,text,${cell},0,1,`);
  expect(write('csv', oneLabel(label), { settings: { formulas: 'raw' } }).text).toContain(`,${label},0,1,`);
});

test('rows go tier by tier and in sequence, in whatever order they were labelled', () => {
  const data = readGraph(
    'a',
    'level,label,start,end,kind\nw,late,2,3,\np,b,,,timeless\nw,early,0,1,\np,a,,,timeless',
  ).toData();
  const graph = new Graph({
    ...data,
    arcs: data.arcs.map((arc) => (arc.label === 'a' ? { ...arc, order: -1 } : arc)),
  });
  expect(
    roundTrip('csv', graph)
      .back.arcs()
      .map(({ label }) => label),
  ).toEqual(['early', 'late', 'a', 'b']);
});

test.each([
  ['semicolons and decimal commas', 'level;label;start;end\nword;well, yes;0,5;1,25\nword;ðə;1,25;2'],
  [
    'tabs, capitals and another order',
    'Start\tEND\tLabel\tTier\n.5\t1.25\twell, yes\tword\n1.25\t2\tðə\tword\n',
  ],
  ['a title and empty rows', `Take one,,,,\n\n${CLEAN},,,,\n`],
  ["Excel's sep line", `sep=,\r\n${CLEAN}`],
  ['spaces after commas', CLEAN.replace(/,(?! )/g, ', ')],
])('%s make no difference', (_, text) => {
  expect(labelsIn(readGraph('a', text))).toEqual(LABELS);
});

test("R's row numbers and NA, and a decimal comma in a confidence, are understood", () => {
  const text = '"";"label";"start";"end";"speaker";"confidence"\n"1";"NA";0,5;1;NA;0,9\n';
  expect(readGraph('a', text).arcs()).toMatchObject([{ label: 'NA' }]);
  expect(readGraph('a', text).arc(0).attributes).toEqual({ confidence: '0.9' });
});

test.each([
  ['Total,,,1.75,3.25', 'a:4: the row "Total" was taken for a sum and left out', []],
  [
    'take,word,x,3,NA',
    'a:4: a start or an end is missing, and such boundaries were read as untimed',
    [['word', 'x', 3, null]],
  ],
])('the row %s gives a warning', (row, message, more) => {
  expect(read('a', CLEAN + row).messages).toEqual([message]);
  expect(labelsIn(readGraph('a', CLEAN + row))).toEqual([...LABELS, ...more]);
});

test('a file may hold many recordings', () => {
  const { graphs } = read('a', `${CLEAN}other,word,no,0,1\n`);
  expect(graphs.map(({ recording, graph }) => [recording, graph.arcCount])).toEqual([
    ['take', 2],
    ['other', 1],
  ]);
});

test.each([
  ['take,word,x,3,2', 'a:4: the end 2 is before the start 3'],
  ['take,word,x,3s,4', 'a:4: the start "3s" is not a number'],
  ['take,word,x,3', 'a:4: expected 5 cells, as in the heading row, but found 4'],
  ['take,word,x,3,5,4,5', 'a:4: expected 5 cells, as in the heading row, but found 7'],
])('the row %s is reported and left out', (row, message) => {
  const { graphs, messages } = read('a', CLEAN + row);
  expect(messages).toEqual([message]);
  expect(labelsIn(graphs[0].graph)).toEqual(LABELS);
});

test('an open quote refuses the file', () => {
  const { graphs, messages } = read('a', `${CLEAN}take,word,"cut`);
  expect([graphs, messages]).toEqual([[], ['a:4: a quote is never closed; the file seems cut short']]);
});
