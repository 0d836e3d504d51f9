import type { Arc, Attributes, Span } from '../../graph/model.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import { SpeechView } from '../speech/speech-view.ts';
import { textOfTokens } from '../speech/tokens.ts';
import { formatNumber } from '../text/numbers.ts';
import { XmlWriter } from '../text/xml-writer.ts';
import { ELEMENT, FORM_KIND, HEADER, JOINED, PREFIX, type Unit, UNITS } from './units.ts';

function fieldsOf(attributes: Attributes): Record<string, string> {
  const kept = Object.entries(attributes).filter(([key]) =>
    /^(s?class|lacito:@(xml:)?[A-Za-z_][\w-]*)$/.test(key),
  );
  return Object.fromEntries(kept.map(([key, value]) => [key.replace(PREFIX, ''), value]));
}

export function writeLacito({ graph, recording }: NamedGraph, job: WriteJob): string {
  const view = new SpeechView(graph, job, true);
  const { kept } = view;
  const out = new XmlWriter(job.losses);
  const trimmed = ({ label }: Arc): string => {
    if (label !== label.trim()) job.losses.add('Spaces around a label are dropped', label);
    return label.trim();
  };
  const measured = ({ from, to }: Arc): Span | undefined => {
    const [start, end] = [graph.timeOf(from), graph.timeOf(to)];
    return start === null || end === null ? undefined : { start, end };
  };

  const addDependent = (owner: Arc, arc: Arc, element: string): void => {
    kept.child(owner, arc);
    const fields = fieldsOf(arc.attributes);
    if (element === 'NOTE') out.leaf(element, { ...fields, message: arc.label });
    else out.leaf(element, fields, trimmed(arc));
    const words = graph.childrenOf(arc.id);
    if (textOfTokens(words) === arc.label) for (const word of words) kept.child(arc, word);
  };
  const add = (
    unit: Unit,
    arc: Arc,
    span: Span | undefined,
    fields: Record<string, string | undefined>,
    words?: readonly Arc[],
  ): void => {
    const { part, joiner } = UNITS[unit];
    // A sentence that was made of loose words is no arc of the graph.
    const children = arc === graph.arc(arc.id) ? graph.childrenOf(arc.id) : [];
    const parts =
      words ?? children.filter(({ level }) => part && graph.level(level).name === UNITS[part].name);
    out.open(unit, { ...fields, ...fieldsOf(arc.attributes) });
    if (span) out.leaf('AUDIO', { start: formatNumber(span.start), end: formatNumber(span.end) });
    if (!(JOINED in arc.attributes && parts.map(({ label }) => label).join(joiner) === arc.label))
      out.leaf('FORM', { kindOf: arc.attributes[FORM_KIND] }, trimmed(arc));
    for (const child of children) {
      const element = graph.level(child.level).extras?.[ELEMENT];
      if (element && /^[A-Za-z_][\w.-]*$/.test(element)) addDependent(arc, child, element);
    }
    parts.forEach((child, index) => {
      kept.child(arc, child);
      const own = child.from === arc.from && child.to === arc.to ? undefined : measured(child);
      const [before, after] = [parts[index - 1], parts[index + 1]];
      const hidden = (node: number, neighbour: Arc | undefined, edge: number): boolean =>
        graph.timeOf(node) !== null &&
        (neighbour ? !measured(neighbour) : graph.timeOf(node) !== graph.timeOf(edge));
      if (!own && (hidden(child.from, before, arc.from) || hidden(child.to, after, arc.to)))
        job.losses.add('Words with only one timed boundary lose that time', child.label);
      if (part) add(part, child, own, {});
    });
    out.close();
  };

  const { extras } = graph.header;
  out.open('TEXT', { id: recording, 'xml:lang': 'und', ...fieldsOf(extras) });
  for (const line of (extras[HEADER] || '<HEADER/>').split('\n')) out.markup(line);
  const taken = new Set(view.stretches.map(({ arc }) => arc.attributes[`${PREFIX}id`]));
  let count = 0;
  for (const { arc, start, end, speaker, words } of view.stretches) {
    while (taken.has(`S${++count}`));
    add(
      'S',
      arc,
      start === null || end === null ? undefined : { start, end },
      { id: `S${count}`, who: speaker },
      words,
    );
  }
  kept.report({ attributes: ['speaker', 'class', 'sclass'] });
  return out.finish();
}
