import { create } from 'zustand';

export interface Picture {
  readonly name: string;
  readonly blob: Blob;
  /** The video's time at the recording's first sample. */
  readonly offset: number;
}

export interface VideoState {
  /** Of the recording on show. */
  readonly picture: Picture | undefined;
  /** Videos that the user has chosen in this visit, by recording id. */
  readonly chosen: ReadonlyMap<string, File>;
  readonly large: boolean;
}

export const useVideo = create<VideoState>(() => ({ picture: undefined, chosen: new Map(), large: false }));
