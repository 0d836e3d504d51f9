import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { ArcId, Attributes, Speaker } from '../../graph/model.ts';
import type { LevelId } from '../../graph/template.ts';
import { tierMaker } from './tiers.ts';
import { type Ends, isInOrder, layTokens, type Parsed, textOfTokens } from './tokens.ts';

/** Makes the graph of a transcript: stretches of speech whose labels are the words spoken, over those words. */
export class SpeechBuilder {
  readonly builder = new GraphBuilder();
  readonly tier = tierMaker(this.builder);
  readonly speakers = new Map<string, Speaker>();
  private readonly voices = new Map<string, Map<string, Attributes>>();
  private readonly texts: LevelId;
  private readonly words: LevelId;

  /** `above` names the tiers that stand before the transcript's own. */
  constructor(name: string, above: readonly string[] = []) {
    for (const tier of above) this.tier(tier, { role: 'other' });
    this.texts = this.tier(name, { role: 'transcript' });
    this.words = this.tier('word', { role: 'word' });
  }

  /** The attributes that every word of a speaker shares. */
  voice(speaker: string, channel = ''): Attributes {
    let channels = this.voices.get(speaker);
    if (!channels) this.voices.set(speaker, (channels = new Map()));
    let voice = channels.get(channel);
    if (!voice) channels.set(channel, (voice = { ...(speaker && { speaker }), ...(channel && { channel }) }));
    return voice;
  }

  /** `attributes` becomes the stretch's own object, and gains those of the voice. */
  add(
    ends: Ends,
    { tokens, marks = [] }: Parsed,
    voice: Attributes,
    attributes: Record<string, string>,
  ): ArcId {
    const { builder } = this;
    if (voice.speaker) attributes.speaker = voice.speaker;
    if (voice.channel) attributes.channel = voice.channel;
    const parent = builder.arc(this.texts, ends[0], ends[1], textOfTokens(tokens), attributes);
    const shared = tokens[0]?.attributes;
    const usual = shared ? { ...voice, ...shared } : voice;
    const words = layTokens(builder, ends, tokens).map((laid, index) => {
      const { label = '', attributes: own } = tokens[index] ?? {};
      const word = builder.arc(
        this.words,
        laid[0],
        laid[1],
        label,
        own === shared ? usual : { ...voice, ...own },
      );
      builder.dominate(parent, word);
      return word;
    });
    if (marks.length === 0 || !isInOrder(tokens, builder.timeOf(ends[0]), builder.timeOf(ends[1])))
      return parent;
    for (const { tier, labels, first, last } of marks) {
      const [opening, closing] = [words[first], words[last]];
      if (opening === undefined || closing === undefined || last < first) continue;
      const level = this.tier(tier, { role: tier === 'noscore' ? 'no-score' : 'other' });
      const [{ from }, { to }] = [builder.arcById(opening), builder.arcById(closing)];
      for (const arc of builder.chain(level, from, to, labels, voice)) builder.dominate(parent, arc);
    }
    return parent;
  }

  build(extras: Attributes): Graph {
    this.builder.header = { speakers: [...this.speakers.values()], extras };
    return this.builder.build();
  }
}
