import { create } from 'zustand';
import type { SaveState } from '../../corpus/autosave.ts';
import type { Mount } from '../../corpus/mount.ts';
import type { RecordingSummary } from '../../corpus/recording.ts';
import type { Diagnostic } from '../../formats/format.ts';
import type { Editor } from '../../graph/editor.ts';
import type { RawLayout } from '../../signal/headerless.ts';
import type { ListFilter } from './list-filter.ts';

export interface OpenAnnotation {
  readonly recording: RecordingSummary;
  readonly annotationId: string;
  readonly editor: Editor;
}

export interface OpenMedia {
  readonly name: string;
  readonly blob: Blob;
  readonly raw?: RawLayout;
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
  /** Which recordings are listed, and stepped through. */
  readonly filter: ListFilter;
  /** What was opened in this visit, the latest first. */
  readonly mounts: readonly Mount[];
  /** Edits are being written to their folder. */
  readonly writing: boolean;
  /** Chosen in the list. It runs ahead of `current` while loading, and stays if that fails. */
  readonly chosenId: string | null;
  /** The annotation that the user asked for by name, until another is shown. */
  readonly pickedId: string | null;
  readonly current: OpenAnnotation | null;
  /** The current recording's audio. It keeps its identity while it is the same file. */
  readonly media: OpenMedia | null;
  /** The audio is on its way, so its absence is no news. */
  readonly mediaLoading: boolean;
  /** Audio is being copied into browser storage. Edits do not wait for it. */
  readonly storingAudio: boolean;
  readonly saving: SaveState;
  /** A field holds text that is not yet an edit. */
  readonly typing: boolean;
  /** The recording that this tab and another both show. */
  readonly inOtherTab: string | null;
  /** The keys of stored records that cannot be read. */
  readonly unreadable: readonly IDBValidKey[];
  /** What was odd, though readable, in the files opened last. */
  readonly warnings: readonly Diagnostic[];
  readonly progress: Progress | null;
  /** Files are being dragged over the window. */
  readonly dropping: boolean;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  ready: false,
  recordings: [],
  filter: { text: '', shown: 'all' },
  mounts: [],
  writing: false,
  chosenId: null,
  pickedId: null,
  current: null,
  media: null,
  mediaLoading: false,
  storingAudio: false,
  saving: { state: 'saved' },
  typing: false,
  inOtherTab: null,
  unreadable: [],
  warnings: [],
  progress: null,
  dropping: false,
}));
