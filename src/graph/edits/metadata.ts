/** Structural metadata: sentence units, edits, fillers and interruption points, as arcs on the words' own nodes. */
import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import type { Arc, ArcId, Attributes, NodeId } from '../model.ts';
import { subtypeOf, usesOf } from '../roles.ts';
import { speakerOf } from '../speakers.ts';
import type { Role } from '../template.ts';
import type { Placed } from '../time-index.ts';
import { drafted, inSequence, Refusal } from './draft.ts';
import { relabel, setAttribute } from './labels.ts';
import { deleteArcs } from './segments.ts';
import { onLevelFor } from './turns.ts';

export type MarkRole = 'su' | 'edit' | 'filler';

/** The same speaker's marks of a role that hold a word's middle. */
export function marksOn(graph: Graph, word: Arc, role: Role, uses = usesOf(graph)): Placed[] {
  const extent = graph.extentOf(word.id);
  if (!extent) return [];
  const middle = (extent.start + extent.end) / 2;
  return marksNear(graph, word, role, middle, uses);
}

/** Marks words, in order, as an edit or a filler, with the interruption point after the one and before the other. */
export function markWords(
  graph: Graph,
  words: readonly Arc[],
  role: 'edit' | 'filler',
  subtype: string,
  extra: Attributes = {},
): Change {
  const [first, last] = endsOf(graph, words);
  return inSequence(graph, [
    () => unmark(graph, words, [role]),
    () => addMark(graph, role, first, first.from, last.to, subtype, extra),
    () => {
      const [word, node] = role === 'edit' ? [last, last.to] : [first, first.from];
      const [known] = marksNear(graph, word, 'ip', graph.boundsOf(node).estimate ?? NaN);
      if (!known) return addMark(graph, 'ip', word, node, node, role, extra);
      return subtypeOf(known.arc, 'ip') === role ? NO_CHANGE : setSubtype(graph, known.arc, 'edit&filler');
    },
  ]);
}

/** Ends an SU at the last of `words`, which are its speaker's, from where an SU could start. One that goes on past it is cut in two. */
export function endUnit(
  graph: Graph,
  words: readonly Arc[],
  next: Arc | undefined,
  subtype: string,
  extra: Attributes = {},
): Change {
  const [, last] = endsOf(graph, words);
  const uses = usesOf(graph);
  const [holder] = marksOn(graph, last, 'su', uses);
  if (!holder) {
    const first =
      words[words.findLastIndex((word) => marksOn(graph, word, 'su', uses).length > 0) + 1] ?? last;
    return addMark(graph, 'su', last, first.from, last.to, subtype, extra);
  }
  if (!next || !marksOn(graph, next, 'su', uses).some(({ arc }) => arc === holder.arc))
    return setSubtype(graph, holder.arc, subtype);
  return inSequence(graph, [
    () => addMark(graph, 'su', last, holder.arc.from, last.to, subtype, extra),
    () => drafted(graph, (draft) => draft.updateArc(holder.arc.id, { from: next.from })),
  ]);
}

/** Takes edits and fillers off words, with their interruption points. An SU that ends there joins the one that follows on. */
export function unmark(graph: Graph, words: readonly Arc[], roles: readonly MarkRole[], next?: Arc): Change {
  const uses = usesOf(graph);
  const marks = new Map(
    roles.flatMap((role) =>
      words.flatMap((word) =>
        marksOn(graph, word, role, uses).map((placed) => [placed.arc.id, { ...placed, role, word }] as const),
      ),
    ),
  );
  return inSequence(
    graph,
    [...marks.values()].map(({ arc, start, end, role, word }) => () => {
      if (role === 'su') {
        const [following] = next ? marksOn(graph, next, 'su', uses) : [];
        if (following?.arc.id === arc.id) return NO_CHANGE;
        return inSequence(graph, [
          () => drafted(graph, (draft) => following && draft.updateArc(following.arc.id, { from: arc.from })),
          () => deleteArcs(graph, [arc.id]),
        ]);
      }
      const [point] = marksNear(graph, word, 'ip', role === 'edit' ? end : start, uses);
      const shared = point && subtypeOf(point.arc, 'ip') === 'edit&filler';
      const gone: ArcId[] = point && !shared ? [arc.id, point.arc.id] : [arc.id];
      return inSequence(graph, [
        () => (shared ? setSubtype(graph, point.arc, role === 'edit' ? 'filler' : 'edit') : NO_CHANGE),
        () => deleteArcs(graph, gone),
      ]);
    }),
  );
}

function marksNear(graph: Graph, word: Arc, role: Role, time: number, uses = usesOf(graph)): Placed[] {
  const speaker = speakerOf(word, graph.level(word.level));
  const isOwn = ({ arc }: Placed): boolean =>
    speaker === undefined || (speakerOf(arc, graph.level(arc.level)) ?? speaker) === speaker;
  return Number.isNaN(time)
    ? []
    : [...uses].flatMap(([level, use]) =>
        use.role === role ? graph.between(level.id, time - 1e-6, time + 1e-6).filter(isOwn) : [],
      );
}

function endsOf(graph: Graph, words: readonly Arc[]): [Arc, Arc] {
  const [first, last] = [words[0], words.at(-1)];
  if (!first || !last) throw new Refusal('Select the words to mark.');
  const level = graph.level(first.level);
  if (level.kind !== 'segment')
    throw new Refusal(`Marks share the words’ boundaries, so make ${level.name} a timed tier first.`);
  if (words.some((word) => word.level !== level.id || speakerOf(word, level) !== speakerOf(first, level)))
    throw new Refusal('Select words of one speaker.');
  return [first, last];
}

function addMark(
  graph: Graph,
  role: Role,
  word: Arc,
  from: NodeId,
  to: NodeId,
  subtype: string,
  extra: Attributes,
): Change {
  const speaker =
    speakerOf(word, graph.level(word.level)) ?? usesOf(graph).get(graph.level(word.level))?.speaker;
  const { channel } = word.attributes;
  const attributes = {
    ...(speaker !== undefined && { speaker }),
    ...(channel !== undefined && { channel }),
    ...extra,
  };
  return onLevelFor(graph, role, speaker, ({ id }) =>
    drafted(graph, (draft) => draft.addArc({ level: id, from, to, label: subtype, attributes })),
  );
}

function setSubtype(graph: Graph, arc: Arc, subtype: string): Change {
  return arc.attributes.subtype === undefined
    ? relabel(graph, [arc.id], subtype)
    : setAttribute(graph, [arc.id], 'subtype', subtype);
}
