import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { labelledGraphs, read, tiers, write } from '../src/formats/nist/testing.ts';
import { lacks, sharedPath } from './needs.ts';

const folder = mkdtempSync(join(tmpdir(), 'tierline-nist-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function validate(format: string, text: string) {
  const run = spawnSync('sctk', [`${format}Validator`, '-i', saved(`call.${format}`, text)], {
    encoding: 'utf8',
  });
  return { status: run.status, errors: run.stdout.match(/ERROR.*|Unrecognized.*/g)?.slice(0, 5) ?? [] };
}

const ACCEPTED = { status: 0, errors: [] };

describe.skipIf(lacks('sctk'))("NIST's validators", { timeout: 60_000 }, () => {
  const formats = ['rttm', 'ctm', 'stm'];

  test.each(formats)('accept the %s of 200 random labellings', (format) => {
    const graphs = fc
      .sample(labelledGraphs, { seed: 5, numRuns: 200 })
      .map((graph, at) => ({ recording: `call${at}`, graph }));
    expect(validate(format, write(format, graphs).text)).toEqual(ACCEPTED);
  });

  test.each(formats)('accept the %s of a tier for each speaker', (format) => {
    const graph = tiers({ Ann: [[0, 2, 'shall we start']], Bo: [[1.5, 3, 'yes']] });
    expect(validate(format, write(format, graph).text)).toEqual(ACCEPTED);
  });

  test('accept an RTTM with edits and fillers', () => {
    const graph = tiers({
      speaker: [[0, 4, 'Ann']],
      words: [
        [0, 1, 'we'],
        [1, 2, 'um'],
        [2, 3, 'we'],
        [3, 4, 'uh'],
      ],
      edit: [[0, 1, 'repetition']],
      filler: [
        [1, 2, 'filled pause'],
        [3, 4, 'filled pause'],
      ],
    });
    expect(validate('rttm', write('rttm', graph).text)).toEqual(ACCEPTED);
  });

  test('do refuse a faulty file', () => {
    expect(validate('rttm', 'LEXEME call 1 0 1 a lex Ann <NA>\n').status).toBe(1);
    expect(validate('ctm', 'call 1 0 1 a b\n').status).toBe(1);
    expect(validate('stm', 'call 1 Ann 0 1 a_b\n').status).toBe(1);
  });
});

describe.skipIf(lacks('sctk', 'shared'))('sclite', { timeout: 60_000 }, () => {
  const formatOf = (name: string) => /(stm|ctm)$/.exec(name)?.[1] ?? 'trn';

  test.each([
    ['lvc_refe.stm', 'lvc_hypc.ctm'],
    ['tima_ref.ctm', 'tima_hyp.ctm'],
    ['tests.ref', 'tests.hyp'],
    ['csrnab.ref', 'csrnab.hyp'],
    ['test.turkish.ref', 'test.turkish.hyp'],
  ])('scores %s and %s alike after a round trip', (ref, hyp) => {
    const score = (change: (name: string, text: string) => string) => {
      const file = (name: string) => {
        const text = readFileSync(sharedPath('scoring/nist-sclite', name), 'utf8');
        return [saved(name, change(name, text)), formatOf(name)];
      };
      const options = ['-i', 'wsj', '-e', 'utf-8', '-o', 'rsum', 'stdout', '-f', '0'];
      return spawnSync('sctk', ['sclite', '-r', ...file(ref), '-h', ...file(hyp), ...options], {
        encoding: 'utf8',
      }).stdout;
    };
    const before = score((_, text) => text);
    expect(before).toMatch(/Sum\s+\|\s+\d+/);
    expect(score((name, text) => write(formatOf(name), read(name, text).graphs).text)).toBe(before);
  });
});
