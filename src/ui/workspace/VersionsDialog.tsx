import { type ReactNode, useEffect, useState } from 'react';
import { changeBetween, type Difference, differingLabels } from '../../corpus/differences.ts';
import type { Version } from '../../corpus/version-store.ts';
import { type Change, isEmpty } from '../../graph/change.ts';
import type { Graph } from '../../graph/graph.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { counted } from './counted.ts';
import { CancelButton } from './RecordingDialogs.tsx';
import { library, store } from './session.ts';
import type { OpenAnnotation } from './workspace-store.ts';
import './versions.css';

interface Comparison {
  readonly version: Version;
  readonly graph: Graph;
  readonly change: Change;
  readonly labels: readonly Difference[];
}

const MOST_ROWS = 200;

const timeOf = ({ time }: Version): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

interface VersionsProps {
  readonly open: OpenAnnotation;
  /** The latest first. */
  readonly versions: readonly Version[];
}

export function VersionsDialog({ open: { annotationId, editor }, versions }: VersionsProps): ReactNode {
  const [chosen, setChosen] = useState(versions[0]);
  const [outcome, setOutcome] = useState<Comparison | { version: Version; fault: string }>();
  useEffect(() => {
    if (!chosen) return;
    let wanted = true;
    const compare = (graph: Graph): Comparison => {
      const change = changeBetween(editor.graph, graph);
      return { version: chosen, graph, change, labels: differingLabels(editor.graph, graph, change) };
    };
    void store
      .loadVersion(annotationId, chosen.revision)
      .then(compare)
      .catch((error: unknown) => ({ version: chosen, fault: messageOf(error) }))
      .then((found) => wanted && setOutcome(found));
    return () => void (wanted = false);
  }, [annotationId, editor, chosen]);
  const shown = outcome?.version === chosen ? outcome : undefined;
  const comparison = shown && 'graph' in shown ? shown : undefined;

  const restore = ({ graph, version }: Comparison): void => {
    closeDialog();
    library.keepVersionBeforeNextEdit(annotationId);
    editor.commit('Restore version', (now) => changeBetween(now, graph));
    notify(`The version of ${timeOf(version)} is restored. Undo takes this back.`);
  };
  const footer = (
    <>
      <CancelButton />
      <button
        type="button"
        className="button primary"
        disabled={!comparison || isEmpty(comparison.change)}
        onClick={() => comparison && restore(comparison)}
      >
        Restore this version
      </button>
    </>
  );
  return (
    <Dialog title="Earlier versions" width={chosen ? 860 : 440} footer={chosen && footer}>
      {chosen ? (
        <div className="versions">
          <select
            autoFocus
            size={12}
            aria-label="Versions"
            value={versions.indexOf(chosen)}
            onChange={({ target }) => setChosen(versions[target.selectedIndex])}
          >
            {versions.map((version, at) => (
              <option key={version.revision} value={at}>
                {timeOf(version)}
                {version.revision === 0 && ' (as opened)'}
              </option>
            ))}
          </select>
          <section aria-label="Differences" tabIndex={0}>
            {comparison && <Differences {...comparison} />}
            {shown && 'fault' in shown && (
              <p className="callout error">This version cannot be read: {shown.fault}.</p>
            )}
          </section>
        </div>
      ) : (
        <p>
          There are none yet. One is kept before your first edit of each visit, before a large change, and
          every five minutes while you edit.
        </p>
      )}
    </Dialog>
  );
}

function Differences({ change, labels }: Comparison): ReactNode {
  if (isEmpty(change)) return <p>This version is the same as the present one.</p>;
  const parts = [
    counted(labels.length, 'label'),
    change.links.length > 0 && counted(change.links.length, 'link'),
    change.template && 'the tiers or their rules',
    change.header && 'the speakers or other facts of the file',
  ];
  return (
    <>
      <p>Restoring changes {parts.filter(Boolean).join(', ')}.</p>
      {labels.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>Tier</th>
              <th>In this version</th>
              <th>Now</th>
            </tr>
          </thead>
          <tbody>
            {labels.slice(0, MOST_ROWS).map(({ tier, from, to }, at) => (
              <tr key={at}>
                <td>{tier}</td>
                <td>{to ?? <span className="soft">absent</span>}</td>
                <td>{from ?? <span className="soft">absent</span>}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {labels.length > MOST_ROWS && <p className="soft">The first {MOST_ROWS} are listed.</p>}
    </>
  );
}
