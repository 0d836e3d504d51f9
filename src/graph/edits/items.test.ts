import { expect, test } from 'vitest';
import { GraphBuilder } from '../builder.ts';
import { checkStructure } from '../structure.ts';
import { addChild, addItem, addSibling, group, reparent } from './items.ts';
import { withTemplate } from './levels.ts';
import { dominate } from './links.ts';

/** Four words of a second each, with levels to build on. */
function sentence() {
  const builder = new GraphBuilder();
  for (const name of ['phrase', 'morph']) builder.level({ name, kind: 'timeless' });
  for (const name of ['clause', 'word', 'gesture']) builder.level({ name, kind: 'segment' });
  [...'abcd'].forEach((label, at) => builder.arc('word', builder.node(at), builder.node(at + 1), label));
  builder.arc('gesture', builder.node(0), builder.node(1), 'nod');
  const graph = builder.build();
  const id = (label) => graph.arcs().find((arc) => arc.label === label).id;
  const labels = (arcs) => arcs.map(({ label }) => label).join(' ');
  const under = (words, level, label) => graph.apply(group(graph, [...words].map(id), level, label));
  const rule = (fields) =>
    graph.apply(
      withTemplate(graph, {
        ...graph.template,
        dominations: [{ parent: 'phrase', child: 'word', cardinality: 'many-to-many', ...fields }],
      }),
    );
  return { graph, id, labels, under, rule };
}

test('new parents take their place in time, whatever the order they were made in', () => {
  const { graph, id, labels, under } = sentence();
  under('dc', 'phrase', 'Y');
  under('ab', 'phrase', 'X');
  under('bc', 'clause', 'Z');
  expect(labels(graph.arcsOf('phrase'))).toBe('X Y');
  expect(labels(graph.childrenOf(id('Y')))).toBe('c d');
  expect(graph.arc(id('Z'))).toMatchObject({ from: graph.arc(id('b')).from, to: graph.arc(id('c')).to });
  graph.apply(reparent(graph, id('c'), id('X')));
  expect(labels(graph.parentsOf(id('c')))).toBe('Z X');
  expect(checkStructure(graph)).toEqual([]);
});

test('in a tree, a new parent comes between', () => {
  const { graph, id, labels, under } = sentence();
  under('ab', 'phrase', 'N');
  under('N', 'phrase', 'S');
  for (const word of 'cd') graph.apply(dominate(graph, id('S'), id(word)));
  under('cd', 'phrase', 'V');
  expect(labels(graph.childrenOf(id('S')))).toBe('N V');
});

test('children and siblings go in their place', () => {
  const { graph, id, labels } = sentence();
  for (const [word, label] of ['c3', 'a1', 'a2']) graph.apply(addChild(graph, id(word), 'morph', label));
  graph.apply(addSibling(graph, id('2'), -1));
  graph.apply(addItem(graph, 'morph', '4'));
  expect(labels(graph.arcsOf('morph'))).toBe('1  2 3 4');
  expect(labels(graph.childrenOf(id('a')))).toBe('1  2');
});

test('an illegal link is refused with its reason', () => {
  const { graph, id, under, rule } = sentence();
  under('bc', 'phrase', 'X');
  under('d', 'phrase', 'Y');
  under('a', 'clause', 'Z');
  const linking = (parent, child) => () => dominate(graph, id(parent), id(child));
  expect(linking('X', 'nod')).toThrow(/timing would be ambiguous.*word.*gesture/);
  expect(linking('Z', 'c')).toThrow(/lies outside/);
  expect(linking('Y', 'a')).toThrow(/order would be ambiguous/);
  expect(linking('a', 'X')).toThrow(/cycle of levels/);
  expect(linking('Y', 'b')).not.toThrow();
  rule({ noCrossing: true });
  expect(linking('Y', 'b')).toThrow(/cross/);
  expect(linking('Y', 'c')).not.toThrow();
  rule({ cardinality: 'one-to-many' });
  expect(linking('Y', 'c')).toThrow(/Re-parent/);
});
