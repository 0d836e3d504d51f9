import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { NamedGraph } from '../src/formats/format.ts';
import { readFile } from '../src/formats/read.ts';
import { Source } from '../src/formats/source.ts';
import { writeFile } from '../src/formats/write.ts';
import { alternativeOf, itemsOf, regionsOf, transcriptsOf, wordsOf } from '../src/graph/roles.ts';
import { checkStructure } from '../src/graph/structure.ts';
import { lacks, sharedPath } from './needs.ts';

const skipped = lacks('shared');
const NIST_FILE = /\.(rttm|mdtm|ctm|stm|uem)(?:\.gz)?$/;
/** md-eval refuses it too: it has a negative duration. */
const REFUSED = 'scoring/nist-md-eval/md_test13.sys.rttm';

function filesUnder(folder: string): string[] {
  if (skipped) return [];
  return readdirSync(sharedPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => NIST_FILE.test(name))
    .map((name) => `${folder}/${name}`)
    .sort();
}

function open(name: string) {
  const file = { name, bytes: readFileSync(sharedPath(name)) };
  const options = name.includes('/mand_') ? { encoding: 'gb2312' } : {};
  const format = NIST_FILE.exec(name)?.[1] ?? '';
  return { expected: format, text: new Source(file, options).text, ...readFile(file, options) };
}

/** A file's records without its reader: numbers by value, and without what only pads a line. */
function recordsOf(text: string, format: string): string[] {
  const times = format === 'rttm' || format === 'stm' ? [3, 4] : [2, 3];
  const confidence = { rttm: 8, ctm: 5, mdtm: 5 }[format];
  return text
    .split('\n')
    .filter((line) => /^\s*[^\s;#]/.test(line))
    .map((line) =>
      line
        .trim()
        .split(/\s+/)
        .map((field, at) =>
          times.includes(at) || at === confidence ? field.replace(/^-?\d*\.?\d+/, (n) => `${+n}`) : field,
        )
        .join(' ')
        .replace(/( <NA>)+$/i, '')
        .replace(/ \* \* (<ALT\w*>).*/, ' * * $1'),
    )
    .sort();
}

function commentsOf(text: string): Set<string> {
  return new Set(text.match(/^\s*[;#].*/gm)?.map((line) => line.replace(/^[\s;#]+/, '').trim()));
}

describe.skipIf(skipped)('the facts in SOURCES.md', () => {
  const sources = skipped ? '' : readFileSync(sharedPath('formats/SOURCES.md'), 'utf8');
  const sum = (items: { start: number; end: number }[]) => items.reduce((t, i) => t + i.end - i.start, 0);

  test.each(filesUnder('formats'))('%s', (name) => {
    const row = sources.split('\n').find((line) => line.startsWith(`| \`${name.split('/').at(-1)}\``)) ?? '';
    const facts = row.split('|').at(-2) ?? '';
    const fact = (pattern: RegExp) => Number(pattern.exec(facts)?.[1] ?? 0);
    const { graphs, expected: format, diagnostics } = open(name);
    const all = <T>(view: (graph: NamedGraph['graph']) => readonly T[]) =>
      graphs.flatMap(({ graph }) => view(graph));
    const turns = all((graph) => itemsOf(graph, 'speaker'));

    expect(diagnostics).toEqual([]);
    expect(graphs).toHaveLength(fact(/(\d+) recording id/));
    const blocks = all((graph) => [
      ...new Map(
        graph
          .arcs()
          .flatMap((arc) => alternativeOf(arc) ?? [])
          .map((one) => [one.block, one.branches]),
      ).values(),
    ]);
    expect(blocks).toHaveLength(fact(/(\d+) ALT blocks/));
    const marks = blocks.reduce((count, branches) => count + branches + 1, 0);
    expect(all((graph) => graph.arcs()).length + marks + fact(/SPKR-INFO (\d+)/)).toBe(fact(/(\d+) records/));

    const voiced = format === 'stm' ? all(transcriptsOf) : turns;
    expect(new Set(voiced.map(({ speaker }) => speaker)).size).toBe(fact(/(\d+) speaker/));
    expect(sum(format === 'uem' ? all(regionsOf) : turns)).toBeCloseTo(fact(/sum to ([\d.]+)/), 2);
    if (format === 'rttm') {
      expect(turns).toHaveLength(fact(/SPEAKER (\d+)/));
      expect(all(wordsOf)).toHaveLength(fact(/LEXEME (\d+)/));
      expect(all((graph) => itemsOf(graph, 'su'))).toHaveLength(fact(/SU (\d+)/));
      expect(all((graph) => graph.header.speakers)).toHaveLength(fact(/SPKR-INFO (\d+)/));
    }
    const first = /first `(.*?)…?`/.exec(facts)?.[1] ?? '';
    const written = recordsOf(new TextDecoder().decode(writeFile(format, graphs).bytes), format);
    expect(written.some((line) => line.startsWith(recordsOf(first, format)[0] ?? '?'))).toBe(true);
  });
});

describe.skipIf(skipped)('a round trip keeps every record and comment', { timeout: 120_000 }, () => {
  // One program made all of mde/, so a sample serves; TIERLINE_ALL_DATA reads every file.
  const large = filesUnder('mde').filter(
    (name, at) => process.env.TIERLINE_ALL_DATA ?? (name.includes('/audio/') || at % 25 === 0),
  );
  const names = [...filesUnder('formats'), ...filesUnder('scoring'), ...large];

  test.each(names.filter((name) => name !== REFUSED))('%s', (name) => {
    const { graphs, format, expected, diagnostics, text } = open(name);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(format).toBe(expected);
    expect(graphs.flatMap(({ graph }) => checkStructure(graph))).toEqual([]);

    const { bytes, losses } = writeFile(expected, graphs);
    const written = new TextDecoder().decode(bytes);
    const [before, after] = [recordsOf(text, expected), recordsOf(written, expected)];
    const [had, has] = [new Set(before), new Set(after)];
    // A diarizer's RTTM gains the SPKR-INFO lines that NIST's validator requires.
    const gained = after.filter((line) => !had.has(line));
    const info = gained.filter((line) => line.startsWith('SPKR-INFO'));
    expect({
      lost: before.filter((line) => !has.has(line)).slice(0, 3),
      gained: gained.filter((line) => !line.startsWith('SPKR-INFO')).slice(0, 3),
      count: after.length - info.length,
      losses,
    }).toEqual({ lost: [], gained: [], count: before.length, losses: [] });
    expect(commentsOf(written)).toEqual(commentsOf(text));
  });

  test('a negative duration is refused', () => {
    expect(open(REFUSED).diagnostics[0]).toMatchObject({
      severity: 'error',
      line: 12,
      cause: 'the duration -6 is negative',
    });
  });
});
