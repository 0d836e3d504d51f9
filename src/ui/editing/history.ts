/** Undo and redo, where one step may span many annotations. */
import { type Change, isEmpty } from '../../graph/change.ts';
import type { Batch, Edit, Editor } from '../../graph/editor.ts';
import { refreshCommands } from '../commands/registry.ts';
import { notify } from '../kit/notices.ts';
import { counted } from '../workspace/counted.ts';
import { library } from '../workspace/session.ts';
import { currentEditor } from './current.ts';

type Way = 'undo' | 'redo';

/** The last thing done, if that was a batch. It can be undone from any annotation, even one that it left alone. */
let latest: Batch | undefined;
library.onEdit(() => (latest = undefined));

/** Edits several annotations as one step. If any edit is refused, none is made. Gives the number changed. */
export async function commitAll(title: string, edits: ReadonlyMap<string, Edit>): Promise<number> {
  const jobs: [Editor, Edit][] = [];
  for (const [annotation, edit] of edits) jobs.push([await library.editorOf(annotation), edit]);
  const changes = jobs
    .map(([editor, edit]) => ({ editor, change: edit(editor.graph) }))
    .filter(({ change }) => !isEmpty(change));
  const batch = changes.map(({ editor }) => editor);
  for (const { editor, change } of changes) editor.commit(title, () => change, batch);
  if (batch.length > 0) latest = batch;
  refreshCommands();
  return batch.length;
}

/** Makes a step of something just done outside the annotation, such as a track's correction. */
export function commitAside(title: string, flip: () => void): void {
  latest = undefined;
  currentEditor()?.note(title, flip);
  refreshCommands();
}

function batchAt(editor: Editor | undefined, way: Way): Batch | undefined {
  return way === 'undo' ? editor?.undoBatch : editor?.redoBatch;
}

function nextBatch(way: Way): Batch | undefined {
  return latest?.some((editor) => batchAt(editor, way) === latest) ? latest : batchAt(currentEditor(), way);
}

export function canTravel(way: Way): boolean {
  return currentEditor()?.[`${way}Title`] !== undefined || nextBatch(way) !== undefined;
}

/** Gives the change to the annotation on show. */
export function travel(way: Way): Change | undefined {
  const batch = nextBatch(way);
  if (!batch) return currentEditor()?.[way]();
  const ready = batch.filter((editor) => batchAt(editor, way) === batch);
  const changes = new Map(ready.map((editor) => [editor, editor[way]()]));
  latest = batch;
  const left = batch.length - ready.length;
  if (batch.length > 1)
    notify(
      `${way === 'undo' ? 'Undone' : 'Redone'} in ${counted(ready.length, 'annotation')}${left > 0 ? `; ${left} with other edits since stayed as they are` : ''}.`,
    );
  const editor = currentEditor();
  return editor && changes.get(editor);
}
