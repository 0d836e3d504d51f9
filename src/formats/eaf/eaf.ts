import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { type XmlAttributes, XmlWriter } from '../text/xml-writer.ts';
import { childOf, childrenOf, rootName, type XmlElement } from '../text/xml.ts';
import { EafReader } from './eaf-read.ts';
import { copy, frameOf } from './frame.ts';
import { ANNOTATION_ATTRIBUTES, CONSTRAINTS, isSymbolic, keyOf, ROLE_TYPE, TIER_ATTRIBUTES } from './keys.ts';
import { type Entry, Layout, type Slot, type Tier } from './layout.ts';

const DOCUMENT = {
  AUTHOR: '',
  // Required, and fixed so that one graph always gives one file.
  DATE: '1970-01-01T00:00:00Z',
  FORMAT: '3.0',
  VERSION: '3.0',
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xsi:noNamespaceSchemaLocation': 'http://www.mpi.nl/tools/elan/EAFv3.0.xsd',
};

export const eaf: Format = {
  id: 'eaf',
  title: 'ELAN',
  extensions: ['.eaf'],
  keeps:
    'Every tier, split by speaker and where labels overlap, with links as dependent tiers; no attributes.',
  manyRecordings: false,
  sniff: (source) => (rootName(source) === 'ANNOTATION_DOCUMENT' ? FIT.certain : FIT.none),
  read: (source) => [{ recording: source.stem, graph: new EafReader(source).read() }],
  write: (graphs, job) => graphs.map((named) => write(named, job)).join(''),
};

function write({ recording, graph }: NamedGraph, { losses }: WriteJob): string {
  const { tiers, slots } = new Layout(graph, losses);
  const frame = frameOf(graph, losses);
  const xml = new XmlWriter(losses);
  const entryIds = new Map(tiers.flatMap(({ entries }) => entries).map((entry, at) => [entry, `a${at + 1}`]));
  xml.open('ANNOTATION_DOCUMENT', frame?.attributes ?? DOCUMENT);
  for (const licence of childrenOf(frame, 'LICENSE')) copy(xml, licence);
  writeHeader(xml, childOf(frame, 'HEADER'), recording, entryIds.size);

  xml.open('TIME_ORDER');
  const slotIds = new Map(slots.toSorted((a, b) => a.time - b.time).map((slot, at) => [slot, `ts${at + 1}`]));
  for (const [{ time, aligned }, id] of slotIds)
    xml.leaf('TIME_SLOT', { TIME_SLOT_ID: id, TIME_VALUE: aligned ? time : undefined });
  xml.close();

  const types = new Map<string, XmlAttributes>(
    childrenOf(frame, 'LINGUISTIC_TYPE').map(({ attributes }) => [
      attributes.LINGUISTIC_TYPE_ID ?? '',
      attributes,
    ]),
  );
  for (const tier of tiers) {
    const { level, speaker, parent, name } = tier;
    // What a tier refers to is declared in the frame.
    const kept = Object.fromEntries(TIER_ATTRIBUTES.map((key) => [key, frame && level.extras?.[keyOf(key)]]));
    xml.open('TIER', {
      ...kept,
      LINGUISTIC_TYPE_REF: typeOf(tier, types),
      PARTICIPANT: speaker,
      PARENT_REF: parent?.name,
      TIER_ID: name,
    });
    for (const entry of tier.entries) writeEntry(xml, entry, entryIds, slotIds, frame !== undefined);
    xml.close();
  }
  for (const type of types.values()) xml.leaf('LINGUISTIC_TYPE', type);
  const rest = childrenOf(frame).filter(
    ({ name }) => !['LICENSE', 'HEADER', 'LINGUISTIC_TYPE', 'CONSTRAINT'].includes(name),
  );
  const isEarly = ({ name }: XmlElement): boolean => name === 'LOCALE' || name === 'LANGUAGE';
  for (const element of rest.filter(isEarly)) copy(xml, element);
  for (const name of CONSTRAINTS)
    xml.leaf('CONSTRAINT', { DESCRIPTION: name.replace('_', ' '), STEREOTYPE: name });
  for (const element of rest.filter((one) => !isEarly(one))) copy(xml, element);
  if (graph.levels.some((level) => level.legalLabels && !level.extras?.[keyOf('LINGUISTIC_TYPE_REF')]))
    losses.add('Lists of legal labels are left out');
  return xml.finish();
}

function writeHeader(
  xml: XmlWriter,
  kept: XmlElement | undefined,
  recording: string,
  annotations: number,
): void {
  xml.open('HEADER', kept?.attributes ?? { MEDIA_FILE: '', TIME_UNITS: 'milliseconds' });
  const audio = `${recording}.wav`;
  if (!kept)
    xml.leaf('MEDIA_DESCRIPTOR', {
      MEDIA_URL: `file:///${audio}`,
      MIME_TYPE: 'audio/x-wav',
      RELATIVE_MEDIA_URL: `./${audio}`,
    });
  for (const child of childrenOf(kept))
    if (!/^last(Un)?usedAnnotation/i.test(child.attributes.NAME ?? '')) copy(xml, child);
  xml.leaf('PROPERTY', { NAME: 'lastUsedAnnotationId' }, String(annotations));
  xml.close();
}

/** The type that the tier was read with, if it still fits; else one that is named after its role. */
function typeOf({ level, constraint }: Tier, types: Map<string, XmlAttributes>): string {
  const kept = level.extras?.[keyOf('LINGUISTIC_TYPE_REF')] ?? '';
  if (types.has(kept) && types.get(kept)?.CONSTRAINTS === constraint && !kept.startsWith(ROLE_TYPE))
    return kept;
  const id = (level.role ? ROLE_TYPE + level.role : 'default') + (constraint ? ` ${constraint}` : '');
  types.set(id, {
    CONSTRAINTS: constraint,
    GRAPHIC_REFERENCES: 'false',
    LINGUISTIC_TYPE_ID: id,
    TIME_ALIGNABLE: String(!isSymbolic(constraint)),
  });
  return id;
}

function writeEntry(
  xml: XmlWriter,
  entry: Entry,
  ids: ReadonlyMap<Entry, string>,
  slotIds: ReadonlyMap<Slot, string>,
  framed: boolean,
): void {
  const { arc, slots, parent, previous, tier } = entry;
  const attributes: Record<string, string | undefined> = { ANNOTATION_ID: ids.get(entry) };
  if (framed) for (const key of ANNOTATION_ATTRIBUTES) attributes[key] = arc.attributes[keyOf(key)];
  xml.open('ANNOTATION');
  if (slots)
    xml.open('ALIGNABLE_ANNOTATION', {
      ...attributes,
      TIME_SLOT_REF1: slotIds.get(slots[0]),
      TIME_SLOT_REF2: slotIds.get(slots[1]),
    });
  else
    xml.open('REF_ANNOTATION', {
      ...attributes,
      ANNOTATION_REF: parent && ids.get(parent),
      PREVIOUS_ANNOTATION: previous && ids.get(previous),
    });
  xml.leaf('ANNOTATION_VALUE', {}, arc.label || (tier.level.role === 'speaker' && tier.speaker) || '');
  xml.close();
  xml.close();
}
