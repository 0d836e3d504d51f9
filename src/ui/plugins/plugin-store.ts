import { create } from 'zustand';
import type { Plugin } from '../../plugins/plugin.ts';

export interface LoadedPlugin {
  readonly file: string;
  readonly plugin: Plugin;
}

/** Those that the user has loaded in this visit. */
export const usePlugins = create<{ readonly loaded: readonly LoadedPlugin[] }>(() => ({ loaded: [] }));
