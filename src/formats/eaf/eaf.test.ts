import fc from 'fast-check';
import { expect, test } from 'vitest';
import { speakerOf } from '../../graph/speakers.ts';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';
import { anyGraph, SEEDED } from '../testing/graphs.ts';
import { TextWindow } from '../text/window.ts';
import { scan } from './scan.ts';

const aligned = (id, from, to) =>
  `<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="${id}" TIME_SLOT_REF1="${from}" TIME_SLOT_REF2="${to}"><ANNOTATION_VALUE>${id}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>`;
const referring = (id, parent, previous) =>
  `<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="${id}" ANNOTATION_REF="${parent}"${previous ? ` PREVIOUS_ANNOTATION="${previous}"` : ''}><ANNOTATION_VALUE>${id}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>`;
const slots = Object.entries({ a: 1000, b: null, c: 1500, d: 1800, e: 3000 });
const types = {
  words: 'Time_Subdivision',
  morph: 'Symbolic_Subdivision',
  gloss: 'Symbolic_Association',
  nod: 'Included_In',
};
const EAF = `<ANNOTATION_DOCUMENT FORMAT="3.0"><HEADER><MEDIA_DESCRIPTOR MEDIA_URL="talk.mp4"/></HEADER>
<TIME_ORDER>${slots.map(([id, time]) => `<TIME_SLOT TIME_SLOT_ID="${id}"${time ? ` TIME_VALUE="${time}"` : ''}/>`).join('')}</TIME_ORDER>
<TIER TIER_ID="gloss" PARENT_REF="morph" LINGUISTIC_TYPE_REF="gloss">${referring('PL', 's')}</TIER>
<TIER TIER_ID="speech" PARTICIPANT="Ada" LINGUISTIC_TYPE_REF="top">${aligned('all', 'a', 'e')}</TIER>
<TIER TIER_ID="words" PARENT_REF="speech" LINGUISTIC_TYPE_REF="words">${aligned('two', 'a', 'b')}${aligned('cats', 'b', 'e')}</TIER>
<TIER TIER_ID="morph" PARENT_REF="words" LINGUISTIC_TYPE_REF="morph">${referring('s', 'cats', 'cat')}${referring('cat', 'cats')}</TIER>
<TIER TIER_ID="nod" PARENT_REF="speech" LINGUISTIC_TYPE_REF="nod">${aligned('yes', 'c', 'd')}</TIER>
${Object.entries(types)
  .map(([id, kind]) => `<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="${id}" CONSTRAINTS="${kind}"/>`)
  .join('')}
</ANNOTATION_DOCUMENT>`;

const treeOf = (graph, arc) => [arc.label, ...graph.childrenOf(arc.id).map((child) => treeOf(graph, child))];

test('every kind of dependent tier becomes links, and is written back as it was', () => {
  const graph = readGraph('a', EAF);
  const { back, text, losses } = roundTrip('eaf', graph);
  for (const one of [graph, back]) {
    expect(treeOf(one, one.arcsOf('speech')[0])).toEqual([
      'all',
      ['two'],
      ['cats', ['cat'], ['s', ['PL']]],
      ['yes'],
    ]);
    expect(labelsIn(one).filter(([tier]) => tier === 'words')).toEqual([
      ['words', 'two', 1, null],
      ['words', 'cats', null, 3],
    ]);
    expect(Object.keys(types).map((id) => one.level(id).extras['eaf:constraint'])).toEqual(
      Object.values(types),
    );
  }
  expect([losses, text]).toEqual([[], expect.stringContaining('talk.mp4')]);
  expect(write('stm', graph).text).toBe('take 1 Ada 1.000 3.000 all\n');
});

test('any graph keeps its labels, times, speakers and roles, and its links unless it says so', () => {
  const facts = (graph) =>
    graph.arcs().map((arc) => {
      const level = graph.level(arc.level);
      const { start, end } = graph.extentOf(arc.id);
      return JSON.stringify([arc.label, start, end, level.role, speakerOf(arc, level)]);
    });
  const options = {
    kinds: ['segment'],
    roles: ['word', 'transcript', 'su'],
    ticksPerSecond: 1000,
    untimed: false,
  };
  fc.assert(
    fc.property(anyGraph(options), (graph) => {
      const { back, losses } = roundTrip('eaf', graph);
      fc.pre(!losses.some((loss) => /given 1 ms|tier's speaker/.test(loss)));
      expect(facts(back).sort()).toEqual(facts(graph).sort());
      expect(back.links().length < graph.links().length).toBe(
        losses.some((loss) => loss.startsWith('Links')),
      );
    }),
    SEEDED,
  );
});

test.each([
  ['REF2="d"', 'REF2="z"', 'a:7: "yes" names a time slot that is missing'],
  ['REF="s"', 'REF="z"', 'a:3: "PL" refers to "z", which is missing'],
  ['"1500"', '"soon"', 'a:2: the time "soon" is not a number of milliseconds'],
  ['REF1="b" TIME_SLOT_REF2="e"', 'REF1="b" TIME_SLOT_REF2="a"', 'the time slots are out of order'],
  ['</ANNOTATION_DOCUMENT>', '', 'the file is cut short'],
])('%s turned into %s is reported', (from, to, message) => {
  expect(read('a', EAF.replace(from, to)).messages.at(-1)).toContain(message);
});

test('the shortcut for ELAN’s own spelling gives what the parser gives', () => {
  const text = write('eaf', readGraph('a', EAF.replace('>PL<', '>&lt;a &amp;amp; b<'))).text;
  const slots = [];
  expect(scan(new TextWindow(text), (id) => slots.push(id))).toBeDefined();
  expect([slots.length, scan(new TextWindow(`${text}<!-- -->`), () => {})]).toEqual([5, undefined]);
  expect(readGraph('a', text).toData()).toEqual(readGraph('a', `${text}<!-- -->`).toData());
  const broken = text.replace('<LINGUISTIC_TYPE', '<<');
  expect(read('a', broken).messages).toEqual(read('a', `${broken}<!-- -->`).messages);
});
