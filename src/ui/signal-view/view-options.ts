/** How the signal view looks and behaves. None of this is stored in the annotation. */
import { create } from 'zustand';
import type { Graph } from '../../graph/graph.ts';
import type { Level, LevelId } from '../../graph/template.ts';
import { oneOf, recall, remember } from '../kit/preferences.ts';

export type Switch = 'waveform' | 'spectrogram' | 'follow' | 'snap';

interface ViewOptions extends Readonly<Record<Switch, boolean>> {
  /** The share of the height that the signal takes from the tiers. */
  readonly signalShare: number;
  /** Tiers that the user has shown or hidden. By id, so the choice carries over to like recordings. */
  readonly shown: ReadonlyMap<LevelId, boolean>;
  /** While a task such as scoring concerns only these tiers, the others step aside, and so does the signal. */
  readonly focus: { readonly levels: readonly LevelId[]; readonly signalShare: number } | null;
}

const recalled = (name: Switch): boolean => recall(`view.${name}`, oneOf([true, false]), true);
const isShare = (value: unknown): value is number => typeof value === 'number' && value > 0 && value < 1;

export const useViewOptions = create<ViewOptions>(() => ({
  waveform: recalled('waveform'),
  spectrogram: recalled('spectrogram'),
  follow: recalled('follow'),
  snap: recalled('snap'),
  signalShare: recall('view.signalShare', isShare, 0.58),
  shown: new Map(),
  focus: null,
}));

export function toggle(name: Switch): void {
  useViewOptions.setState((options) => ({ [name]: !options[name] }));
  remember(`view.${name}`, useViewOptions.getState()[name]);
}

export function setSignalShare(signalShare: number): void {
  const { focus } = useViewOptions.getState();
  if (focus) return useViewOptions.setState({ focus: { ...focus, signalShare } });
  useViewOptions.setState({ signalShare });
  remember('view.signalShare', signalShare);
}

/** Timeless levels belong to the hierarchy view, and become tiers when the user asks. */
export function shownLevels(graph: Graph, { shown, focus } = useViewOptions.getState()): Level[] {
  return graph.levels.filter(
    ({ id, kind }) => shown.get(id) ?? focus?.levels.includes(id) ?? kind !== 'timeless',
  );
}

export function hideLevel(level: LevelId): void {
  useViewOptions.setState(({ shown }) => ({ shown: new Map(shown).set(level, false) }));
}

export function revealLevel(level: LevelId): void {
  const { shown } = useViewOptions.getState();
  if (!shown.get(level)) useViewOptions.setState({ shown: new Map(shown).set(level, true) });
}

const FOCUSED_SIGNAL_SHARE = 0.4;

/** With no levels, the view is as the user had it. */
export function focusOn(levels: readonly LevelId[]): void {
  const signalShare = useViewOptions.getState().focus?.signalShare ?? FOCUSED_SIGNAL_SHARE;
  useViewOptions.setState({ focus: levels.length > 0 ? { levels, signalShare } : null });
}
