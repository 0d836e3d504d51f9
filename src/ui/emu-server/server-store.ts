import { create } from 'zustand';

interface ServerState {
  /** What the address field starts with, where a link has named a server. */
  readonly suggested: string | null;
  /** Present while a server's bundles are open. */
  readonly disconnect: (() => void) | null;
}

export const useServer = create<ServerState>(() => ({ suggested: null, disconnect: null }));
