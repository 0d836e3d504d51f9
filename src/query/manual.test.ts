import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFile } from '../formats/read.ts';
import { tiers } from '../graph/testing/tiers.ts';
import { addHitsAsTier, subgraphOf } from './as-graph.ts';
import { CorpusIndex } from './corpus-index.ts';
import { extract } from './extract.ts';
import { arcsOf, findHits, labelsOf } from './hits.ts';
import { replacer } from './replace.ts';
import { schemaOf } from './schema.ts';
import { pointAt } from './syntax.ts';

const demo = new CorpusIndex(
  readdirSync('public/demo')
    .filter((name) => name.endsWith('.tierline.json'))
    .flatMap((name) => readFile({ name, bytes: readFileSync(`public/demo/${name}`) }).graphs),
);
const examples = [...readFileSync('docs/queries.md', 'utf8').matchAll(/^\| `(.+?)` +\| (\d+) /gm)].map(
  ([, query, hits]) => [query.replaceAll('\\|', '|'), Number(hits)] as const,
);

test('the manual’s examples give the hits that it says', () => {
  expect(examples.length).toBeGreaterThan(15);
  expect(examples.map(([query]) => [query, findHits(demo, query).length])).toEqual(examples);
  expect(schemaOf(demo).examples.length).toBeGreaterThan(4);
});

test.each([
  ['wrod == a', 'There is no level “wrod”. Did you mean word?\n  wrod == a\n  ^^^^'],
  ['[word == a', 'This bracket is not closed.\n  [word == a\n  ^'],
  ['word =~ *a', expect.stringMatching(/not a regular expression.*\n.*\n {10}\^\^$/)],
  ['[word == a from(tune) tone == b]', expect.stringContaining('Did you mean tone?')],
  ['word.duration > long', expect.stringContaining('Expected milliseconds')],
  ['['.repeat(5000), expect.stringContaining('nested more than')],
])('a faulty query is told where: %.20s', (query, told) => {
  expect.assertions(1);
  try {
    findHits(demo, query);
  } catch (error) {
    expect(pointAt(query, error)).toEqual(told);
  }
});

test('labels and names that look like syntax stay text, and patterns do not backtrack', () => {
  const index = new CorpusIndex([
    {
      recording: 'one',
      graph: tiers({ 'A words': `0 to 1 from+here 2 or 3 it's 4 ${'a'.repeat(5000)}! 5` }),
    },
  ]);
  const found = (query) => findHits(index, query).map((hit) => labelsOf(index, hit));
  expect(found('["A words" == to -> "A words" == from here]')).toEqual(['to->from here']);
  expect(found(`"A words" == or or "A words" == it's`)).toEqual(['or', "it's"]);
  expect(found(`"A words" =~ '^(a+)+$'`)).toEqual([]);
});

test('hits become a tier that shares their boundaries, or a graph of their own', () => {
  const graph = tiers({ word: '0 a 1 b 2 c 3' });
  const index = new CorpusIndex([{ recording: 'one', graph }]);
  const [arcs] = findHits(index, '[word == a -> word == b]').map((hit) => arcsOf(index, hit));
  expect(
    subgraphOf(graph, arcs)
      .arcs()
      .map(({ label }) => label),
  ).toEqual(['a', 'b']);
  graph.apply(addHitsAsTier(graph, 'hits', [{ labels: 'a->b', arcs }]));
  expect(graph.arcsOf('hits')).toMatchObject([
    { label: 'a->b', from: graph.arc(arcs[0]).from, to: graph.arc(arcs[1]).to },
  ]);
});

test('time-normalised values are interpolated, but not toward a missing one', () => {
  const column = { name: 'f0', width: 1, values: Float64Array.of(100, 200, 0) };
  const { times, values } = extract(
    { rate: 10, start: 0, columns: [column] },
    column,
    { start: 0, end: 0.2 },
    { kind: 'normalised', points: 6 },
  );
  expect([times, values.flat()]).toEqual([
    [0, 40, 80, 120, 160, 200],
    [100, 140, 180, 200, 0, 0],
  ]);
});

test('plain text is replaced as text, and a pattern by its groups', () => {
  const replace = (label, find, by, more = {}) =>
    replacer({ find, extent: 'anywhere', matchCase: false, pattern: false, ...more }, by)(label);
  expect(replace('H* hh', 'h*', '$1')).toBe('$1 hh');
  expect(replace('uh huh éuh uh', 'uh', 'er', { extent: 'word' })).toBe('er huh éuh er');
  expect(replace('AH1', '([A-Z]+)\\d', '$1', { pattern: true })).toBe('AH');
  expect(replace('a', '.*', 'b', { pattern: true })).toBe('b');
  expect(replace('ab', 'a', 'x', { extent: 'label' })).toBeUndefined();
});
