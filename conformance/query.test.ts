import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { readInputs } from '../src/cli/inputs.ts';
import { useCommand } from '../src/cli/testing/command.ts';
import { CorpusIndex } from '../src/query/corpus-index.ts';
import { findHits, rowOf } from '../src/query/hits.ts';
import { requeryHierarchy, requerySequence } from '../src/query/requery.ts';
import { QueryError } from '../src/query/syntax.ts';
import { lacks, sharedPath } from './needs.ts';

const goldens = (name: string) =>
  readFileSync(sharedPath('emu', `${name}-golden.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

describe.skipIf(lacks('shared'))('queries against emuR’s answers', () => {
  const folderWith = useCommand();
  let index: CorpusIndex;
  beforeAll(() => {
    index = new CorpusIndex(
      [...readInputs([sharedPath('emu/ae_emuDB')], {})].flatMap(({ graphs }) => graphs),
    );
  });

  test('every query', () => {
    const lines = goldens('eql');
    expect(lines.length).toBeGreaterThan(250);
    for (const { query, rows, error } of lines) {
      if (error) expect.soft(() => findHits(index, query), query).toThrow(QueryError);
      else
        expect
          .soft(sorted(findHits(index, query).map((hit) => rowOf(index, hit))), query)
          .toEqual(sorted(rows));
    }
  });

  test('a segment that shares its last sample with the next ends where emuR’s formula says', () => {
    const [{ graphs, path }] = readInputs([sharedPath('emu/epgdorsal_emuDB')], {});
    const { sampleRate, levels } = JSON.parse(readFileSync(path, 'utf8'));
    const { name, items } = levels.find(({ type }) => type === 'SEGMENT');
    const other = new CorpusIndex(graphs);
    expect(findHits(other, `${name} =~ .*`).map((hit) => rowOf(other, hit).end)).toEqual(
      items.map(({ sampleStart, sampleDur }) => ((sampleStart + sampleDur + 0.5) / sampleRate) * 1000),
    );
  });

  test('every requery', () => {
    for (const { query, op, args, rows, error } of goldens('requery')) {
      const hits = findHits(index, query);
      const run = () =>
        op === 'requery_seq'
          ? requerySequence(index, hits, args)
          : requeryHierarchy(index, hits, args.level, args.collapse);
      if (error) expect.soft(run, query).toThrow(QueryError);
      else
        expect
          .soft(
            run().map((hit) => hit && rowOf(index, hit)),
            `${query} ${JSON.stringify(args)}`,
          )
          .toEqual(rows.map((row) => (row.labels === null ? null : row)));
    }
  });

  test('every extraction, through the command', () => {
    for (const { query, track, cut, rows } of goldens('trackdata')) {
      const { stdout } = folderWith().run(
        'query',
        sharedPath('emu/ae_emuDB'),
        query,
        '--json',
        '--track',
        track,
        ...(cut === null ? [] : ['--cut', String(cut)]),
      );
      expect
        .soft(JSON.parse(stdout), query)
        .toEqual(rows.map((row) => ({ ...row, times: row.times.map((time) => expect.closeTo(time, 6)) })));
    }
  });
});
