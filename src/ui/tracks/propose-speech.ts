import { createdArcs } from '../../graph/change.ts';
import { inSequence } from '../../graph/edits/draft.ts';
import { addTurn } from '../../graph/edits/turns.ts';
import { paragraphsOf } from '../../graph/paragraphs.ts';
import { speechSegments } from '../../signal/analysis/speech.ts';
import { commit, currentEditor } from '../editing/current.ts';
import { freshSpeakerName } from '../editing/lane-edits.ts';
import { useSelection } from '../editing/selection.ts';
import { speakerNames } from '../editing/speaker-list.ts';
import { notify } from '../kit/notices.ts';
import { counted } from '../workspace/counted.ts';
import { computedSource } from './computed.ts';
import { complete } from './correcting.tsx';
import { useTracks } from './track-store.ts';

/** Adds an empty turn for each stretch of speech in the channel on show, except where there are turns already. */
export async function proposeSpeech(): Promise<void> {
  const editor = currentEditor();
  const { recordingId, sources } = useTracks.getState();
  if (!editor || recordingId === undefined) return;
  const channel = sources.find(({ id }) => id === 'intensity')?.channel;
  const intensity = await complete(
    'Finding speech',
    await computedSource('intensity', {}, channel).open(recordingId),
  );
  if (!intensity) return;
  if (currentEditor() !== editor)
    return notify('No speech was proposed, as another annotation is on show now.');

  const { graph } = editor;
  const speaker = useSelection.getState().speaker ?? speakerNames(graph)[0] ?? freshSpeakerName(graph);
  // One channel is one speaker's, who may talk while another does.
  const taken = paragraphsOf(graph).filter((turn) => channel === undefined || turn.speaker === speaker);
  const found = speechSegments(intensity);
  const free = found.filter(({ start, end }) => !taken.some((turn) => turn.start < end && turn.end > start));
  if (free.length === 0)
    return notify(
      found.length > 0
        ? 'All the speech found has turns already.'
        : 'Nothing stands out from the background.',
    );
  const change = commit('Propose speech segments', () =>
    inSequence(
      graph,
      free.map((span) => () => addTurn(graph, span, speaker)),
    ),
  );
  if (change)
    notify(
      `Added ${counted(createdArcs(change).length, 'turn')} for ${speaker}, to be typed into in the transcript.`,
    );
}
