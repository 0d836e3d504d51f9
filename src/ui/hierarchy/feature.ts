/** The hierarchy view's place in the page, and its commands. All else of it loads when it is first shown. */
import { Network } from 'lucide-react';
import { lazy } from 'react';
import type { Command } from '../commands/command.ts';
import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { section } from '../editing/section.ts';
import { hasArcs, useSelection } from '../editing/selection.ts';
import { registerPanel, showPanel, usePanels } from '../shell/panels.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import type * as actions from './actions.tsx';
import { showSpelling, UNTOUCHED, useHierarchy } from './hierarchy-store.ts';

type View = typeof actions & { save(): void; zoomBy(factor: number): void };

let view: View | undefined;

/** Commands act through the view while it is shown. */
export function attach(shown: View | undefined): void {
  view = shown;
  refreshCommands();
}

type Details = Omit<Command, 'menu' | 'section' | 'run'>;

function inView(details: Details, run: (shown: View) => void): Omit<Command, 'menu' | 'section'> {
  return {
    scope: 'hierarchy',
    ...details,
    id: `hierarchy.${details.id}`,
    enabled: () => view !== undefined && (details.enabled?.() ?? true),
    run: () => view && run(view),
  };
}

const hasLink = (): boolean => useHierarchy.getState().link !== null;
const ZOOM_STEP = 1.3;

const commands = [
  ...section('Hierarchy', 'items', [
    inView({ id: 'rename', title: 'Relabel item', keys: ['Enter', 'F2'], enabled: hasArcs }, () =>
      useHierarchy.setState({ renaming: useSelection.getState().arcs.at(-1) }),
    ),
    inView({ id: 'after', title: 'Add item after', keys: ['N'] }, (shown) => shown.addBeside(1)),
    inView({ id: 'before', title: 'Add item before', keys: ['Shift+N'] }, (shown) => shown.addBeside(-1)),
    inView({ id: 'child', title: 'Add a child…', keys: ['C'], enabled: hasArcs }, (shown) =>
      shown.addRelative('child'),
    ),
    inView({ id: 'group', title: 'Group under a new parent…', keys: ['G'], enabled: hasArcs }, (shown) =>
      shown.addRelative('parent'),
    ),
  ]),
  ...section('Hierarchy', 'links', [
    inView({ id: 'link', title: 'Link: begin or finish', keys: ['L'], enabled: hasArcs }, (shown) =>
      shown.linkByKey('dominate'),
    ),
    inView({ id: 'reparent', title: 'Re-parent: begin or finish', keys: ['R'], enabled: hasArcs }, (shown) =>
      shown.linkByKey('reparent'),
    ),
    inView({ id: 'associate', title: 'Associate: begin or finish', keys: ['A'], enabled: hasArcs }, (shown) =>
      shown.linkByKey('associate'),
    ),
    inView({ id: 'unlink', title: 'Unlink', keys: ['U'], enabled: () => hasArcs() || hasLink() }, (shown) =>
      shown.unlinkSelected(),
    ),
    inView(
      {
        id: 'deleteLink',
        title: 'Delete the selected link',
        keys: ['Delete', 'Backspace'],
        unlisted: true,
        enabled: hasLink,
      },
      (shown) => shown.unlinkSelected(),
    ),
    inView(
      {
        id: 'abandon',
        title: 'Abandon the link',
        keys: ['Escape'],
        unlisted: true,
        enabled: () => useHierarchy.getState().pending !== null,
      },
      () => useHierarchy.setState({ pending: null }),
    ),
  ]),
  ...section('Hierarchy', 'view', [
    inView({ id: 'collapse', title: 'Collapse or expand item', keys: ['.'], enabled: hasArcs }, (shown) =>
      shown.toggleCollapsed(),
    ),
    inView({ id: 'zoomIn', title: 'Enlarge the hierarchy', keys: ['='] }, (shown) => shown.zoomBy(ZOOM_STEP)),
    inView({ id: 'zoomOut', title: 'Shrink the hierarchy', keys: ['-'] }, (shown) =>
      shown.zoomBy(1 / ZOOM_STEP),
    ),
    inView({ id: 'fit', title: 'Fit and expand the hierarchy' }, () => useHierarchy.setState(UNTOUCHED)),
    inView({ id: 'save', title: 'Save the hierarchy as SVG' }, (shown) => shown.save()),
    inView(
      {
        id: 'align',
        title: 'Align with time',
        keys: ['T'],
        checked: () => useHierarchy.getState().timeAligned,
      },
      () => useHierarchy.setState(({ timeAligned }) => ({ timeAligned: !timeAligned })),
    ),
    inView({ id: 'left', title: 'Item to the left', keys: ['ArrowLeft'], unlisted: true }, (shown) =>
      shown.stepAcross(-1, false),
    ),
    inView({ id: 'right', title: 'Item to the right', keys: ['ArrowRight'], unlisted: true }, (shown) =>
      shown.stepAcross(1, false),
    ),
    inView(
      { id: 'extendLeft', title: 'Add the item to the left', keys: ['Shift+ArrowLeft'], unlisted: true },
      (shown) => shown.stepAcross(-1, true),
    ),
    inView(
      { id: 'extendRight', title: 'Add the item to the right', keys: ['Shift+ArrowRight'], unlisted: true },
      (shown) => shown.stepAcross(1, true),
    ),
    inView({ id: 'up', title: 'Item above', keys: ['ArrowUp'], unlisted: true }, (shown) =>
      shown.stepRow(-1),
    ),
    inView({ id: 'down', title: 'Item below', keys: ['ArrowDown'], unlisted: true }, (shown) =>
      shown.stepRow(1),
    ),
  ]),
];

export function registerHierarchy(): void {
  registerPanel({
    id: 'hierarchy',
    title: 'Hierarchy',
    icon: Network,
    place: 'below',
    keys: ['Alt+H'],
    component: lazy(async () => ({ default: (await import('./HierarchyView.tsx')).HierarchyView })),
  });
  registerCommands(commands);
  useHierarchy.subscribe(refreshCommands);
  useSelection.subscribe(({ arcs }) => arcs.length > 0 && hasLink() && useHierarchy.setState({ link: null }));
  let offered = false;
  useWorkspace.subscribe(({ current, ready }, before) => {
    if (current?.editor === before.current?.editor) return;
    useHierarchy.setState(UNTOUCHED);
    if (current) showSpelling(current.editor.graph.levels);
    // Timeless items are seen nowhere else, so the first annotation opened with some brings the view up.
    const graph = current?.editor.graph;
    if (
      offered ||
      !ready ||
      !graph?.levels.some(({ id, kind }) => kind === 'timeless' && graph.sizeOf(id) > 0) ||
      graph.template.dominations.length === 0
    )
      return;
    offered = true;
    if (usePanels.getState().companion === null) showPanel('hierarchy');
  });
}
