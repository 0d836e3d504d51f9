import { annotationSets } from '../../corpus/annotation-sets.ts';
import { useWorkspace } from './workspace-store.ts';

export interface Fellow {
  readonly recording: string;
  readonly recordingId: string;
  readonly annotation: string;
}

/** The corpus of the annotation on show: in each recording, the annotation of the same set, or its only one. */
export function fellowAnnotations(): Fellow[] {
  const { recordings, current } = useWorkspace.getState();
  const set = annotationSets(recordings).find(
    ({ members }) => members.get(current?.recording.id ?? '')?.id === current?.annotationId,
  );
  return recordings.flatMap(({ id, name, annotations }) => {
    const annotation = set?.members.get(id) ?? (annotations.length === 1 ? annotations[0] : undefined);
    return annotation ? [{ recording: name, recordingId: id, annotation: annotation.id }] : [];
  });
}
