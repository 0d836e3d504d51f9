/** The XML of the Annotation Graph Toolkit, which TranscriberAG saves too. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { Arc, NodeId, Speaker } from '../../graph/model.ts';
import { type Level, LEVEL_KINDS, type Role, ROLES } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import { IdMap } from '../id-map.ts';
import { stemOf } from '../names.ts';
import { SPEAKER_KINDS } from '../sgml/sgml-read.ts';
import type { Source } from '../source.ts';
import { checked, tierMaker } from '../speech/tiers.ts';
import { parseNumber, parseTime } from '../text/numbers.ts';
import { childrenOf, parseXml, required, rootName, textOf, type XmlElement } from '../text/xml.ts';
import { CHILDREN, LABEL_FEATURE, LINK, META, writeAgtk } from './agtk-write.ts';
import { linkTurns } from './types.ts';

const LABELS = ['label', 'text', 'value', 'desc', 'topic', 'type', 'speaker'];
const USUAL_ROLES = new Map<string, Role>(
  Object.entries({ wrd: 'word', txt: 'transcript', turn: 'speaker' } as const),
);

export const agtk: Format = {
  id: 'agtk',
  title: 'AGTK XML',
  extensions: ['.ag.xml', '.xml', '.tag'],
  keeps: 'Every tier, shared and untimed boundaries, attributes, links and speaker types; no template rules.',
  manyRecordings: true,
  sniff: (source) => (rootName(source) === 'AGSet' ? FIT.certain : FIT.none),
  read,
  write: writeAgtk,
};

/** Graphs on one timeline annotate one recording. */
function read(source: Source): NamedGraph[] {
  const timelines = new Map<string | undefined, XmlElement>();
  const readers = new Map<string | undefined, TimelineReader>();
  const readerOf = ({ attributes: { timeline } }: XmlElement): TimelineReader => {
    let reader = readers.get(timeline);
    if (!reader)
      readers.set(
        timeline,
        (reader = new TimelineReader(source, childrenOf(timelines.get(timeline), 'Signal'))),
      );
    return reader;
  };
  const root = parseXml(source, (element, _, parent) => {
    if (element.name === 'Timeline') timelines.set(element.attributes.id, element);
    if (element.name === 'AG') readerOf(element);
    if (parent.name === 'AG') readerOf(parent).add(element);
    return parent.name === 'AG';
  });
  if (root.name !== 'AGSet') throw new Damage(`the root is <${root.name}>, not <AGSet>`, root.line);
  if (readers.size === 0) source.warn('the file holds no graphs');
  const taken = new Set<string>();
  return [...readers.values()].map((reader) => {
    const { recording, graph } = reader.finish();
    const name = taken.has(recording) ? `${recording}-${taken.size + 1}` : recording;
    taken.add(name);
    return { recording: name, graph };
  });
}

class TimelineReader {
  private readonly source: Source;
  private readonly signals: readonly XmlElement[];
  private readonly worded: string;
  private readonly builder = new GraphBuilder();
  private readonly tier = tierMaker(this.builder);
  private readonly anchors = new IdMap<NodeId>();
  private readonly channels = new Map<NodeId, string>();
  private readonly arcs = new IdMap<Arc>();
  private readonly made: Arc[] = [];
  private readonly links: { from: Arc; feature: string; ids: string; line: number }[] = [];
  private readonly speakers = new Map<string, Speaker>();
  private readonly stated = new Map<string, Partial<Level>>();
  private readonly extras: Record<string, string> = {};

  constructor(source: Source, signals: readonly XmlElement[]) {
    this.source = source;
    this.signals = signals;
    // Later versions of TranscriberAG keep the text in units, under segments that have none.
    this.worded = signals[0]?.attributes.track && source.text.includes('type="unit"') ? 'unit' : 'segment';
  }

  add(element: XmlElement): void {
    try {
      if (element.name === 'Anchor') this.addAnchor(element);
      else if (element.name === 'Annotation') this.addAnnotation(element);
      else for (const entry of childrenOf(element)) this.addMetadata(entry);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.source.error(error.message, element.line);
    }
  }

  finish(): NamedGraph {
    const { builder, source } = this;
    for (const { from, feature, ids, line } of this.links) {
      for (const id of ids.split(/\s+/).filter(Boolean)) {
        const to = this.arcs.get(id);
        if (!to) source.error(`a link names the annotation ${quote(id)}, which does not exist`, line);
        else if (feature === CHILDREN) builder.dominate(from.id, to.id);
        else builder.associate(from.id, to.id, feature.slice(LINK.length));
      }
    }
    if (this.stated.size === 0) linkTurns(builder, this.made, 'transcript');
    builder.header = { ...builder.header, speakers: [...this.speakers.values()], extras: this.extras };
    const audio = (this.signals[0]?.attributes['xlink:href'] ?? '').replace(/^LDC\w+:/, '');
    const recording = /\.(wav|sph|mp3|flac|ogg|aiff?|mp4)$/i.test(audio) ? stemOf(audio) : audio;
    return { recording: recording || source.stem, graph: checked(builder.build()) };
  }

