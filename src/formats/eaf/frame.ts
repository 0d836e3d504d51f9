/** The media, tier types, languages and vocabularies of an EAF file, which are kept to be written back. */
import type { Graph } from '../../graph/graph.ts';
import { Damage } from '../diagnostics.ts';
import { Losses } from '../losses.ts';
import { Source } from '../source.ts';
import { XmlWriter } from '../text/xml-writer.ts';
import { childrenOf, parseXml, textOf, type XmlElement } from '../text/xml.ts';
import { FRAME } from './keys.ts';

const BODY = ['TIME_ORDER', 'TIER', 'REF_LINK_SET'];

export function frameText(root: XmlElement): string {
  const xml = new XmlWriter(new Losses());
  copy(xml, { ...root, children: childrenOf(root).filter(({ name }) => !BODY.includes(name)) });
  return xml.finish();
}

export function frameOf(graph: Graph, losses: Losses): XmlElement | undefined {
  const text = graph.header.extras[FRAME];
  if (text === undefined) return undefined;
  try {
    return parseXml(new Source({ name: FRAME, bytes: new TextEncoder().encode(text) }));
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    losses.add("ELAN's media links and vocabularies were damaged, and are left out");
    return undefined;
  }
}

export function copy(xml: XmlWriter, element: XmlElement): void {
  const children = childrenOf(element);
  if (children.length === 0) return xml.leaf(element.name, element.attributes, textOf(element).trim());
  xml.open(element.name, element.attributes);
  for (const child of children) copy(xml, child);
  xml.close();
}
