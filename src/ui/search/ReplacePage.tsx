import { type ReactNode, useEffect, useState } from 'react';
import type { Edit } from '../../graph/editor.ts';
import { drafted } from '../../graph/edits/draft.ts';
import { withAttribute } from '../../graph/edits/labels.ts';
import { attributeOf } from '../../graph/model.ts';
import type { Search } from '../../query/replace.ts';
import type { Replacement } from '../../workers/query.ts';
import { commitAll } from '../editing/history.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { notify } from '../kit/notices.ts';
import { counted } from '../workspace/counted.ts';
import type { Fellow } from '../workspace/fellows.ts';
import { library } from '../workspace/session.ts';
import { attempt } from './outputs.ts';
import { useSearch } from './search-store.ts';
import { withCorpus } from './searching.ts';
import { visit } from './visiting.ts';

interface Preview {
  /** The request that it answers. */
  readonly key: string;
  readonly members: readonly Fellow[];
  readonly rows: readonly Replacement[];
  readonly fault?: string;
}

const EXTENTS = { anywhere: 'Anywhere in a label', word: 'Whole words', label: 'Whole labels' } as const;
const EXTENT_IDS = ['anywhere', 'word', 'label'] as const;
const PREVIEW_AFTER_MS = 200;

/** A label that has changed since the preview is left alone. */
function replacing(rows: readonly Replacement[], field: string): Edit {
  return (graph) =>
    drafted(graph, (draft) => {
      for (const { arc: id, old, fresh, level } of rows) {
        const arc = graph.findArc(id);
        const isLabel = field === '' || field === level;
        if (!arc || (isLabel ? arc.label : (attributeOf(arc.attributes, field) ?? '')) !== old) continue;
        draft.updateArc(
          id,
          isLabel ? { label: fresh } : { attributes: withAttribute(arc.attributes, field, fresh) },
        );
      }
    });
}

/** Plain find and replace across the corpus. The table shows what would change before anything does. */
export function ReplacePage(): ReactNode {
  const fields = useSearch(({ schema }) => schema?.fields) ?? [];
  const [search, setSearch] = useState<Search>({
    find: '',
    extent: 'anywhere',
    matchCase: false,
    pattern: false,
  });
  const [replacement, setReplacement] = useState('');
  const [field, setField] = useState('');
  const [edits, setEdits] = useState(0);
  const [preview, setPreview] = useState<Preview>();
  const [current, setCurrent] = useState<Replacement>();
  const key = JSON.stringify([search, replacement, field, edits]);
  useEffect(() => library.onEdit(() => setEdits((count) => count + 1)), []);
  useEffect(() => {
    if (search.find === '') return;
    const look = (): Promise<void> =>
      withCorpus(async (worker, members) => {
        const answer = await worker.replacements(search, replacement, field);
        setPreview(
          'value' in answer
            ? { key, members, rows: answer.value }
            : { key, members, rows: [], fault: answer.message },
        );
      });
    const timer = setTimeout(() => void look(), PREVIEW_AFTER_MS);
    return () => clearTimeout(timer);
  }, [field, key, replacement, search]);

  const { members = [], rows = [], fault } = (search.find !== '' && preview) || {};
  const replaceAll = async (): Promise<void> => {
    const byOwner = members.map((): Replacement[] => []);
    for (const row of rows) byOwner[row.owner]?.push(row);
    const jobs = members.flatMap(({ annotation }, owner): [string, Edit][] =>
      byOwner[owner]?.length ? [[annotation, replacing(byOwner[owner], field)]] : [],
    );
    notify(
      `Replaced in ${counted(await commitAll('Replace', new Map(jobs)), 'annotation')}. Undo takes it all back.`,
    );
  };
  const columns: Column<Replacement>[] = [
    { title: 'Recording', width: 'minmax(100px, 1fr)', cell: ({ owner }) => members[owner]?.recording },
    { title: 'Level', width: '120px', cell: ({ level }) => level },
    { title: 'Found', width: 'minmax(120px, 2fr)', cell: ({ old }) => old },
    { title: 'Would become', width: 'minmax(120px, 2fr)', cell: ({ fresh }) => fresh },
  ];
  const open = (row: Replacement): void => {
    const member = members[row.owner];
    setCurrent(row);
    if (member) void visit(member, [row.arc]);
  };
  const tick = (title: string, name: 'matchCase' | 'pattern'): ReactNode => (
    <label>
      <input
        type="checkbox"
        checked={search[name]}
        onChange={({ target }) => setSearch({ ...search, [name]: target.checked })}
      />{' '}
      {title}
    </label>
  );
  return (
    <>
      <div className="search-bar">
        <input
          autoFocus
          aria-label="Find"
          placeholder="Find"
          value={search.find}
          onChange={({ target }) => setSearch({ ...search, find: target.value })}
        />
        <input
          aria-label="Replace with"
          placeholder="Replace with"
          value={replacement}
          onChange={({ target }) => setReplacement(target.value)}
        />
        <select aria-label="Level" value={field} onChange={({ target }) => setField(target.value)}>
          <option value="">All levels</option>
          {fields.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <select
          aria-label="Match"
          value={search.extent}
          onChange={({ target }) =>
            setSearch({ ...search, extent: EXTENT_IDS[target.selectedIndex] ?? 'anywhere' })
          }
        >
          {EXTENT_IDS.map((id) => (
            <option key={id} value={id}>
              {EXTENTS[id]}
            </option>
          ))}
        </select>
        {tick('Match case', 'matchCase')}
        {tick('Pattern', 'pattern')}
        <button
          type="button"
          className="button primary"
          disabled={rows.length === 0 || preview?.key !== key}
          onClick={() => attempt(replaceAll())}
        >
          Replace {rows.length}
        </button>
      </div>
      {fault && (
        <p className="callout error" role="alert">
          {fault}
        </p>
      )}
      <DataTable
        label="Replacements"
        columns={columns}
        rows={rows}
        isCurrent={(row) => row === current}
        onChoose={open}
      />
    </>
  );
}
