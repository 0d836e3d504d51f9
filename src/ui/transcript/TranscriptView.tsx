import { Pause, Plus, Rewind, ScanSearch } from 'lucide-react';
import { Fragment, type ReactNode, useEffect } from 'react';
import { pack } from '../../corpus/packed-graph.ts';
import { safeFileName } from '../../formats/names.ts';
import { cleanReading, cleanText } from '../../graph/clean-reading.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { hintOf } from '../commands/registry.ts';
import { currentGraph, useGraph } from '../editing/current.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { TabStrip } from '../kit/TabStrip.tsx';
import { download } from '../workspace/downloads.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { attach } from './feature.ts';
import { MARK_KINDS, ROLE_TITLES } from './mark-kinds.ts';
import * as marking from './marking.ts';
import { Paragraphs } from './Paragraphs.tsx';
import { currentTranscript, MODES, useTranscript } from './transcript-store.ts';
import './transcript.css';
import * as turns from './turn-actions.ts';

async function saveCleaned(format: string): Promise<void> {
  const recording = useWorkspace.getState().current?.recording.name ?? 'transcript';
  const graph = currentGraph();
  try {
    if (format === 'text')
      download({ blob: new Blob([cleanText(graph)]), fileName: `${safeFileName(recording)}.txt` });
    else
      download(
        await inFormatsWorker((worker) =>
          worker.exportItems(format, [{ recording, graph: pack(cleanReading(graph)) }], {}),
        ),
      );
  } catch (error) {
    notify(`The export failed: ${messageOf(error)}`, 'error');
  }
}

/** The annotation as running text: to type, to mark, or to read cleaned. */
export function TranscriptView(): ReactNode {
  useGraph('settled');
  const mode = useTranscript((state) => state.mode);
  const annotation = useWorkspace(({ current }) => current?.annotationId);
  const transcript = currentTranscript();
  useEffect(() => attach({ ...turns, ...marking }), []);
  const lacksWords =
    mode === 'Marks' &&
    transcript.paragraphs.length > 0 &&
    !transcript.paragraphs.some(({ words }) => words.length > 0);
  return (
    <div className="transcript">
      <TabStrip
        label="Transcript mode"
        isRegion
        tabs={MODES}
        chosen={mode}
        onChoose={(chosen) => useTranscript.setState({ mode: chosen })}
      >
        {mode === 'Cleaned' ? (
          <select
            aria-label="Export the cleaned reading"
            value=""
            onChange={({ target }) => void saveCleaned(target.value)}
          >
            <option value="">Export…</option>
            <option value="text">Text</option>
            <option value="srt">SRT subtitles</option>
            <option value="vtt">WebVTT subtitles</option>
          </select>
        ) : (
          <>
            {mode === 'Marks' && <CommandButton id="detect.propose" className="quiet" label="Propose" />}
            <CommandButton id="transcript.back" icon={Rewind} />
            <CommandButton id="transcript.play" icon={Pause} />
            <CommandButton id="turn.zoom" icon={ScanSearch} />
            <CommandButton id="turn.new" icon={Plus} />
          </>
        )}
      </TabStrip>
      {mode === 'Marks' && <MarkButtons />}
      {lacksWords && (
        <p className="transcript-empty soft">
          Marks lie on words. <CommandButton id="build.words" />
        </p>
      )}
      {transcript.paragraphs.length > 0 ? (
        <Paragraphs key={annotation} transcript={transcript} />
      ) : (
        <div className="transcript-empty soft">
          <CommandButton id="turn.new" label={hintOf('turn.new')} />
          <p>
            Then type. Tab plays and pauses, Shift+Tab steps back, and Enter ends the turn where the sound has
            got to. Alt+1, Alt+2… say who speaks.
          </p>
        </div>
      )}
    </div>
  );
}

function MarkButtons(): ReactNode {
  return (
    <div className="mark-buttons">
      {(['su', 'edit', 'filler'] as const).map((role) => (
        <Fragment key={role}>
          <span className={`in-${role}`}>{ROLE_TITLES[role]}</span>
          <div>
            {MARK_KINDS.filter((kind) => kind.role === role).map(({ subtype, title, key }) => (
              <CommandButton
                key={subtype}
                id={`mark.${subtype}`}
                className="quiet"
                icon={<kbd>{key}</kbd>}
                label={title}
              />
            ))}
            {role === 'filler' && (
              <CommandButton id="mark.clear" className="quiet" icon={<kbd>Del</kbd>} label="Clear" />
            )}
          </div>
        </Fragment>
      ))}
    </div>
  );
}
