/** Keeps the scores up with the annotations while the compare view is open. Only what has changed is scored again. */
import { annotationSets } from '../../corpus/annotation-sets.ts';
import { jobFor } from '../../scoring/presets.ts';
import { Cancelled, WorkerClient } from '../../workers/client.ts';
import type { Bout, Contest, ScoringWorker } from '../../workers/scoring.ts';
import { messageOf } from '../kit/notices.ts';
import { Mirror } from '../workspace/mirror.ts';
import { library } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useCompare } from './compare-store.ts';
import { contestOf, rolesAmong } from './roles.ts';

export const scorer = new WorkerClient<ScoringWorker>(
  () => new Worker(new URL('../../workers/scoring.ts', import.meta.url), { type: 'module' }),
  'scoring',
);
const mirror = new Mirror(scorer);

/** For each bout's key, all that its last score depended on. */
const scored = new Map<string, string>();
let running = false;
let wanted = false;
let active = false;
/** The roles for which the task was guessed. The guess stands until they change, or the user chooses. */
let guessed: { readonly roles: string; readonly job: Contest['job'] } | undefined;

/** Returns the way to stop, which frees the worker. */
export function startLiveScoring(): () => void {
  active = true;
  const stops = [
    library.onEdit(() => {
      useCompare.setState({ stale: true });
      request();
    }),
    useWorkspace.subscribe(
      (state, before) =>
        (state.recordings !== before.recordings || state.current !== before.current) && request(),
    ),
    useCompare.subscribe(
      (state, before) => (state.job !== before.job || state.chosen !== before.chosen) && resume(),
    ),
  ];
  resume();
  return () => {
    active = false;
    for (const stop of stops) stop();
    scorer.stop();
    useCompare.setState({ contest: null, standings: null, details: [], mark: null });
  };
}

export function cancelScoring(): void {
  useCompare.setState({ halted: 'Scoring was cancelled.', standings: null, details: [] });
  scorer.stop();
}

export function resume(): void {
  useCompare.setState({ halted: null });
  request();
}

/** The bouts of the recording on show, one for each system. */
export function boutsOnShow(contest: Contest): Bout[] {
  const ids = new Set(useWorkspace.getState().current?.recording.annotations.map(({ id }) => id));
  return contest.systems.flatMap(
    ({ bouts }) => bouts.find(({ reference, system }) => ids.has(reference) || ids.has(system ?? '')) ?? [],
  );
}

function request(): void {
  wanted = true;
  if (!running) void drain();
}

async function drain(): Promise<void> {
  running = true;
  while (wanted && active && useCompare.getState().halted === null) {
    wanted = false;
    try {
      await refresh();
    } catch (error) {
      if (!(error instanceof Cancelled))
        useCompare.setState({ halted: `Scoring stopped: ${messageOf(error)}`, standings: null, details: [] });
    }
  }
  running = false;
  useCompare.setState({ progress: null });
}

async function plan(): Promise<Contest | null> {
  const { recordings, current } = useWorkspace.getState();
  const { chosen, job } = useCompare.getState();
  const sets = annotationSets(recordings);
  const roles = rolesAmong(sets, chosen, current?.recording.id);
  const contest = contestOf(recordings, sets, roles, job ?? jobFor('der'));
  const sample = contest?.systems[0]?.bouts.find(({ system }) => system);
  const system = sample?.system;
  if (job || !contest || !sample || !system) return contest;
  if (guessed?.roles !== JSON.stringify(roles)) {
    for (const id of [sample.reference, system]) await mirror.send(id);
    guessed = {
      roles: JSON.stringify(roles),
      job: jobFor(await scorer.run((worker) => worker.guessTask(sample.reference, system))),
    };
  }
  return { ...contest, job: guessed.job };
}

async function refresh(): Promise<void> {
  const contest = await plan();
  if (!contest) return useCompare.setState({ contest, standings: null, details: [] });
  if (!useCompare.getState().standings) useCompare.setState({ contest });
  const settings = JSON.stringify(contest.job);
  const idsOf = ({ reference, system, regions }: Bout): string[] =>
    [reference, system, regions].filter((id) => id !== undefined);
  const stampOf = (bout: Bout): string =>
    [
      scorer.generation,
      bout.recording,
      settings,
      ...idsOf(bout).map((id) => `${id}@${mirror.versionOf(id)}`),
    ].join();
  const due = contest.systems
    .flatMap(({ bouts }) => bouts)
    .filter((bout) => scored.get(bout.key) !== stampOf(bout));
  for (const [done, bout] of due.entries()) {
    if (wanted || !active || useCompare.getState().halted !== null) return;
    useCompare.setState({ progress: { done, total: due.length } });
    for (const id of idsOf(bout)) await mirror.send(id);
    const stamp = stampOf(bout);
    await scorer.run((worker) => worker.score(contest.job, bout));
    scored.set(bout.key, stamp);
  }
  // The figures go first, since a long recording's marks take longer to bring over and lay out.
  const standings = await scorer.run((worker) => worker.standings(contest));
  const system = Math.min(useCompare.getState().system, contest.systems.length - 1);
  const sameTask = useCompare.getState().contest?.job.task === contest.job.task;
  useCompare.setState({ contest, standings, system, stale: true, ...(!sameTask && { details: [] }) });
  const found = await scorer.run((worker) =>
    Promise.all(boutsOnShow(contest).map(({ key }) => worker.detail(key))),
  );
  useCompare.setState({ details: found.filter((detail) => detail !== undefined), stale: wanted });
}
