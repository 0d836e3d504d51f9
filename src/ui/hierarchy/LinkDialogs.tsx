import { type ReactNode, useId, useState } from 'react';
import { createdArcs } from '../../graph/change.ts';
import { inSequence } from '../../graph/edits/draft.ts';
import { addChild, group } from '../../graph/edits/items.ts';
import { associate } from '../../graph/edits/links.ts';
import type { ArcId } from '../../graph/model.ts';
import { permits } from '../../graph/template.ts';
import { commit, currentGraph } from '../editing/current.ts';
import { FormDialog } from '../editing/FormDialog.tsx';

interface RelativeDialogProps {
  readonly relative: 'parent' | 'child';
  readonly arcs: readonly ArcId[];
  readonly onAdded: (arc: ArcId) => void;
}

/** The level chosen last, since several items are usually added to one. */
const lastLevel = { parent: '', child: '' };

/** Asks for the label and level of a new parent or child of the selection. */
export function RelativeDialog({ relative, arcs, onAdded }: RelativeDialogProps): ReactNode {
  const graph = currentGraph();
  const lead = arcs.at(-1) ?? -1;
  const own = graph.findArc(lead)?.level ?? '';
  const allows = (id: string): boolean =>
    relative === 'parent' ? permits(graph.template, id, own) : permits(graph.template, own, id);
  const possible = graph.levels.filter(
    ({ id, kind }) =>
      (relative === 'parent' ? kind !== 'event' : kind === 'timeless') &&
      (!graph.template.closed || allows(id)),
  );
  const ruled = possible.filter(({ id }) => allows(id));
  const likely =
    ruled.find(({ id }) => id === lastLevel[relative]) ??
    ruled[0] ??
    possible.find(({ id, kind }) => id !== own && kind === 'timeless') ??
    possible[0];
  const [level, setLevel] = useState(likely?.id ?? '');
  const [label, setLabel] = useState('');
  const list = useId();
  const submit = (): void => {
    lastLevel[relative] = level;
    const change =
      relative === 'parent'
        ? commit('Group', () => group(graph, arcs, level, label))
        : commit('Add child', () => addChild(graph, lead, level, label));
    const [added] = change ? createdArcs(change) : [];
    if (added) onAdded(added.id);
  };
  return (
    <FormDialog
      title={relative === 'parent' ? 'Group under a new parent' : 'Add a child'}
      action="Add"
      ready={level !== ''}
      onSubmit={submit}
      note={
        possible.length === 0 &&
        'No level can hold it. Add a timeless tier first, or a link rule to the template.'
      }
    >
      <label>
        <span>Label</span>
        <input autoFocus list={list} value={label} onChange={({ target }) => setLabel(target.value)} />
      </label>
      <Suggestions id={list} texts={graph.findLevel(level)?.legalLabels ?? []} />
      <label>
        <span>Level</span>
        <select value={level} onChange={({ target }) => setLevel(target.value)}>
          {possible.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </label>
    </FormDialog>
  );
}

export function AssociateDialog({
  sources,
  target,
}: {
  readonly sources: readonly ArcId[];
  readonly target: ArcId;
}): ReactNode {
  const graph = currentGraph();
  const [from, to] = [graph.arc(sources[0] ?? target), graph.arc(target)];
  const rules = graph.template.associations;
  const [type, setType] = useState(
    rules.find((rule) => rule.from === from.level && rule.to === to.level)?.type ?? '',
  );
  const list = useId();
  const submit = (): void =>
    void commit('Associate', () =>
      inSequence(
        graph,
        sources.map((source) => () => associate(graph, source, target, type.trim())),
      ),
    );
  return (
    <FormDialog
      title="Add an association"
      action="Add"
      ready={type.trim() !== ''}
      onSubmit={submit}
      note={`From “${from.label}” to “${to.label}”.`}
    >
      <label>
        <span>Type</span>
        <input
          autoFocus
          list={list}
          value={type}
          onFocus={({ target: field }) => field.select()}
          onChange={({ target: field }) => setType(field.value)}
        />
      </label>
      <Suggestions id={list} texts={rules.map((rule) => rule.type)} />
    </FormDialog>
  );
}

export function Suggestions({
  id,
  texts,
}: {
  readonly id: string;
  readonly texts: readonly string[];
}): ReactNode {
  return (
    <datalist id={id}>
      {[...new Set(texts)].map((text) => (
        <option key={text} value={text} />
      ))}
    </datalist>
  );
}
