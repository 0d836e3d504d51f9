import type { Remote } from 'comlink';
import { type ReactNode, useCallback, useState } from 'react';
import { showFigure } from '../../scoring/report/tables.ts';
import type { Confusion } from '../../scoring/scorer.ts';
import { sumConfusions } from '../../scoring/summary.ts';
import type { Contest, Instance, ScoringWorker } from '../../workers/scoring.ts';
import { clockTime } from '../editing/times.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { useCompare } from './compare-store.ts';
import { goToMark, isSameMark, openRecording } from './errors.ts';
import { Matrix } from './Matrix.tsx';
import { useScorer } from './use-scorer.ts';

type Entrant = Contest['systems'][number];

const CELL_COLUMNS: Column<Confusion>[] = [
  {
    title: 'Count',
    width: '70px',
    numeric: true,
    cell: ({ amount }) => showFigure(amount),
    sortBy: ({ amount }) => amount,
  },
  {
    title: 'Reference',
    width: 'minmax(80px, 1fr)',
    cell: ({ reference, table }) => reference || <i className="soft">inserted ({table})</i>,
    sortBy: ({ reference }) => reference,
  },
  {
    title: 'System',
    width: 'minmax(80px, 1fr)',
    cell: ({ system, table }) => system || <i className="soft">deleted ({table})</i>,
    sortBy: ({ system }) => system,
  },
];

const INSTANCE_COLUMNS: Column<Instance>[] = [
  { title: 'Recording', width: 'minmax(90px, 1fr)', cell: ({ recording }) => recording },
  {
    title: 'Speaker',
    width: 'minmax(70px, 1fr)',
    cell: ({ mark }) => mark.reference?.speaker ?? mark.segment,
  },
  {
    title: 'Time',
    width: '84px',
    numeric: true,
    cell: ({ mark: { span } }) => span && clockTime(span.start, 2),
  },
];

function useCells(entrant: Entrant): Confusion[] | undefined {
  return useScorer(useCallback((worker: Remote<ScoringWorker>) => worker.confusions(entrant), [entrant]));
}

/** The most frequent confusions. Choosing one lists where it happens. */
export function Confusions({ entrant }: { readonly entrant: Entrant }): ReactNode {
  const cells = useCells(entrant)?.filter(({ reference, system }) => reference !== system);
  const [chosen, setChosen] = useState<Confusion>();
  const mark = useCompare((state) => state.mark);
  const instances = useScorer(
    useCallback(
      async (worker: Remote<ScoringWorker>) => (chosen ? worker.instances(entrant, chosen) : []),
      [chosen, entrant],
    ),
  );
  const isChosen = ({ table, reference, system }: Confusion): boolean =>
    table === chosen?.table && reference === chosen.reference && system === chosen.system;
  return (
    <div className="compare-pair">
      <DataTable
        label="Confusions"
        columns={CELL_COLUMNS}
        rows={cells ?? []}
        isCurrent={isChosen}
        onChoose={setChosen}
      />
      {chosen ? (
        <DataTable
          label="Instances"
          columns={INSTANCE_COLUMNS}
          rows={instances ?? []}
          isCurrent={(instance) => isSameMark(mark, instance.mark)}
          onChoose={(instance) => void openRecording(instance.recording).then(() => goToMark(instance.mark))}
        />
      ) : (
        <p className="compare-empty soft">Choose a confusion to see and hear where it happens.</p>
      )}
    </div>
  );
}

/** The speaker mapping of the recording on show, and the corpus's matrices of types. */
export function Matrices({ entrant }: { readonly entrant: Entrant }): ReactNode {
  const score = useCompare(({ details, system }) => details[system]);
  const cells = useCells(entrant)?.filter(({ table }) => table !== 'words') ?? [];
  const speakers = sumConfusions(score ? [score] : []).filter(({ table }) => table === 'speakers');
  const isMapped = (cell: Confusion): boolean =>
    score?.mapping.some(({ reference, system }) => reference === cell.reference && system === cell.system) ??
    false;
  return (
    <div className="compare-figures">
      {speakers.length > 0 && (
        <Matrix
          title={`Speaker mapping in ${score?.recording}, seconds`}
          cells={speakers}
          isRight={isMapped}
        />
      )}
      {[...new Set(cells.map(({ table }) => table))].sort().map((table) => (
        <Matrix
          key={table}
          title={table.replace(/^./, (letter) => letter.toUpperCase())}
          cells={cells.filter((cell) => cell.table === table)}
        />
      ))}
    </div>
  );
}
