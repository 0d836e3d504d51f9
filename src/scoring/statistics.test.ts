import { expect, test } from 'vitest';
import { GraphBuilder } from '../graph/builder.ts';
import { agreement } from './agreement.ts';
import { bootstrapInterval } from './bootstrap.ts';
import { detCurve } from './curves.ts';
import { DEFAULTS } from './settings.ts';

function tier(labels: string, shift = 0) {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'phone', kind: 'segment' });
  [...labels].forEach((label, at) =>
    builder.arc(level, builder.node(at + shift), builder.node(at + 1), label),
  );
  return builder.build();
}

test('kappa and boundary deviations of two labellers', () => {
  const pair = { recording: 'a', reference: tier('aaaaabbbbbc'), system: tier('aaaabbbbaa', 0.03) };
  const { counts, marks } = agreement.score(pair, DEFAULTS.agreement, true);
  // Seven of ten agree, and chance gives 0.5 × 0.6 + 0.5 × 0.4.
  expect(agreement.figures(counts, DEFAULTS.agreement)).toMatchObject({
    paired: 10,
    onlyFirst: 1,
    labelAgreement: 70,
    kappa: expect.closeTo(0.4, 9),
    boundariesWithinTolerance: 50,
    meanDeviationMs: expect.closeTo(15, 6),
  });
  expect(marks.filter(({ kind }) => kind === 'substitution')).toHaveLength(3);
});

test('the bootstrap interval is near the normal one', () => {
  const units = Array.from({ length: 400 }, (_, at) => ({ errors: at % 2, total: 1 }));
  expect(bootstrapInterval(units)).toEqual([expect.closeTo(45.1, -0.2), expect.closeTo(54.9, -0.2)]);
  expect(bootstrapInterval(units.slice(0, 1))).toBeUndefined();
});

test('a DET curve has a point for each confidence', () => {
  const trials = [
    [0.9, true],
    [0.6, false],
    [0.6, true],
    [0.2, false],
  ].map(([confidence, correct]) => ({ type: 'SU', confidence, correct, weight: 1 }));
  const rates = (events?: number) =>
    detCurve(trials, events).map(({ miss, falseAlarm }) => [miss, falseAlarm]);
  expect(rates()).toEqual([
    [0.5, 0],
    [0, 0.5],
    [0, 1],
  ]);
  expect(rates(4)).toEqual([
    [0.75, 0],
    [0.5, 0.25],
    [0.5, 0.5],
  ]);
});
