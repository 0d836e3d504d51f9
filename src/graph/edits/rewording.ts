/** Editing a run of words as text. Words that are still there keep their times and links. */
import { diffArrays } from 'diff';
import { type Change, NO_CHANGE } from '../change.ts';
import type { Edit } from '../editor.ts';
import type { Graph } from '../graph.ts';
import { type Arc, type ArcId, type Attributes, type NodeId, placeOf } from '../model.ts';
import { tokenOf } from '../paragraphs.ts';
import { type LevelId, permits, permitting } from '../template.ts';
import { drafted, inSequence } from './draft.ts';
import { relabel } from './labels.ts';
import { deleteArcs } from './segments.ts';

/** Where the words are, and what new ones are given. */
export interface Run {
  readonly level: LevelId;
  readonly turn: ArcId | undefined;
  readonly words: readonly ArcId[];
  readonly attributes: Attributes;
}

export function reword(graph: Graph, run: Run, tokens: readonly string[]): Change {
  return inSequence(graph, steps(graph, run, tokens));
}

/** Each step is made after the one before has been applied. */
function* steps(graph: Graph, run: Run, tokens: readonly string[]): Generator<Edit> {
  const parts = diffArrays(
    run.words.map((id) => tokenOf(graph.arc(id))),
    [...tokens],
  );
  const doomed: ArcId[] = [];
  let before: ArcId | undefined;
  let at = 0;
  for (let index = 0; index < parts.length; index++) {
    const { added, removed, value = [] } = parts[index] ?? {};
    const old = added ? [] : run.words.slice(at, (at += value.length));
    const fresh = added ? value : removed && parts[index + 1]?.added ? (parts[++index]?.value ?? []) : [];
    for (const [place, id] of removed ? old.entries() : []) {
      const token = fresh[place];
      if (token === undefined) doomed.push(id);
      else yield () => relabel(graph, [id], labelOf(token));
    }
    before = old.at(-1) ?? before;
    const extra = fresh.slice(old.length).map(labelOf);
    if (extra.length === 0) continue;
    const [left, firstNew] = [before, graph.freshIds.arc];
    yield () => insert(graph, run, left, run.words[at], extra, old.length > 0);
    before = firstNew + extra.length - 1;
  }
  for (const id of doomed) yield () => remove(graph, id);
}

function labelOf(token: string): string {
  return token.replaceAll('\u00a0', ' ');
}

/**
 * New words fill the pause between their neighbours, or share the time of an untimed neighbour or of the word that
 * they were `splitFrom`. With no room, they hang on a neighbour's boundary, with no length, until they are anchored.
 */
function insert(
  graph: Graph,
  run: Run,
  left: ArcId | undefined,
  right: ArcId | undefined,
  labels: readonly string[],
  splitFrom: boolean,
): Change {
  const [before, after, turn] = [left, right, run.turn].map((id) =>
    id === undefined ? undefined : graph.arc(id),
  );
  if (!before && !after && !turn) return NO_CHANGE;
  const isUntimed = (node: NodeId): boolean => graph.timeOf(node) === null;
  const isLoose = ({ from, to }: Arc): boolean =>
    isUntimed(from) || isUntimed(to) || (from === turn?.from && to === turn.to);
  return drafted(graph, (draft) => {
    let [from, to] = [before?.to ?? turn?.from, after?.from ?? turn?.to];
    const hasRoom =
      from !== undefined &&
      to !== undefined &&
      from !== to &&
      graph.boundsOf(from).latest < graph.boundsOf(to).earliest;
    const timeless = graph.level(run.level).kind === 'timeless';
    if (!timeless && (splitFrom || !hasRoom)) {
      const spare = draft.addNode(null);
      if (before && (splitFrom || isUntimed(before.to) || (before.to === turn?.to && isLoose(before)))) {
        draft.updateArc(before.id, { to: spare });
        [from, to] = [spare, before.to];
      } else if (!before && after && after.from === turn?.from && isLoose(after)) {
        draft.updateArc(after.id, { from: spare });
        [from, to] = [after.from, spare];
      } else [from, to] = before ? [before.to, spare] : [spare, after?.from];
    }
    const links = turn ? graph.childLinksOf(turn.id) : [];
    const linkTo = (arc: Arc | undefined) => links.find((link) => link.to === arc?.id);
    const linked = turn && (!graph.template.closed || permits(graph.template, turn.level, run.level));
    if (turn && linked) draft.template = permitting(graph.template, turn.level, run.level);
    labels.forEach((label, place) => {
      const share = (place + 1) / (labels.length + 1);
      const start = (timeless ? undefined : from) ?? draft.addNode(null);
      from = (!timeless && place === labels.length - 1 ? to : undefined) ?? draft.addNode(null);
      const id = draft.addArc({
        level: run.level,
        from: start,
        to: from,
        label,
        attributes: run.attributes,
        ...placeBetween(before, after, share),
      });
      if (turn && linked)
        draft.addLink({ from: turn.id, to: id, ...placeBetween(linkTo(before), linkTo(after), share) });
    });
  });
}

/** With nothing after it, a new record is last by its id. */
function placeBetween(
  before: Parameters<typeof placeOf>[0] | undefined,
  after: typeof before,
  share: number,
): { order?: number } {
  if (!after) return {};
  const low =
    before && placeOf(before) < placeOf(after)
      ? Math.max(placeOf(before), placeOf(after) - 1)
      : placeOf(after) - 1;
  return { order: low + (placeOf(after) - low) * share };
}

/** An untimed word's neighbours close up; a timed one leaves a pause. */
function remove(graph: Graph, id: ArcId): Change {
  const { from, to } = graph.arc(id);
  const [gone, kept] = graph.timeOf(to) === null ? [to, from] : [from, to];
  const others = graph.arcsAt(gone).filter((arc) => arc.id !== id);
  // What lies on the word alone, such as its phones, would be left with no length.
  const isSpanned =
    graph.childrenOf(id).length > 0 || others.some((arc) => arc.from === from && arc.to === to);
  if (graph.timeOf(gone) !== null || isSpanned) return deleteArcs(graph, [id]);
  return drafted(graph, (draft) => {
    draft.removeArc(id);
    for (const arc of others) draft.rewire(arc.id, gone, kept);
  });
}
