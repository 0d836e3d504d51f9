/** A TextGrid as Praat has it, between the file and the graph. */
import type { Span } from '../../graph/model.ts';

/** A point ends where it starts. */
export interface Entry extends Span {
  readonly text: string;
}

export interface Tier extends Span {
  readonly name: string;
  readonly points: boolean;
  readonly entries: Entry[];
}

export interface Grid extends Span {
  readonly tiers: readonly Tier[];
}

/** Keys of a level's `extras`, for a tier whose time domain is not the grid's. */
export const TIER_START = 'textgrid:xmin';
export const TIER_END = 'textgrid:xmax';
