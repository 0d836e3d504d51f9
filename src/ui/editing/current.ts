/** The annotation on show, for views to read and commands to change. */
import { useCallback, useSyncExternalStore } from 'react';
import type { Change } from '../../graph/change.ts';
import type { Edit, Editor } from '../../graph/editor.ts';
import { Refusal } from '../../graph/edits/draft.ts';
import { Graph } from '../../graph/graph.ts';
import { notify } from '../kit/notices.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';

const NO_GRAPH = new Graph();

export function currentEditor(): Editor | undefined {
  return useWorkspace.getState().current?.editor;
}

/** An empty graph while nothing is open. */
export function currentGraph(): Graph {
  return currentEditor()?.graph ?? NO_GRAPH;
}

export function hasAnnotation(): boolean {
  return currentEditor() !== undefined;
}

/**
 * Renders again on every edit or, for `settled`, on all but the frames of a drag. A graph changes in place, so memos
 * depend on `revision` too.
 */
export function useGraph(edits: 'all' | 'settled' = 'all'): {
  readonly graph: Graph;
  readonly revision: number;
} {
  const editor = useWorkspace((state) => state.current?.editor);
  const subscribe = useCallback(
    (watcher: () => void) =>
      (edits === 'all' ? editor?.watch(watcher) : editor?.watchSettled(watcher)) ?? (() => {}),
    [editor, edits],
  );
  const revision = useSyncExternalStore(subscribe, () => editor?.revision ?? 0);
  return { graph: editor?.graph ?? NO_GRAPH, revision };
}

/** Makes an edit as one step. If it is refused, tells the user why and returns nothing. */
export function commit(title: string, edit: Edit): Change | undefined {
  try {
    return currentEditor()?.commit(title, edit);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notify(error.message);
    return undefined;
  }
}
