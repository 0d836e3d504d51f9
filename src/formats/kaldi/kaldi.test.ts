import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkStructure } from '../../graph/structure.ts';
import { read, roundTrip, write } from '../testing/files.ts';
import { SEEDED } from '../testing/graphs.ts';
import { anyTranscript, speechIn, squeezed } from '../testing/speech.ts';
import { unzip } from '../zip.ts';

const FOLDER = {
  segments: 'ann-1 call 0.500 2.000\nbo-1 call 1.000 3.000\n',
  text: 'ann-1 café noir\nbo-1\n',
  utt2spk: 'ann-1 ann\nbo-1 bo\n',
  spk2utt: 'ann ann-1\nbo bo-1\n',
  spk2gender: 'ann f\nbo m\n',
  'wav.scp': 'call sph2pipe -f wav call.sph |\n',
};

function open(files, lead = 'segments', encode = (text) => Buffer.from(text)) {
  const companions = Object.entries(files).map(([name, text]) => ({
    name: `data/${name}`,
    bytes: encode(text),
  }));
  return read(`data/${lead}`, encode(files[lead]), { companions });
}

test('segments keep their text, speakers and times', () => {
  fc.assert(
    fc.property(anyTranscript({ overlaps: false }), (graph) => {
      expect(speechIn(roundTrip('kaldi', graph).back)).toEqual(speechIn(graph, squeezed, 'take'));
    }),
    SEEDED,
  );
});

test.each([
  ['from segments', 'segments', undefined],
  ['from utt2spk', 'utt2spk', undefined],
  [
    'in UTF-16 with CRLF and tabs',
    'segments',
    (text) => Buffer.from(text.replaceAll('\n', '\r\n').replace(' ', '\t'), 'utf16le'),
  ],
])('a folder reads %s, and is written back with its command as text', (_, lead, encode) => {
  const { graphs, messages, consumed } = open(FOLDER, lead, encode);
  expect([messages, consumed.length, graphs.map(({ recording }) => recording)]).toEqual([[], 5, ['call']]);
  const { bytes, losses } = write('kaldi', graphs[0].graph);
  const files = unzip({ name: 'z', bytes }).map((file) => [
    file.name.slice(2),
    Buffer.from(file.bytes).toString().replaceAll('take ', 'call '),
  ]);
  expect(Object.fromEntries(files)).toEqual(FOLDER);
  expect(losses).toEqual([expect.stringContaining('wav.scp repeats a command')]);
});

test('files that disagree are reported', () => {
  expect(open({ ...FOLDER, text: 'ann-1 hi\ncy-1 lost\n' }).messages).toEqual([
    'data/text: the utterance "bo-1" is missing; is the file cut short?',
    'data/text:2: the utterance "cy-1" has no segment',
  ]);
});

test('without segments, each utterance is a recording', () => {
  const { graphs } = open(
    { text: 'a hi\nb ho\n', utt2spk: 'a ann\nb bo\n', utt2dur: 'a 1.5\nb 2\n' },
    'utt2spk',
  );
  expect(graphs.map(({ recording, graph }) => [recording, ...speechIn(graph)])).toEqual([
    ['a', '[0,1.5,"ann","hi"]'],
    ['b', '[0,2,"bo","ho"]'],
  ]);
});

test('a mutated folder gives valid graphs or a diagnostic', () => {
  const insert = fc.constantFrom('', ' ', '\n', '-1', '1e999', '\0');
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(FOLDER)),
      fc.nat(45),
      fc.nat(8),
      insert,
      (name, at, cut, put) => {
        const { graphs, diagnostics } = open({
          ...FOLDER,
          [name]: FOLDER[name].slice(0, at) + put + FOLDER[name].slice(at + cut),
        });
        expect(graphs.length + diagnostics.length).toBeGreaterThan(0);
        for (const { graph } of graphs) expect(checkStructure(graph)).toEqual([]);
      },
    ),
    SEEDED,
  );
});
