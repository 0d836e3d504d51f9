/** Reads the marks that people put on words, to learn from and to score against. */
import type { Graph } from '../graph/graph.ts';
import { itemsOf, type Spoken, subtypeOf } from '../graph/roles.ts';
import type { Heard } from './speech.ts';
import { type Labelled, runsOf, sliceVoice } from './voice.ts';

/** Fills in the words' marks. Where there are SUs, words outside them are not labelled yet, and are left out. */
export function labelled(graph: Graph, heard: readonly Heard[]): Labelled {
  const marks = { su: itemsOf(graph, 'su'), edit: itemsOf(graph, 'edit'), filler: itemsOf(graph, 'filler') };
  const points = itemsOf(graph, 'ip').filter(({ arc }) => subtypeOf(arc, 'ip')?.startsWith('edit'));
  const has = { su: marks.su.length > 0, edit: marks.edit.length > 0, filler: marks.filler.length > 0 };
  const voices = heard.flatMap((voice) => {
    const { spoken, words } = voice;
    const isOwn = ({ arc, speaker, channel }: Spoken): boolean =>
      (speaker ?? spoken[0]?.speaker) === (spoken[0]?.speaker ?? speaker) &&
      (arc.attributes.channel === undefined || channel === spoken[0]?.channel);
    const [units = [], edits = [], fillers = []] = [marks.su, marks.edit, marks.filler].map((all) =>
      holders(spoken, all.filter(isOwn)),
    );
    const interruptions = new Set(points.filter(isOwn).map(({ start }) => start));
    words.forEach(({ marks: own }, at) => {
      const [unit, edit, filler] = [units[at], edits[at], fillers[at]];
      if (unit && unit !== units[at + 1]) own.su = subtypeOf(unit.arc, 'su') ?? '';
      if (edit) own.edit = subtypeOf(edit.arc, 'edit') ?? '';
      if (edit) own.ip = edit !== edits[at + 1] || interruptions.has(spoken[at]?.end ?? NaN);
      if (filler) own.filler = subtypeOf(filler.arc, 'filler') ?? '';
      if (filler) own.opensFiller = filler !== fillers[at - 1];
    });
    return runsOf(
      words.length,
      (at) => !has.su || units[at] !== undefined,
      () => false,
    ).map(({ first, last }) => sliceVoice(voice, first, last + 1));
  });
  return { voices, has };
}

/** The mark that holds each word's middle. Both lists are in order of start. */
function holders(words: readonly Spoken[], marks: readonly Spoken[]): (Spoken | undefined)[] {
  let next = 0;
  let open: Spoken[] = [];
  return words.map(({ start, end }) => {
    const middle = (start + end) / 2;
    for (let mark = marks[next]; mark && mark.start <= middle; mark = marks[++next])
      open = [...open.filter((other) => other.end >= start), mark];
    return open.findLast((mark) => mark.start <= middle && middle <= mark.end);
  });
}
