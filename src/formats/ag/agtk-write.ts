import { type Arc, isBookkeeping, placeOf } from '../../graph/model.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import { formatNumber } from '../text/numbers.ts';
import { XmlWriter } from '../text/xml-writer.ts';
import { typesOf } from './types.ts';

/** Features that list the ids of an annotation's children and, with a type after it, of its associates. */
export const CHILDREN = 'link:children';
export const LINK = 'link:type:';

/** The feature that gave an arc its label, where that was not `label`. */
export const LABEL_FEATURE = 'agtk:label';
export const META = 'agtk:metadata:';

export function writeAgtk(graphs: readonly NamedGraph[], job: WriteJob): string {
  const out = new XmlWriter(job.losses, 'AGSet SYSTEM "ag.dtd"');
  const namespaces = {
    xmlns: 'http://www.ldc.upenn.edu/atlas/ag/',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
  };
  out.open('AGSet', { id: 'Set', version: '1.0', ...namespaces });
  graphs.forEach(({ recording }, at) => {
    const id = `Set:Timeline${at + 1}`;
    out.open('Timeline', { id });
    const kind = { mimeClass: 'audio', mimeType: 'wav', encoding: 'wav', unit: 'sec' };
    out.leaf('Signal', { id: `${id}:Signal1`, ...kind, 'xlink:type': 'simple', 'xlink:href': recording });
    out.close();
  });
  graphs.forEach((named, at) => addGraph(out, named, at + 1, job));
  return out.finish();
}

function addGraph(out: XmlWriter, { graph }: NamedGraph, number: number, { tiers, losses }: WriteJob): void {
  const id = `Set:AG${number}`;
  const types = typesOf(graph, losses, ({ name }) => name);
  const metadata = (name: string, text: string): void => out.leaf('MetadataElement', { name }, text);
  out.open('AG', { id, timeline: `Set:Timeline${number}` });
  out.open('Metadata');
  for (const [key, value] of Object.entries(graph.header.extras))
    if (key.startsWith(META)) metadata(key.slice(META.length), value);
  for (const level of graph.levels) {
    const { role = '-', speaker } = (Object.hasOwn(tiers, level.id) && tiers[level.id]) || level;
    metadata(`tier:${types.get(level.id) ?? ''}`, `${level.kind} ${role}${speaker ? ` ${speaker}` : ''}`);
  }
  for (const { name, type = '', attributes = {} } of graph.header.speakers) {
    metadata(`speaker:${name}`, type);
    if (Object.keys(attributes).some((key) => !isBookkeeping(key)))
      losses.add('Further facts about speakers are left out', name);
  }
  out.close();
  for (const { id: node, time, fake } of graph.nodes()) {
    if (fake) losses.add('Times that were only estimated are written as if measured');
    out.leaf('Anchor', {
      id: `${id}:N${node}`,
      offset: time === null ? undefined : formatNumber(time),
      unit: 'sec',
    });
  }
  const featuresOf = ({ id: arc, label, attributes }: Arc): Map<string, string> => {
    const labelled = attributes[LABEL_FEATURE] ?? 'label';
    const features = new Map([[labelled in attributes ? 'label' : labelled, label]]);
    for (const [name, value] of Object.entries(attributes))
      if (name !== LABEL_FEATURE) features.set(name === 'label' ? 'attribute.label' : name, value);
    for (const { from, to, type } of graph.linksAt(arc).toSorted((a, b) => placeOf(a) - placeOf(b))) {
      const name = type === undefined ? CHILDREN : LINK + type;
      if (from === arc)
        features.set(name, `${features.has(name) ? `${features.get(name)} ` : ''}${id}:A${to}`);
    }
    return features;
  };
  for (const arc of graph.levels.flatMap((level) => graph.arcsOf(level.id))) {
    const ends = { start: `${id}:N${arc.from}`, end: `${id}:N${arc.to}` };
    out.open('Annotation', { id: `${id}:A${arc.id}`, type: types.get(arc.level), ...ends });
    for (const [name, value] of featuresOf(arc)) out.leaf('Feature', { name }, value);
    out.close();
  }
  out.close();
}
