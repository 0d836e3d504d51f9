import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GraphBuilder } from '../graph/builder.ts';
import { NO_CHANGE } from '../graph/change.ts';
import { BrowserStore } from './browser-store.ts';
import { changeBetween, differingLabels } from './differences.ts';
import { Library } from './library.ts';
import { addToLibrary } from './opening.ts';
import { pack, unpack } from './packed-graph.ts';
import { surplusOf } from './version-store.ts';

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()).stubGlobal('navigator', {}));
afterEach(() => void vi.restoreAllMocks());

function sample() {
  const builder = new GraphBuilder();
  const words = builder.level({ name: 'word', kind: 'segment' });
  const phrases = builder.level({ name: 'phrase', kind: 'timeless' });
  const word = builder.segment(words, 0.1, 0.5, 'one', JSON.parse('{"__proto__": "x"}'));
  builder.arc(words, builder.node(1, true), builder.node(null), 'two');
  builder.dominate(builder.item(phrases, 'P'), word);
  return builder.build();
}

const part = (digest = 'first') => ({
  file: 'a.ctm',
  digest,
  recording: 'a',
  stated: true,
  format: 'ctm',
  graph: pack(sample()),
});
const relabel =
  (label: string, id = 0) =>
  (graph) => ({ ...NO_CHANGE, arcs: [[graph.arc(id), { ...graph.arc(id), label }]] });

async function openTab() {
  const store = new BrowserStore();
  const events = {
    onRecordings: vi.fn(),
    onSaveState: vi.fn(),
    onBranch: vi.fn(),
    compact: vi.fn((id) => store.compact(id)),
    keepVersion: (id, revision) => store.keepVersion(id, revision),
  };
  const library = new Library(store, events);
  const unreadable = await library.refresh();
  const reaches = (state: string) =>
    vi.waitFor(() => expect(events.onSaveState.mock.lastCall?.[0].state).toBe(state), {
      interval: 2,
      timeout: 10_000,
    });
  const labels = () =>
    Promise.all(
      library.recordings.flatMap(({ annotations }) =>
        annotations.map(async ({ id }) => (await library.editorOf(id)).graph.arc(0).label),
      ),
    );
  return { library, store, events, unreadable, reaches, labels };
}

async function tabWithSample() {
  const tab = await openTab();
  const [{ annotationId: id }] = addToLibrary(tab.library, [], [part()]);
  const editor = await tab.library.editorOf(id);
  await tab.reaches('saved');
  return { ...tab, id, editor };
}

const labelsAfterReload = async () => (await openTab()).labels();

test('packing loses nothing', () => {
  const graph = sample();
  graph.apply({ ...NO_CHANGE, arcs: [[graph.arc(1), { ...graph.arc(1), order: 0.5 }]] });
  expect(unpack(structuredClone(pack(graph))).toData()).toStrictEqual(graph.toData());
});

test('edits and undo come back, and a drag under way does not', async () => {
  const { library, editor, reaches, id, events } = await tabWithSample();
  editor.commit('', relabel('kept'));
  expect(events.onSaveState).toHaveBeenLastCalledWith({ state: 'saving' });
  editor.commit('', relabel('undone'));
  editor.undo();
  editor.preview(relabel('dragged'));
  await reaches('saved');
  expect(await labelsAfterReload()).toEqual(['kept']);
  expect(unpack(await library.snapshotOf(id)).arc(0).label).toBe('kept');
});

test('a long journal is folded into the snapshot while edits go on', async () => {
  const { editor, reaches, events, store, id } = await tabWithSample();
  for (let count = 1; count <= 210; count++) {
    editor.commit('', relabel(`edit ${count}`));
    await reaches('saved');
  }
  await events.compact.mock.results[0].value;
  expect((await store.load(id)).journal.length).toBeLessThan(20);
  expect(await labelsAfterReload()).toEqual(['edit 210']);
});

test('the same file again keeps the edits; a changed one is added beside them', async () => {
  const { editor, reaches } = await tabWithSample();
  editor.commit('', relabel('mine'));
  await reaches('saved');
  const later = await openTab();
  expect(addToLibrary(later.library, [], [part()])).toMatchObject([{ known: 1, added: 0 }]);
  addToLibrary(later.library, [], [part('changed')]);
  await later.reaches('saved');
  expect(await labelsAfterReload()).toEqual(['mine', 'one']);
});

