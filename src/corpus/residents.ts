import type { Editor } from '../graph/editor.ts';
import type { Graph } from '../graph/graph.ts';

const MOST_EDITORS = 4;
const MOST_ARCS = 200_000;

/** Keeps the editors used last in memory, and any whose graph is still in use. The rest may be collected. */
export class Residents {
  private recent: readonly Editor[] = [];
  /** Whoever holds only a graph must go on seeing its annotation's edits. */
  private readonly editors = new WeakMap<Graph, Editor>();

  use(editor: Editor): Editor {
    this.editors.set(editor.graph, editor);
    let arcs = editor.graph.arcCount;
    const others = this.recent.filter(
      (other) => other !== editor && (arcs += other.graph.arcCount) <= MOST_ARCS,
    );
    this.recent = [editor, ...others].slice(0, MOST_EDITORS);
    return editor;
  }
}
