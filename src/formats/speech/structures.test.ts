/** The structures that Bird and Liberman describe for each system, on samples made up here. */
import { describe, expect, test } from 'vitest';
import { Graph } from '../../graph/graph.ts';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';

const find = (graph, tier, label) => graph.arcsOf(tier).find((arc) => arc.label === label);
const below = (graph, arc) => graph.childrenOf(arc.id).map(({ label }) => label);
const on = (graph, tier) => labelsIn(graph).flatMap(([name, ...rest]) => (name === tier ? [rest] : []));
const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

function edited(graph, arc, label) {
  const data = graph.toData();
  return new Graph({ ...data, arcs: data.arcs.map((one) => (one === arc ? { ...one, label } : one)) });
}

describe('TIMIT', () => {
  const phones = '0 800 h#\n800 1600 g\n1600 4000 ow\n';
  const companions = [file('s.WRD', '800 4000 go\n'), file('s.txt', '0 4000 Go.\n')];

  test('the three files share nodes', () => {
    const graph = readGraph('s.phn', phones, { companions, sampleRate: 8000 });
    const word = find(graph, 'word', 'go');
    expect(on(graph, 'word')).toEqual([['go', 0.1, 0.5]]);
    expect([word.from, word.to]).toEqual([find(graph, 'phone', 'g').from, find(graph, 'phone', 'ow').to]);
    expect(below(graph, word)).toEqual(['g', 'ow']);
    expect(below(graph, find(graph, 'sentence', 'Go.'))).toEqual(['go', 'h#']);
    expect(write('timit', graph).text).toBe(phones);
    expect(write('timit-words', graph).text).toBe('800 4000 go\n');
  });

  test('an assumed rate is told', () => {
    expect(read('s', phones).messages).toEqual([expect.stringContaining('16000 Hz was assumed')]);
  });
});

test('Partitur: all five classes, with words on the nodes of their phones', () => {
  const graph = readGraph(
    'a',
    `LHD: Partitur 1.3\nSAM: 1000\nSPN: eva\nLBD:
ORT: 0 na\nORT: 1 gut\nKAN: 0 na\nKAN: 1 gu:t\nDAS: 0,1 @(ACCEPT)\nNOI: 0;1 <cough>
GES: 50 99 nod\nLBP: 250 PA\nPRB: 350 1 TON: H*
MAU: 100 99 0 n\nMAU: 200 99 0 a\nMAU: 300 19 -1 <p:>\nMAU: 320 179 1 gu:t\n`,
  );
  expect(on(graph, 'ORT')).toEqual([
    ['na', 0.1, 0.3],
    ['gut', 0.32, 0.5],
  ]);
  expect(find(graph, 'ORT', 'na').from).toBe(find(graph, 'MAU', 'n').from);
  expect(below(graph, find(graph, 'ORT', 'na'))).toEqual(['na', 'n', 'a']);
  expect(below(graph, find(graph, 'DAS', '@(ACCEPT)'))).toEqual(['na', 'gut']);
  expect(['NOI', 'GES', 'LBP', 'PRB'].flatMap((tier) => on(graph, tier))).toEqual([
    ['<cough>', 0.3, 0.32],
    ['nod', 0.05, 0.15],
    ['PA', 0.25, 0.25],
    ['TON: H*', 0.35, 0.35],
  ]);
  const { back, losses } = roundTrip('partitur', graph);
  expect([labelsIn(back), back.links(), losses]).toEqual([labelsIn(graph), graph.links(), []]);
});

