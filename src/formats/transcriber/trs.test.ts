import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinTouching, speakerTurns } from '../../graph/roles.ts';
import { read, readGraph, roundTrip, write } from '../testing/files.ts';
import { awkwardText, SEEDED } from '../testing/graphs.ts';
import { anyTranscript, speechIn, squeezed } from '../testing/speech.ts';

const TRS = `<Trans><Speakers><Speaker id="a" name="Ada" type="female"/><Speaker id="b" name="Bo"/></Speakers>
<Episode><Section type="report" startTime="0" endTime="3">
<Turn speaker="a" startTime="0" endTime="2" channel="studio"><Sync time="0"/>well <Event desc="laugh"/> no !
<Sync time="1.5"/>so</Turn>
<Turn speaker="a b" startTime="2" endTime="3"><Sync time="2"/><Who nb="2"/>yes<Who nb="1"/>go</Turn>
</Section></Episode></Trans>`;

test('turns hold segments, which hold untimed words and events', () => {
  const graph = readGraph('a', TRS);
  expect(speechIn(graph)).toEqual([
    '[0,1.5,"Ada","well no !"]',
    '[1.5,2,"Ada","so"]',
    '[2,3,"Ada","go"]',
    '[2,3,"Bo","yes"]',
  ]);
  const [well, no, laugh] = graph.childrenOf(graph.arcsOf('transcript')[0].id);
  expect([well.label, no.label, laugh.label, laugh.from, graph.timeOf(well.to)]).toEqual([
    'well',
    'no',
    'laugh',
    well.to,
    null,
  ]);
  expect(write('mdtm', graph).text).toMatch(/take 1 0.000 2.000 speaker \S+ adult_female Ada/);
  const { text, losses } = write('trs', graph);
  expect([losses, text]).toEqual([
    [],
    expect.stringMatching(/channel="studio"[^]*well\s+<Event desc="laugh"\/>\s+no !/),
  ]);
});

test('any transcript keeps who speaks when and every word, and its segments unless it says so', () => {
  const words = (graph) =>
    graph
      .arcs()
      .filter((arc) => graph.level(arc.level).role === 'transcript')
      .flatMap(({ label }) => squeezed(label).split(' '))
      .sort();
  const talk = (graph) =>
    joinTouching(speakerTurns(graph))
      .filter(({ speaker }) => speaker !== 'unknown')
      .map(({ speaker, start, end }) => `${speaker} ${start} ${end}`)
      .sort();
  fc.assert(
    fc.property(
      anyTranscript({ overlaps: false, text: awkwardText.filter((text) => text.trim() !== '') }),
      (graph) => {
        const { back, losses } = roundTrip('trs', graph);
        expect([words(back), talk(back)]).toEqual([words(graph), talk(graph)]);
        if (!losses.some((loss) => loss.startsWith('Segments')))
          expect(speechIn(back)).toEqual(speechIn(graph, squeezed));
      },
    ),
    SEEDED,
  );
});

test.each([
  [
    'time="1.5"',
    'time="2.5"',
    'a:4: the time 2.5 is outside its turn or out of order, so the turn is left out',
  ],
  ['nb="2"', 'nb="3"', 'a:5: the turn has no speaker number "3", so it is left out'],
])('%s turned into %s is reported', (from, to, message) => {
  expect(read('a', TRS.replace(from, to)).messages).toEqual([message]);
});

test('Cyrillic under the default declaration of Latin-1 is noticed', () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${TRS.replace('>so<', '>\xef\xf0\xe8\xe2\xe5\xf2<')}`;
  const { graphs, messages } = read('a', Buffer.from(text, 'latin1'));
  expect([speechIn(graphs[0].graph)[1], messages]).toEqual([
    '[1.5,2,"Ada","привет"]',
    [expect.stringContaining('windows-1251')],
  ]);
});
