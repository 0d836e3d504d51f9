import { create } from 'zustand';
import type { Graph } from '../../graph/graph.ts';
import { type Paragraph, paragraphsOf } from '../../graph/paragraphs.ts';
import { type TierUse, usesOf } from '../../graph/roles.ts';
import type { Level } from '../../graph/template.ts';
import { currentEditor, currentGraph } from '../editing/current.ts';

export const MODES = ['Text', 'Marks', 'Cleaned'] as const;

interface TranscriptState {
  readonly mode: (typeof MODES)[number];
  /** A paragraph that is to take the keyboard, with the caret's place. */
  readonly wanted: { readonly key: number; readonly caret: number } | null;
}

export const useTranscript = create<TranscriptState>(() => ({ mode: 'Text', wanted: null }));

export interface Transcript {
  readonly graph: Graph;
  readonly revision: number | undefined;
  readonly uses: Map<Level, TierUse>;
  readonly paragraphs: readonly Paragraph[];
}

const made = new WeakMap<Graph, Transcript>();

/** The paragraphs of the annotation on show, worked out once for each edit. */
export function currentTranscript(): Transcript {
  const [graph, revision] = [currentGraph(), currentEditor()?.revision];
  const known = made.get(graph);
  if (known && known.revision === revision) return known;
  const uses = usesOf(graph);
  const fresh = { graph, revision, uses, paragraphs: paragraphsOf(graph, uses) };
  made.set(graph, fresh);
  return fresh;
}

/** Tells paragraphs apart across edits. */
export function keyOf({ turn, words }: Paragraph): number {
  return turn ? turn.id : -1 - (words[0]?.id ?? 0);
}
