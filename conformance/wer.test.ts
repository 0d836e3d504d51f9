import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEFAULTS } from '../src/scoring/settings.ts';
import { scoreFiles } from '../src/scoring/wer/testing/score.ts';
import { lacks, sharedPath } from './needs.ts';

const load = (name) => ({ name, bytes: readFileSync(sharedPath('scoring', name)) });
const skip = lacks('shared');
const cases = (skip ? [] : String(load('cases.jsonl').bytes).trim().split('\n'))
  .map((line) => JSON.parse(line))
  .filter(({ task, overlapLimit }) => task === 'wer' && overlapLimit === undefined);

describe.skipIf(skip)("sclite's results on NIST's test data", () => {
  test('there are cases', () => expect(cases.length).toBeGreaterThanOrEqual(22));

  for (const {
    ref,
    hyp,
    glm,
    expected,
    fragments = false,
    optionalDeletes = false,
    chars = false,
  } of cases) {
    test(`${ref} against ${hyp} ${JSON.stringify({ fragments, optionalDeletes, chars, glm })}`, () => {
      const rules = glm ? { name: glm, text: String(load(glm).bytes) } : null;
      const settings = { ...DEFAULTS.wer, fragments, optionalDeletes, chars, glm: rules };
      const { figures } = scoreFiles(load(ref), load(hyp), settings);
      const { errorRate, nce, ...counts } = expected;
      expect(figures).toMatchObject(counts);
      expect(figures.errorRate).toBeCloseTo(errorRate, 2);
      if (nce !== undefined) expect(figures.nce).toBeCloseTo(nce, 3);
    });
  }
});
