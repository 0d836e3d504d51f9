import fc from 'fast-check';
import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { describe, readFile } from '../read.ts';
import { checkSubmission } from './check.ts';
import { idFaults, splitId } from './exp-id.ts';
import { inputsOfIndex, packSubmission } from './submission.ts';
import { tar, untar } from './tar.ts';

const ID = 'lab_03_stt1x_eval03_eng_cts_spch_base_1';
const [CTM, TXT] = [`output/${ID}/a.ctm`, `output/${ID}.txt`];
const file = (name: string, text: string) => ({ name, bytes: strToU8(text) });
const { graphs } = readFile(file('all.ctm', 'a A 0.5 0.25 one\nb B 1.5 0.25 two 0.5\n'));
const description = {
  primary: true,
  description: 'Small.\n4. Training: not a heading',
  training: 'None.',
  time: '1 h',
};
const packed = packSubmission(
  { id: splitId(ID)!, number: '1', description, inputsUsed: '' },
  graphs,
  new Date(1e12),
);
const texts = Object.fromEntries(
  untar(gunzipSync(packed.bytes)).map(({ name, bytes }) => [name, strFromU8(bytes)]),
);

function faults(changes: Record<string, string | undefined>, inputs?: string[], name = 'lab_1.tgz') {
  const files = Object.entries({ ...texts, ...changes }).flatMap(([path, text]) =>
    text === undefined ? [] : file(path, text),
  );
  return checkSubmission({ name, bytes: gzipSync(tar(files, new Date(0))) }, inputs).diagnostics.map(
    describe,
  );
}

test('the archive has a description, and a file with headers for each input', () => {
  expect(packed).toMatchObject({
    name: 'lab_1.tgz',
    diagnostics: [],
    paths: [TXT, CTM, `output/${ID}/b.ctm`],
  });
  expect(texts[`output/${ID}/b.ctm`]).toMatch(
    new RegExp(`^;; EXP-ID: ${ID}\n;; INPUTS:\nb 2 1.50* 0.25 two 0.5 lex unknown\n$`),
  );
  expect(faults({}, ['a', 'b'])).toEqual([]);
});

test('an index names each input once', () => {
  expect(inputsOfIndex(file('i.uem', 'audio/x/a.sph 1 0 9\naudio/x/a.sph 2 0 9\nb 1 0 9\n'))).toEqual([
    'a',
    'b',
  ]);
  expect(() => inputsOfIndex(file('i.uem', 'a 1 0 9\nb 1 x 9\n'))).toThrow(/^i\.uem:2: /);
});

test.each([
  [CTM, ID, 'other', ':1: the EXP-ID is "other"'],
  [CTM, ';; INPUTS:', ';;', ':2: the second line'],
  [CTM, 'INPUTS:', 'INPUTS: gone.mdtm', ':2: the input "gone.mdtm" is not'],
  [CTM, '\na 1', '\nz 1', ':3: the source is "z"'],
  [CTM, '\na 1', '\na A', ':3: the channel'],
  [CTM, ' 0.5', ' -0.5', ':3: the start'],
  [CTM, ' NA', ' 1.5', ':3: the confidence'],
  [CTM, ' lex', ' word', ':3: the type'],
  [CTM, ' unknown', '', ':3: a record has 8 fields'],
  [TXT, 'yes', 'maybe', ':3: Primary must be'],
  [TXT, 'base', 'best', ':1: the EXP-ID is'],
  [TXT, '1 h', '', ':12: "5. Execution Time" is empty'],
])('%s with %j as %j', (path, from, to, told) => {
  expect(faults({ [path]: texts[path].replace(from, to) })).toEqual([
    expect.stringContaining(`lab_1.tgz/${path}${told}`),
  ]);
});

test('faults of names and layout', () => {
  expect(faults({ [TXT]: undefined }).join()).toMatch(/description is missing/);
  expect(faults({ 'notes.txt': 'x' }).join()).toMatch(/notes.txt: only output/);
  expect(faults({ '../x': 'x' }).join()).toMatch(/leads out of its folder/);
  expect(faults({}, ['a', 'c']).join()).toMatch(/b\.ctm: the index has no such input.*c\.ctm: it is missing/);
  expect(faults({}, undefined, 'lab.tgz').join()).toMatch(/SITE_NUMBER/);
  expect(faults({}, undefined, 'cu_2.tgz').join()).toMatch(/the site is not "cu"/);
  expect(faults({ [TXT.replace('base', 'b')]: texts[TXT].replace('base', 'b') }).join()).toMatch(
    /primary too/,
  );
  expect([...idFaults(splitId('expt_04_stt1x_dev_eng_cts_ref_a.b_0')!).keys()].sort()).toEqual([
    'condition',
    'data',
    'run',
    'site',
    'system',
    'year',
  ]);
});

test('a cut archive is refused, and a damaged one never throws', () => {
  const plain = gunzipSync(packed.bytes);
  const check = (bytes: Uint8Array) =>
    checkSubmission({ name: 'lab_1.tgz', bytes }).diagnostics.map(describe).join();
  expect(check(packed.bytes.subarray(0, -9))).toMatch(/cut short/);
  fc.assert(
    fc.property(fc.nat(plain.length - 1025), fc.nat(255), (at, byte) => {
      expect(check(gzipSync(plain.subarray(0, at + 1)))).toMatch(/cut short|not a tar/);
      check(gzipSync(plain.with(at, byte)));
    }),
    { seed: 5 },
  );
});
