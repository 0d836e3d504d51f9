/** Laws that hold for every format. A format that joins the registry is tested here with no further step. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkStructure } from '../graph/structure.ts';
import { formats } from './registry.ts';
import { labelsIn, read, readGraph, write } from './testing/files.ts';
import { anyGraph, SEEDED } from './testing/graphs.ts';

const writable = formats.filter((format) => format.write);
const sample = readGraph(
  'take.csv',
  `level,label,start,end,speaker,role
turn,Zoë,0.5,2.25,,speaker
turn,Bo,2,3.5,,speaker
text,café noir,0.5,2.25,Zoë,transcript
word,café,0.5,1.125,Zoë,word
word,noir,1.125,2.25,Zoë,word
region,,0,4,,region`,
);

function expectValid({ graphs }) {
  for (const { graph } of graphs) expect(checkStructure(graph)).toEqual([]);
}

test('the table in docs/formats.md is the registry (update with vitest -u)', async () => {
  const rows = formats.map(({ id, title, extensions, keeps, manyRecordings, settings = [], write }) => [
    write ? title : `${title} (read only)`,
    `\`${id}\``,
    extensions.map((extension) => `\`${extension}\``).join(', '),
    manyRecordings ? 'many' : 'one',
    keeps,
    settings.map((setting) => `\`${setting.id}\``).join(', '),
  ]);
  const heading = ['Format', 'Id', 'Extensions', 'Recordings', 'What it keeps', 'Settings'];
  const table = [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`);
  const path = '../../docs/formats.md';
  const page = readFileSync(new URL(path, import.meta.url), 'utf8');
  const made = page.replace(/^\| Format .*\n(\|.*\n)*/m, () => table.join(''));
  expect(made).toContain(table.join(''));
  await expect(made).toMatchFileSnapshot(path);
});

test.each([
  ['', 'a: the file is empty'],
  [
    'Dear all,\nsee you soon.\n',
    expect.stringContaining('a: the content is not in a known annotation format'),
  ],
])('%j is refused with its cause', (text, message) => {
  expect(read('a', text)).toMatchObject({ graphs: [], messages: [message] });
});

test('a file of nothing but damage is given up', () => {
  const { graphs, messages } = read('a', `label,start,end\n${'x,y,z\n'.repeat(20_000)}`);
  expect(graphs).toEqual([]);
  expect(messages.at(-1)).toBe('a:10002: more than 10000 lines are damaged, so the file was not read');
});

describe.each(writable)('$title', ({ id, extensions }) => {
  const { text, bytes } = write(id, sample);
  const name = `take${extensions[0]}`;

  // Bare text is known by its extension, and each of its lines counts, even an empty one.
  const timed = read(name, text).graphs.some(({ graph }) => graph.end > 0);
  const layouts = [
    ['no extension', 'take', text],
    ['a wrong extension', id === 'ctm' ? 'take.csv' : 'take.ctm', text],
    ['no final line end', name, text.trimEnd()],
    ['blank lines', name, `\n${text.replaceAll('\n', '\n\n')}`],
  ];

  const variants = [
    ...(timed ? layouts : []),
    ['gzip', `${name}.gz`, gzipSync(text)],
    ['a byte-order mark and CRLF', name, `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR', name, text.replaceAll('\n', '\r')],
    ['UTF-16 with no mark', name, Buffer.from(text, 'utf16le')],
    ['Latin-1', name, Buffer.from(text, 'latin1')],
  ];

  // A zip is no text; its format's own tests vary the files in it.
  test.each(name.endsWith('.zip') ? [] : variants)('reads the same with %s', (_, fileName, content) => {
    const expected = labelsIn(readGraph(name, text));
    expect(expected).not.toEqual([]);
    expect(labelsIn(readGraph(fileName, content))).toEqual(expected);
  });

  test('writes any graph as a file that reads without an error and converts to every other format', () => {
    let turn = 0;
    for (const other of writable) write(other.id, readGraph(name, bytes));
    fc.assert(
      fc.property(anyGraph(), (graph) => {
        const result = read(name, write(id, graph).bytes, { format: id });
        expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
        expectValid(result);
        // The formats take turns, so that every pair is tried and the test grows only with their number.
        for (const back of result.graphs)
          for (let count = 0; count < 4; count++) write(writable[turn++ % writable.length].id, back.graph);
      }),
      { ...SEEDED, numRuns: 30 },
    );
  });

  test('gives valid graphs or a diagnostic for a mutated file', () => {
    const insert = fc.constantFrom(
      '',
      '\n',
      ' ',
      '"',
      ',',
      '-',
      '9',
      '1e999',
      '<NA>',
      '*',
      '{',
      '\0',
      '\xff',
    );
    const edits = fc.array(fc.tuple(fc.nat(bytes.length), fc.nat(12), insert), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(edits, (changes) => {
        const mutated = [...bytes];
        for (const [at, cut, put] of changes) mutated.splice(at, cut, ...Buffer.from(put, 'latin1'));
        const result = read(name, Uint8Array.from(mutated));
        expect(result.graphs.length + result.diagnostics.length).toBeGreaterThan(0);
        expectValid(result);
      }),
      { ...SEEDED, numRuns: 300 },
    );
  });
});