  private addMetadata(entry: XmlElement): void {
    const [name = entry.name, text] = [entry.attributes.name, textOf(entry)];
    for (const { attributes } of childrenOf(entry, 'Speaker')) {
      const { id = '', gender = '', 'name.first': first = '', 'name.last': last = '' } = attributes;
      const type = SPEAKER_KINDS.get(gender);
      const full = `${first} ${last}`.trim();
      const fresh = full && ![...this.speakers].some(([other, known]) => other !== id && known.name === full);
      this.speakers.set(id, { name: fresh ? full : id, ...(type && { type }) });
    }
    const [, kind, subject = ''] = /^(tier|speaker):([^]*)$/.exec(name) ?? [];
    if (kind === 'speaker') this.speakers.set(subject, { name: subject, ...(text && { type: text }) });
    else if (kind === 'tier') {
      const [first, second, ...speaker] = text.split(' ');
      const role = ROLES.find((one) => one === second);
      const level = { kind: LEVEL_KINDS.find((one) => one === first) ?? 'segment', ...(role && { role }) };
      this.stated.set(subject, { ...level, ...(speaker.length > 0 && { speaker: speaker.join(' ') }) });
    } else if (childrenOf(entry).length === 0) this.extras[META + name] = text;
  }

  private addAnchor(anchor: XmlElement): void {
    const { builder, signals } = this;
    const { offset, unit = signals[0]?.attributes.unit ?? '', signals: on } = anchor.attributes;
    const id = required(anchor, 'id');
    if (this.anchors.get(id) !== undefined) throw new Damage(`there are two anchors ${quote(id)}`);
    const time = offset ? parseTime(offset, 'offset', undefined, this.perSecond(unit)) : null;
    const channel =
      signals.length > 1
        ? signals.find(({ attributes }) => attributes.id === on)?.attributes.track
        : undefined;
    const node = builder.node(time);
    this.anchors.set(id, node);
    if (channel) this.channels.set(node, channel);
  }

  private perSecond(unit: string): number {
    if (unit === 'sec' || /^(s|secs?|seconds?|)$/i.test(unit)) return 1;
    if (/^(ms|msecs?|milliseconds?)$/i.test(unit)) return 1000;
    const [, number = '', kilo] = /^([\d.,]+) ?(k?)Hz$/i.exec(unit) ?? [];
    const sampleRate = /^samples?$/i.test(unit)
      ? this.source.sampleRate
      : parseNumber(number) * (kilo ? 1000 : 1);
    if (!sampleRate) throw new Damage(`the unit ${quote(unit)} cannot be turned into seconds`);
    if (this.builder.header.sampleRate !== sampleRate)
      this.builder.header = { ...this.builder.header, sampleRate };
    return sampleRate;
  }

  /** Early files call the attributes `startAnchor` and `endAnchor`. */
  private anchorOf(annotation: XmlElement, side: 'start' | 'end'): NodeId {
    const { attributes } = annotation;
    const id = attributes[side] ?? attributes[`${side}Anchor`] ?? required(annotation, side);
    const node = this.anchors.get(id);
    if (node === undefined) throw new Damage(`there is no anchor ${quote(id)}`);
    return node;
  }

  private addAnnotation(annotation: XmlElement): void {
    const { builder } = this;
    const id = required(annotation, 'id');
    const type = required(annotation, 'type');
    const from = this.anchorOf(annotation, 'start');
    const to = this.anchorOf(annotation, 'end');
    // AGTK's own TIMIT loader starts the first word and phone on the sentence's last anchor.
    const backwards = (builder.timeOf(from) ?? -Infinity) > (builder.timeOf(to) ?? Infinity);
    if (backwards)
      this.source.warn(
        'annotations that start after their end are read with an untimed start',
        annotation.line,
      );
    const start = backwards ? builder.node(null) : from;
    const links: [string, string][] = [];
    const { label, attributes } = this.contentOf(annotation, from, links);
    const stated = this.stated.get(type);
    const role =
      USUAL_ROLES.get(type) ??
      (type === this.worded ? 'transcript' : /^(segment|.)$/.test(type) ? 'other' : undefined);
    const kind = from === to ? 'event' : stated?.kind === 'timeless' ? 'timeless' : 'segment';
    const level = this.tier(
      type,
      stated?.kind === kind ? stated : { ...(stated ?? (role && kind !== 'event' && { role })), kind },
    );
    const arc = builder.arcById(builder.arc(level, start, to, label, attributes));
    this.arcs.set(id, arc);
    this.made.push(arc);
    for (const [feature, ids] of links) this.links.push({ from: arc, feature, ids, line: annotation.line });
  }

  /** The features as a label and attributes. Those that are links go to `links`. */
  private contentOf(
    annotation: XmlElement,
    from: NodeId,
    links: [string, string][],
  ): Pick<Arc, 'label' | 'attributes'> {
    const given = childrenOf(annotation, 'Feature');
    const channel = this.channels.get(from);
    if (given.length === 1 && given[0]?.attributes.name === 'label' && !channel)
      return { label: textOf(given[0]), attributes: {} };
    const features = new Map<string, string>();
    for (const feature of given) {
      const name = required(feature, 'name');
      if (name === CHILDREN || name.startsWith(LINK)) links.push([name, textOf(feature)]);
      else features.set(name, textOf(feature));
    }
    const speaker = this.speakers.get(features.get('speaker') ?? '');
    if (speaker) features.set('speaker', speaker.name);
    if (channel) features.set('channel', channel);
    const labelled = LABELS.find((name) => features.has(name)) ?? 'label';
    const label = features.get(labelled) ?? '';
    if (labelled !== 'speaker') features.delete(labelled);
    if (labelled !== 'label') features.set(LABEL_FEATURE, labelled);
    if (features.has('attribute.label'))
      features.set('label', features.get('attribute.label') ?? '').delete('attribute.label');
    return { label, attributes: Object.fromEntries(features) };
  }
}