test('two tabs that edit one annotation keep both versions', async () => {
  const first = await tabWithSample();
  const second = await openTab();
  const editor = await second.library.editorOf(first.id);
  first.editor.commit('', relabel('first'));
  await first.reaches('saved');
  editor.commit('', relabel('second'));
  await second.reaches('saved');
  editor.commit('', relabel('second, again'));
  await second.reaches('saved');
  expect(second.events.onBranch).toHaveBeenCalledOnce();
  expect(await labelsAfterReload()).toEqual(['first', 'second, again']);
});

test('an edit survives the recording’s removal in another tab', async () => {
  const first = await tabWithSample();
  const second = await openTab();
  second.library.removeRecording(second.library.recordings[0].id);
  await second.reaches('saved');
  expect(await labelsAfterReload()).toEqual([]);
  first.editor.commit('', relabel('late'));
  await first.reaches('saved');
  expect(await labelsAfterReload()).toEqual(['late']);
});

test('a tab that refreshes takes up the other’s edits', async () => {
  const first = await tabWithSample();
  const second = await openTab();
  expect(await second.labels()).toEqual(['one']);
  first.editor.commit('', relabel('newer'));
  await first.reaches('saved');
  await second.library.refresh();
  expect(await second.labels()).toEqual(['newer']);
});

test('full storage is told, and nothing is lost once there is room', async () => {
  const { editor, reaches, events, library, id } = await tabWithSample();
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  editor.commit('', relabel('waiting'));
  await reaches('failed');
  expect(events.onSaveState).toHaveBeenLastCalledWith({ state: 'failed', cause: 'Browser storage is full' });
  expect(library.isUnsaved(id)).toBe(true);
  put.mockRestore();
  await reaches('saved');
  expect(await labelsAfterReload()).toEqual(['waiting']);
});

test.each([
  ['newer', { version: 2 }, /newer version/],
  ['damaged', { version: 1, revision: 0, graph: 'garbage' }, /damaged/],
])('a %s snapshot is refused and left untouched', async (_, record, message) => {
  const { id } = await tabWithSample();
  const database = await openDB('tierline');
  await database.put('snapshots', record, id);
  const later = await openTab();
  await expect(later.library.editorOf(id)).rejects.toThrow(message);
  later.library.distrust(id);
  expect(addToLibrary(later.library, [], [part()])).toMatchObject([{ added: 1 }]);
  await later.reaches('saved');
  expect(await database.get('snapshots', id)).toEqual(record);
});

test('labels stay within reach when their recording’s record is damaged', async () => {
  const { library } = await tabWithSample();
  await (await openDB('tierline')).put('recordings', 42, library.recordings[0].id);
  const later = await openTab();
  expect(later.unreadable).toEqual([library.recordings[0].id]);
  expect(await later.labels()).toEqual(['one']);
});

test('a newer database is refused', async () => {
  await openDB('tierline', 2);
  const { events } = await openTab();
  expect(events.onSaveState.mock.lastCall?.[0].cause).toMatch(/newer version/);
});

test('a version is kept before the first edit and when asked for, and restoring it is exact', async () => {
  const { editor, reaches, library, store, id } = await tabWithSample();
  for (const label of ['a', 'b', 'c']) {
    if (label === 'c') library.keepVersionBeforeNextEdit(id);
    editor.commit('', relabel(label));
    await reaches('saved');
  }
  editor.commit('', (graph) => ({
    nodes: [[graph.node(0), { id: 0, time: 0.2 }]],
    arcs: [[graph.arc(1), null]],
    links: [[graph.links()[0], null]],
    header: [graph.header, { ...graph.header, end: 9 }],
  }));
  await reaches('saved');
  expect((await library.versionsOf(id)).map(({ revision }) => revision)).toEqual([2, 0]);
  await store.compact(id);
  expect((await store.loadVersion(id, 2)).arc(0).label).toBe('b');

  const first = await store.loadVersion(id, 0);
  const change = changeBetween(editor.graph, first);
  expect(differingLabels(editor.graph, first, change)).toMatchObject([
    {
      tier: 'word',
      from: expect.stringContaining('“c”, 0.2–0.5 s'),
      to: expect.stringContaining('“one”, 0.1–0.5 s'),
    },
    { from: undefined, to: expect.stringContaining('“two”') },
  ]);
  editor.commit('', () => change);
  expect(editor.graph.toData()).toEqual(sample().toData());
  library.removeAnnotation(id);
  await reaches('saved');
  expect(await library.versionsOf(id)).toEqual([]);
});

