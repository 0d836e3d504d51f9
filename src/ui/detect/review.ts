/** Accepting and rejecting a model's proposals. */
import { type Change, NO_CHANGE } from '../../graph/change.ts';
import type { Edit } from '../../graph/editor.ts';
import { drafted } from '../../graph/edits/draft.ts';
import { setAttribute } from '../../graph/edits/labels.ts';
import { endUnit, type MarkRole, marksOn, markWords, unmark } from '../../graph/edits/metadata.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Arc } from '../../graph/model.ts';
import type { Transcript } from '../transcript/transcript-store.ts';

export interface Proposal {
  readonly arc: Arc;
  readonly role: MarkRole;
  readonly confidence: number;
}

/** A proposal's words, and the same speaker's before and after them. */
export interface Wording {
  readonly before: readonly Arc[];
  readonly words: readonly Arc[];
  readonly after: readonly Arc[];
}

const REVIEW = 'review';
const CONTEXT_SECONDS = 30;

/** Those not yet accepted, the least confident first. */
export function pendingProposals({ graph, uses }: Transcript): Proposal[] {
  return [...uses]
    .flatMap(([level, { role }]) =>
      role === 'su' || role === 'edit' || role === 'filler'
        ? Array.from(graph.membersOf(level.id), (arc) => ({
            arc,
            role,
            confidence: Number(arc.attributes.confidence),
          }))
        : [],
    )
    .filter(({ arc, confidence }) => !Number.isNaN(confidence) && arc.attributes[REVIEW] === undefined)
    .sort((a, b) => a.confidence - b.confidence || a.arc.id - b.arc.id);
}

export function wordingOf({ graph, uses, paragraphs }: Transcript, { arc, role }: Proposal): Wording {
  const { start = 0, end = 0 } = graph.extentOf(arc.id) ?? {};
  const near = paragraphs.filter(
    (each) => each.end >= start - CONTEXT_SECONDS && each.start <= end + CONTEXT_SECONDS,
  );
  const { speaker, channel = '1' } = arc.attributes;
  const all = near
    .flatMap((each) => (speaker === undefined || (each.speaker ?? speaker) === speaker ? each.words : []))
    .filter((word) => (word.attributes.channel ?? channel) === channel);
  const isMarked = (word: Arc): boolean =>
    marksOn(graph, word, role, uses).some((mark) => mark.arc.id === arc.id);
  const [first, last] = [all.findIndex(isMarked), all.findLastIndex(isMarked)];
  return first < 0
    ? { before: [], words: [], after: [] }
    : { before: all.slice(0, first), words: all.slice(first, last + 1), after: all.slice(last + 1) };
}

/** An edit for the proposals, and one for the labeller's own annotation. */
export type Verdict = (proposal: Proposal, wording: Wording) => readonly [Edit, Edit];

/** Where the labeller has a mark of that kind already, or other words, their annotation is left as it is. */
export const accept: Verdict = ({ arc, role }, { words }) => [
  (proposals) => setAttribute(proposals, [arc.id], REVIEW, 'accepted'),
  (own) => {
    const same = twinsIn(own, words);
    if (same.length === 0 || same.some((word) => marksOn(own, word, role).length > 0)) return NO_CHANGE;
    const extra = { [REVIEW]: 'accepted' };
    return role === 'su'
      ? endUnit(own, same, undefined, arc.label, extra)
      : markWords(own, same, role, arc.label, extra);
  },
];

/** An SU whose end is rejected joins the next one, in the labeller's annotation too if that was accepted. */
export const reject: Verdict = ({ arc, role }, { words, after: [next] }) => [
  (proposals): Change =>
    words.length > 0
      ? unmark(proposals, role === 'su' ? words.slice(-1) : words, [role], next)
      : drafted(proposals, (draft) => draft.removeArc(arc.id)),
  (own) => {
    const same = twinsIn(own, next && role === 'su' ? [...words, next] : []);
    const [first, last] = [same[0], same.at(-1)];
    const following = last && marksOn(own, last, 'su')[0]?.arc;
    if (
      !first ||
      following?.attributes[REVIEW] === undefined ||
      same.slice(0, -1).some((word) => marksOn(own, word, 'su').length > 0)
    )
      return NO_CHANGE;
    return drafted(own, (draft) => draft.updateArc(following.id, { from: first.from }));
  },
];

/** Proposals keep the ids of the words that they were made for. Nothing, unless all are still there. */
function twinsIn(own: Graph, words: readonly Arc[]): Arc[] {
  const twins = words.flatMap(({ id, label, level }) => {
    const twin = own.findArc(id);
    return twin?.label === label &&
      twin.level === level &&
      own.level(level).kind === 'segment' &&
      own.extentOf(id)
      ? [twin]
      : [];
  });
  return twins.length === words.length ? twins : [];
}
