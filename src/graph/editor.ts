import { type Change, compose, invert, isEmpty, NO_CHANGE } from './change.ts';
import type { Graph } from './graph.ts';

interface Step {
  readonly title: string;
  readonly change: Change;
  readonly batch?: Batch;
  /** Undoes or redoes, in turn, what the step did outside the graph. */
  readonly flip?: () => void;
}

/** The steps to undo and to redo. They outlive an editor, to be taken up by one whose graph is in the same state. */
export interface History {
  readonly done: Step[];
  readonly undone: Step[];
}

/** Editors that took one step together, and undo it together. */
export type Batch = readonly Editor[];

/** Makes a change from the graph as it stands. */
export type Edit = (graph: Graph) => Change;

/**
 * A graph with unlimited undo.
 *
 * @example
 * editor.preview((graph) => moveBoundary(graph, node, time)); // on each frame of a drag
 * editor.settle('Move boundary'); // on release: one step. Or, on Esc, editor.abandon()
 */
export class Editor {
  readonly graph: Graph;
  /** Rises whenever the graph may look different. */
  revision = 0;
  private readonly done: Step[];
  private readonly undone: Step[];
  private previewed = NO_CHANGE;
  private readonly watchers = new Set<() => void>();
  private readonly journals = new Set<(change: Change) => void>();

  constructor(graph: Graph, history: History = { done: [], undone: [] }) {
    this.graph = graph;
    this.done = history.done;
    this.undone = history.undone;
  }

  get undoTitle(): string | undefined {
    return this.done.at(-1)?.title;
  }

  get redoTitle(): string | undefined {
    return this.undone.at(-1)?.title;
  }

  get undoBatch(): Batch | undefined {
    return this.done.at(-1)?.batch;
  }

  get redoBatch(): Batch | undefined {
    return this.undone.at(-1)?.batch;
  }

  /** The part of the graph's present state that is only previewed, and must not be saved. */
  get unsettled(): Change {
    return this.previewed;
  }

  get isPreviewing(): boolean {
    return !isEmpty(this.previewed);
  }

  /** Calls `watcher` whenever the graph needs drawing again, previews included. Returns the way to stop. */
  watch(watcher: () => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  /** The same, but not while an edit is previewed: for what need not follow each frame of a drag. */
  watchSettled(watcher: () => void): () => void {
    return this.watch(() => this.isPreviewing || watcher());
  }

  /** Hands `journal` every lasting change, undo and redo included. Replayed in order, they give the graph. */
  journal(journal: (change: Change) => void): () => void {
    this.journals.add(journal);
    return () => this.journals.delete(journal);
  }

  /** Applies an edit as one step, and returns its change. */
  commit(title: string, edit: Edit, batch?: Batch): Change {
    this.preview(edit);
    return this.settle(title, batch);
  }

  /** Applies an edit as part of the last step, as a label typed into a segment just drawn is. */
  amend(edit: Edit): Change {
    const change = this.commit(this.undoTitle ?? 'Edit', edit);
    if (isEmpty(change)) return change;
    const steps = this.done.splice(-2);
    const { title = 'Edit', flip } = steps[0] ?? {};
    this.done.push({ title, flip, change: compose(steps.map((step) => step.change)) });
    return change;
  }

  /** Gives something done outside the graph its place among the steps. Undo and redo each call `flip`. */
  note(title: string, flip: () => void): void {
    this.done.push({ title, change: NO_CHANGE, flip });
    this.undone.length = 0;
    this.announce(NO_CHANGE);
  }

  /** Shows an edit in place of the one previewed before. */
  preview(edit: Edit): Change {
    this.rollBack();
    try {
      const change = edit(this.graph);
      this.graph.apply(change);
      return (this.previewed = change);
    } finally {
      this.announce(NO_CHANGE);
    }
  }

  /** Makes the previewed edit one step. */
  settle(title: string, batch?: Batch): Change {
    const change = this.previewed;
    this.previewed = NO_CHANGE;
    if (isEmpty(change)) return change;
    this.done.push({ title, change, batch });
    this.undone.length = 0;
    this.announce(change);
    return change;
  }

  abandon(): void {
    this.rollBack();
    this.announce(NO_CHANGE);
  }

  /** Returns the change that undoing made. */
  undo(): Change {
    return this.travel(this.done, this.undone);
  }

  redo(): Change {
    return this.travel(this.undone, this.done);
  }

  private travel(source: Step[], target: Step[]): Change {
    this.rollBack();
    const step = source.pop();
    const change = step ? invert(step.change) : NO_CHANGE;
    if (step) target.push({ ...step, change });
    step?.flip?.();
    this.graph.apply(change);
    this.announce(change);
    return change;
  }

  private rollBack(): void {
    if (this.isPreviewing) this.graph.apply(invert(this.previewed));
    this.previewed = NO_CHANGE;
  }

  private announce(lasting: Change): void {
    this.revision++;
    if (!isEmpty(lasting)) for (const journal of this.journals) journal(lasting);
    for (const watcher of this.watchers) watcher();
  }
}