test.each([
  [1000, 20],
  [10_000_000, 3],
  [50_000_000, 2],
])('of versions of %d bytes, %d stay, the first and the last among them', (bytes, count) => {
  let kept = [];
  for (let revision = 0; revision < 500; revision++) {
    kept.push({ revision, time: revision * 300_000, bytes });
    const dropped = surplusOf(kept);
    kept = kept.filter((version) => !dropped.includes(version));
  }
  expect([kept.length, kept[0].revision, kept.at(-1).revision]).toEqual([count, 0, 499]);
  if (count === 20) expect(kept.filter(({ revision }) => revision > 480).length).toBeGreaterThan(5);
});

test('annotations out of use leave memory and keep their undo; those in use or in a batch stay', async () => {
  setFlagsFromString('--expose-gc');
  const { library, reaches } = await tabWithSample();
  const add = () => library.addAnnotation(library.recordings[0].id, { name: 'more' }, pack(sample())).id;
  const ids = Array.from({ length: 12 }, add);
  const edit = async (id, batch?) => {
    const editor = await library.editorOf(id);
    batch?.push(editor);
    editor.commit('Relabel', relabel('edited'), batch);
    return new WeakRef(editor.graph);
  };
  const batch = [];
  const graphs = [];
  for (const [at, id] of ids.entries()) graphs.push(await edit(id, at < 2 ? batch : undefined));
  const watched = graphs[2].deref();
  await reaches('saved');
  await new Promise((resolve) => setImmediate(resolve));
  runInNewContext('gc')();
  expect(graphs.flatMap((graph, at) => (graph.deref() ? at : []))).toEqual([0, 1, 2, 8, 9, 10, 11]);

  expect((await library.editorOf(ids[0])).undoBatch).toContain(await library.editorOf(ids[1]));
  expect((await library.editorOf(ids[2])).graph).toBe(watched);
  const back = await library.editorOf(ids[3]);
  expect([back.graph.arc(0).label, back.undoTitle]).toEqual(['edited', 'Relabel']);
  back.undo();
  await reaches('saved');
  expect((await labelsAfterReload()).slice(3, 6)).toEqual(['edited', 'one', 'edited']);
});

// Never remake the sample: it is what users' browsers hold.
test('a store written by version 1 opens', async () => {
  const frozen = JSON.parse(
    readFileSync(new URL('testing/store-1.json', import.meta.url), 'utf8'),
    (_, value) => (value?.float64 ? Float64Array.from(value.float64, (cell) => cell ?? NaN) : value),
  );
  for (const [name, tables] of Object.entries(frozen)) {
    const database = await openDB(name, 1, {
      upgrade: (made) => Object.keys(tables).forEach((table) => made.createObjectStore(table)),
    });
    for (const [table, rows] of Object.entries(tables))
      for (const [key, value] of rows) await database.put(table, value, key);
    database.close();
  }
  const { library, store, unreadable } = await openTab();
  expect(unreadable).toEqual([]);
  expect(library.recordings).toMatchObject([
    {
      name: 'talk',
      mark: 'done',
      media: { name: 'talk.wav' },
      annotations: [{ id: 'a', source: { format: 'ctm' } }],
    },
  ]);
  const { graph } = await library.editorOf('a');
  expect(
    graph.arcs().map((arc) => [arc.label, graph.timeOf(arc.from), graph.timeOf(arc.to), arc.attributes]),
  ).toEqual([
    ['ʃiː', 0.2, 0.5, { speaker: 'anna' }],
    ['two', 1, null, {}],
    ['P', null, null, {}],
  ]);
  expect([graph.links(), graph.header.end]).toMatchObject([[{ from: 2, to: 0 }], 9]);
  const [{ revision }] = await library.versionsOf('a');
  expect((await store.loadVersion('a', revision)).arc(0).label).toBe('one');
});