describe('CHAT', () => {
  const graph = readGraph(
    'a',
    `@Begin\n@Participants: PIA Pia Child,\n     DAD Tom Father
*PIA:\tmore <red juice> [>]\n\tplease .\n%snd:\t"tea.aiff" 1200 2500\n%act:\tpoints
*DAD:\tall gone . \x153000_4000\x15\n%wor:\tall \x153000_3200\x15 gone \x153400_4000\x15 .\n*PIA:\toh .\n@End\n`,
  );

  test('words lie under their utterance, timed only where the file says', () => {
    expect(on(graph, 'word')).toEqual([
      ['more', 1.2, null],
      ['red', null, null],
      ['juice', null, null],
      ['please', null, 2.5],
      ['all', 3, 3.2],
      ['gone', 3.4, 4],
      ['oh', null, null],
    ]);
    expect(below(graph, graph.arcsOf('utterance')[0])).toEqual(['more', 'red', 'juice', 'please', 'points']);
    expect(graph.header.speakers).toEqual([
      { name: 'PIA', type: 'child' },
      { name: 'DAD', type: 'adult_male' },
    ]);
  });

  test('exports and scores with no set-up', () => {
    expect(write('stm', graph).text).toMatch(/PIA 1\.20* 2\.50* more red juice please\n/);
    expect(write('mdtm', graph).text).toMatch(/speaker NA adult_male DAD/);
    expect(write('ctm', graph).text).toMatch(/3\.40* 0\.60* gone/);
  });

  test('codes are written back, and an edit of a word or of its utterance is not lost', () => {
    expect(write('chat', graph)).toMatchObject({
      losses: [],
      text: expect.stringContaining('<red juice> [>]'),
    });
    expect(write('chat', edited(graph, find(graph, 'word', 'red'), 'cold')).text).toContain(
      'more cold juice',
    );
    expect(write('chat', edited(graph, find(graph, 'utterance', 'oh'), 'oh no')).text).toContain('\toh no .');
  });
});

test('early LACITO: words, glosses and translation between two timed nodes', () => {
  const graph = readGraph(
    'a',
    `<?XML version="1.0" encoding="ISO-8859-1" ?><!DOCTYPE ARCHIVE SYSTEM "Archive.dtd">
<ARCHIVE><HEADER><TITLE>Pluie</TITLE></HEADER><TEXT lang="x"><S id="s1"><TRANSCR><W>mi&#x014b;</W><W>ta </W></TRANSCR>
<AUDIO start="0.5" end="2"/><TRADUC>Il pleut l&agrave;.</TRADUC><MOTAMOT><W>pluie</W><W>venir</W></MOTAMOT></S></TEXT></ARCHIVE>`,
  );
  expect(on(graph, 'word')).toEqual([
    ['miŋ', 0.5, null],
    ['ta', null, 2],
  ]);
  const word = find(graph, 'word', 'ta');
  expect(graph.childrenOf(word.id)).toMatchObject([{ label: 'venir', from: word.from, to: word.to }]);
  expect(on(graph, 'translation word')).toEqual([
    ['Il', 0.5, null],
    ['pleut', null, null],
    ['là.', null, 2],
  ]);
  expect(roundTrip('lacito', graph)).toMatchObject({
    losses: [],
    text: expect.stringContaining('<TITLE>Pluie'),
  });
});

test('Hub-4: sync marks time word boundaries, and music bridges turns', () => {
  const graph = readGraph(
    'a',
    `<Background Type=Music Time=0.000 Level=High>\n<Section S_time=1 E_time=9 Type=Story>
<Segment S_time=1 E_time=4 Speaker="Al_Roe" Fidelity=Low Mode=Planned>\n good evening\n<Sync Time=2.5>\n {breath} folks\n</Segment>
<Segment S_time=4 E_time=9 Speaker="Jo">\nrain\n<Background Type=Music Time=5 Level=Off>\n<Sync Time=5>\ntoday\n</Segment>\n</Section>`,
  );
  expect(on(graph, 'word')).toEqual([
    ['good', 1, null],
    ['evening', null, 2.5],
    ['folks', 2.5, 4],
    ['rain', 4, 5],
    ['today', 5, 9],
  ]);
  expect(on(graph, 'background')).toEqual([['music', 0, 5]]);
  expect(below(graph, find(graph, 'section', 'Story'))).toEqual(['good evening folks', 'rain today']);
  const { back, losses } = roundTrip('hub4', graph);
  expect([labelsIn(back), losses]).toEqual([labelsIn(graph), []]);
});

