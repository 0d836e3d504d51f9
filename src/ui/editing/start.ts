import { loadAudio, useAudio } from '../audio/audio-store.ts';
import { resetView, setDuration } from '../signal-view/viewport.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { currentGraph } from './current.ts';
import { followGraph, hover, selectRange, useSelection } from './selection.ts';
import { useTyping } from './typing.ts';

/** Keeps the audio, the view and the selection in step with the annotation on show. */
export function startEditing(): void {
  let stopWatching = (): void => {};
  useWorkspace.subscribe(({ current, media }, before) => {
    if (media !== before.media) loadAudio(media);
    if (current?.editor === before.current?.editor) return;
    stopWatching();
    useTyping.setState({ arc: null });
    hover(null);
    if (current?.recording.id === before.current?.recording.id) {
      const { start, end } = useSelection.getState().range;
      selectRange(start, end);
    } else {
      selectRange(0, 0, { level: null, speaker: undefined });
      resetView();
    }
    follow();
    stopWatching = current?.editor.watch(follow) ?? stopWatching;
  });
  useAudio.subscribe(({ audio }, before) => audio !== before.audio && measure());
}

function follow(): void {
  followGraph();
  measure();
}

function measure(): void {
  setDuration(Math.max(currentGraph().end, useAudio.getState().audio?.duration ?? 0));
}
