import { create } from 'zustand';
import type { RecordingSummary } from '../../corpus/recording.ts';
import type { Editor } from '../../graph/editor.ts';

export interface OpenAnnotation {
  readonly recording: RecordingSummary;
  readonly annotationId: string;
  readonly editor: Editor;
}

export interface OpenMedia {
  readonly name: string;
  readonly blob: Blob;
}

/** Long work that can be cancelled. */
export interface Progress {
  readonly title: string;
  readonly done: number;
  readonly total: number;
  readonly cancel: () => void;
}

export interface WorkspaceState {
  /** The last visit's work has been looked for. */
  readonly ready: boolean;
  readonly recordings: readonly RecordingSummary[];
  readonly current: OpenAnnotation | null;
  /** The current recording's audio. It keeps its identity while it is the same file. */
  readonly media: OpenMedia | null;
  /** The audio is on its way, so its absence is no news. */
  readonly mediaLoading: boolean;
  readonly saving:
    { readonly state: 'saved' | 'saving' } | { readonly state: 'failed'; readonly cause: string };
  readonly progress: Progress | null;
  /** Files are being dragged over the window. */
  readonly dropping: boolean;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  ready: false,
  recordings: [],
  current: null,
  media: null,
  mediaLoading: false,
  saving: { state: 'saved' },
  progress: null,
  dropping: false,
}));