test('Hub-4 of 1997 is read too', () => {
  const text = `<episode filename=e1 program="News">\n<section type=report startTime=0 endTime=3>
<turn speaker=Al spkrtype=male startTime=0 endTime=3>\nin ^Rome\n<time sec=2>\nnow\n</turn>\n</section>\n</episode>`;
  expect(read('a', text)).toMatchObject({ format: 'hub4', graphs: [{ recording: 'e1' }], messages: [] });
  expect(on(readGraph('a', text), 'word')).toEqual([
    ['in', 0, null],
    ['Rome', null, 2],
    ['now', 2, 3],
  ]);
});

test('telephone speech: the lines of a long turn are merged and keep their times', () => {
  const graph = readGraph(
    'a',
    '1.00 2.00 A: %um, we saw\n &Max\n* 1.50 1.75 B: {laugh} yes.\n2.00 3.00 A: today.\n3.50 4.00 A: Twice.\n',
  );
  expect(on(graph, 'turn')).toEqual([
    ['A', 1, 4],
    ['B', 1.5, 1.75],
  ]);
  expect(on(graph, 'utterance')).toEqual([
    ['%um we saw Max', 1, 2],
    ['yes', 1.5, 1.75],
    ['today', 2, 3],
    ['Twice', 3.5, 4],
  ]);
  expect(find(graph, 'word', 'Max').to).toBe(find(graph, 'word', 'today').from);
  expect(write('ldc-telephone', graph)).toMatchObject({
    losses: [],
    text: expect.stringContaining('%um, we saw &Max'),
  });
});

test('UTF: overlapping turns share no node, and a contraction has its full form', () => {
  const graph = readGraph(
    'a',
    `<turn speaker="Al" spkrtype="male"\n startTime="1" endTime="4">{breath <contraction e_form="[it=>it]['s=>is]">it's in
<b_enamex type="LOCATION">oslo<e_enamex> <b_overlap startTime="3" endTime="4">up<hyphen>town<e_overlap></turn>
<turn speaker="Jo" spkrtype="female" startTime="3.2" endTime="6"><b_overlap startTime="3.2" endTime="4">oh no<e_overlap> way</turn>`,
  );
  expect(on(graph, 'word')).toEqual([
    ["it's", 1, null],
    ['in', null, null],
    ['oslo', null, 3],
    ['up-town', 3, 4],
    ['oh', 3.2, null],
    ['no', null, 4],
    ['way', 4, 6],
  ]);
  expect(find(graph, 'word', 'up-town').to).not.toBe(find(graph, 'word', 'no').to);
  const word = find(graph, 'word', "it's");
  expect(graph.arcsOf('lexical')).toMatchObject([
    { label: 'it', from: word.from },
    { label: 'is', to: word.to },
  ]);
  expect(on(graph, 'enamex')).toEqual([['LOCATION', null, 3]]);
  expect(write('utf', graph).losses).toEqual([]);
});

test('Festival: a time is held once, by the segments', () => {
  const graph = readGraph(
    'a',
    `EST_File utterance\nEST_Header_End\nFeatures type Text ;\nStream_Items
1 name go ; pos vb ;\n2 name pau ; end 0.1 ;\n3 name g ; end 0.2 ;\n4 name ow ; end 0.5 ;\nEnd_of_Stream_Items\nRelations
Relation Word ; ()\n1 1 0 0 0 0\nEnd_of_Relation\nRelation Segment ; ()\n1 2 0 0 2 0\n2 3 0 0 3 1\n3 4 0 0 0 2\nEnd_of_Relation
Relation Tree ; ()\n1 1 0 2 0 0\n2 3 1 0 3 0\n3 4 0 0 0 2\nEnd_of_Relation\nEnd_of_Relations\nEnd_of_Utterance\n`,
  );
  const word = find(graph, 'Word', 'go');
  expect(word).toMatchObject({
    from: find(graph, 'Segment', 'pau').to,
    to: find(graph, 'Segment', 'ow').to,
    attributes: { pos: 'vb' },
  });
  expect(below(graph, word)).toEqual(['g', 'ow']);
});

