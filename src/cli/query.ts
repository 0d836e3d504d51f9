import { toCsv } from '../formats/text/table.ts';
import { CorpusIndex } from '../query/corpus-index.ts';
import { type Extract, extract, type Sampling } from '../query/extract.ts';
import { findHits, type Hit, labelsOf, rowOf, stretchOf } from '../query/hits.ts';
import { requeryHierarchy, requerySequence } from '../query/requery.ts';
import { pointAt, QueryError } from '../query/syntax.ts';
import { hitTable } from '../query/table.ts';
import { aligned } from '../scoring/report/text.ts';
import type { AnalysisSettings } from '../signal/analysis/settings.ts';
import { EXIT, Failure, tell } from './failure.ts';
import { counted, type InputFlags, readInputs, report } from './inputs.ts';
import { writeOutput } from './output.ts';
import { type Member, trackLoader } from './query-tracks.ts';

export interface QueryFlags extends InputFlags, AnalysisSettings {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly column?: readonly string[];
  readonly track?: string;
  readonly cut?: number;
  readonly points?: number;
}

export async function query(corpus: string, text: string, flags: QueryFlags): Promise<void> {
  const { track } = flags;
  if (track === undefined && (flags.cut ?? flags.points) !== undefined)
    throw new Failure('--cut and --points need --track', EXIT.badUsage);
  const members = readCorpus(corpus, flags);
  const index = new CorpusIndex(members);
  const hits = told(text, () => findHits(index, text));
  const columns = (flags.column ?? []).map((title) => ({
    title,
    values: told(title, () =>
      /^[-+]?\d+$/.test(title)
        ? requerySequence(index, hits, {
            offset: Number(title),
            offsetRef: Number(title) > 0 ? 'END' : 'START',
            ignoreOutOfBounds: true,
          })
        : requeryHierarchy(index, hits, title),
    ).map((hit) => (hit ? labelsOf(index, hit) : '')),
  }));
  const extraction =
    track === undefined
      ? undefined
      : { track, extracts: await extractAll(index, members, hits, track, flags) };
  const rows = hits.map((hit) => rowOf(index, hit));
  if (flags.json) {
    const lines = rows.map((row, at) =>
      JSON.stringify({
        ...row,
        ...(columns.length > 0 && {
          columns: Object.fromEntries(columns.map(({ title, values }) => [title, values[at]])),
        }),
        ...extraction?.extracts[at],
      }),
    );
    return writeOutput('-', lines.length > 0 ? `[\n${lines.join(',\n')}\n]\n` : '[]\n');
  }
  const table = hitTable(rows, columns, extraction);
  if (flags.csv) return writeOutput('-', toCsv(table));
  const [head = [], ...body] = table.map((row) =>
    row.map((cell) =>
      typeof cell === 'number' ? String(Number(cell.toFixed(3))) : cell.replace(/\p{Cc}/gu, ' '),
    ),
  );
  writeOutput('-', `${aligned({ columns: head, rows: body, firstNumber: 1 })}\n`);
  tell(counted(rows.length, 'hit'));
}

function told<T>(text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof QueryError) throw new Failure(`query:1: ${pointAt(text, error)}`);
    throw error;
  }
}

function readCorpus(corpus: string, flags: InputFlags): Member[] {
  const members: Member[] = [];
  let errors = 0;
  for (const { graphs, diagnostics, path, neighbours } of readInputs([corpus], flags)) {
    errors += report(diagnostics);
    for (const named of graphs) members.push({ ...named, path, neighbours });
  }
  if (errors > 0) throw new Failure(`Nothing was searched: ${corpus} has ${counted(errors, 'error')}.`);
  return members;
}

function samplingOf({ cut, points }: QueryFlags): Sampling {
  return cut !== undefined
    ? { kind: 'point', at: cut }
    : points !== undefined
      ? { kind: 'normalised', points }
      : { kind: 'whole' };
}

/** Hits come recording by recording, so one track is held at a time. */
async function extractAll(
  index: CorpusIndex,
  members: readonly Member[],
  hits: readonly Hit[],
  name: string,
  flags: QueryFlags,
): Promise<Extract[]> {
  const [load, sampling] = [trackLoader(members, name, flags), samplingOf(flags)];
  const extracts: Extract[] = [];
  let held: { member: Member | undefined; values: Awaited<ReturnType<typeof load>> } | undefined;
  for (const hit of hits) {
    const member = members[index.owners[hit.first] ?? -1];
    if (member && held?.member !== member) held = { member, values: await load(member) };
    const span = stretchOf(index, hit);
    extracts.push(
      held?.values && span
        ? extract(held.values.track, held.values.column, span, sampling)
        : { times: [], values: [] },
    );
  }
  return extracts;
}
