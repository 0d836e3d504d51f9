import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { scoringFor } from '../src/scoring/scorers.ts';
import { DEFAULTS } from '../src/scoring/settings.ts';
import { matchedPairs } from '../src/scoring/significance.ts';
import { scoreFiles } from '../src/scoring/wer/testing/score.ts';
import { lacks } from './needs.ts';

describe.skipIf(lacks('sctk'))('the matched-pair test, beside sc_stats', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'tierline-significance-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const load = (name) => ({ name, bytes: readFileSync(join(cwd, name)) });
  const sctk = (line, input) => String(execFileSync('sctk', line.split(' '), { cwd, input, stdio: 'pipe' }));

  test.each([
    [1, 10, 14, false],
    [2, 30, 30, false],
    [3, 60, 50, false],
    [4, 3, 25, false],
    [5, 20, 25, true],
  ])(
    'seed %i, with %i and %i errors in 100 words',
    { timeout: 60_000 },
    (seed, firstRate, secondRate, optionalDeletes) => {
      const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
      const word = () => `w${random(12)}`;
      const spoken = () => (optionalDeletes && random(6) === 0 ? `(${word()})` : word());
      const sentences = Array.from({ length: 150 }, () => Array.from({ length: 1 + random(15) }, spoken));
      const garble = (rate) =>
        sentences.map((words) =>
          words
            .map((said) => said.replace(/[()]/g, ''))
            .flatMap((said) =>
              random(100) < rate ? [[], [word()], [said, word()], [word(), said]][random(4)] : [said],
            ),
        );
      const texts = { ref: sentences, first: garble(firstRate), second: garble(secondRate) };
      for (const [name, lines] of Object.entries(texts))
        writeFileSync(
          join(cwd, `${name}.trn`),
          lines.map((words, at) => `${words.join(' ')} (s-${at})\n`).join(''),
        );

      const systems = ['first.trn', 'second.trn'];
      const flags = `${optionalDeletes ? '-D ' : ''}-i spu_id -f 0 -o sgml stdout`;
      const sgml = systems.map((name) => sctk(`sclite -r ref.trn trn -h ${name} trn ${flags}`)).join('');
      const report = sctk('sc_stats -p -t mapsswe -v -n -', sgml);
      const [count, mean, z] = /# segs: (\d+).*mean: *([-\d.]+).*Z Stat: *([-\d.]+)/
        .exec(report)
        .slice(1)
        .map(Number);

      const settings = { ...DEFAULTS.wer, optionalDeletes };
      const [first, second] = systems.map((name) => scoreFiles(load('ref.trn'), load(name), settings).scores);
      const ours = matchedPairs(scoringFor({ task: 'wer', settings }), first, second);
      expect(ours).toMatchObject({ over: 'segments', count });
      expect(ours.meanDifference).toBeCloseTo(mean, 3);
      expect(ours.z).toBeCloseTo(z, 3);
    },
  );
});
