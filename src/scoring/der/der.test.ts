import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf, labelled, labelledGraphs, tiers, type Row } from '../../formats/nist/testing.ts';
import type { Graph } from '../../graph/graph.ts';
import { addCounts } from '../scorer.ts';
import { DEFAULTS, type DerSettings } from '../settings.ts';
import { der } from './der.ts';

const turns = (...rows: Row[]): Graph => labelled(rows, []);

function score(reference?: Graph, system?: Graph, options: Partial<DerSettings> = {}, regions?: Graph) {
  const settings = { ...DEFAULTS.der, ...options };
  const result = der.score({ recording: 'call', reference, system, regions }, settings, true);
  return { ...result, figures: der.figures(result.counts, settings) };
}

test('marks each error with its arcs, and maps speakers for the least error', () => {
  const { figures, marks, mapping, notes } = score(
    turns([12, 20, 'Bo'], [0, 10, 'Ann']),
    turns([1, 14, 'x'], [14, 23, 'y']),
  );
  expect(mapping.map(({ reference, system, shared }) => [reference, system, shared])).toEqual([
    ['Ann', 'x', 9],
    ['Bo', 'y', 6],
  ]);
  expect(
    marks.map(({ kind, span, reference, system }) => [
      kind,
      span?.start,
      span?.end,
      reference?.arc,
      system?.arc,
    ]),
  ).toEqual([
    ['miss', 0, 1, 1, undefined],
    ['falseAlarm', 10, 12, undefined, 0],
    ['confusion', 12, 14, 0, 0],
  ]);
  expect(figures.errorRate).toBeCloseTo(500 / 18);
  expect(figures.speechErrorRate).toBeCloseTo(300 / 18);
  expect(figures.jaccardErrorRate).toBeCloseTo(50 * (5 / 14 + 5 / 11));
  expect(figures.systemTimeOutside).toBe(3);
  expect(notes.join()).toMatch(/from 0.00 s to 20.00 s.*3.00 s of system speech/);
});

test('says why each stretch was not scored', () => {
  const reference = turns([1, 6, 'Ann'], [4, 9, 'Bo']);
  const { unscored } = score(
    reference,
    reference,
    { collar: 0.5, skipOverlap: true },
    graphOf('a.uem', 'call 1 2 8\n'),
  );
  expect(unscored.map(({ start, end, reason }) => `${start}-${end} ${reason}`)).toEqual([
    '0-2 outside the UEM',
    '3.5-4.5 collar',
    '4.5-5.5 overlap',
    '5.5-6.5 collar',
    '8-9 outside the UEM',
  ]);
});

test('scores a tier for each speaker against an STM, without its ignored stretches', () => {
  const stm = 'call 1 Ann 0 4 well then\ncall 1 x 4 6 ignore_time_segment_in_scoring\ncall 1 Bo 6 10 yes\n';
  const grid = tiers({
    Mary: [[0, 5, 'x']],
    John: [
      [5, 9, 'x'],
      [9, 10, ''],
    ],
  });
  expect(score(graphOf('a.stm', stm), grid).figures).toMatchObject({ errorRate: 12.5, missedSpeakerTime: 1 });
});

test('an empty side, or a channel on one side only, has a result and a note', () => {
  const speech = turns([1, 3, 'Ann']);
  expect(score(speech, undefined).figures).toMatchObject({ errorRate: 100, jaccardErrorRate: 100 });
  expect(score(undefined, speech).figures).toMatchObject({ falseAlarmSpeakerTime: 2 });
  expect(score(undefined, speech).figures).not.toHaveProperty('errorRate');
  expect(score().notes).toEqual(['Neither side says who speaks when.']);
  const { figures, notes } = score(speech, turns([1, 3, 'x', { channel: '2' }]));
  expect(figures.errorRate).toBe(200);
  expect(notes.join()).toMatch(
    /system output has no speech on channel 1.*reference has no speech on channel 2/,
  );
});

test('bridges only pauses under the limit, and puts no collar in them', () => {
  const reference = turns([0, 1, 'Ann'], [1.2, 2, 'Ann'], [2.3, 3, 'Ann']);
  expect(score(reference, turns([0, 3, 'x']), { bridge: 0.3 }).figures).toMatchObject({
    scoredSpeakerTime: 2.7,
    falseAlarmSpeakerTime: 0.3,
  });
  expect(score(reference, reference, { bridge: 0.3, collar: 0.1 }).figures.scoredSpeakerTime).toBe(2.3);
});

test("counts a speaker's overlapping turns once", () => {
  const { figures, notes } = score(turns([0, 4, 'Ann'], [1, 2, 'Ann'], [3, 6, 'Ann']), turns([0, 6, 'x']));
  expect(figures).toMatchObject({ scoredSpeakerTime: 6, errorRate: 0 });
  expect(notes.join()).toContain('2 turns overlap');
});

test('scores speaker types without a mapping, and confidences by their cross entropy', () => {
  const reference = graphOf('a.mdtm', 'call 1 0 6 speaker NA adult_male A\ncall 1 6 2 speaker NA child B\n');
  const system = graphOf(
    'b.mdtm',
    'call 1 0 6 speaker 0.9 adult_male x\ncall 1 6 2 speaker 0.2 adult_female y\n',
  );
  expect(score(reference, system).figures.errorRate).toBe(0);
  const { figures, confusions, trials } = score(reference, system, { speakerTypes: true });
  expect(figures.errorRate).toBe(25);
  expect(confusions).toContainEqual({
    table: 'speaker types',
    reference: 'child',
    system: 'adult_female',
    amount: 2,
  });
  expect(trials.map(({ correct, weight }) => [correct, weight])).toEqual([
    [true, 6],
    [false, 2],
  ]);
  expect(figures.nce).toBeCloseTo(1 - (6 * Math.log2(0.9) + 2 * Math.log2(0.8)) / (6 * Math.log2(0.75) - 4));
});

test('marks, speakers and unscored zones add up to the counts', () => {
  const options = fc.record({
    collar: fc.constantFrom(0, 0.25),
    skipOverlap: fc.boolean(),
    bridge: fc.constantFrom(0, 0.3),
  });
  fc.assert(
    fc.property(labelledGraphs, labelledGraphs, options, (reference, system, settings) => {
      const { counts, marks, groups, unscored } = score(reference, system, settings);
      const speakers = addCounts(groups.filter(({ by }) => by === 'speaker').map((group) => group.counts));
      const names = {
        miss: 'missedSpeakerTime',
        falseAlarm: 'falseAlarmSpeakerTime',
        confusion: 'speakerErrorTime',
      };
      for (const [kind, name] of Object.entries(names)) {
        const marked = marks.reduce(
          (sum, mark) => sum + (mark.kind === kind && mark.span ? mark.span.end - mark.span.start : 0),
          0,
        );
        expect(marked).toBeCloseTo(counts[name] ?? 0, 5);
        expect(speakers[name] ?? 0).toBeCloseTo(counts[name] ?? 0, 5);
      }
      const hidden = unscored.reduce((sum, { start, end }) => sum + end - start, 0);
      expect(hidden + counts.scoredTime).toBeCloseTo(Math.max(reference.end, system.end), 5);
    }),
    { seed: 1, numRuns: 100 },
  );
});
