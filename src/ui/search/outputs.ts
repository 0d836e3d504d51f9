/** What can be made of the hits: numbers, files and tiers. */
import { toCsv } from '../../formats/text/table.ts';
import type { Edit } from '../../graph/editor.ts';
import { addHitsAsTier } from '../../query/as-graph.ts';
import { type Extract, extract, type Sampling } from '../../query/extract.ts';
import { hitTable } from '../../query/table.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import type { ShownHit } from '../../workers/query.ts';
import { commitAll } from '../editing/history.ts';
import { downloadClips } from '../export/clips.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { loadTrack } from '../tracks/sources.ts';
import type { TrackSource } from '../tracks/track-store.ts';
import { counted } from '../workspace/counted.ts';
import { download } from '../workspace/downloads.ts';
import type { Fellow } from '../workspace/fellows.ts';
import { withProgress } from '../workspace/progress.ts';
import { type Results, useSearch } from './search-store.ts';
import { withCorpus } from './searching.ts';

const NOTHING: Extract = { times: [], values: [] };

function byMember({ members, hits }: Results): [Fellow, ShownHit[]][] {
  const groups = members.map((member): [Fellow, ShownHit[]] => [member, []]);
  for (const hit of hits) groups[hit.owner]?.[1].push(hit);
  return groups.filter(([, own]) => own.length > 0);
}

export async function extractTrack(results: Results, source: TrackSource, sampling: Sampling): Promise<void> {
  const groups = byMember(results);
  const found = new Map<ShownHit, Extract>();
  const lacking: string[] = [];
  const finished = await withProgress(`Extracting ${source.name}`, groups.length, async (advance) => {
    for (const [{ recordingId, recording }, hits] of groups) {
      const spans = hits.flatMap(({ span }) => span ?? []);
      const values = await loadTrack(source, recordingId, spans).catch((error: unknown) => {
        throw new Error(`the track ${source.name} of ${recording} cannot be read: ${messageOf(error)}`);
      });
      if (!values) lacking.push(recording);
      for (const hit of hits) {
        const span =
          hit.span && hit.row.end === 0 ? { start: hit.span.start, end: hit.span.start } : hit.span;
        if (values && span) found.set(hit, extract(values.track, values.column, span, sampling));
      }
      advance();
    }
  });
  if (!finished || useSearch.getState().results !== results) return;
  if (lacking.length > 0)
    notify(
      `No ${source.name} track was found for ${counted(lacking.length, 'recording')}, such as ${lacking[0]}.`,
      'error',
    );
  useSearch.setState({
    extraction: {
      track: source.name,
      isFormants: source.kind === 'formants',
      extracts: results.hits.map((hit) => found.get(hit) ?? NOTHING),
    },
  });
}

export function exportCsv({ hits }: Results): void {
  const { columns, extraction } = useSearch.getState();
  download({
    blob: new Blob([
      toCsv(
        hitTable(
          hits.map(({ row }) => row),
          columns,
          extraction ?? undefined,
        ),
      ),
    ]),
    fileName: 'hits.csv',
  });
}

export function exportClips({ members, hits }: Results): Promise<void> {
  return downloadClips(
    hits.map(({ owner, span, row }) => ({
      start: 0,
      end: 0,
      ...span,
      recordingId: members[owner]?.recordingId ?? '',
      label: row.labels,
    })),
  );
}

/** A native file for each recording with hits, holding those and all above and below them. */
export async function exportSubcorpus(results: Results): Promise<void> {
  const items = await withCorpus((worker) =>
    Promise.all(
      byMember(results).map(async ([{ recording, annotation }, hits]) => ({
        recording,
        graph: await worker.subgraph(
          annotation,
          hits.flatMap(({ arcs }) => arcs),
        ),
      })),
    ),
  );
  if (items) download(await inFormatsWorker((worker) => worker.exportItems('tierline', items, {})));
}

export async function saveAsTier(results: Results, name: string): Promise<void> {
  const edits = byMember(results).map(([{ annotation }, hits]): [string, Edit] => [
    annotation,
    (graph) =>
      addHitsAsTier(
        graph,
        name,
        hits.map(({ row, arcs }) => ({ labels: row.labels, arcs })),
      ),
  ]);
  notify(
    `Added the tier “${name}” to ${counted(await commitAll('Save hits as tier', new Map(edits)), 'annotation')}.`,
  );
}

/** Runs one of the above, and tells the user if it fails. */
export function attempt(work: Promise<void> | void): void {
  void Promise.resolve(work).catch((error: unknown) => notify(`That failed: ${messageOf(error)}`, 'error'));
}
