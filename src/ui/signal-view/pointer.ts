import { create } from 'zustand';
import type { Seconds } from '../../graph/model.ts';

interface Pointer {
  readonly time: Seconds | null;
  /** The value at the pointer's height, with its unit. */
  readonly reading: string | null;
}

/** Where the pointer is over the signal, for the status bar. */
export const usePointer = create<Pointer>(() => ({ time: null, reading: null }));

export function clearPointer(): void {
  usePointer.setState({ time: null, reading: null });
}
