/** How the hierarchy is shown, and what is under way in it. None of this is stored in the annotation. */
import { create } from 'zustand';
import type { ArcId, LinkId } from '../../graph/model.ts';
import type { Level, LevelId } from '../../graph/template.ts';

export const LINKINGS = ['dominate', 'reparent', 'associate'] as const;
export type Linking = (typeof LINKINGS)[number];

interface HierarchyState {
  readonly hidden: ReadonlySet<LevelId>;
  /** For a level, the attribute that is shown in place of its label. */
  readonly attributes: ReadonlyMap<LevelId, string>;
  readonly collapsed: ReadonlySet<ArcId>;
  readonly timeAligned: boolean;
  /** What a drag from one item to another does. */
  readonly linking: Linking;
  /** A link begun by keyboard, which waits for its other end. */
  readonly pending: { readonly linking: Linking; readonly arcs: readonly ArcId[] } | null;
  readonly link: LinkId | null;
  readonly renaming: ArcId | null;
  /** Null fits the picture to the view. */
  readonly zoom: number | null;
  /** How far the picture is scrolled, in pixels. */
  readonly scroll: number;
  /** Only what is in the signal view is shown, however small the annotation. */
  readonly followsView: boolean;
}

/** What belongs to one annotation. */
export const UNTOUCHED = {
  collapsed: new Set<ArcId>(),
  pending: null,
  link: null,
  renaming: null,
  zoom: null,
  scroll: 0,
  followsView: false,
};

export const useHierarchy = create<HierarchyState>(() => ({
  hidden: new Set(),
  attributes: new Map(),
  timeAligned: false,
  linking: 'dominate',
  ...UNTOUCHED,
}));

const met = new Set<LevelId>();

/** Emu databases label a word with its class and keep its spelling in `Text`, so that is what is shown at first. */
export function showSpelling(levels: readonly Level[]): void {
  for (const { id, attributes } of levels) {
    if (met.has(id) || !attributes?.some(({ name }) => name === 'Text')) continue;
    met.add(id);
    useHierarchy.setState((state) => ({ attributes: new Map([[id, 'Text'], ...state.attributes]) }));
  }
}

export function toggled<T>(set: ReadonlySet<T>, member: T): Set<T> {
  const copy = new Set(set);
  if (!copy.delete(member)) copy.add(member);
  return copy;
}
