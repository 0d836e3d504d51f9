import { type ReactNode, useEffect, useState } from 'react';
import { findProblems, isError, type Problem } from '../../graph/problems.ts';
import { pluginProblems } from '../../plugins/installed.ts';
import { useGraph } from '../editing/current.ts';
import { selectArcs, useSelection } from '../editing/selection.ts';
import { clockTime } from '../editing/times.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { notify } from '../kit/notices.ts';
import { usePlugins } from '../plugins/plugin-store.ts';
import { revealLevel } from '../signal-view/view-options.ts';
import { reveal } from '../signal-view/viewport.ts';
import './template.css';

/** Checking reads the whole annotation, so it waits for a pause in the editing. */
const CHECK_AFTER_MS = 250;

export function ProblemsView(): ReactNode {
  const { graph, revision } = useGraph('settled');
  const [found, setFound] = useState<{ readonly of: unknown; readonly problems: readonly Problem[] }>();
  const [chosen, setChosen] = useState<Problem>();
  const lead = useSelection(({ arcs }) => arcs.at(-1));
  const plugins = usePlugins(({ loaded }) => loaded);
  useEffect(() => {
    const timer = setTimeout(() => {
      const added = pluginProblems(graph, (cause) => notify(`In a plugin, ${cause}`, 'error'));
      setFound({ of: graph, problems: [...findProblems(graph), ...added] });
    }, CHECK_AFTER_MS);
    return () => clearTimeout(timer);
  }, [graph, revision, plugins]);
  if (found?.of !== graph) return null;
  const rows = found.problems.filter(({ arc }) => graph.findArc(arc));
  if (rows.length === 0)
    return (
      <p className="problems-empty soft">
        No problems: labels are legal, children lie within their parents, and all is anchored in time.
      </p>
    );

  const startOf = ({ arc }: Problem): number | undefined => graph.extentOf(arc)?.start;
  const levelOf = ({ arc }: Problem): string => graph.level(graph.arc(arc).level).name;
  const columns: Column<Problem>[] = [
    {
      title: 'Problem',
      width: '130px',
      cell: (problem) => (
        <span className={isError(problem) ? 'problem-error' : 'problem-warning'}>{problem.kind}</span>
      ),
      sortBy: ({ kind }) => kind,
    },
    {
      title: 'Time',
      width: '84px',
      numeric: true,
      cell: (problem) => (startOf(problem) === undefined ? '' : clockTime(startOf(problem) ?? 0, 3)),
      sortBy: (problem) => startOf(problem) ?? 0,
    },
    { title: 'Level', width: '110px', cell: levelOf, sortBy: levelOf },
    {
      title: 'What is wrong',
      width: 'minmax(200px, 1fr)',
      cell: ({ arc, cause }) => `“${graph.arc(arc).label}” ${cause}`,
    },
  ];
  const goTo = (problem: Problem): void => {
    const extent = graph.extentOf(problem.arc);
    setChosen(problem);
    selectArcs([problem.arc]);
    if (!extent) return;
    revealLevel(extent.arc.level);
    reveal(extent);
  };
  return (
    <div className="problems">
      <DataTable
        label="Problems"
        columns={columns}
        rows={rows}
        onChoose={goTo}
        isCurrent={({ arc, cause }) => arc === lead && (chosen?.arc !== arc || chosen.cause === cause)}
      />
    </div>
  );
}
