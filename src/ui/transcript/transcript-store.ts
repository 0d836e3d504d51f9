import { create } from 'zustand';
import type { Graph } from '../../graph/graph.ts';
import { followParagraphs, type Followed } from '../../graph/follow-paragraphs.ts';
import type { Paragraph } from '../../graph/paragraphs.ts';
import { currentEditor, currentGraph } from '../editing/current.ts';

export const MODES = ['Text', 'Marks', 'Cleaned'] as const;

interface TranscriptState {
  readonly mode: (typeof MODES)[number];
  /** A paragraph that is to take the keyboard, with the caret's place. */
  readonly wanted: { readonly key: number; readonly caret: number } | null;
}

export const useTranscript = create<TranscriptState>(() => ({ mode: 'Text', wanted: null }));

export interface Transcript extends Followed {
  readonly graph: Graph;
  readonly revision: number | undefined;
}

const made = new WeakMap<Graph, Transcript>();

/** The paragraphs of the annotation on show, worked out once for each edit. */
export function currentTranscript(): Transcript {
  const [graph, revision] = [currentGraph(), currentEditor()?.revision];
  const known = made.get(graph);
  if (known && known.revision === revision) return known;
  const fresh = { graph, revision, ...followParagraphs(graph, known) };
  made.set(graph, fresh);
  return fresh;
}

/** Tells paragraphs apart across edits. */
export function keyOf({ turn, words }: Paragraph): number {
  return turn ? turn.id : -1 - (words[0]?.id ?? 0);
}
