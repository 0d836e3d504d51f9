import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { currentGraph } from '../editing/current.ts';
import { useSize } from '../kit/canvas.ts';
import { showDialog } from '../kit/dialogs.ts';
import { TabStrip } from '../kit/TabStrip.tsx';
import { trackSources } from '../tracks/sources.ts';
import { counted } from '../workspace/counted.ts';
import { ColumnDialog, TierNameDialog, TrackDialog } from './HitDialogs.tsx';
import { HitTable } from './HitTable.tsx';
import { attempt, exportClips, exportCsv, exportSubcorpus, extractTrack } from './outputs.ts';
import { DurationPlot, TrajectoryPlot, VowelChart } from './Plots.tsx';
import { type Results, useSearch } from './search-store.ts';

const PAGES = ['Table', 'Durations', 'Trajectories', 'Vowel chart'] as const;
type Page = (typeof PAGES)[number];

const SAVINGS: readonly (readonly [title: string, save: (results: Results) => Promise<void> | void])[] = [
  ['CSV', exportCsv],
  ['WAV clips', exportClips],
  ['Sub-corpus', exportSubcorpus],
  ['New tier…', (results) => showDialog(<TierNameDialog results={results} />)],
];
const CAPTION_HEIGHT = 32;

export function ResultPages({ results }: { readonly results: Results }): ReactNode {
  const [page, setPage] = useState<Page>('Table');
  const outdated = useSearch((state) => state.outdated);
  const { hits } = results;
  return (
    <>
      <TabStrip label="Views of the hits" tabs={PAGES} chosen={page} onChoose={setPage}>
        <span className="soft hit-count" role="status" aria-label="Hit count">
          {counted(hits.length, 'hit')} in{' '}
          {counted(new Set(hits.map(({ owner }) => owner)).size, 'recording')}
          {outdated && ', before your last edits'}
        </span>
        <CommandButton id="search.previous" icon={ChevronLeft} />
        <CommandButton id="search.next" icon={ChevronRight} />
        <button type="button" className="button quiet" onClick={() => showDialog(<ColumnDialog />)}>
          Add column
        </button>
        <button
          type="button"
          className="button quiet"
          onClick={() => showDialog(<TrackDialog results={results} />)}
        >
          Extract track
        </button>
        <select
          aria-label="Save the hits"
          value=""
          disabled={hits.length === 0}
          onChange={({ target }) => attempt(SAVINGS[target.selectedIndex - 1]?.[1](results))}
        >
          <option value="">Save as…</option>
          {SAVINGS.map(([title]) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      </TabStrip>
      {page === 'Table' || hits.length === 0 ? (
        <HitTable results={results} />
      ) : (
        <PlotPage page={page} results={results} />
      )}
    </>
  );
}

function PlotPage({ page, results }: { readonly page: Page; readonly results: Results }): ReactNode {
  const extraction = useSearch((state) => state.extraction);
  const element = useRef<HTMLDivElement>(null);
  const room = useSize(element);
  const size = { width: room.width - 24, height: Math.max(180, room.height - CAPTION_HEIGHT) };
  const [formants] = useState(() =>
    trackSources(currentGraph().template).find(({ kind }) => kind === 'formants'),
  );
  const fits =
    page === 'Vowel chart'
      ? extraction?.isFormants
      : extraction?.extracts.some(({ times }) => times.length > 1);
  // A plot that has no values to show fetches the formants, once for each search.
  const tried = useRef<Results>(null);
  useEffect(() => {
    if (page === 'Durations' || fits || !formants || tried.current === results) return;
    tried.current = results;
    attempt(extractTrack(results, formants, { kind: 'normalised', points: 21 }));
  }, [fits, formants, page, results]);
  const { hits } = results;
  const plot =
    page === 'Durations' ? (
      <DurationPlot hits={hits} size={size} />
    ) : !extraction || !fits ? (
      <p className="soft">
        This plot needs {page === 'Vowel chart' ? 'formants' : 'a whole or time-normalised track'}. Extract
        track chooses one.
      </p>
    ) : page === 'Vowel chart' ? (
      <VowelChart hits={hits} extraction={extraction} size={size} />
    ) : (
      <TrajectoryPlot hits={hits} extraction={extraction} size={size} />
    );
  return (
    <div ref={element} className="hit-plot">
      {room.width > 0 && plot}
    </div>
  );
}
