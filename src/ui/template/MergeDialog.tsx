import { type ReactNode, useMemo, useState } from 'react';
import { unpack } from '../../corpus/packed-graph.ts';
import { describe } from '../../formats/diagnostics.ts';
import { applyMerge, type Difference, type MergePlan, planMerge } from '../../graph/combine/merge.ts';
import type { Graph } from '../../graph/graph.ts';
import { type ArcId, attributeOf } from '../../graph/model.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { commit, currentGraph } from '../editing/current.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { messageOf } from '../kit/notices.ts';
import { counted } from '../workspace/counted.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import './template.css';

/** This recording's annotation in a file. */
async function graphIn(file: File): Promise<Graph> {
  const { parts, diagnostics } = await inFormatsWorker((worker) => worker.read(file.name, file));
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Error(describe(fault));
  const name = useWorkspace.getState().current?.recording.name;
  const part = parts.length === 1 ? parts[0] : parts.find(({ recording }) => recording === name);
  if (!part) throw new Error(`${file.name}: it has no recording called ${name}`);
  return unpack(part.graph);
}

function sideOf(graph: Graph, arcs: readonly ArcId[], fields: readonly string[] = []): string {
  const texts = arcs.map((id) => {
    const { label, attributes } = graph.arc(id);
    const extent = graph.extentOf(id);
    const values = fields
      .filter((field) => field.startsWith('@'))
      .map((field) => `, ${field.slice(1)} ${attributeOf(attributes, field.slice(1)) ?? 'none'}`);
    return `“${label}”${extent ? ` ${extent.start.toFixed(3)}–${extent.end.toFixed(3)}` : ''}${values.join('')}`;
  });
  return texts.join('; ') || 'deleted';
}

/** Takes a colleague's changes into the annotation on show, with a choice at each conflict. */
export function MergeDialog(): ReactNode {
  const mine = currentGraph();
  const [graphs, setGraphs] = useState<{ readonly theirs?: Graph; readonly base?: Graph }>({});
  const [fault, setFault] = useState<string>();
  const [taken, setTaken] = useState<ReadonlySet<Difference>>(new Set());
  const plan = useMemo(() => graphs.theirs && planMerge(mine, graphs.theirs, graphs.base), [graphs, mine]);
  const conflicts = useMemo(() => plan?.differences.filter(({ conflict }) => conflict) ?? [], [plan]);
  const picker = (title: string, role: keyof typeof graphs): ReactNode => {
    const choose = async (file: File | undefined): Promise<void> => {
      setFault(undefined);
      const graph = await (file && graphIn(file).catch((error: unknown) => void setFault(messageOf(error))));
      setGraphs((before) => ({ ...before, [role]: graph }));
    };
    return (
      <label>
        <span>{title}</span>
        <input type="file" onChange={({ target }) => void choose(target.files?.[0])} />
      </label>
    );
  };
  const columnsFor = ({ theirs }: MergePlan): Column<Difference>[] => {
    const choice = (row: Difference, isTheirs: boolean): ReactNode => {
      const text = isTheirs ? sideOf(theirs, row.theirs, row.fields) : sideOf(mine, row.mine, row.fields);
      const choose = (): void =>
        setTaken(new Set(isTheirs ? [...taken, row] : [...taken].filter((other) => other !== row)));
      return (
        <label title={text}>
          <input type="radio" checked={taken.has(row) === isTheirs} onChange={choose} /> {text}
        </label>
      );
    };
    const levelOf = ({ mine: [my], theirs: [their = -1] }: Difference): string =>
      (my === undefined ? theirs.level(theirs.arc(their).level) : mine.level(mine.arc(my).level)).name;
    return [
      { title: 'Level', width: '100px', cell: levelOf },
      { title: 'Mine', width: 'minmax(0, 1fr)', cell: (row) => choice(row, false) },
      { title: 'Theirs', width: 'minmax(0, 1fr)', cell: (row) => choice(row, true) },
    ];
  };
  const footer = (
    <>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
      <button
        type="button"
        className="button primary"
        disabled={!plan || fault !== undefined}
        onClick={() => plan && commit('Merge', (graph) => applyMerge(graph, plan, taken)) && closeDialog()}
      >
        Merge
      </button>
    </>
  );
  return (
    <Dialog title="Merge a colleague’s copy" width={760} footer={footer}>
      <div className="fields">
        {picker('Their copy', 'theirs')}
        {picker('Common ancestor', 'base')}
      </div>
      {fault && (
        <p className="callout error" role="alert">
          {fault}
        </p>
      )}
      {!graphs.base && (
        <p className="soft">
          With the file that you both started from, only what you both changed is a conflict. Without it,
          every label that differs is one.
        </p>
      )}
      {plan && (
        <div className="template-row merge-summary">
          <p role="status">
            {counted(plan.differences.length - conflicts.length, 'change')} of theirs to take, and{' '}
            {counted(conflicts.length, 'conflict')}.
          </p>
          {conflicts.length > 1 && (
            <>
              <button type="button" className="button" onClick={() => setTaken(new Set())}>
                All mine
              </button>
              <button type="button" className="button" onClick={() => setTaken(new Set(conflicts))}>
                All theirs
              </button>
            </>
          )}
        </div>
      )}
      {plan && conflicts.length > 0 && (
        <div className="merge-conflicts">
          <DataTable label="Conflicts" columns={columnsFor(plan)} rows={conflicts} />
        </div>
      )}
    </Dialog>
  );
}
