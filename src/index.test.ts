import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { examplesIn } from '../scripts/doc-examples.ts';
import * as library from './index.ts';

const { query, read, score, validate } = library;
const turns = (start: number) => read('a.rttm', `SPEAKER a 1 ${start} 4 <NA> <NA> A <NA> <NA>\n`);

test('the examples of docs/library.md print what it says', async () => {
  const { program, output } = examplesIn('docs/library.md');
  const folder = mkdtempSync(join(tmpdir(), 'tierline-library-'));
  const file = join(folder, 'examples.ts');
  writeFileSync(file, program.replace("'tierline'", JSON.stringify(resolve('src/index.ts'))));
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  await import(file).finally(() => rmSync(folder, { recursive: true }));
  const printed = log.mock.calls.map((values) => `${values.join(' ')}\n`).join('');
  log.mockRestore();
  expect(output).not.toBe('');
  expect(printed).toBe(output);
});

test('docs/plugins.md shows the example as it is', () => {
  expect(readFileSync('docs/plugins.md', 'utf8')).toContain(readFileSync('examples/word-list.js', 'utf8'));
});

test('the surface is the one promised', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'Graph GraphBuilder QueryError installPlugin listFormats query read score validate write',
  );
});

test('damage throws, unless the caller takes the report', () => {
  const text = 'a 1 0 1 one\na 1 x 1 two\n';
  expect(() => read('a.ctm', text)).toThrow(/^a\.ctm:2: /);
  const report = vi.fn();
  expect(read('a.ctm', text, { report })[0].graph.arcCount).toBe(1);
  expect(report).toHaveBeenCalledWith(expect.objectContaining({ severity: 'error', line: 2 }));
});

test('settings and regions count, and a wrong setting is refused', () => {
  const regions = read('a.uem', 'a 1 0 2\n');
  expect(score('der', turns(0), turns(0.2), { regions }).overall.errorRate).toBeCloseTo(10);
  expect(score('der', turns(0), turns(0.2), { regions, collar: 0.25 }).overall.errorRate).toBe(0);
  for (const wrong of [{ colar: 1 }, { collar: '1' }, { collar: -1 }, { collar: NaN }])
    expect(() => score('der', turns(0), turns(0), wrong)).toThrow(RangeError);
});

test('a faulty query and a faulty graph are told', () => {
  expect(() => query(turns(0), '[nothing')).toThrow(library.QueryError);
  const builder = new library.GraphBuilder();
  builder.segment(builder.level({ name: 'w', kind: 'segment' }), 2, 1, 'x');
  expect(validate(builder.build())[0].message).toContain('before it starts');
});
