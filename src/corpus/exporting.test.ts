import { strToU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readFile } from '../formats/read.ts';
import { formats } from '../formats/registry.ts';
import { type Exported, exportItems } from './exporting.ts';
import { blankAnnotation } from './opening.ts';
import { pack } from './packed-graph.ts';

test('a zip has a safe and distinct name for every recording', async () => {
  const items = ['../up', 'talk', 'Talk', '__proto__'].map((recording) => ({
    recording,
    graph: blankAnnotation(),
  }));
  const { blob, fileName } = exportItems('tierline', items, {});
  expect(fileName).toBe('recordings-tierline.zip');
  expect(Object.keys(unzipSync(new Uint8Array(await blob.arrayBuffer())))).toEqual(
    ['___up', 'talk', 'Talk (2)', '__proto__'].map((stem) => `${stem}.tierline.json`),
  );
});

const corpus = ['a', 'b'].map((recording) => {
  const files = Object.entries({
    phn: '0 800 w\n800 1600 ih\n',
    wrd: '0 1600 we\n',
    txt: '0 1600 We do.\n',
  }).map(([ending, text]) => ({ name: `${recording}.${ending}`, bytes: strToU8(text) }));
  return { recording, files, graph: pack(readFile(files[0], { companions: files }).graphs[0].graph) };
});
const entriesOf = async ({ blob }: Exported) => unzipSync(new Uint8Array(await blob.arrayBuffer()));

test.each(formats.filter(({ write }) => write).map(({ id }) => id))(
  'a corpus goes into a zip as %s',
  async (id) => {
    const names = Object.keys(await entriesOf(exportItems(id, corpus, {}, true)));
    expect([...new Set(names.map((name) => name[0]))]).toEqual(['a', 'b']);
    if (id === 'kaldi') expect(names).toContain('b/segments');
  },
);

test("TIMIT's three files come back as they were", async () => {
  const exported = exportItems('timit-set', corpus, {});
  const expected = corpus.flatMap(({ files }) => files.map(({ name, bytes }) => [name, bytes]));
  expect(await entriesOf(exported)).toEqual(Object.fromEntries(expected));
});
