/** The public samples of the corpus formats, with the facts of their SOURCES.md, and other programs as readers. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { labelsIn, read, readGraph, roundTrip, write } from '../src/formats/testing/files.ts';
import { transcriptsOf } from '../src/graph/roles.ts';
import { checkStructure } from '../src/graph/structure.ts';
import { lacks, sharedPath } from './needs.ts';

const bytesOf = (path) => readFileSync(sharedPath('formats', path));
const open = (path) => readGraph('unnamed', bytesOf(path));
const on = (graph, tier) => labelsIn(graph).flatMap(([name, ...rest]) => (name === tier ? [rest] : []));
const tally = (values) =>
  values.reduce((counts, value) => ({ ...counts, [value]: (counts[value] ?? 0) + 1 }), {});
const sizes = (...graphs) =>
  tally(graphs.flatMap((graph) => graph.arcs().map(({ level }) => graph.level(level).name)));
const voices = (graph) => tally(graph.arcsOf('utterance').map(({ attributes }) => attributes.speaker));
const FOLDERS = {
  chat: 'chat',
  lacito: 'lacito',
  partitur: 'partitur',
  timit: 'timit',
  xwaves: 'xwaves',
  festival: 'festival',
  utf: 'utf',
  callhome: 'ldc-telephone',
  agxml: 'agtk',
};

describe.skipIf(lacks('shared'))('the samples', { timeout: 60_000 }, () => {
  const files = Object.entries({ ...FOLDERS, '../emu/BPF_collection': 'partitur' }).flatMap(
    ([folder, format]) =>
      existsSync(sharedPath())
        ? readdirSync(sharedPath('formats', folder)).map((name) => [`${folder}/${name}`, format])
        : [],
  );

  test.each(files)('%s opens by content, and is written back without loss', (path, format) => {
    const result = read('unnamed', bytesOf(path));
    expect(result.format).toBe(format);
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(result.graphs).not.toEqual([]);
    for (const { graph } of result.graphs) {
      expect(checkStructure(graph)).toEqual([]);
      const { back, losses } = roundTrip(format, graph);
      expect(losses).toEqual([]);
      expect(labelsIn(back).map(String).sort()).toEqual(labelsIn(graph).map(String).sort());
      expect(back.links()).toHaveLength(graph.links().length);
    }
  });

  test.each([
    ['testchat_long-features', { REED: 6, DARRE: 7, SALLY: 1, ENV: 1 }, {}, 2.589, 4.447],
    ['testchat_bullet-dependent', { CHI: 2 }, { '%act': 2 }, 2041.689, 2042.652],
    ['testchat_depmedia-middle', { EN2: 3, AR1: 1 }, { '%cod': 1 }, 32.221, 37.628],
    ['testchat_movskip', { CHI: 1, MOT: 1 }, {}, 2041.689, 2042.652],
    ['batchalign2_test', { PAR0: 13 }, { '%mor': 13, '%gra': 13 }, 0.125, 0.475],
    ['nzilbb_griffin-mor', { APP: 3, GRI: 11, PPP: 6, DIM: 10, UNK: 2 }, { '%mor': 24 }, 0, 10.538],
    ['autoglosser_Stammers4', { ELE: 422, ALN: 419 }, { '%gls': 682, '%eng': 688, '%com': 1 }, 0.232, 1.904],
  ])('CHAT %s', (name, speakers, dependents, start, end) => {
    const graph = open(`chat/${name}.cha`);
    expect(voices(graph)).toEqual(speakers);
    expect(sizes(graph)).toMatchObject(dependents);
    expect(on(graph, 'utterance')[0].slice(1)).toEqual([start, end]);
  });

  test('each of the 75 bullets on %wor times a word', () => {
    const words = on(open('chat/batchalign2_test.cha'), 'word');
    expect(words.filter(([, start, end]) => start !== null && end !== null)).toHaveLength(88 - 13);
  });

  test.each([
    ['LIF_NAMA', { sentence: 28, word: 255, morpheme: 417 }, 437, 0.3661, 2.9893],
    ['NRU_F5_HINAMI', { sentence: 10, word: 4 }, 34, 1.8, 9.19],
    ['TWH_T19', { sentence: 13, word: 154 }, 182, 0, 7.719344923154447],
    ['TYJ_IDIOMS', { sentence: 49, word: 526 }, 627, 4.946, 9.381],
  ])('LACITO %s', (name, counts, translations, start, end) => {
    const graph = open(`lacito/pangloss_crdo-${name}.xml`);
    expect(sizes(graph)).toMatchObject(counts);
    expect(write('lacito', graph).text.match(/<TRANSL\b/g)).toHaveLength(translations);
    expect(on(graph, 'sentence')[0].slice(1)).toEqual([start, end]);
  });

  test.each([
    ['agtk_g071a000', { TRL: 39, KAN: 39, PRB: 25, WOR: 41, MAU: 152, TR2: 39, ORT: 39 }, 6240],
    ['PolyglotDB_partitur_test', { ORT: 4, KAN: 4, TRN: 1, MAU: 19 }, 8480],
  ])('Partitur %s', (name, counts, end) => {
    const graph = open(`partitur/${name}.par`);
    expect(sizes(graph)).toEqual(counts);
    expect(on(graph, 'MAU')[0]).toEqual(['<p:>', 0, end / 16000]);
  });

  test.each([
    ['agtk_sa1', { phone: 37, word: 11, sentence: 1 }, ['she', 3050, 5723], 46720],
    ['agtk_si1027', { phone: 45, word: 12, sentence: 1 }, ['even', 1513, 7436], 49360],
    ['crowsetta_si836', { phone: 60, word: 12 }, ['no', 8529, 11094], 68720],
  ])('TIMIT %s', (stem, counts, [word, start, end], last) => {
    const companions = readdirSync(sharedPath('formats/timit')).map((name) => ({
      name,
      bytes: bytesOf(`timit/${name}`),
    }));
    for (const { name, bytes } of companions.filter((file) => file.name.startsWith(stem))) {
      const graph = readGraph(name, bytes, { companions });
      expect(sizes(graph)).toEqual(counts);
      expect(on(graph, 'word')[0]).toEqual([word, start / 16000, end / 16000]);
      expect(on(graph, 'phone').at(-1)[2]).toBe(last / 16000);
    }
  });

  test.each([
    ['agtk_f1as01p1.wrd', 68, ['a', 0, 0.21], 23.080002],
    ['agtk_f1as01p1.ton', 97, ['HiF0', 0.347871, 0.347871], 22.980262],
    ['agtk_f1as01p1.lba', 328, ['H#', 0, 0.005], 23.234999],
    ['speech_tools_key.lab', 6, ['x', 0, 0.173428], 2.01082],
    ['speech_tools_kdt_001.tilt', 7, ['phrase_start', 0.4031, 0.4031], 3.01408],
    ['festvox_kdt_001.Segment', 37, ['pau', 0, 0.399028], 3.238814],
    ['festvox_kdt_001.Word', 10, ['she', 0, 0.556038], 3.040475],
    ['PolyglotDB_test.words', 11, ['{B_TRANS}', 0, 2.609], 4.501],
  ])('xwaves %s', (name, count, first, last) => {
    for (const graph of [open(`xwaves/${name}`), readGraph(name, bytesOf(`xwaves/${name}`))])
      expect([graph.arcCount, labelsIn(graph)[0].slice(1), graph.end]).toEqual([count, first, last]);
  });

  // In ked_wr1_012, 11 syllables are the very items of their words.
  test.each([
    ['festvox_kdt_001', 106, { Word: 10, Syllable: 13, Segment: 37, IntEvent: 14 }, 0.399028],
    [
      'speech_tools_ked_wr1_012',
      625,
      { Word: 27, LabelSegment: 120, Syllable: 48 - 11, SurfacePhone: 115, Segment: 115 },
      0.265282,
    ],
    ['merlin_testutt_001', 85, { Word: 5, Syllable: 8, Segment: 20, Unit: 19 }, 0.22],
    ['merlin_testutt_002', 290, { Word: 21, Syllable: 25, Segment: 71, Unit: 70 }, 0.22],
  ])('Festival %s', (name, items, counts, end) => {
    const graph = open(`festival/${name}.utt`);
    expect(graph.arcCount).toBe(items);
    expect(sizes(graph)).toMatchObject(counts);
    expect(on(graph, 'Segment')[0]).toEqual(['pau', 0, end]);
    const nodes = (text) =>
      [...text.matchAll(/^Relation (\S+).*\n([^]*?)End_of/gm)].map(([, id, lines]) => [
        id,
        lines.split('\n').length,
      ]);
    expect(nodes(write('festival', graph).text)).toEqual(nodes(String(bytesOf(`festival/${name}.utt`))));
  });

  test('UTF', () => {
    const english = open('utf/SCTK_test.eng.utf');
    expect(sizes(english)).toMatchObject({ turn: 2, lexical: 2, unclear: 1 });
    expect(on(english, 'turn')[0]).toEqual(["Hi guys %uh Good we're morning's everybody here", 49, 51.775]);
    const mandarin = open('utf/SCTK_test.man.utf');
    expect(sizes(mandarin)).toMatchObject({ section: 1, turn: 1 });
    expect(on(mandarin, 'turn')).toEqual([[expect.stringMatching(/\p{sc=Han}/u), 1, 1]]);
  });

  test.each([
    ['agtk_en_4065', { A: 119, B: 131 }, '%um, how are you guys? How is &Chris and', 545.25, 1143.07],
    ['SCTK_test', { B: 1, A: 1, A1: 2 }, 'she ((has)) a (())', 51.34, 75.77],
    ['SCTK_test.man2004', { A: 6 }, 'alone 诶 beg 诶这子', 1, 153],
    ['SCTK_test.arb2004', { A: 22, B: 11 }, '%أه أه The previous', 1, 19.6],
  ])('telephone speech %s', (name, speakers, text, start, last) => {
    const graph = open(`callhome/${name}.txt`);
    const first = transcriptsOf(graph).find((turn) => turn.start >= start);
    expect([voices(graph), first.start, graph.end]).toEqual([speakers, start, last]);
    expect(first.arc.attributes['ldc-text']).toContain(text);
  });

  test.each([
    // Ten annotations start on their sentence's last anchor, and are given untimed starts of their own.
    ['agtk_timit.xml', 5, 216 + 10, { txt: 5, phn: 206, wrd: 60 }],
    ['transcriber-ag_frint980428.tag', 1, 20, { noise: 5, segment: 15, turn: 6, section: 4, background: 4 }],
    ['transcriber-ag_exemple_stereo.tag', 1, 65, { turn: 26, unit: 28, segment: 28, background: 2 }],
    [
      'transcriber-ag_frint980428.aglib.tag',
      1,
      17,
      { noise: 5, segment: 15, turn: 6, section: 4, background: 3, topic: 1 },
    ],
  ])('AGTK %s', (name, recordings, anchors, counts) => {
    const graphs = read('unnamed', bytesOf(`agxml/${name}`)).graphs.map(({ graph }) => graph);
    expect([graphs.length, graphs.flatMap((graph) => graph.nodes()).length, sizes(...graphs)]).toEqual([
      recordings,
      anchors,
      counts,
    ]);
  });
});

const folder = mkdtempSync(join(tmpdir(), 'tierline-corpus-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const run = (program, ...flags) => execFileSync(program, flags, { encoding: 'utf8', stdio: 'pipe' });

const talk = readGraph(
  'take.csv',
  `level,label,start,end,speaker,role
text,good day,0.5,2,Ada,transcript
text,no,1.5,3,Bo,transcript
word,good,0.5,1,Ada,word
word,day,1.25,2,Ada,word
word,no,2,3,Bo,word`,
);

describe.skipIf(lacks('shared', 'ch_lab', 'ch_utt'))(
  'the Edinburgh Speech Tools',
  { timeout: 60_000 },
  () => {
    test('ch_lab reads our labels', () => {
      const labels = run('ch_lab', saved('a.lab', write('xwaves', talk).bytes), '-otype', 'esps');
      expect(on(readGraph('a', labels), 'labels').filter(([label]) => /good|day|no/.test(label))).toEqual(
        on(talk, 'word'),
      );
    });

    test.each(['festvox_kdt_001', 'merlin_testutt_002', ''])('ch_utt reads our utterance %s', (name) => {
      const graph = name ? open(`festival/${name}.utt`) : talk;
      const back = readGraph('a', run('ch_utt', saved('a.utt', write('festival', graph).bytes)));
      expect(on(back, 'Word')).toEqual(on(graph, name ? 'Word' : 'word'));
      expect([back.arcCount, back.links().length]).toEqual([graph.arcCount, graph.links().length]);
    });
  },
);

/** Debian ships utf_filt without a DTD. This one has the parts of UTF that the writer makes for a conversation. */
const DTD = `<!SGML "ISO 8879:1986" CHARSET BASESET "ISO 646-1983//CHARSET International Reference Version (IRV)//ESC 2/5 4/0"
DESCSET 0 9 UNUSED 9 2 9 11 2 UNUSED 13 1 13 14 18 UNUSED 32 95 32 127 1 UNUSED
CAPACITY PUBLIC "ISO 8879:1986//CAPACITY Reference//EN" SCOPE DOCUMENT
SYNTAX SHUNCHAR NONE BASESET "ISO 646-1983//CHARSET International Reference Version (IRV)//ESC 2/5 4/0" DESCSET 0 128 0
FUNCTION RE 13 RS 10 SPACE 32 NAMING LCNMSTRT "" UCNMSTRT "" LCNMCHAR "_-." UCNMCHAR "_-." NAMECASE GENERAL YES ENTITY NO
DELIM GENERAL SGMLREF SHORTREF SGMLREF NAMES SGMLREF QUANTITY SGMLREF NAMELEN 99
FEATURES MINIMIZE DATATAG NO OMITTAG YES RANK NO SHORTTAG YES LINK SIMPLE NO IMPLICIT NO EXPLICIT NO
OTHER CONCUR NO SUBDOC NO FORMAL NO APPINFO NONE>
<!DOCTYPE utf [
<!ELEMENT utf - - (conversation_trans)> <!ELEMENT conversation_trans - - (turn*)>
<!ELEMENT turn - - (#PCDATA|separator|time|wtime)+> <!ELEMENT (separator|time|wtime) - O EMPTY>
<!ATTLIST utf dtd_version (utf-1.0) #REQUIRED audio_filename CDATA #REQUIRED language CDATA #REQUIRED
  scribe CDATA #IMPLIED version CDATA #IMPLIED version_date CDATA #IMPLIED>
<!ATTLIST conversation_trans recording_date CDATA #IMPLIED>
<!ATTLIST turn speaker CDATA #REQUIRED spkrtype (male|female|child|unknown) #REQUIRED startTime CDATA #REQUIRED
  endTime CDATA #REQUIRED channel CDATA #IMPLIED dialect CDATA #IMPLIED mode CDATA #IMPLIED fidelity CDATA #IMPLIED>
<!ATTLIST time sec CDATA #REQUIRED>
<!ATTLIST wtime startTime CDATA #REQUIRED endTime CDATA #REQUIRED clust CDATA #IMPLIED conf CDATA #IMPLIED>
<!ENTITY gap "<separator>"> <!SHORTREF words " " gap "&#RE;" gap> <!USEMAP words turn>
]>
`;

test.skipIf(lacks('sctk', 'onsgmls'))('utf_filt reads our UTF', { timeout: 60_000 }, () => {
  const [input, output] = [saved('a.utf', write('utf', talk).bytes), join(folder, 'a.stm')];
  run(
    'sctk',
    'utf_filt',
    '-s',
    'onsgmls',
    '-f',
    'STM',
    '-e',
    saved('utf.dtd', DTD),
    '-i',
    input,
    '-o',
    output,
  );
  const spoken = transcriptsOf(readGraph('a.stm', readFileSync(output))).filter(({ speaker }) =>
    /^(ada|bo)$/i.test(speaker),
  );
  expect(
    spoken.map(({ arc, start, end }) => [arc.label.toLowerCase().replace(/ +/g, ' '), start, end]),
  ).toEqual(on(talk, 'text'));
});
