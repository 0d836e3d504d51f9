import type { Attributes } from '../graph/model.ts';

const MAX_SHARED = 50_000;

/** Gives arcs that have the same attributes one object. An empty value is left out. */
export class AttributePool {
  private readonly shared = new Map<string, Map<string, Attributes>>();
  private channel = '';
  private speaker = '';
  private subtype = '';
  private byConfidence?: Map<string, Attributes>;

  /** None of the values may hold a line break. */
  get(channel: string, speaker = '', subtype = '', confidence = ''): Attributes {
    if (
      !this.byConfidence ||
      channel !== this.channel ||
      speaker !== this.speaker ||
      subtype !== this.subtype
    ) {
      const key = `${channel}\n${speaker}\n${subtype}`;
      this.byConfidence = this.shared.get(key) ?? new Map<string, Attributes>();
      this.shared.set(key, this.byConfidence);
      [this.channel, this.speaker, this.subtype] = [channel, speaker, subtype];
    }
    const known = this.byConfidence.get(confidence);
    if (known) return known;
    const attributes: Record<string, string> = {};
    if (speaker) attributes.speaker = speaker;
    if (channel) attributes.channel = channel;
    if (subtype) attributes.subtype = subtype;
    if (confidence) attributes.confidence = confidence;
    if (this.byConfidence.size < MAX_SHARED) this.byConfidence.set(confidence, attributes);
    return attributes;
  }
}
