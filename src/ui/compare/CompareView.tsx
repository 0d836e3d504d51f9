import { Check, ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { KIND_TITLES, kindsIn } from '../../scoring/report/tables.ts';
import type { Summary } from '../../scoring/summary.ts';
import type { Contest } from '../../workers/scoring.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { TabStrip } from '../kit/TabStrip.tsx';
import { addLayer, removeLayer } from '../signal-view/layers.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { AlignedText } from './AlignedText.tsx';
import { useCompare } from './compare-store.ts';
import './compare.css';
import { CompareBar } from './CompareBar.tsx';
import { CompareLanes, ErrorDensity } from './CompareLanes.tsx';
import { ConfidencePlots } from './ConfidencePlots.tsx';
import { Confusions, Matrices } from './Confusions.tsx';
import { ErrorList } from './ErrorList.tsx';
import { openRecording } from './errors.ts';
import { LinesTable } from './LinesTable.tsx';
import { cancelScoring, resume, startLiveScoring } from './live-scoring.ts';
import { Scoreboard } from './Scoreboard.tsx';

const PAGES = [
  'Recordings',
  'Transcript',
  'Errors',
  'Confusions',
  'Matrices',
  'Groups',
  'Confidence',
] as const;
type Page = (typeof PAGES)[number];

/** Scores of system output against a reference, and the way to each error. */
export function CompareView(): ReactNode {
  const { contest, standings, system, halted, progress } = useCompare();
  useEffect(() => {
    const stop = startLiveScoring();
    addLayer({ id: 'compare.lanes', place: 'tiers', component: CompareLanes });
    addLayer({ id: 'compare.density', place: 'overview', component: ErrorDensity });
    return () => {
      stop();
      for (const id of ['compare.lanes', 'compare.density']) removeLayer(id);
    };
  }, []);
  // The reference is what there is to mend, so it is the annotation on show whenever it is chosen anew.
  const recording = useCompare(({ details }) => details[0]?.recording);
  const reference = contest?.reference;
  const lastReference = useRef(reference);
  useEffect(() => {
    const isAnother = lastReference.current !== undefined && lastReference.current !== reference;
    lastReference.current = reference;
    // A score that arrives late must not undo the user's own pick.
    if (recording !== undefined && (isAnother || useWorkspace.getState().pickedId === null))
      void openRecording(recording);
  }, [recording, reference]);

  if (!contest && halted === null)
    return (
      <p className="compare-empty soft">
        Open a reference and one or more system outputs, in any format, to score them. Audio and a UEM are
        optional.
      </p>
    );
  const summary = standings?.summaries[system];
  const warnings =
    standings?.summaries.flatMap(({ overall, warnings: own }) =>
      own.map((warning) => `${overall.name}: ${warning}`),
    ) ?? [];
  return (
    <div className="compare">
      {contest && <CompareBar contest={contest} />}
      {halted !== null && (
        <p className="callout error" role="alert">
          {halted}{' '}
          <button type="button" className="button" onClick={resume}>
            Score again
          </button>
        </p>
      )}
      {warnings.length > 0 && (
        <div className="callout warning compare-warnings" role="alert" tabIndex={0}>
          {warnings.map((warning) => (
            <div key={warning}>{warning}</div>
          ))}
        </div>
      )}
      {contest && standings && summary && (
        <div className="compare-body">
          <Scoreboard standings={standings} />
          <Pages contest={contest} summary={summary} />
        </div>
      )}
      {progress && (
        <div className="view-progress">
          Scoring{' '}
          <progress
            aria-label="Scoring"
            max={progress.total}
            value={progress.total > 1 ? progress.done : undefined}
          />
          <button type="button" className="button" onClick={cancelScoring}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}

function Pages({ contest, summary }: { readonly contest: Contest; readonly summary: Summary }): ReactNode {
  const { system, kind, details } = useCompare();
  const [wanted, setWanted] = useState<Page>();
  const [by, setBy] = useState('speaker');
  const { task } = contest.job;
  const offered: Partial<Record<Page, boolean>> = {
    Transcript: task === 'wer',
    Confusions: task !== 'der',
    Matrices: task !== 'wer',
    Groups: summary.groups.length > 0,
    Confidence: task !== 'agreement',
  };
  const pages = PAGES.filter((page) => offered[page] ?? true);
  const first = summary.recordings.length > 1 ? 'Recordings' : task === 'wer' ? 'Transcript' : 'Errors';
  const page = pages.find((each) => each === wanted) ?? first;
  const kinds = kindsIn(summary.overall.headlines.slice(0, 1));
  const group = summary.groups.find((each) => each.by === by) ?? summary.groups[0];
  const entrant = contest.systems[system];
  return (
    <div className="compare-pages">
      <TabStrip label="Pages of the comparison" tabs={pages} chosen={page} onChoose={setWanted}>
        <select
          aria-label="Kind of error"
          value={kind ?? ''}
          onChange={({ target }) =>
            useCompare.setState({ kind: kinds.find((each) => each === target.value) ?? null })
          }
        >
          <option value="">Any error</option>
          {kinds.map((each) => (
            <option key={each} value={each}>
              {KIND_TITLES[each]}
            </option>
          ))}
        </select>
        <CommandButton id="compare.previous" icon={ChevronLeft} />
        <CommandButton id="compare.next" icon={ChevronRight} />
        <CommandButton id="compare.accept" icon={Check} />
      </TabStrip>
      {page === 'Recordings' && (
        <LinesTable
          title="Recording"
          lines={summary.recordings}
          every={task === 'mde'}
          current={details[0]?.recording}
          onChoose={(name) => void openRecording(name)}
        />
      )}
      {page === 'Transcript' && <AlignedText />}
      {page === 'Errors' && <ErrorList />}
      {page === 'Confusions' && entrant && <Confusions entrant={entrant} />}
      {page === 'Matrices' && entrant && <Matrices entrant={entrant} />}
      {page === 'Groups' && group && (
        <>
          <TabStrip
            label="Break down by"
            tabs={summary.groups.map((each) => each.by)}
            chosen={group.by}
            onChoose={setBy}
          />
          <LinesTable
            title={group.by.replace(/^./, (letter) => letter.toUpperCase())}
            lines={group.lines}
            every={task === 'mde'}
          />
        </>
      )}
      {page === 'Confidence' && <ConfidencePlots contest={contest} />}
    </div>
  );
}
