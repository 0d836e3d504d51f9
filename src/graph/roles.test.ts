import { describe, expect, test } from 'vitest';
import { GraphBuilder } from './builder.ts';
import { proposeUses, speakerTurns, type Spoken, withSpeakers, wordsOf } from './roles.ts';

/** Tiers that state no role, each label `length` seconds long and following the last. */
function tiers(labels: Record<string, string[]>, length = 1) {
  const builder = new GraphBuilder();
  for (const [name, list] of Object.entries(labels)) {
    const level = builder.level({ name, kind: 'segment' });
    list.forEach((label, at) => builder.segment(level, at * length, (at + 1) * length, label));
  }
  return builder.build();
}

const told = (items: Spoken[]) => items.map(({ speaker, start, end }) => `${speaker} ${start}-${end}`);

describe('proposed uses', () => {
  test.each<[Record<string, string[]>, string[]]>([
    [{ words: ['a'], phones: ['ə'], focus: ['wide'] }, ['word', 'other', 'other']],
    [{ ORT: ['a'], KAN: ['@'], MAU: ['@'] }, ['word', 'other', 'other']],
    [
      { 'Ann - words': ['a'], 'Ann - phones': ['ə'], 'words@Bo': ['b'] },
      ['word Ann', 'other Ann', 'word Bo'],
    ],
    [{ Ann: ['go on then'], Bo: ['yes'], notes: ['a door'] }, ['transcript Ann', 'transcript Bo', 'other']],
    [{ 'Speaker 1': ['x'], 'Speaker 2': ['speech'] }, ['speaker Speaker 1', 'speaker Speaker 2']],
    [{ Ann: ['x'], 'Ann (2)': ['x'] }, ['speaker Ann', 'speaker Ann']],
    [{ speaker: ['Ann', 'Bo'], mood: ['calm'] }, ['speaker', 'other']],
    [{ tier: ['Ann', 'Bo', 'Ann'] }, ['speaker']],
    [{ words: ['a'], tokens: ['a'] }, ['word', 'other']],
  ])('%j', (labels, expected) => {
    const uses = Object.values(proposeUses(tiers(labels)));
    expect(uses.map(({ role, speaker }) => (speaker ? `${role} ${speaker}` : role))).toEqual(expected);
  });

  test('many short labels are phones, whatever the name', () => {
    expect(proposeUses(tiers({ Mary: ['m', 'a', 'r', 'i', 'z'] }, 0.08))).toEqual({
      Mary: { role: 'other' },
    });
  });

  test('a given use overrides the proposal', () => {
    const graph = tiers({ words: ['a'], phones: ['ə'] });
    const words = wordsOf(graph, { words: { role: 'other' }, phones: { role: 'word', speaker: 'Ann' } });
    expect(words).toMatchObject([{ speaker: 'Ann', channel: '1', arc: { label: 'ə' } }]);
  });
});

describe('who speaks when', () => {
  test('words that touch make one turn, and pauses none', () => {
    expect(told(speakerTurns(tiers({ 'Ann - words': ['a', 'b', 'sil', 'c'] })))).toEqual([
      'Ann 0-2',
      'Ann 3-4',
    ]);
  });

  test('a speaker is not left out because another has a better kind of tier', () => {
    expect(told(speakerTurns(tiers({ Ann: ['x'], Bo: ['', 'go on then'] })))).toEqual(['Ann 0-1', 'Bo 1-2']);
  });

  test('a word takes a speaker only where exactly one holds it', () => {
    const graph = tiers({ Ann: ['x', 'x'], Bo: ['', 'x'], words: ['a', 'b', 'c'] });
    const words = withSpeakers(wordsOf(graph), speakerTurns(graph));
    expect(words.map(({ speaker }) => speaker)).toEqual(['Ann', undefined, undefined]);
  });
});
