import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import type { Arc, ArcId, Speaker } from '../model.ts';
import { labelsAreSpeakers, speakerOf, speakersOf } from '../speakers.ts';
import { type Draft, drafted, Refusal } from './draft.ts';
import { withAttribute } from './labels.ts';

/** Gives arcs to a speaker, or to none if `name` is empty. A new speaker is listed last. */
export function assignSpeaker(graph: Graph, arcs: Iterable<ArcId>, name: string): Change {
  return drafted(graph, (draft) => {
    for (const id of arcs) assign(graph, draft, graph.arc(id), name);
    if (name !== '') enrol(graph, draft, name);
  });
}

export function addSpeaker(graph: Graph, name: string): Change {
  return drafted(graph, (draft) => enrol(graph, draft, name));
}

/** Renames a speaker everywhere. If the new name is taken, the two become one. */
export function renameSpeaker(graph: Graph, old: string, name: string): Change {
  if (name === '') throw new Refusal('A speaker needs a name.');
  return drafted(graph, (draft) => {
    if (old === name) return;
    for (const arc of arcsOfSpeaker(graph, old)) {
      const level = graph.level(arc.level);
      if (arc.attributes.speaker !== undefined || level.speaker === undefined)
        assign(graph, draft, arc, name);
    }
    const levels = graph.levels.map((level) => {
      if (level.speaker !== old) return level;
      return { ...level, speaker: name, name: level.name === old ? name : level.name };
    });
    draft.template = { ...graph.template, levels };

    const speakers = speakersOf(graph);
    const absorbed = speakers.find((speaker) => speaker.name === old);
    const isMerge = speakers.some((speaker) => speaker.name === name);
    const renamed = speakers.flatMap((speaker) => {
      if (speaker.name === old) return isMerge ? [] : [{ ...speaker, name }];
      return [speaker.name === name ? { ...absorbed, ...speaker } : speaker];
    });
    list(draft, renamed);
  });
}

export function setSpeakerType(graph: Graph, name: string, type: string): Change {
  const speakers = speakersOf(graph).map((speaker) =>
    speaker.name === name ? { ...speaker, type } : speaker,
  );
  return drafted(graph, (draft) => list(draft, speakers));
}

/** Takes a speaker off the list. One who still has labels stays known through them. */
export function unlistSpeaker(graph: Graph, name: string): Change {
  const speakers = graph.header.speakers.filter((speaker) => speaker.name !== name);
  return drafted(graph, (draft) => list(draft, speakers));
}

export function arcsOfSpeaker(graph: Graph, name: string): Arc[] {
  return graph.levels.flatMap((level) => {
    const named = graph.labelsOf(level.id, 'speaker');
    const implied = labelsAreSpeakers(level)
      ? graph.labelsOf(level.id).get(name)
      : level.speaker === name && named.get('');
    const ids = new Set([...(named.get(name) ?? []), ...(implied || [])]);
    return [...ids].map((id) => graph.arc(id)).filter((arc) => speakerOf(arc, level) === name);
  });
}

function assign(graph: Graph, draft: Draft, arc: Arc, name: string): void {
  const level = graph.level(arc.level);
  const inLabel = labelsAreSpeakers(level) && arc.attributes.speaker === undefined;
  const attribute = level.speaker === name ? '' : name;
  draft.updateArc(
    arc.id,
    inLabel ? { label: name } : { attributes: withAttribute(arc.attributes, 'speaker', attribute) },
  );
}

/** Lists everyone known before the newcomer, so that no speaker's number or colour changes. */
function enrol(graph: Graph, draft: Draft, name: string): void {
  const speakers = speakersOf(graph);
  if (!speakers.some((speaker) => speaker.name === name)) list(draft, [...speakers, { name }]);
  else if (graph.header.speakers.length < speakers.length) list(draft, speakers);
}

function list(draft: Draft, speakers: readonly Speaker[]): void {
  draft.header = { ...draft.header, speakers };
}
