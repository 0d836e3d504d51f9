/** Where other features draw in the signal view. */
import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { Span } from '../../graph/model.ts';

export interface Layer {
  readonly id: string;
  /**
   * - `overview`, `spectrogram`: over that picture, which it fills. The overview's span is the whole recording.
   * - `signal`: `<SignalRow>`s under the spectrogram. `tiers`: `<Row>`s above the tiers.
   */
  readonly place: 'overview' | 'spectrogram' | 'signal' | 'tiers';
  /** May be lazy. */
  readonly component: ComponentType<Span>;
}

export const useLayers = create<{ readonly layers: readonly Layer[] }>(() => ({ layers: [] }));

/** Adds a layer, in place of any with its id. */
export function addLayer(layer: Layer): void {
  useLayers.setState(({ layers }) => ({ layers: [...layers.filter(({ id }) => id !== layer.id), layer] }));
}

export function removeLayer(id: string): void {
  useLayers.setState(({ layers }) => ({ layers: layers.filter((layer) => layer.id !== id) }));
}
