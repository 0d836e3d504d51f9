/** Typing a label in place. */
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Edit } from '../../graph/editor.ts';
import type { ArcId } from '../../graph/model.ts';
import { revealLevel } from '../signal-view/view-options.ts';
import { reveal } from '../signal-view/viewport.ts';
import { commit, currentEditor, currentGraph } from './current.ts';
import { selectArcs, useSelection } from './selection.ts';

interface Typing {
  readonly arc: ArcId | null;
  /** While the editor is at this revision, what is typed belongs to its last step. */
  readonly amends: number | null;
}

export const useTyping = create<Typing>(() => ({ arc: null, amends: null }));

/** Opens the field on an arc. A `fresh` arc and its label are undone as one step. */
export function startTyping(arc: ArcId, fresh = false): void {
  const graph = currentGraph();
  const extent = graph.extentOf(arc);
  if (!extent) return;
  // At once, so that the key that asked for the field lands in it.
  flushSync(() => {
    selectArcs([arc]);
    revealLevel(extent.arc.level);
    reveal(extent);
    useTyping.setState({ arc, amends: fresh ? (currentEditor()?.revision ?? null) : null });
  });
}

/** Saves what has been typed so far. However often it is called, one label is one step. */
export function saveTyped(edit: Edit): void {
  const editor = currentEditor();
  if (!editor) return;
  const amending = useTyping.getState().amends === editor.revision;
  const change = amending ? editor.amend(edit) : commit('Type label', edit);
  if (amending || change?.arcs.length) useTyping.setState({ amends: editor.revision });
}

/** A key that no command took starts a new label for the selected arc. */
export function typeIntoLabel(event: KeyboardEvent): void {
  const [arc, ...others] = useSelection.getState().arcs;
  const inSignal = event.target instanceof Element && event.target.matches('[data-keys~=signal], body');
  const shortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
  const printable = [...event.key].length === 1 || event.key === 'Dead' || event.key === 'Process';
  if (arc !== undefined && others.length === 0 && inSignal && printable && !shortcut) startTyping(arc);
}
