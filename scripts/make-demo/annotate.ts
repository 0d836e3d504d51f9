import { GraphBuilder } from '../../src/graph/builder.ts';
import type { Graph } from '../../src/graph/graph.ts';
import type { ArcId, Attributes, NodeId, Speaker } from '../../src/graph/model.ts';
import type { LevelId } from '../../src/graph/template.ts';
import { type Phone, SAMPLE_RATE, type Syllable, type Utterance, type Word } from './festival.ts';

export interface Turn extends Utterance {
  readonly speaker: Speaker;
  /** Where the utterance's own time 0 lies in the dialogue. */
  readonly offset: number;
}

export const phonesOf = (word: Word): Phone[] => word.syllables.flatMap((syllable) => syllable.phones);
const toMillisecond = (time: number): number => Math.round(time * 1000) / 1000;

/** Makes one utterance's arcs, so that all that meet at a time share a node. */
function arcMaker(builder: GraphBuilder, offset: number, attributes?: Attributes) {
  const nodes = new Map<number, NodeId>();
  const nodeAt = (time: number): NodeId => {
    const node = nodes.get(time) ?? builder.node(toMillisecond(time + offset));
    nodes.set(time, node);
    return node;
  };
  return (level: LevelId, label: string, phones: Phone[], parent?: ArcId, own = attributes): ArcId => {
    const arc = builder.arc(
      level,
      nodeAt(phones[0].start),
      nodeAt(phones[phones.length - 1].end),
      label,
      own,
    );
    if (parent !== undefined) builder.dominate(parent, arc);
    return arc;
  };
}

/** Festival ties a tone to a syllable. An accent is put in the middle of its vowel, a boundary tone at its end. */
function timeOfTone(tone: string, { phones }: Syllable): number {
  const vowel = phones.find((phone) => /^[aeiou]/.test(phone.label)) ?? phones[0];
  return toMillisecond(tone.includes('*') ? (vowel.start + vowel.end) / 2 : phones[phones.length - 1].end);
}

export function annotateSentence({ words, samples }: Utterance): Graph {
  const builder = new GraphBuilder();
  builder.header = { ...builder.header, start: 0, end: samples.length / SAMPLE_RATE };
  const phraseLevel = builder.level({ name: 'phrase', kind: 'timeless', role: 'other' });
  const wordLevel = builder.level({ name: 'word', kind: 'segment', role: 'word' });
  const syllableLevel = builder.level({ name: 'syllable', kind: 'segment', role: 'other' });
  const phoneLevel = builder.level({ name: 'phone', kind: 'segment', role: 'other' });
  const toneLevel = builder.level({ name: 'tone', kind: 'event', role: 'other' });
  const add = arcMaker(builder, 0);
  const phrases = new Map<string, ArcId>();
  for (const word of words) {
    const phrase = phrases.get(word.phrase) ?? builder.item(phraseLevel, 'IP');
    phrases.set(word.phrase, phrase);
    const wordArc = add(wordLevel, word.label, phonesOf(word), phrase);
    for (const syllable of word.syllables) {
      const syllableArc = add(syllableLevel, syllable.stressed ? 'S' : 'W', syllable.phones, wordArc);
      for (const phone of syllable.phones) add(phoneLevel, phone.label, [phone], syllableArc);
      for (const tone of syllable.tones)
        builder.associate(builder.event(toneLevel, timeOfTone(tone, syllable), tone), syllableArc, 'tone');
    }
  }
  return builder.build();
}

export function annotateDialogue(turns: readonly Turn[], duration: number): Graph {
  const builder = new GraphBuilder();
  const speakers = [...new Set(turns.map((turn) => turn.speaker))];
  builder.header = { ...builder.header, start: 0, end: duration, speakers };
  const speakerLevel = builder.level({ name: 'speaker', kind: 'segment', role: 'speaker' });
  const wordLevel = builder.level({ name: 'word', kind: 'segment', role: 'word' });
  const phoneLevel = builder.level({ name: 'phone', kind: 'segment', role: 'other' });
  for (const { speaker, offset, words } of turns) {
    const add = arcMaker(builder, offset, { speaker: speaker.name });
    const turnArc = add(speakerLevel, speaker.name, words.flatMap(phonesOf), undefined, {});
    for (const word of words) {
      const wordArc = add(wordLevel, word.label, phonesOf(word), turnArc);
      for (const phone of phonesOf(word)) add(phoneLevel, phone.label, [phone], wordArc);
    }
  }
  return builder.build();
}