describe('the basic encoding', () => {
  test('takes lines in any order, repeats and equivalence classes', () => {
    const graph = readGraph(
      'a',
      `<2/> W/on <3/2>\n<1/1> speaker/Jo <3/2>\n<1/1> W/go <2/>\n<1/1> W/go <2/>\n<1/1> spkrtype/female <3/2>
<7/0.9> lips/round <8/1.6>\n<7/0.9> license/w1 <8/1.6>\n<1/1> license/w1 <2/>\n`,
    );
    expect(below(graph, find(graph, 'speaker', 'Jo'))).toEqual(['go', 'on']);
    expect(graph.header.speakers).toEqual([{ name: 'Jo', type: 'adult_female' }]);
    expect(graph.links().filter(({ type }) => type)).toMatchObject([
      { from: find(graph, 'W', 'go').id, to: find(graph, 'lips', 'round').id },
    ]);
    expect(find(graph, 'W', 'on').attributes).toEqual({ speaker: 'Jo' });
    expect(write('ag', graph).losses).toEqual([]);
  });
});

test.each([
  ['a.ag', '<1/9> W/a <2/3>\n', /^a.ag:1: the arc runs back/],
  ['a.ag', '<1/1> W/a <2/3>\n<2/4> W/b <3/5>\n', /^a.ag:2: node 2 has had the time 3/],
  ['a.ag', '<1/> W/a <2/>\n<2/> W/b <1/>\n', /cycle/],
  ['a.cha', '@Begin\n*A:\thi . \x151_2\x15\n', /^a.cha:2: there is no @End/],
  ['a.cha', '@Begin\n*A:\thi . \x151_\x15\n@End', /^a.cha:2: the bullet/],
  ['a.utf', '<utf>\n<turn startTime="1" endTime="2">hi', /<turn> of line 2 never ends/],
  ['a.utf', '<utf>\n<turn startTime="x" endTime="2">hi</turn></utf>', /^a.utf:2: the starttime "x"/],
  ['a.par', 'LHD: Partitur\nSAM: 8000\nLBD:\nMAU: 1 x 0 a\n', /^a.par:4: a line of MAU/],
  [
    'a.utt',
    'EST_File utterance\nEST_Header_End\nFeatures\nStream_Items\n1 name a ;',
    /^a.utt:5: .*cut short/,
  ],
  [
    'a.utt',
    'EST_File utterance\nEST_Header_End\nFeatures\nStream_Items\n1 name a ;\nEnd_of_Stream_Items Relations Relation R ;\n1 1 0 2 0 0\n2 1 1 0 0 0\nEnd_of_Relation End_of_Relations End_of_Utterance',
    /cycle/,
  ],
  ['a.lab', 'signal a\n#\n2.0 121 a\n1.0 121 b\n', /^a.lab:4: the time is earlier/],
  ['a.txt', '1.0 2.0 A: a\n3.0 B: b\n', /^a.txt:2: expected a start time/],
])('damage in %s is told with its line (%#)', (name, text, message) => {
  expect(read(name, text).messages).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['a.phn', '0 1600000000 a\n'],
  [
    'a.ag.xml',
    '<AGSet><AG><Anchor id="1" offset="0"/><Anchor id="2" offset="1600000000" unit="16kHz"/>' +
      '<Annotation id="3" type="phn" start="1" end="2"><Feature name="label">a</Feature></Annotation></AG></AGSet>',
  ],
])('%s may count more than a thousand million samples', (name, text) => {
  expect(labelsIn(readGraph(name, text)).map((label) => label.slice(1))).toEqual([['a', 0, 100_000]]);
});
