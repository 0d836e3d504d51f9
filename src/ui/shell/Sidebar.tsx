import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand, useCommandFact } from '../commands/registry.ts';
import { Guard } from '../kit/Guard.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { isAvailable, type Panel, panelCommandId, usePanels } from './panels.ts';

export function Sidebar(): ReactNode {
  const panels = usePanels((state) => state.panels);
  return panels
    .filter(({ place }) => place === 'sidebar')
    .map((panel) => <Section key={panel.id} panel={panel} />);
}

function Section({ panel }: { readonly panel: Panel }): ReactNode {
  const { id, title, component: Body } = panel;
  const available = useCommandFact(() => isAvailable(panel));
  const open = usePanels(({ folded }) => !folded.includes(id));
  const annotationId = useWorkspace(({ current }) => current?.annotationId);
  if (!available) return null;
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <section className="sidebar-section" aria-label={title}>
      <h2>
        <button
          type="button"
          className="panel-title"
          aria-expanded={open}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => runCommand(panelCommandId(id))}
        >
          <Chevron size={13} aria-hidden />
          {title}
        </button>
      </h2>
      {open && (
        <div className="sidebar-body">
          <Guard name={title} resetOn={annotationId}>
            <Body />
          </Guard>
        </div>
      )}
    </section>
  );
}
