import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { labelsIn, readGraph, roundTrip, write } from '../src/formats/testing/files.ts';
import { anyGraph, SEEDED } from '../src/formats/testing/graphs.ts';
import { sampleGraph } from '../src/graph/testing/samples.ts';
import { lacks, sharedPath } from './needs.ts';

const LAYOUTS = ['long', 'short', 'chronological'];

// As Praat counts them: the end time, each tier's labels (a star marks points), and the first label.
const BOBBY = [1.194625, '"word" 4; phrase 1; * 4', ['"""BOBBY"""\nNoun', 0.064691, 0.411565]];
const CZECH = [3.608, 'phoneme* 43; phone 47; syllable 19; word 11; phrase 1', ['j', 0.120889, 0.120889]];
const FACTS = {
  praatIO_bobby_words_with_newlines: BOBBY,
  praatIO_bobby_words_with_newlines_longfile_elan: BOBBY,
  praatIO_all_tiers_have_the_same_name: [1, 'Mary 1; Mary 1; Mary 1', ['Mary', 0.065886, 0.234288]],
  praatIO_mary_with_negative_zero: [1.869687, 'phone 14; word 4; pitch* 4', ['m', 0.31542, 0.385268]],
  'crowsetta_the_north_wind_and_the_sun.utf16': [
    1.283265306122449,
    'phonemes 15; syllable nuclei* 6',
    ['ð', 0.06835, 0.088677],
  ],
  PolyglotDB_mfa_test: [5, 'words 3; phones 18', ['ASPIRIN', 0, 0.53593]],
  PolyglotDB_maus_test: [5, 'ORT 3; KAN 3; MAU 21', ['ASPIRIN', 0, 0.53593]],
  rPraat_H: CZECH,
  'rPraat_H.binary': CZECH,
  'rPraat_H.chronological': CZECH,
};

const filesIn = (...folder) =>
  readdirSync(sharedPath(...folder))
    .filter((name) => name.endsWith('.TextGrid'))
    .map((name) => readFileSync(sharedPath(...folder, name)));

describe.skipIf(lacks('shared'))('public TextGrids', () => {
  test('all have their facts here', () => {
    expect(filesIn('formats', 'textgrid')).toHaveLength(Object.keys(FACTS).length);
  });

  test.each(Object.entries(FACTS))(
    '%s opens by content and survives round trips',
    (name, [end, tiers, first]) => {
      const graph = readGraph('take', readFileSync(sharedPath('formats', 'textgrid', `${name}.TextGrid`)));
      const counts = graph.levels.map(
        ({ id, name, kind }) =>
          `${name}${kind === 'event' ? '*' : ''} ${graph.arcsOf(id).filter(({ label }) => label).length}`,
      );
      expect([graph.header.start, graph.header.end, counts.join('; ')]).toEqual([0, end, tiers]);
      expect(
        labelsIn(graph)
          .find(([, label]) => label)
          .slice(1),
      ).toEqual([first[0], expect.closeTo(first[1], 6), expect.closeTo(first[2], 6)]);

      for (const layout of LAYOUTS) {
        const { back, losses } = roundTrip('textgrid', graph, { settings: { layout } });
        expect([back.toData(), losses]).toEqual([graph.toData(), []]);
      }
      expect(roundTrip('tierline', graph).back.toData()).toEqual(graph.toData());
      expect(labelsIn(roundTrip('csv', graph).back)).toEqual(labelsIn(graph));
    },
  );
});

test.skipIf(lacks('shared'))(
  "EMU's TextGrids, one of which has a hole in a tier, survive a round trip",
  () => {
    const graphs = filesIn('emu', 'TextGrid_collection').map((bytes) => readGraph('take', bytes));
    expect(graphs).toHaveLength(7);
    for (const graph of graphs) expect(roundTrip('textgrid', graph).back.toData()).toEqual(graph.toData());
  },
);

/** Has Praat open each file and save it again, and returns what it saved. */
function throughPraat(files, form) {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-praat-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  files.forEach((bytes, at) => writeFileSync(join(folder, `${at}.in`), bytes));
  const steps = files.map(
    (_, at) => `Read from file: "${at}.in"\nSave as ${form} file: "${at}.out"\nRemove\n`,
  );
  writeFileSync(join(folder, 'save.praat'), steps.join(''));
  execFileSync('praat', ['--no-pref-files', '--run', join(folder, 'save.praat')]);
  return files.map((_, at) => readFileSync(join(folder, `${at}.out`)));
}

function expectSameGraphs(actual, expected) {
  expect(actual.map((bytes) => readGraph('take', bytes).toData())).toEqual(
    expected.map((bytes) => readGraph('take', bytes).toData()),
  );
}

describe.skipIf(lacks('praat'))('Praat', () => {
  // Overlaps, gaps, events, quotes, IPA, untimed words and timeless levels.
  const graphs = [sampleGraph().graph, ...fc.sample(anyGraph(), { ...SEEDED, numRuns: 80 })];
  const ours = (layout) => graphs.map((graph) => write('textgrid', graph, { settings: { layout } }).bytes);

  test.each(LAYOUTS)('finds every label and time in our %s files', (layout) => {
    expectSameGraphs(throughPraat(ours(layout), 'text'), ours('long'));
  });

  test.each(['short text', 'chronological text', 'binary'])(
    'saves %s files that we read the same',
    (form) => {
      expectSameGraphs(throughPraat(ours('long'), form), ours('long'));
    },
  );

  test('lays out the long form as we do', () => {
    const { bytes, text } = write(
      'textgrid',
      readGraph('a', 'label,start,end,kind\nyes,1,2,\nH*,1.5,1.5,event'),
    );
    expect(throughPraat([bytes], 'text')[0].toString()).toBe(text);
  });

  test.skipIf(lacks('shared'))('sees no difference between a public file and our copy of it', () => {
    const originals = filesIn('formats', 'textgrid');
    const copies = originals.map((bytes) => write('textgrid', readGraph('take', bytes)).bytes);
    const saved = (files) =>
      throughPraat(files, 'short text').map((bytes) =>
        new TextDecoder(bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes).replace(/^-0$/gm, '0'),
      );
    expect(saved(copies)).toEqual(saved(originals));
  });
});
