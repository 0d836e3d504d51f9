import { ArrowLeftRight, Settings2 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { annotationSets } from '../../corpus/annotation-sets.ts';
import { jobFor, TASK_TITLES } from '../../scoring/presets.ts';
import type { Task } from '../../scoring/settings.ts';
import type { Contest } from '../../workers/scoring.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { download } from '../workspace/downloads.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useCompare } from './compare-store.ts';
import { scorer } from './live-scoring.ts';
import { type Roles, rolesAmong } from './roles.ts';
import { PresetChoice, SettingsDialog } from './SettingsDialog.tsx';

const TASKS: readonly Task[] = ['wer', 'der', 'mde', 'agreement'];
const REPORTS = ['html', 'csv', 'json'] as const;
/** With more annotations than this, those not compared are offered in a list. */
const MOST_TICKS = 4;

async function saveReport(contest: Contest, format: (typeof REPORTS)[number]): Promise<void> {
  try {
    const text = await scorer.run((worker) => worker.report(contest, format));
    download({ blob: new Blob([text]), fileName: `${contest.job.task}-report.${format}` });
  } catch (error) {
    notify(`The report failed: ${messageOf(error)}`, 'error');
  }
}

/** What is scored against what, and how. */
export function CompareBar({ contest }: { readonly contest: Contest }): ReactNode {
  const recordings = useWorkspace((state) => state.recordings);
  const recordingId = useWorkspace(({ current }) => current?.recording.id);
  const chosen = useCompare((state) => state.chosen);
  const job = useCompare((state) => state.job) ?? contest.job;
  const ready = useCompare(({ standings, progress }) => standings !== null && progress === null);
  const sets = useMemo(() => annotationSets(recordings), [recordings]);
  const roles = useMemo(() => rolesAmong(sets, chosen, recordingId), [chosen, recordingId, sets]);
  const choose = (fields: Partial<Roles>): void =>
    useCompare.setState({ chosen: { ...roles, ...fields }, mark: null });
  const makeReference = (reference: string): void =>
    choose({ reference, systems: roles.systems.map((key) => (key === reference ? roles.reference : key)) });
  const labelled = sets.filter(({ format }) => format !== 'uem');
  const regions = sets.filter(({ format }) => format === 'uem');
  const others = labelled.filter(({ key }) => key !== roles.reference);
  const ticks = others.length > MOST_TICKS ? others.filter(({ key }) => roles.systems.includes(key)) : others;
  const options = (members: typeof sets): ReactNode =>
    members.map(({ key, name }) => (
      <option key={key} value={key}>
        {name}
      </option>
    ));
  return (
    <div className="compare-bar">
      <select
        aria-label="Task"
        value={job.task}
        onChange={({ target }) =>
          useCompare.setState({
            job: jobFor(TASKS[target.selectedIndex] ?? job.task),
            mark: null,
            kind: null,
          })
        }
      >
        {TASKS.map((task) => (
          <option key={task} value={task}>
            {TASK_TITLES[task]}
          </option>
        ))}
      </select>
      <label>
        <span className="soft">Reference</span>
        <select value={roles.reference} onChange={({ target }) => makeReference(target.value)}>
          {options(labelled)}
        </select>
      </label>
      <button
        type="button"
        className="button icon"
        aria-label="Swap reference and system"
        title="Swap reference and system"
        onClick={() => makeReference(roles.systems[useCompare.getState().system] ?? '')}
      >
        <ArrowLeftRight size={15} />
      </button>
      {ticks.map(({ key, name }) => (
        <label key={key} title={name}>
          <input
            type="checkbox"
            checked={roles.systems.includes(key)}
            disabled={roles.systems.join() === key}
            onChange={({ target }) =>
              choose({
                systems: target.checked
                  ? [...roles.systems, key]
                  : roles.systems.filter((other) => other !== key),
              })
            }
          />
          <span>{name}</span>
        </label>
      ))}
      {ticks.length < others.length && (
        <select
          aria-label="Add a system"
          value=""
          onChange={({ target }) => choose({ systems: [...roles.systems, target.value] })}
        >
          <option value="">Add…</option>
          {options(others.filter((set) => !ticks.includes(set)))}
        </select>
      )}
      {regions.length > 0 && (
        <select
          aria-label="UEM"
          value={roles.regions}
          onChange={({ target }) => choose({ regions: target.value })}
        >
          <option value="">No UEM</option>
          {options(regions)}
        </select>
      )}
      <div className="compare-bar-end">
        <PresetChoice job={job} />
        <button
          type="button"
          className="button icon"
          aria-label="Scoring settings"
          title="Scoring settings"
          onClick={() => showDialog(<SettingsDialog />)}
        >
          <Settings2 size={16} />
        </button>
        <select
          aria-label="Save a report"
          value=""
          disabled={!ready}
          onChange={({ target }) => void saveReport(contest, REPORTS[target.selectedIndex - 1] ?? 'html')}
        >
          <option value="">Report…</option>
          {REPORTS.map((format) => (
            <option key={format} value={format}>
              {format.toUpperCase()}
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}
