import { type CSSProperties, type ReactNode, useId, useRef, useState } from 'react';
import { setAttribute } from '../../graph/edits/labels.ts';
import type { Graph } from '../../graph/graph.ts';
import { commit } from '../editing/current.ts';
import { retype } from '../editing/lane-edits.ts';
import { choicesFor } from '../inspector/attributes.ts';
import { useDraft } from '../workspace/drafts.ts';
import { addBeside, stepAcross } from './actions.tsx';
import { useHierarchy } from './hierarchy-store.ts';
import { Suggestions } from './LinkDialogs.tsx';
import type { Item } from './scene.ts';
import { useSelection } from '../editing/selection.ts';

/** Edits what an item shows: its label, or the attribute chosen for its level. Tab goes on to the next item, or adds one. */
export function RenameField({
  graph,
  item: { arc, text },
  style,
}: {
  readonly graph: Graph;
  readonly item: Item;
  readonly style: CSSProperties;
}): ReactNode {
  const attribute = useHierarchy(({ attributes }) => attributes.get(arc.level));
  const level = graph.level(arc.level);
  const list = useId();
  const closed = useRef(false);
  const [changed, setChanged] = useState(false);
  useDraft(changed);
  const close = (typed: string): void => {
    if (closed.current) return;
    closed.current = true;
    useHierarchy.setState({ renaming: null });
    if (typed === text.replace(/[\r\n]/g, '') || !graph.findArc(arc.id)) return;
    commit('Type label', () =>
      attribute === undefined
        ? retype(graph, arc.id, typed)
        : setAttribute(graph, [arc.id], attribute, typed),
    );
  };
  const goOn = (): void => {
    stepAcross(1, false);
    const next = useSelection.getState().arcs.at(-1);
    if (next !== arc.id) useHierarchy.setState({ renaming: next });
    else if (level.kind === 'timeless') addBeside(1);
  };
  return (
    <>
      <input
        autoFocus
        className="rename-field"
        style={style}
        aria-label={`Label on ${level.name}`}
        list={list}
        defaultValue={text}
        spellCheck={false}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setChanged(target.value !== text)}
        onBlur={({ target }) => close(target.value)}
        onKeyDown={(event) => {
          const { key, currentTarget } = event;
          if (event.nativeEvent.isComposing || event.shiftKey || !['Enter', 'Tab', 'Escape'].includes(key))
            return;
          event.preventDefault();
          close(key === 'Escape' ? text.replace(/[\r\n]/g, '') : currentTarget.value);
          currentTarget.closest('.hierarchy')?.querySelector<HTMLElement>('[data-keys]')?.focus();
          if (key === 'Tab') goOn();
        }}
      />
      <Suggestions
        id={list}
        texts={(attribute === undefined ? level.legalLabels : choicesFor(graph, level, attribute)) ?? []}
      />
    </>
  );
}
