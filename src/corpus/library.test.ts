import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GraphBuilder } from '../graph/builder.ts';
import { NO_CHANGE } from '../graph/change.ts';
import { BrowserStore } from './browser-store.ts';
import { Library } from './library.ts';
import { addToLibrary } from './opening.ts';
import { pack, unpack } from './packed-graph.ts';

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()));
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
  expect(later.unreadable).toBe(1);
  expect(await later.labels()).toEqual(['one']);
});

test('a newer database is refused', async () => {
  await openDB('tierline', 2);
  const { events } = await openTab();
  expect(events.onSaveState.mock.lastCall?.[0].cause).toMatch(/newer version/);
});
