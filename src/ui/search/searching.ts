/** Running queries in the worker, on the annotations as they stand. */
import type { Remote } from 'comlink';
import { Cancelled, WorkerClient } from '../../workers/client.ts';
import type { QueryWorker, Requery } from '../../workers/query.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { type Fellow, fellowAnnotations } from '../workspace/fellows.ts';
import { Mirror } from '../workspace/mirror.ts';
import { library } from '../workspace/session.ts';
import { rememberQuery, useSearch } from './search-store.ts';

const client = new WorkerClient<QueryWorker>(
  () => new Worker(new URL('../../workers/query.ts', import.meta.url), { type: 'module' }),
  'searching',
);
const mirror = new Mirror(client);
library.onEdit(() => useSearch.getState().results && useSearch.setState({ outdated: true }));

const SENT_AT_ONCE = 32;

/** All that the worker's index depends on. */
let indexed = '';
let queue: Promise<unknown> = Promise.resolve();

export function cancelSearch(): void {
  client.stop();
}

/** Runs a job once the worker has indexed the corpus. Gives nothing if it is cancelled or fails, and tells the user of a failure. */
export function withCorpus<T>(
  job: (worker: Remote<QueryWorker>, members: readonly Fellow[]) => Promise<T>,
): Promise<T | undefined> {
  const { generation } = client;
  const turn = queue.then(async () => {
    const members = fellowAnnotations();
    try {
      for (let done = 0; done < members.length; done += SENT_AT_ONCE) {
        if (client.generation !== generation) return undefined;
        useSearch.setState({ busy: { done, total: members.length } });
        await Promise.all(
          members.slice(done, done + SENT_AT_ONCE).map(({ annotation }) => mirror.send(annotation)),
        );
      }
      const stamp = `${generation} ${members.map(({ recording, annotation }) => `${recording} ${annotation}@${mirror.versionOf(annotation)}`).join()}`;
      if (stamp !== indexed)
        useSearch.setState({ schema: await client.run((worker) => worker.buildIndex(members)) });
      indexed = stamp;
      return await client.run((worker) => job(worker, members));
    } catch (error) {
      if (!(error instanceof Cancelled)) notify(`The search failed: ${messageOf(error)}`, 'error');
      return undefined;
    } finally {
      useSearch.setState({ busy: null });
    }
  });
  queue = turn;
  return turn;
}

export async function search(query = useSearch.getState().text): Promise<void> {
  useSearch.setState({ text: query });
  if (query.trim() === '') return useSearch.setState({ results: null, fault: null });
  await withCorpus(async (worker, members) => {
    const answer = await worker.search(query);
    if (!('value' in answer)) return useSearch.setState({ fault: { query, ...answer } });
    rememberQuery(query);
    useSearch.setState({
      results: { query, members, hits: answer.value },
      fault: null,
      outdated: false,
      columns: [],
      extraction: null,
      current: null,
    });
  });
}

export async function addColumn(title: string, ask: Requery): Promise<void> {
  const { results, outdated } = useSearch.getState();
  // The worker's hits must be those on show.
  if (results && (outdated || !indexed.startsWith(`${client.generation} `))) await search(results.query);
  const answer = await withCorpus(async (worker) => worker.requery(ask));
  if (answer && 'value' in answer)
    useSearch.setState(({ columns }) => ({ columns: [...columns, { title, values: answer.value }] }));
  else if (answer) notify(answer.message, 'error');
}
