import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromJSONSchema } from 'zod';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';
import { anyGraph, SEEDED } from '../testing/graphs.ts';
import { jsonSchema } from './document.ts';

const SCHEMA = '../../../public/schema/tierline-1.schema.json';
const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
// Stands for every file that users have saved as version 1. It uses every key, and must never be changed.
const frozen = textOf('fixtures/version-1.tierline.json');
const lineWith = (text) => frozen.split('\n').findIndex((line) => line.includes(text)) + 1;

test('any graph reads back exactly, and is written the same again', () => {
  fc.assert(
    fc.property(anyGraph(), (graph) => {
      const { back, text, losses } = roundTrip('tierline', graph);
      expect(back.toData()).toEqual(graph.toData());
      expect(losses).toEqual([]);
      expect(write('tierline', back).text).toBe(text);
    }),
    SEEDED,
  );
});

describe('a file of version 1', () => {
  test('reads with its meaning', () => {
    const graph = readGraph('any name', frozen);
    expect(labelsIn(graph)).toEqual([
      ['phrase', 'IP', null, null],
      ['word', 'ðə', 0.25, null],
      ['word', '"end"', null, 1.0000625],
      ['tone', 'H*', 0.8, 0.8],
    ]);
    expect(graph.childrenOf(7).map(({ label }) => label)).toEqual(['ðə', '"end"']);
    expect(graph.node(5).fake).toBe(true);
    expect(graph.header.speakers).toEqual([{ name: 'Ada', type: 'child', attributes: { age: '9' } }]);
  });

  test('is written back byte for byte', () => {
    expect(write('tierline', readGraph('a', frozen)).text).toBe(frozen);
  });

  test('reads the same after a tool has sorted its keys and reversed its lists', () => {
    const { arcs, nodes, ...rest } = JSON.parse(frozen);
    const text = `{"arcs":${JSON.stringify(arcs.reverse())},${' '.repeat(70_000)}${JSON.stringify({ nodes: nodes.reverse(), ...rest }).slice(1)}`;
    expect(write('tierline', readGraph('a.json', text)).text).toBe(frozen);
  });
});

describe('the published schema', () => {
  test('is the one that the reader checks (update with vitest -u)', async () => {
    await expect(`${JSON.stringify(jsonSchema(), null, 2)}\n`).toMatchFileSnapshot(SCHEMA);
  });

  test('lets another validator accept our files and refuse wrong ones', () => {
    const accepts = (text) => fromJSONSchema(jsonSchema()).safeParse(JSON.parse(text)).success;
    for (const graph of fc.sample(anyGraph(), { ...SEEDED, numRuns: 20 }))
      expect(accepts(write('tierline', graph).text)).toBe(true);
    expect(accepts(frozen)).toBe(true);
    expect(accepts(frozen.replace('"time":0.25', '"time":"0.25"'))).toBe(false);
    expect(accepts(frozen.replace('"label":"IP"', '"lable":"IP"'))).toBe(false);
  });
});

test.each([
  [
    '"version": 1',
    '"version": 2, "more": []',
    'the file is of version 2, and this Tierline reads up to version 1; update Tierline',
  ],
  ['"time":0.25', '"time":"0.25"', 'nodes[0].time should be a number or null'],
  [',"label":"IP"', '', 'arcs[3].label is missing'],
  ['"label":"IP"', '"lable":"IP"', 'arcs[3] has the unknown key "lable"'],
  ['"from":5,"to":5', '"from":5,"to":99', 'arc 2 ends on node 99, which does not exist'],
  ['{"id":1,"time"', '{"id":0,"time"', 'two nodes have the id 0'],
  ['    {"id":1,"time"', '<<<<<<< HEAD\n{"id":1,"time"', 'a merge conflict is not resolved'],
])('%s changed to %s is refused at its line', (good, bad, cause) => {
  const { graphs, messages } = read('a.json', frozen.replace(good, bad));
  expect(graphs).toEqual([]);
  expect(messages).toEqual([`a.json:${lineWith(good)}: ${cause}`]);
});
