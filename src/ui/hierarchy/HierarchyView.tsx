import { Clock, Download, FoldVertical, Group, Scan, Unlink, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { safeFileName } from '../../formats/names.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useGraph } from '../editing/current.ts';
import { TabStrip } from '../kit/TabStrip.tsx';
import { download } from '../workspace/downloads.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import * as actions from './actions.tsx';
import { attach } from './feature.ts';
import { GraphDisplay } from './GraphDisplay.tsx';
import { type Linking, LINKINGS, useHierarchy } from './hierarchy-store.ts';
import './hierarchy.css';
import { LevelsMenu } from './LevelsMenu.tsx';
import { Tree, type TreeHandle } from './Tree.tsx';

const DISPLAYS = ['Tree', 'Graph'] as const;
const DRAG_TITLES: Record<Linking, string> = {
  dominate: 'Drag links',
  reparent: 'Drag re-parents',
  associate: 'Drag associates',
};
const PENDING_HINTS: Record<Linking, string> = {
  dominate: 'Go to the item to link with, and press L again.',
  reparent: 'Go to the new parent, and press R again.',
  associate: 'Go to the item to associate with, and press A again.',
};

export function HierarchyView(): ReactNode {
  const { graph } = useGraph('settled');
  const linking = useHierarchy((state) => state.linking);
  const pending = useHierarchy((state) => state.pending);
  const [display, setDisplay] = useState<(typeof DISPLAYS)[number]>('Tree');
  const tree = useRef<TreeHandle>(null);
  const nodes = useRef<Pick<TreeHandle, 'toSvg'>>(null);
  useEffect(() => {
    const save = (): void => {
      const blob = (tree.current ?? nodes.current)?.toSvg();
      if (blob)
        download({
          blob,
          fileName: `${safeFileName(useWorkspace.getState().current?.recording.name ?? 'hierarchy')}.svg`,
        });
    };
    attach({ ...actions, save, zoomBy: (factor) => tree.current?.zoomBy(factor) });
    return () => attach(undefined);
  }, []);
  const flat = graph.template.dominations.length + graph.template.associations.length === 0;
  return (
    <div className="hierarchy">
      <TabStrip label="Display" tabs={DISPLAYS} chosen={display} onChoose={setDisplay}>
        {display === 'Tree' && (
          <>
            <span className="hierarchy-hint soft" role="status">
              {pending
                ? PENDING_HINTS[pending.linking]
                : flat && 'Drag from one item to another to link them.'}
            </span>
            <select
              aria-label="What a drag does"
              value={linking}
              onChange={({ target }) =>
                useHierarchy.setState({ linking: LINKINGS[target.selectedIndex] ?? linking })
              }
            >
              {LINKINGS.map((each) => (
                <option key={each} value={each}>
                  {DRAG_TITLES[each]}
                </option>
              ))}
            </select>
            <CommandButton id="hierarchy.group" icon={Group} />
            <CommandButton id="hierarchy.unlink" icon={Unlink} />
            <CommandButton id="hierarchy.collapse" icon={FoldVertical} />
            <LevelsMenu template={graph.template} />
            <CommandButton id="hierarchy.align" icon={Clock} />
            <CommandButton id="hierarchy.zoomOut" icon={ZoomOut} />
            <CommandButton id="hierarchy.zoomIn" icon={ZoomIn} />
            <CommandButton id="hierarchy.fit" icon={Scan} />
          </>
        )}
        <CommandButton id="hierarchy.save" icon={Download} />
      </TabStrip>
      {display === 'Tree' ? <Tree ref={tree} /> : <GraphDisplay ref={nodes} />}
    </div>
  );
}
